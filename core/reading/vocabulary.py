"""Decides what the words mean: the asker's language, then English, then any other, then a typo."""

import contextlib
import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from core.calendars.names import Month
from core.messages import msg
from core.reading.arranging import arranged
from core.reading.complaints import UNREADABLE, NoRule, advised
from core.reading.explaining import explained
from core.reading.model import Period, Understanding
from core.reading.tokens import Cue, Kind, Token, Tokens
from core.reading.words.english import ALSO_ENGLISH, FALSE_FRIENDS
from core.reading.words.lexicon import (
    Atom,
    Lexicon,
    Word,
    atoms_of,
    languages_with,
    lexicon_of,
    lexicon_with_calendars,
    lexicon_with_holidays,
    readable,
)
from core.refusals import Incomplete, NotADate, Refusal

Result = TypeVar("Result", Understanding, Period)

# No date needs more; the limits keep the worst input quick.
_MOST_ATOMS = 80
_MOST_WORDS = 32
_MOST_TOKENS_TRIED = 128
_SHORTEST_FOREIGN_WORD = 4
_ENGLISH_DATE = {Kind.MONTH, Kind.WEEKDAY, Kind.NEAR_DAY, Kind.HOLIDAY, Kind.DAYS, Kind.WEEKS, Kind.YEARS}
# How the words of other calendars look at first: "Adar" is unknown, "Ramadan" a holiday, and "H" hours.
_MAY_BE_OF_OTHER_CALENDAR = {Kind.UNKNOWN, Kind.HOLIDAY, Kind.LOCAL_HOLIDAY, Kind.UNSUPPORTED, Kind.HOURS}
_BORROWED = {
    Kind.MONTH, Kind.WEEKDAY, Kind.ERA, Kind.LOCAL_ERA, Kind.CALENDAR, Kind.YEAR_MARK, Kind.DAY_MARK,
    Kind.SUFFIX, Kind.OF, Kind.FILLER, Kind.DAY_WORD, Kind.ORDINAL_WORD, Kind.LOCAL_HOLIDAY,
}  # fmt: skip


def _unknown(words: Iterable[Word]) -> list[Token]:
    return [word[0] for word in words if word[0].kind is Kind.UNKNOWN]


def _for_the_rules(tokens: Tokens, lexicon: Lexicon) -> Tokens:
    """The tokens in English order. If the chat among them has cues, one CHAT token with them all leads."""
    cues = 0
    for token in tokens:
        if token.kind is Kind.CHAT:
            cues |= token.value
    lead = [tokens[0]._replace(kind=Kind.CHAT, value=cues)] if cues else []
    return lead + arranged(tokens, lexicon)


