"""Wording that more than one page or handout uses."""

# For each part of a homework answer: what it asks for, and an example of its form.
ASKED = {
    "decisions": ("for each arrival: take, reject or replace", "take, reject, replace 1"),
    "solution": ("what is held at the end", "1 4"),
    "optimum": ("any best set", "2 3"),
    "k": ("distinct lengths", ""),
    "depth": ("nesting depth d", ""),
    "ratio": ("OPT / ALG", "3/2"),
    "charges": ("each member of OPT, at the end", "2->4, 3->4"),
}
