"""The Flask side: the routes that the pages use, the public API, security headers and error replies."""
