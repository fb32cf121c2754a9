"""The Flask side: the pages' own requests, the public API, and what guards them."""
