"""Holidays under a language's own names: by the rules in its file, or from its country's list."""

from dataclasses import replace

from core.calendars import MIN_YEAR, Date
from core.messages import layout, msg
from core.reading.arranging import english_tokens
from core.reading.complaints import TRY_ITS_DATE, advised
from core.reading.grammar import Readings, Scope
from core.reading.joining import join
from core.reading.model import Reading
from core.reading.rules.feasts import EXPECTED, check_listed, not_listed, not_yet_kept
from core.reading.tokens import Cue, Kind, Token
from core.reading.words.feasts import Feast, public_dates, public_names, public_years
from core.reading.words.holidays import HOLIDAYS
from core.reading.words.language_file import Home, language_file
from core.reading.words.lexicon import lexicon_of
from core.refusals import NotADate

# Elsewhere an expected date is one that has been calculated, and no moon has to be seen.
_BY_SIGHTING = ("ID", "IN", "TR")


def _listed(scope: Scope, home: Home, name: str, label: str, year: int) -> list[Date]:
    check_listed(label, year, public_years(home.country.code, home.language))
    found = public_dates(home.country.code, home.language, name, year)
    if not found:
        raise not_listed(label, year)
    if home.country.code in _BY_SIGHTING and any(expected for _, expected in found):
        scope.note(EXPECTED)
    return [scope.date_of(date.toordinal()) for date, _ in found]


def _rule_in(rules: list[str], label: str, year: int) -> str:
    begun = {int(since or MIN_YEAR): rule for rule, _, since in (each.partition(" since ") for each in rules)}
    if year < min(begun):
        raise not_yet_kept(label, min(begun))
    return begun[max(since for since in begun if since <= year)]


def _of_another_calendar(word: Token) -> bool:
    return word.kind is Kind.HOLIDAY and isinstance(HOLIDAYS[word.value].placement_in(2000), Feast)


def local_holiday(scope: Scope, word: Token, year: int) -> Readings:
    file = language_file(word.language)
    if word.value < 0:
        home = file.home(scope.context.locale)
        name = public_names(home.country.code, home.language)[-1 - word.value]
        rules = [f"={name}"]
    else:
        meanings = lexicon_of(word.language).own[word.text]
        meant = file.meant([at for kind, at in meanings if kind is Kind.LOCAL_HOLIDAY], scope.context.locale)
        name, rules = next(file.spellings(meant.names)), meant.rules
        home = file.home(meant.locale or scope.context.locale)
    if not rules:
        raise NotADate(advised(msg("That holiday's date depends on the country."), TRY_ITS_DATE))
    label = layout("{}, {}", name, home.country)
    rule = _rule_in(rules, label, year)
    if rule.startswith("="):
        return [Reading(date, label) for date in _listed(scope, home, rule[1:], label, year)]
    # A file's rules are in plain English, whose Easter is the Western one.
    english = replace(scope.context, locale="en-US")
    trial = replace(scope.trial(year), context=english, past_tense=False, cues=Cue.NONE, length=0)
    tokens, *clashes = (join(english_tokens(part)) for part in rule.split(" unless "))
    dates = [reading.date for reading in trial.resolve(tokens)]
    taken = [reading.date for clash in clashes for reading in trial.resolve(clash)]
    dates = [scope.plus_days(date, 7) if date in taken else date for date in dates]
    if not any(map(_of_another_calendar, tokens)):
        return [Reading(date, label) for date in dates]
    # Its notes name the country.
    trial.notes = trial.notes_without_missing_year()
    scope.adopt(trial)
    return [Reading(date, name) for date in dates]
