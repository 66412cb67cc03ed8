"""Every screen is translatable and well formed."""

import gettext
import re
from functools import cache

import pytest

from bot.language import Language, speaking
from bot.language.upkeep import extract_template
from tests.screens import CONTAINER, walk
from tests.tour import AREAS, Tour

# The pseudo-language takes its dates from Ukrainian, so that nothing in it is written in ASCII letters.
LOCALE = "uk"
KEPT = r"\{\w+\}|`/[a-z ]+`"
WIDE = {code: code + 0xFEE0 for code in range(128) if chr(code).isalpha()}
SHOWN = ("content", "label", "placeholder", "description", "title")
NOT_WORDS = re.compile(
    r"</?[#@&a-z]*[\w :-]*>|\(<https?:[^>]*>\)|`/[a-z ]+`"  # mentions, timestamps, links and commands
    r"|\b(Ann|Bob|Mod|Zoe|Player\s\d+|Test server|general)\b"  # names in the test server
    r"|\bUTC\b|\b[A-Z][a-z]+(/[A-Z][\w ]+)+"  # time zones
    r"|\b[JKmq]\b|\b\dJ\b"  # the letters of Zeller's formula
    r"|Deutsch|English \(U.\)|Español( \(LATAM\))?|Français|Português \(Brasil\)"  # in their own words
)


def widened(text):
    parts = re.split(f"({KEPT})", text)
    return "".join(part if index % 2 else part.translate(WIDE) for index, part in enumerate(parts))


class PseudoLanguage(gettext.NullTranslations):
    """Made from the template, so a message that extraction misses stays English too."""

    def __init__(self):
        super().__init__()
        self.known = {(m.context, m.id[0] if m.pluralizable else m.id) for m in extract_template()}

    def pgettext(self, context, message):
        return widened(message) if (context, message) in self.known else message

    def gettext(self, message):
        return self.pgettext(None, message)

    def ngettext(self, one, many, count):
        return widened(one if count == 1 else many) if (None, one) in self.known else one


@cache
def pseudo_language():
    return Language(LOCALE, PseudoLanguage())


def shown_in(body):
    if isinstance(body, list):
        for item in body:
            yield from shown_in(item)
    elif isinstance(body, dict):
        for key, item in body.items():
            if key in SHOWN and isinstance(item, str):
                yield item
            elif key == "choices":
                yield from (choice["name"] for choice in item)
            else:
                yield from shown_in(item)


def check_layout(message):
    parts = list(walk(message.get("components") or ()))
    buttons = [part for part in parts if part["type"] == 2]
    assert sum(button["style"] == 1 for button in buttons) <= 1, "more than one primary button"
    custom_ids = [part["custom_id"] for part in parts if "custom_id" in part]
    assert len(custom_ids) == len(set(custom_ids))
    if any(part["type"] == CONTAINER for part in parts):
        assert len(parts) <= 40
        assert not any(
            part.get("content", "").endswith("…") and len(part["content"]) > 2000 for part in parts
        )


@pytest.mark.parametrize("area", AREAS)
async def test_every_screen_is_translated_and_well_formed(world, monkeypatch, area):
    monkeypatch.setattr(speaking, "_language", lambda _locale: pseudo_language())
    seen = []

    async def on_screen(name, message):
        assert message is not None, name
        seen.append(name)

    await Tour(world, LOCALE, on_screen).visit(area)
    assert seen
    bodies = [request["body"] for request in world.requests if "/commands" not in request["path"]]
    english = {
        line
        for text in shown_in(bodies)
        for line in text.splitlines()
        if re.search("[A-Za-z]", NOT_WORDS.sub("", line.replace("\u200b", "")))
    }
    assert not english
    for body in bodies:
        check_layout(body.get("data") or body)
