"""What is computed from an instance or a trace. No algorithm knows about any of it."""
