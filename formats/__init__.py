"""Files in and out. Only the names listed here are public."""

from .files import read_graph, read_instance, read_profile, write_instance

__all__ = ["read_graph", "read_instance", "read_profile", "write_instance"]
