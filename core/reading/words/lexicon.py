"""Cuts cleaned text into words and looks them up. Each language's table is built on first use."""

import copy
import functools
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator, MutableMapping, Sequence
from typing import NamedTuple

from core.reading.cleaning import fold
from core.reading.tokens import Kind, Meaning, Token, number_kind
from core.reading.words.cldr import cldr_words
from core.reading.words.english import NOT_TYPOS, calendar_words, english_words
from core.reading.words.feasts import load_libraries, public_names
from core.reading.words.language_file import LanguageFile, language_file
from core.reading.words.languages import LOCALES, OFFSET_SYNONYMS, extra_words, language_of
from core.reading.words.numbers import number_words

FOREIGN_LANGUAGES = tuple(sorted({language_of(locale) for locale in LOCALES} - {"en"}))
_SHORTEST_TYPO = 4
_SHORTEST_ABBREVIATION = 3
_MOST_DIGITS = 200
_MOST_ATOMS_IN_NUMBER = 3

# Chinese, Japanese, Korean and Thai run their words together, so there every character is an atom.
_ATOM = re.compile(
    r"""<t:-?[0-9]{1,20}(?::[a-z])?> | [0-9]{4}-?w[0-9]{2}(?:-?[0-9])?(?![0-9])
      | [0-9]+ | [a-z\u00df-\u052f\u0900-\u0963]+ | [^\s,./\\_()\[\]'"?!:;-]""",
    re.VERBOSE,
)
# Not those that are numbers or signs: 🔟 💯 ➕ ➖ ➗ ✖.
_EMOJI = re.compile("(?![🔟💯➕➖➗✖])[\u2600-\u27bf\u2b50\U0001f1e6-\U0001faff]")
_UMLAUTS_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})


class Atom(NamedTuple):
    text: str
    gap: str
    start: int
    end: int


Word = tuple[Token, ...]
"""One stretch of text under each of its meanings, the likeliest first."""


def readable(word: Word) -> Word:
    """Without UNSUPPORTED, which only warns the finder off a word whose other meanings the rules can use."""
    return tuple(token for token in word if token.kind is not Kind.UNSUPPORTED) or word if word[1:] else word


def atoms_of(text: str) -> list[Atom]:
    atoms = []
    end = 0
    for match in _ATOM.finditer(text):
        gap = text[end : match.start()]
        end = match.end()
        atoms.append(Atom(match[0], gap, match.start(), end))
    return atoms


def _key(spelling: str) -> str:
    return " ".join(_ATOM.findall(fold(spelling)))


def _keys(spelling: str) -> set[str]:
    lower = spelling.lower()
    return set(map(_key, {lower, lower.translate(_UMLAUTS_SPELLED_OUT)}))


@functools.cache
def _shared(meanings: tuple[Meaning, ...]) -> tuple[Meaning, ...]:
    """One copy for all the spellings that mean the same, to save memory."""
    return meanings


def _literal(text: str) -> Meaning:
    if text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS:
        return Meaning(number_kind(len(text)), int(text))
    if text.startswith("<t:"):
        return Meaning(Kind.TIMESTAMP, int(text[:-1].split(":")[1]))
    if _EMOJI.match(text):
        return Meaning(Kind.CHAT)
    return Meaning(Kind.ISO_WEEK if text[0].isdigit() and "w" in text else Kind.UNKNOWN)


def _one_slip_apart(typed: str, name: str) -> bool:
    """A letter added, dropped or changed, or two neighbours swapped."""
    if abs(len(typed) - len(name)) > 1:
        return False
    same = 0
    while same < min(len(typed), len(name)) and typed[same] == name[same]:
        same += 1
    typed, name = typed[same:], name[same:]
    swapped = typed[1::-1] + typed[2:]
    return name in (typed[1:], swapped) or name[1:] in (typed, typed[1:])


