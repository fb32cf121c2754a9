"""The answer to a text question. The page quotes each of its lines, so that none can pass for a heading."""

import re


def quoted(prose: str) -> str:
    return "\n".join(f"> {line}" if line else ">" for line in prose.split("\n"))


def prose_in(answer: str) -> str:
    """The answer as it was typed, without the blank lines around it.

    >>> prose_in("> # Proof\\n>\\n>   Question 2 shows it.\\n\\n")
    '# Proof\\n\\n  Question 2 shows it.'
    """
    lines = [line.removesuffix("\r") for line in answer.split("\n")]
    if all(line.startswith(">") for line in lines if line.strip()):
        lines = [re.sub("^> ?", "", line) for line in lines]
    written = [number for number, line in enumerate(lines) if line.strip()]
    return "\n".join(lines[written[0] : written[-1] + 1]) if written else ""
