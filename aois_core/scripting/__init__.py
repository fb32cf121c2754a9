"""Adversary scripts: their parameters, the sandbox that runs them, and the built-in ones."""
