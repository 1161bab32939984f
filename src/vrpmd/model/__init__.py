"""Problems, plans and the check. It knows no file and no algorithm."""