class Lexicon:
    """Spellings and their meanings. Those given come before those of `base`.

    With no `language` it only adds names to its base, which is then the one that is `spoken`.
    """

    def __init__(
        self,
        words: Iterable[tuple[str, Meaning]],
        base: "Lexicon | None" = None,
        offsets: Iterable[tuple[str, Meaning]] = (),
        numbers: Iterable[tuple[str, int]] = (),
        language: str = "",
    ) -> None:
        self.spoken: Lexicon = self if language or base is None else base
        self.file: LanguageFile = base.file if base and not language else language_file(language or "en")
        self.singular_units = {key for unit in self.file.singular_units() for key in _keys(unit)}
        self.own: dict[str, tuple[Meaning, ...]] = {}
        for spelling, meaning in words:
            for key in _keys(spelling):
                self.own[key] = _shared(tuple(dict.fromkeys((*self.own.get(key, ()), meaning))))
        self.meanings: MutableMapping[str, tuple[Meaning, ...]] = dict(base.meanings) if base else {}
        for key, meanings in self.own.items():
            merged = dict.fromkeys(meanings + self.meanings.get(key, ()))
            # "Jul 18" is in July, although Swedish could make it Christmas 2018.
            ordered = sorted(merged, key=lambda meaning: meaning.kind is Kind.LOCAL_HOLIDAY)
            self.meanings[key] = _shared(tuple(ordered))
        self._base = base
        self._openings = {key[:at] for key in self.own for at, letter in enumerate(key) if letter == " "}
        self._offsets = {_key(phrase.replace("{0}", "#")): meaning for phrase, meaning in offsets}
        self._numbers = {key: number for spelling, number in numbers for key in _keys(spelling)}
        self.months: dict[str, int] = {
            key: meaning.value
            for key, meanings in self.meanings.items()
            for meaning in meanings
            if meaning.kind is Kind.MONTH
        }

    def over(self, base: "Lexicon") -> "Lexicon":
        """These words in front of a language's. No table is copied, so it costs little for each language."""
        layer = copy.copy(self)
        layer.spoken = layer._base = base
        layer.file = base.file
        both = {key: own + base.meanings[key] for key, own in self.own.items() if key in base.meanings}
        layer.meanings = ChainMap(both, self.own, base.meanings)
        return layer

    def _opens_phrase(self, key: str) -> bool:
        return key in self._openings or (self._base is not None and self._base._opens_phrase(key))

    def _cuts_word(self, pair: Sequence[Atom]) -> bool:
        """Whether a phrase would end in the middle of a word, as 次の日 does in 次の日曜 (next Sunday)."""
        if not pair[1:] or pair[1].gap or pair[1].text in self.meanings or self._opens_phrase(pair[1].text):
            return False
        return f"{pair[0].text} {pair[1].text}" in self.meanings

    def words(self, atoms: Sequence[Atom]) -> Iterator[Word]:
        """The longest known phrase at each point; what is not known comes as `Kind.UNKNOWN`."""
        at = 0
        while at < len(atoms):
            first = atoms[at]
            key = text = first.text
            meanings = self.meanings.get(key)
            ahead = at
            while ahead + 1 < len(atoms) and self._opens_phrase(key):
                ahead += 1
                key = f"{key} {atoms[ahead].text.removeprefix('0')}"  # tháng 03
                if key in self.meanings and not self._cuts_word(atoms[ahead : ahead + 2]):
                    meanings, text, at = self.meanings[key], key, ahead
            yield tuple(
                Token(kind, value, text, first.gap, first.start, atoms[at].end)
                for kind, value in meanings or (_literal(text),)
            )
            at += 1

    def _first_number_in_digits(self, atoms: Sequence[Atom]) -> tuple[Sequence[Atom], int]:
        """The atoms with their first spelled number in digits, and the place after it."""
        texts = [atom.text for atom in atoms]
        for at, first in enumerate(atoms):
            for end in range(min(at + _MOST_ATOMS_IN_NUMBER, len(atoms)), at, -1):
                if number := self._numbers.get(" ".join(texts[at:end])):
                    digits = Atom(str(number), first.gap, first.start, atoms[end - 1].end)
                    return [*atoms[:at], digits, *atoms[end:]], at + 1
        return atoms, len(atoms)

    def with_day_in_digits(self, atoms: Sequence[Atom]) -> Sequence[Atom]:
        """A spelled number counts only before a month, as many are other words too: "sept", "dez"."""
        changed, after = self._first_number_in_digits(atoms)
        following = [atom.text for atom in changed[after : after + 2]]
        if following and Meaning(Kind.OF) in self.own.get(following[0], ()):
            del following[0]
        # "On May 25" is English, although Turkish would make it the tenth of May.
        is_english = self._base and all(atom.text in self._base.own for atom in atoms[after - 1 : after + 1])
        return changed if following and following[0] in self.months and not is_english else atoms

    def offset_in_english(self, atoms: Sequence[Atom]) -> str | None:
        """If the whole text is a phrase such as "vor 3 Tagen", its translation: "-3 days"."""
        if not any(atom.text.isdigit() for atom in atoms):  # Vietnamese "năm" is both five and a year
            atoms, _ = self._first_number_in_digits(atoms)
        counts = [atom.text for atom in atoms if atom.text.isdigit()]
        if len(counts) != 1 or any(atom.gap.strip() and atom.text.isdigit() for atom in atoms):
            return None
        found = self._offsets.get(" ".join("#" if atom.text.isdigit() else atom.text for atom in atoms))
        return found and f"{'+' if found.value > 0 else '-'}{counts[0]} {found.kind.name.lower()}"

    def plain_month(self, word: str) -> int | None:
        """The month that a word names, if it means nothing else."""
        return self.months.get(word) if len(self.meanings.get(word, ())) == 1 else None

    def misspelled_month(self, typed: str) -> int | None:
        """The month that `typed` begins, or is one slip away from, if there is just one."""
        if len(typed) < _SHORTEST_ABBREVIATION or typed in NOT_TYPOS:
            return None
        months = {
            month
            for name, month in self.months.items()
            if name.startswith(typed)
            or (min(len(name), len(typed)) >= _SHORTEST_TYPO and _one_slip_apart(typed, name))
        }
        return months.pop() if len(months) == 1 else None


