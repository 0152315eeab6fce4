"""One file for each subcommand, which it defines as `command`."""
