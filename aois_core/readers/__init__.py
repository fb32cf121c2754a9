"""Other people's files, as documents. source.py is the one way in."""
