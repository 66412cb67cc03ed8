"""Discord's locales and their habits. Each language's words are in `core/reading/languages`."""

from collections.abc import Iterator

from core.reading.tokens import Meaning
from core.reading.words.language_file import language_file

LOCALES = (
    "bg", "cs", "da", "de", "el", "en-GB", "en-US", "es-419", "es-ES", "fi", "fr", "hi", "hr", "hu", "id",
    "it", "ja", "ko", "lt", "nl", "no", "pl", "pt-BR", "ro", "ru", "sv-SE", "th", "tr", "uk", "vi",
    "zh-CN", "zh-TW",
)  # fmt: skip
YEAR_FIRST_LOCALES = frozenset({"hu", "ja", "ko", "lt", "sv-SE", "zh-CN", "zh-TW"})
MONTH_BEFORE_DAY_LOCALES = frozenset({"en-US", "hu", "ja", "ko", "lt", "zh-CN", "zh-TW"})
BUDDHIST_ERA = -543
MINGUO_ERA = 1911
# Before 1941 the Thai year began in April, and its number alone does not settle the Western year.
FIRST_ALIGNED_BUDDHIST_YEAR = 2484

# Words in CLDR's offset phrases, and what people also say in their place.
OFFSET_SYNONYMS = {"es": {"dentro de ": "en "}, "it": {"tra ": "fra "}, "pt": {"em ": "daqui a "}}


def language_of(locale: str) -> str:
    return locale.partition("-")[0]


def extra_words(language: str) -> Iterator[tuple[str, Meaning]]:
    """The date words that CLDR's data in Babel lacks."""
    return language_file(language).words()
