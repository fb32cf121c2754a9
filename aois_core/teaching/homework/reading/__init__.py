"""Parsing the answers that students type, with no knowledge of what is right.

An answer passes through typography.py (plain characters), tables.py (plain lines), tokens.py (words and intervals) and
clauses.py (the answer apart from its reasons), and then to the parser for its part, which parts.py chooses. Text that
is not recognised for certain raises AoisError, and so is never marked right or wrong.
"""
