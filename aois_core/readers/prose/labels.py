"""The automatic numbers of lists, which a document does not hold as text."""

_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40, "x": 10, "ix": 9, "v": 5}
_ROMAN |= {"iv": 4, "i": 1}


def numeral(number: int, style: str) -> str:
    """`style` is how the first item is written: 1, a, A, i or I.

    >>> numeral(14, "1"), numeral(3, "a"), numeral(14, "I")
    ('14', 'c', 'XIV')
    """
    if style not in ("a", "A", "i", "I") or not 0 < number < 4000:
        return str(number)
    text = ""
    if style in "aA":
        text = chr(ord("a") + (number - 1) % 26) * ((number + 25) // 26)
    else:
        for letters, value in _ROMAN.items():
            count, number = divmod(number, value)
            text += letters * count
    return text.upper() if style.isupper() else text
