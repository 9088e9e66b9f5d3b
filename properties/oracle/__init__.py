"""Check a solver written by someone else, in any language."""
