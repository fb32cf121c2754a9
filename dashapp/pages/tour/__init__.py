"""The tour: chapters of text, each with a run."""
