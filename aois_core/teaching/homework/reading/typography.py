"""Reducing the formatting of word processors, Markdown and LaTeX to plain text. Never use it on Python code."""

import re
import unicodedata

_SIGNS = {
    "'": "‘’‚‛′",
    '"': "“”„‟«»″",
    "-": "‐‑‒–−",
    "/": "⁄∕÷",
    # The private characters are Word's Wingdings and Symbol signs.
    "->": "→⟶↦⟼➔➜➝➞➡⭢⇾⇨\uf0e0\uf0ae",
    "=>": "⇒⟹\uf0e8",
    "<-": "←⟵\uf0df",
    "✓": "✔✅☑",
    "✗": "✘❌✕✖",
    "∅": "⌀",
    "{": "⟨",
    "}": "⟩",
    "": "\u200b\u200c\u200d\u2060\ufeff\u00ad\ufe0f$`",
}
_TRANSLATION = str.maketrans({sign: plain for plain, signs in _SIGNS.items() for sign in signs})
_COMMANDS = {
    "->": "to mapsto rightarrow longrightarrow longmapsto",
    "=>": "Rightarrow Longrightarrow implies",
    "<-": "gets leftarrow",
    "{": "lbrace langle",
    "}": "rbrace rangle",
    "|": "lvert rvert vert",
    "/": "div",
    "\\frac": "dfrac tfrac nicefrac sfrac",
    "∅": "emptyset varnothing",
    "∞": "infty",
    "...": "dots ldots",
    "≈": "approx simeq sim",
    "≤": "le leq",
    "≥": "ge geq",
    "⊂": "subset subsetneq subseteq",
    "⊃": "supset supsetneq supseteq",
    "∴": "therefore",
    "φ": "phi varphi",
    "ρ": "rho",
    "✓": "checkmark",
    "×": "times",
    "": "left right big Big bigl bigr Bigl Bigr displaystyle hline toprule midrule bottomrule centering noindent",
    " ": "quad qquad item",
}
_MEANINGS = {command: meaning for meaning, commands in _COMMANDS.items() for command in commands.split()}
_STYLE = r"text[a-z]{0,6}|math[a-z]{2,4}|emph|boxed|underline|operatorname|(?:sub)*section\*?|paragraph"
_STYLED = (re.compile(rf"\\(?:{_STYLE})\{{((?:[^{{}}]|\{{[^{{}}]{{0,40}}\}}){{0,200}}+)\}}"), r"\1")
_REWRITES = [
    # Text that is struck out, and Markdown's > before a quotation.
    (re.compile(r"~~[^~\n]{1,200}~~|\\(?:sout|cancel)\{[^{}]{1,200}\}|^(?:> )+", re.MULTILINE), ""),
    (re.compile(r"\\\\[ \t]*$|&(?= ?(?:=|->))|(?<=[A-Za-z}])\^(?:\{\*\}|\*)", re.MULTILINE), ""),
    (re.compile(r"\\begin\{(?:tabular|array)\}\{[^{}]{0,60}\}|\\(?:begin|end)\{[a-z*]{1,20}\}"), ""),
    # Twice, for one style inside another.
    _STYLED,
    _STYLED,
    (re.compile(r"\\xrightarrow\{([^{}]{0,40})\} ?([\w{}]{1,20})"), r"-> \2 (\1)"),
    (re.compile(r"(?<=\d)(?=\\frac)"), " "),
    (re.compile(r"\\frac ?(?:\{([\w|. ]{1,40})\} ?\{([\w|. ]{1,40})\}|(\d)(\d))"), r"\1\3/\2\4"),
    (re.compile(r"\\[,;:! ]"), " "),
    (re.compile(r"\\[()\[\]]|\*\*|(?<!\w)__|__(?!\w)|\\(?=[{}_#])"), ""),
    (re.compile(r"(?<=\w)_\{(\w{1,20})\}"), r"_\1"),
    # [4, 6[ and [4; 6) are how much of Europe writes [4, 6).
    (re.compile(r"\[(-?[\d./]{1,30}) ?(?:[,;] ?(-?[\d./]{1,30})\[(?![\d-])|; ?(-?[\d./]{1,30})\))"), r"[\1, \2\3)"),
    (re.compile(r"[—―](?=>)|(?<=[\[(,])[—―](?=\d)"), "-"),
    (re.compile(r"[—―]|(?<= )--(?= )"), " - "),
    (
        re.compile(r"^[ \t]*+(?:[•◦▪▫■□●○‣⁃∙·➢➤❖\uf0b7\uf0a7\uf0d8\uf076]|[-*](?=[ \t])|o(?=\t))[ \t]*", re.MULTILINE),
        "",
    ),
]


def plain_text(text: str) -> str:
    r"""
    >>> plain_text("• **charges:** $I_{2} \\to I₄$")
    'charges: I_2 -> I4'
    """
    # Unicode normalization would otherwise turn 1½ and 2² into 11/2 and 22.
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", re.sub(r"(?<=\d)(?=[²³¹⁰⁴-⁹])", "^", text))
    text = re.sub(r"(?m)^```\w+$", "", text)
    text = "\n".join(unicodedata.normalize("NFKC", text).translate(_TRANSLATION).splitlines())
    text = text.replace("\\lvert ", "|")
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _MEANINGS.get(command[1], command[0]), text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


def folded(text: str) -> str:
    return re.sub(r"[^\S\n]+", " ", plain_text(text).casefold())
