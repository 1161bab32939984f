"""The benchmark of later papers on crews: Solomon's instances with their time windows."""
