"""Numbers in words, as far as a day of the month or a short offset needs. Babel has no such data."""

from collections.abc import Iterator

from core.reading.words.language_file import language_file


def number_words(language: str) -> Iterator[tuple[str, int]]:
    return language_file(language).numbered("cardinals")
