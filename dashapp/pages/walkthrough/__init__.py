"""The walkthrough: one run, to watch and to edit."""
