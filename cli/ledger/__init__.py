"""What `verify` runs and shows: the table, the JSON and the report page."""
