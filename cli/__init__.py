"""The `owa-winner` command. It has no public Python names."""