@functools.cache
def lexicon_of(language: str) -> Lexicon:
    """The language's words, and English behind them."""
    if language == "en":
        return Lexicon(english_words())
    names, offsets = cldr_words(language)
    for word, synonym in OFFSET_SYNONYMS.get(language, {}).items():
        offsets += [(phrase.replace(word, synonym), meaning) for phrase, meaning in offsets]
    words = [*extra_words(language), *names, *language_file(language).lesser_words()]
    return Lexicon(words, lexicon_of("en"), offsets, number_words(language), language)


@functools.cache
def lexicon_with_holidays(locale: str) -> Lexicon:
    """The locale's language, and the names in its country's list of holidays."""
    spoken = lexicon_of(language_of(locale))
    home = spoken.file.home(locale)
    names = public_names(home.country.code, home.language)
    new = [(name, at) for at, name in enumerate(names) if _key(name) not in spoken.meanings]
    return Lexicon([(name, Meaning(Kind.PUBLIC_HOLIDAY, at)) for name, at in new], spoken)


@functools.cache
def lexicon_with_calendars(language: str) -> Lexicon:
    """The language, and the months of other calendars. Many are spelled like other languages' words."""
    return _calendar_lexicon().over(lexicon_of(language))


@functools.cache
def _calendar_lexicon() -> Lexicon:
    return Lexicon(calendar_words())


@functools.cache
def _languages_by_atom() -> dict[str, tuple[str, ...]]:
    index: dict[str, tuple[str, ...]] = {}
    for language in FOREIGN_LANGUAGES:
        for atom in {atom for key in lexicon_of(language).own for atom in key.split()}:
            index[atom] = (*index.get(atom, ()), language)
    return index


def languages_with(atom: str) -> tuple[str, ...]:
    return _languages_by_atom().get(atom, ())


def warm_up() -> None:
    """Build every language's table now, so that no request pays for it. Countries wait to be asked for."""
    _languages_by_atom()
    _calendar_lexicon()
    load_libraries()
