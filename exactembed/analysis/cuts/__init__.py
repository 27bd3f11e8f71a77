"""The command `cuts`."""
