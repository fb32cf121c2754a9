"""Wording that more than one page or handout uses."""

# For each part of a homework answer: what it asks for, and its form. That has letters, so that it answers nothing.
ASKED = {
    "decisions": ("for each arrival: take, reject or replace", "a word for each arrival, or click"),
    "solution": ("what is held at the end", "{i, j, …}"),
    "optimum": ("any best set", "{i, j, …}"),
    "k": ("distinct lengths", ""),
    "depth": ("nesting depth d", ""),
    "ratio": ("OPT / ALG", "a/b"),
    "charges": ("each member of OPT, at the end", "i->j, …"),
}
