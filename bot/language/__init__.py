"""Saying `core.messages` in a language: sentences from gettext catalogues, dates and numbers from CLDR."""

from bot.language.locales import DEFAULT_LOCALE, LOCALES, TRANSLATED
from bot.language.speaking import Language, language

__all__ = ["DEFAULT_LOCALE", "LOCALES", "TRANSLATED", "Language", "language"]
