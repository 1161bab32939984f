"""`best`: ruin and recreate by string removal, in phases that follow the objectives."""
