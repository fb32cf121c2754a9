"""Reading users' files and pasted text as documents. The entry point is `read_source` in source.py."""
