"""The animation as plain data. assets/player/types.js describes its shape."""
