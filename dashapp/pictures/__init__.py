"""A scene's steps as still pictures, drawn without a browser."""
