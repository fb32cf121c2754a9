"""What a thin line does to the glyphs beside it in a PDF: it may make a fraction, strike text out, or be a `_`."""

from bisect import bisect_left, bisect_right

from aois_core.readers.prose.equations import fraction
from aois_core.readers.prose.pdf_pages import Glyph, Page, Rule

# No glyph further than this many points above or below a line is affected by it.
_REACH = 24


def marked_glyphs(page: Page) -> list[Glyph]:
    glyphs = page.glyphs
    by_height = sorted(range(len(glyphs)), key=lambda place: glyphs[place].baseline)
    heights = [glyphs[place].baseline for place in by_height]
    changed: dict[int, list[Glyph]] = {}
    for rule in page.rules:
        span = slice(bisect_left(heights, rule.height - _REACH), bisect_right(heights, rule.height + _REACH))
        near = {place: glyphs[place] for place in sorted(by_height[span]) if glyphs[place].text != " "}
        changed |= _fraction(rule, near, glyphs) or _struck(rule, near) or _underscore(rule, near)
    return [each for place, glyph in enumerate(glyphs) for each in changed.get(place, [glyph])]


def _covered(rule: Rule, near: dict[int, Glyph], low: float, high: float) -> list[int]:
    """The glyphs along a line whose baselines are between `low` and `high` above it, in their own sizes."""
    return [
        place
        for place, glyph in near.items()
        if rule.left < (glyph.left + glyph.right) / 2 < rule.right
        and low < (glyph.baseline - rule.height) / glyph.size < high
    ]


def _fraction(rule: Rule, near: dict[int, Glyph], glyphs: list[Glyph]) -> dict[int, list[Glyph]]:
    top, bottom = _covered(rule, near, 0, 0.9), _covered(rule, near, -1.3, -0.6)
    if not top or not bottom or not 0 < bottom[0] - top[-1] <= 2:
        return {}
    size, middle = near[top[0]].size, (rule.left + rule.right) / 2
    spans = [(near[part[0]].left, near[part[-1]].right) for part in (top, bottom)]
    # An underline or a table's border differs in that the text is not centred on it, or is much narrower.
    is_centred = all(abs((left + right) / 2 - middle) < 0.2 * size for left, right in spans)
    if not is_centred or rule.right - rule.left - max(right - left for left, right in spans) > 0.7 * size:
        return {}
    text = fraction(*("".join(glyph.text for glyph in glyphs[part[0] : part[-1] + 1]) for part in (top, bottom)))
    whole = Glyph(text, rule.left, rule.right, rule.height - 0.3 * size, size)
    return {place: [whole] if place == top[0] else [] for place in range(top[0], bottom[-1] + 1)}


def _struck(rule: Rule, near: dict[int, Glyph]) -> dict[int, list[Glyph]]:
    """Struck glyphs keep their room, so that the text after them is not taken for another column."""
    return {place: [near[place]._replace(text="")] for place in _covered(rule, near, -0.45, -0.15)}


def _underscore(rule: Rule, near: dict[int, Glyph]) -> dict[int, list[Glyph]]:
    """TeX's first fonts have no underscore, so it draws one."""
    if _covered(rule, near, -0.3, 0.3):
        return {}
    for place, glyph in near.items():
        is_next = abs(rule.left - glyph.right) < 0.4 * glyph.size and rule.right - rule.left < 0.7 * glyph.size
        if is_next and abs(rule.height - glyph.baseline) < 0.1 * glyph.size:
            return {place: [glyph, glyph._replace(text="_", left=glyph.right, right=rule.right + 0.1 * glyph.size)]}
    return {}
