"""Discord's locales, and the catalogue that each one reads."""

import gettext
import io
from functools import cache
from pathlib import Path

CATALOGUES = Path(__file__).with_name("catalogues")
DEFAULT_LOCALE = "en-US"
LOCALES = {
    "bg": "Български", "cs": "Čeština", "da": "Dansk", "de": "Deutsch", "el": "Ελληνικά",
    "en-GB": "English (UK)", "en-US": "English (US)", "es-419": "Español (LATAM)", "es-ES": "Español",
    "fi": "Suomi", "fr": "Français", "hi": "हिन्दी", "hr": "Hrvatski", "hu": "Magyar",
    "id": "Bahasa Indonesia", "it": "Italiano", "ja": "日本語", "ko": "한국어", "lt": "Lietuvių",
    "nl": "Nederlands", "no": "Norsk", "pl": "Polski", "pt-BR": "Português (Brasil)", "ro": "Română",
    "ru": "Русский", "sv-SE": "Svenska", "th": "ไทย", "tr": "Türkçe", "uk": "Українська",
    "vi": "Tiếng Việt", "zh-CN": "简体中文", "zh-TW": "繁體中文",
}  # fmt: skip
# Those with every sentence. The rest have the plain `/weekday` answer, and English beyond it.
TRANSLATED = ("en-US", "en-GB", "de", "es-ES", "es-419", "fr", "pt-BR", "ru", "ja")


def catalogue_name(locale: str) -> str:
    """A region has a catalogue of its own only where it has a file."""
    regional = locale.replace("-", "_")
    has_own = any((CATALOGUES / f"{regional}{suffix}").exists() for suffix in (".mo", ".po"))
    return regional if has_own else locale.partition("-")[0]


@cache
def catalogue(name: str) -> gettext.NullTranslations:
    source, compiled = CATALOGUES / f"{name}.po", CATALOGUES / f"{name}.mo"
    # An installed package has only the compiled file. In a checkout the source may be newer.
    if source.exists() and not (compiled.exists() and compiled.stat().st_mtime >= source.stat().st_mtime):
        return gettext.GNUTranslations(_compile(source))
    if compiled.exists():
        return gettext.GNUTranslations(io.BytesIO(compiled.read_bytes()))
    return gettext.NullTranslations()


def _compile(source: Path) -> io.BytesIO:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with source.open("rb") as text:
        write_mo(compiled, read_po(text))
    compiled.seek(0)
    return compiled
