"""`make catalogues`: extract the template from the source, and bring the catalogues up to date with it."""

import ast
import datetime
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from bot.language.locales import CATALOGUES, TRANSLATED, catalogue_name

ROOT = Path(__file__).parents[2]
TEMPLATE = CATALOGUES / "messages.pot"
_KEYWORDS: Any = {"msg": None, "msg_in": ((1, "c"), 2), "plural": (1, 2)}
_LITERALS = {"msg": 1, "msg_in": 2, "plural": 2}
_NOTE = "# Translators:"
# Fixed, so that the files change only when a message does.
_CREATED = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)


def _calls(file: Any, *_: object, **__: object) -> Iterator[tuple[int, str, tuple[str, ...], list[str]]]:
    """An extraction method for Babel, whose own misses a call that is nested in other calls."""
    source = file.read().decode()
    above = ["", "", *(line.strip() for line in source.splitlines())]
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _LITERALS:
            try:
                texts = tuple(map(ast.literal_eval, call.args[: _LITERALS[call.func.id]]))
            except ValueError:
                raise ValueError(f"{file.name}:{call.lineno}: a message must be a literal") from None
            note = above[call.lineno]
            yield call.lineno, call.func.id, texts, [note[len(_NOTE) :].strip()] * note.startswith(_NOTE)


def extract_template() -> Catalog:
    template = Catalog(project="weekday-bot", creation_date=_CREATED, header_comment="", fuzzy=False)
    methods: Any = [("core/**.py", _calls), ("bot/**.py", _calls)]
    for file, _, text, notes, context in extract_from_dir(ROOT, methods, keywords=_KEYWORDS):
        message = template.add(text, None, [(file, 0)], auto_comments=notes, context=context)
        message.flags.discard("python-format")
    return template


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file)


def write(path: Path, catalog: Catalog) -> None:
    with path.open("wb") as file:
        is_template = path == TEMPLATE
        write_po(file, catalog, 0, no_location=not is_template, include_lineno=False, ignore_obsolete=True)


def main() -> None:
    template = extract_template()
    write(TEMPLATE, template)
    complete = {catalogue_name(locale) for locale in TRANSLATED}
    for path in sorted(CATALOGUES.glob("*.po")):
        catalog = read(path)
        catalog.update(template, no_fuzzy_matching=True)
        missing = [message for message in catalog if message.id and not all(message.string or [""])]
        if path.stem in complete:
            print(f"{path.name}: {len(missing)} to translate")
        else:
            for message in missing:
                catalog.delete(message.id, message.context)
        write(path, catalog)


if __name__ == "__main__":
    main()
