"""Files in (`read`) and out (`write`)."""
