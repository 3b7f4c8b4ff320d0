"""The `parley-sumo` command, which drives vehicles in SUMO. It exports nothing."""
