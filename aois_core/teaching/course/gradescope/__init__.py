"""Marking on Gradescope: the zip that sets up an autograder, the program in it, and its results."""