def _first_that_fits(
    words: Sequence[Word], lexicon: Lexicon, attempt: Callable[[Tokens], Result], budget: int
) -> Result:
    """Try the words under each combination of their meanings: Spanish "mar" is March and Tuesday."""
    if not words or len(words) > _MOST_WORDS or _unknown(words):
        raise NoRule
    incomplete = None
    for tokens in itertools.islice(itertools.product(*map(readable, words)), max(1, budget // len(words))):
        try:
            return attempt(_for_the_rules(tokens, lexicon))
        except NoRule:
            continue
        except Incomplete as refusal:
            incomplete = incomplete or refusal
    raise incomplete or NoRule


def _is_english(words: Sequence[Word]) -> bool:
    """Turkish would make the tenth of May of "on May 25"."""
    english = lexicon_of("en").own
    spelled = any(word[0].kind is Kind.NUMBER_WORD for word in words)
    return spelled and all(word[0].text in english or word[0].text.isdigit() for word in words)


def _in_own_language(atoms: list[Atom], language: str, attempt: Callable[[Tokens], Result]) -> Result:
    lexicon = lexicon_of(language)
    if language == "en":
        return _first_that_fits(list(lexicon.words(atoms)), lexicon, attempt, _MOST_TOKENS_TRIED)
    if translation := lexicon.offset_in_english(atoms):
        return _in_own_language(atoms_of(translation), "en", attempt)
    words = list(lexicon.words(lexicon.with_day_in_digits(atoms)))
    try:
        if _is_english(words):
            raise NoRule
        return _first_that_fits(words, lexicon, attempt, _MOST_TOKENS_TRIED)
    except (NoRule, Incomplete) as refusal:
        # A phrase of the language can swallow English words: "Thu 2 Jan" begins with Vietnamese for Monday.
        try:
            return _in_own_language(atoms, "en", attempt)
        except NoRule:
            raise refusal from None


def _with_public_holidays(atoms: list[Atom], locale: str, attempt: Callable[[Tokens], Result]) -> Result:
    lexicon = lexicon_with_holidays(locale)
    words = list(lexicon.words(atoms))
    if not any(word[0].kind is Kind.PUBLIC_HOLIDAY for word in words):
        raise NoRule
    return _first_that_fits(words, lexicon, attempt, _MOST_TOKENS_TRIED)


def _with_other_calendars(atoms: list[Atom], language: str, attempt: Callable[[Tokens], Result]) -> Result:
    lexicon = lexicon_with_calendars(language)
    words = list(lexicon.words(atoms))
    if not any(token.kind in (Kind.NAMED_MONTH, Kind.NAMED_CALENDAR) for word in words for token in word):
        raise NoRule
    return _first_that_fits(words, lexicon, attempt, _MOST_TOKENS_TRIED // 2)


def _gist(result: Understanding | Period) -> object:
    return tuple(reading.date for reading in result.readings) if isinstance(result, Understanding) else result


def _as_part_of_english_date(word: Word, strangers: list[Token]) -> Word:
    """Beside an English month, "once" is not Spanish for eleven."""
    if not any(word[0].start <= stranger.start < word[0].end for stranger in strangers):
        return word
    return tuple(token for token in word if token.kind in _BORROWED)


def _in_other_languages(
    atoms: list[Atom], strangers: list[Token], attempt: Callable[[Tokens], Result]
) -> Result:
    """The result on which every language that knows all the words agrees."""
    shared = set.intersection(*(set(languages_with(stranger.text)) for stranger in strangers))
    results: list[Result] = []
    refusals: list[Refusal] = []
    tried: set[tuple[Word, ...]] = set()
    is_mixed = any(word[0].kind in _ENGLISH_DATE for word in lexicon_of("en").words(atoms))
    for lexicon in map(lexicon_of, sorted(shared)):
        words = tuple(lexicon.words(atoms))
        if is_mixed:
            words = tuple(_as_part_of_english_date(word, strangers) for word in words)
        if not all(words) or words in tried or not _names_something(words, strangers):
            continue
        tried.add(words)
        try:
            results.append(_first_that_fits(words, lexicon, attempt, _MOST_TOKENS_TRIED // len(shared)))
        except NoRule:
            continue
        except Refusal as refusal:
            refusals.append(refusal)
    if results:
        refusals = [refusal for refusal in refusals if not isinstance(refusal, Incomplete)]
    if len({*map(_gist, results), *map(type, refusals)}) > 1:
        raise NotADate(advised(msg("That word means different things in different languages.")))
    if results:
        return results[0]
    raise refusals[0] if refusals else NoRule()


def _names_something(words: Sequence[Word], strangers: list[Token]) -> bool:
    """A short foreign word needs a month or a full year beside it: "do 5" is not Thursday the 5th."""
    if all(word.text in ALSO_ENGLISH for word in strangers):
        return False
    if any(len(word.text) >= _SHORTEST_FOREIGN_WORD or not word.text.isascii() for word in strangers):
        return True
    kinds = {token.kind for word in words for token in word}
    plain_month = Kind.MONTH in kinds and not any(word.text in FALSE_FRIENDS for word in strangers)
    return Kind.LONG_NUMBER in kinds or (plain_month and len(words) > 1)


def _with_typo(words: list[Word], typo: Token, language: str, attempt: Callable[[Tokens], Result]) -> Result:
    month = lexicon_of(language).misspelled_month(typo.text)
    if month is None:
        raise NoRule
    mended = [(typo._replace(kind=Kind.MONTH, value=month),) if word[0] == typo else word for word in words]
    result: Result = _first_that_fits(mended, lexicon_of(language), attempt, _MOST_TOKENS_TRIED)
    note = msg("I took the misspelled month as {month}.", month=Month(month))
    return replace(result, notes=(note, *result.notes))


def interpret(
    text: str, language: str, attempt: Callable[[Tokens], Result], locale: str = "", cues: Cue = Cue.NONE
) -> Result:
    """What `attempt` makes of cleaned text. It raises `NoRule` to ask for the words' next meanings.

    With a `locale`, its country's holidays are known too. `cues` are those of words already taken off.
    """
    atoms = atoms_of(text)
    if len(atoms) > _MOST_ATOMS:
        raise NotADate(UNREADABLE)
    try:
        return _in_own_language(atoms, language, attempt)
    except NoRule:
        words = list(lexicon_of(language).words(atoms))
    if locale:
        with contextlib.suppress(NoRule):
            return _with_public_holidays(atoms, locale, attempt)
    if any(word[0].kind in _MAY_BE_OF_OTHER_CALENDAR for word in words):
        with contextlib.suppress(NoRule):
            return _with_other_calendars(atoms, language, attempt)
    strangers = _unknown(words) or [word[0] for word in words if word[0].text in FALSE_FRIENDS]
    if strangers and len(words) <= _MOST_WORDS:
        with contextlib.suppress(NoRule):
            return _in_other_languages(atoms, strangers, attempt)
        with contextlib.suppress(NoRule):
            return _with_typo(words, strangers[0], language, attempt)
    raise explained(words, cues)
