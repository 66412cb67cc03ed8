"""Pasted text to plain text: one case, ASCII digits and punctuation, no accents, no markdown."""

import re
import unicodedata

_LOOKALIKES = {
    **dict.fromkeys("‐‑‒–—―−﹘", "-"),
    **dict.fromkeys("‘’‚‛´ʼ′‹›", "'"),
    **dict.fromkeys("“”„‟«»「」『』″", '"'),
    **dict.fromkeys("。।॰·・", "."),
    **dict.fromkeys("、،", ","),
    **dict(zip("ıłŁđĐøØ°¿¡∕⁄", "illddooo?!//", strict=True)),
    "æ": "ae",
    "Æ": "ae",
}
_PLAIN = str.maketrans(_LOOKALIKES)
# Accents, the Hindi nukta, variation selectors, and the keycap that makes a digit an emoji.
_MARKS = re.compile("[\u0300-\u036f\u093c\ufe00-\ufe0f\u20e3]")
_INNER_APOSTROPHE = re.compile(r"(?<=[^\W\d])'(?=[^\W\d])")
_LINE_MARKUP = re.compile(r"^ *(?:>+|-#|#{1,3}|[-•]) +", re.MULTILINE)
# A lone mark between digits is arithmetic, not emphasis.
_EMPHASIS = re.compile(r"\*\*+|\|\||`+|(?<!\d)\*|\*(?!\d)")
_SINGLE_QUOTES = re.compile(r"(?<!\w)'([^']*)'(?!\w)")


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category == "No":  # ³ and ½ would decompose into digits that nobody typed
        return "\ufffd"
    return "" if category == "Cf" else character


def fold(text: str) -> str:
    """The spelling that both typed text and the word tables are reduced to.

    >>> fold("１er Août")
    '1er aout'
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKD", "".join(map(_plain_character, text)).translate(_PLAIN))
        text = unicodedata.normalize("NFC", _MARKS.sub("", text)).translate(_PLAIN)
    return _INNER_APOSTROPHE.sub("", text.casefold())


def clean(text: str) -> str:
    """Folded text on one line, without Discord's markdown or enclosing single quotes."""
    text = _EMPHASIS.sub("", _LINE_MARKUP.sub("", fold(text))).replace("~~", " ")
    return " ".join(_SINGLE_QUOTES.sub(r" \1 ", text).split())
