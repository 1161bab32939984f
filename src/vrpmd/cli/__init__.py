"""The `vrpmd` command. Heavy libraries are imported only once the arguments are parsed."""
