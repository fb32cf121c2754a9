"""The animation as plain data. assets/player/types.d.ts describes its shape."""
