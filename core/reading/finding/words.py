"""The word lists of `words.toml`, which explains them, as patterns."""

import functools
import re
import tomllib
from importlib.resources import files

from core.reading.cleaning import fold

TENSES = ("future", "present", "plan", "neutral", "past")
_LETTER = "[a-z\u0370-\u052f]"


@functools.cache
def word_lists() -> dict[str, dict[str, str]]:
    return tomllib.loads((files(__package__) / "words.toml").read_text("utf-8"))


@functools.cache
def word_pattern(language: str, *kinds: str, then: str = "") -> re.Pattern[str]:
    """Matches a word of these lists, in a group named after its list, if the pattern `then` follows."""
    own, english = word_lists().get(language, {}), word_lists()["en"]
    groups = []
    for kind in kinds:
        shared = "(?!)" if kind in TENSES or (kind == "pairs" and kind in own) else english[kind]
        entries = dict.fromkeys(re.split(r",\s+", fold(f"{own.get(kind, shared)}, {shared}")))
        groups.append(f"(?P<{kind}>{'|'.join(entries)})")
    return re.compile(f"(?<!{_LETTER})(?:{'|'.join(groups)})(?!{_LETTER}){then}")
