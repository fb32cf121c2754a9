"""Text and cells to instances, for files that have one interval a row."""
