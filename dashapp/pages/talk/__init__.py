"""The talk editor: slides made from runs, presented on the spot."""
