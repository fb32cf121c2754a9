from fractions import Fraction

from hypothesis import strategies as st


@st.composite
def cases(draw, most=10, weighted=None):
    """(rows, closed). So few coordinates are used that copies and shared endpoints are the rule."""
    closed = draw(st.booleans())
    weighted = draw(st.booleans()) if weighted is None else weighted
    unit = draw(st.sampled_from([1, 1, Fraction(1, 10), Fraction(1, 3), 10**30]))
    origin = draw(st.sampled_from([0, -4, 2**53]))
    reach = draw(st.sampled_from([4, 8, 14]))
    weights = st.sampled_from(draw(st.sampled_from([(0, 1, 2, 5), (1, Fraction(1, 3), 7), (1, 2**40), (3, 10**25)])))
    rows = []
    for _ in range(draw(st.integers(0, most))):
        start = draw(st.integers(0, reach - 1))
        end = draw(st.integers(start + (not closed), reach))
        rows.append((origin + start * unit, origin + end * unit, draw(weights) if weighted else 1))
    return rows, closed
