"""The pages. Each has a package, with its layout beside its callbacks or operations."""
