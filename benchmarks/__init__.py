"""Measurements of aois beside baselines, made in one run. docs/performance.md has the method."""
