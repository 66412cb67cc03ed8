"""What the host runs: the parts of the command line, the settings and the process."""
