"""Each column and each option, declared once. Importing these loads no heavy library."""
