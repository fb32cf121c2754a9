"""The labels of a homework answer's parts, for the page and for the printed sheet."""

# For each part of a homework answer: what it asks for, and its form. The form has letters in place of numbers, so that
# it cannot be mistaken for an answer.
ASKED = {
    "decisions": ("for each arrival: take, reject or replace", "a word for each arrival, or click"),
    "solution": ("what is held at the end", "{i, j, …}"),
    "optimum": ("any best set", "{i, j, …}"),
    "k": ("distinct lengths", ""),
    "depth": ("nesting depth d", ""),
    "ratio": ("OPT / ALG", "a/b"),
    "charges": ("each member of OPT, at the end", "i->j, …"),
}
