"""Plain text from text with inline Markdown, HTML and LaTeX."""

import html
import re
import unicodedata

_SPACES = "\u00a0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
_FORMULA_LETTERS = range(0x1D400, 0x1D6A4)
_PLAIN = str.maketrans(
    {
        **dict.fromkeys(_SPACES, " "),
        **dict.fromkeys(_INVISIBLE, ""),
        **dict.fromkeys("\u2010\u2011\u2212", "-"),
        **_LIGATURES,
        **{chr(code): unicodedata.normalize("NFKC", chr(code)) for code in _FORMULA_LETTERS},
        "∗": "*",
    }
)
_RAISED = str.maketrans("0123456789()+-abcde", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻ᵃᵇᶜᵈᵉ")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

_SUP = re.compile(r"( ?)<sup>([^<]{0,20})</sup>", re.IGNORECASE)
_SUB = re.compile(r" ?<sub>([^<]{0,20})</sub>", re.IGNORECASE)
_BREAK = re.compile(r"<br ?/?>|</?(?:li|p)>", re.IGNORECASE)
_TAG = re.compile(
    r"</?(?:[biua]|em|strong|span|small|font|div|ul|ol|sup|sub|mark)\b[^<>]{0,200}>", re.IGNORECASE
)
_LINK = re.compile(r"!?\[([^\[\]]{0,200})\]\([^()\s]{0,300}\)")
_FOOTNOTE = re.compile(r"\[\^(\d{1,2})\]:?")
# Stars that follow a word and open nothing are footnote marks, and stay.
_BOLD = re.compile(r"(?<![^\s(„\"|>])(\*\*|__)(?=[^\s*_)])(.{1,2000}?)(?<=\S)\1", re.DOTALL)
_ITALIC = re.compile(r"(?<!\S)([*_])(?=[^\W\d_])([^*_\n]{1,200})(?<=[^\W_])\1(?!\S)")
_ITALIC_LINE = re.compile(r"^\*(?=\d[\d.,]* )([^*\n]{1,200})(?<=[^\W\d_])\*$")
_FORMULA = re.compile(r"\$\$?([^$\n]{1,300})\$\$?")
_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_POWER = re.compile(r"\^(?:\{([^{}]*)\}|(\w))")
_SYMBOLS = {"euro": "€", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "times": "×", "cdot": "·"}
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")
_ESCAPE = re.compile(r"\\([*_#|.\-\[\]()$%>])")
_RAISED_AFTER_UNIT = re.compile(r"(?<=\b[mM]) (?=[²³](?![⁾)]))|(?<=\bmm) (?=²)")


def clean_text(text: str) -> str:
    """The same text however it was typed: composed umlauts, plain spaces, no soft hyphens."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN)


def superscript(text: str) -> str:
    is_word = re.search(r"[^\W\d]{2}", text)
    return text if is_word else text.translate(_RAISED)


def _plain_formula(match: re.Match[str]) -> str:
    formula = _FRACTION.sub(r"\1/\2", match[1])
    formula = _POWER.sub(lambda power: superscript(power[1] or power[2] or ""), formula)
    formula = _COMMAND.sub(
        lambda command: _SYMBOLS.get(command[1], "%" if command[1] == "%" else " "), formula
    )
    return re.sub(r"[{}_]", "", formula)


def without_emphasis(text: str) -> str:
    """Emphasis may run over several lines; they all stay."""
    return _ITALIC_LINE.sub(r"\1", _ITALIC.sub(r"\2", _BOLD.sub(r"\2", text)))


def strip_markup(text: str) -> str:
    """The words of one line or cell. A `<br>` becomes a newline."""
    if "<" in text:
        text = _SUP.sub(lambda raised: raised[1] + superscript(raised[2]), text)
        text = _SUB.sub(lambda lowered: lowered[1].translate(_LOWERED), text)
        text = _TAG.sub("", _BREAK.sub("\n", text))
    if "[" in text:
        text = _FOOTNOTE.sub(lambda mark: superscript(mark[1] + ")"), _LINK.sub(r"\1", text))
    text = _ESCAPE.sub(r"\1", _FORMULA.sub(_plain_formula, without_emphasis(text)))
    text = _RAISED_AFTER_UNIT.sub("", clean_text(html.unescape(text)))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return "\n".join(line for line in lines if line)
