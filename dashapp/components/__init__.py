"""The pieces that pages and exported files are built from, as Dash components."""
