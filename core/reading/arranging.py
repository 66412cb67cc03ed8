"""Puts the words of any language into the terms and order of English, which is all that the rules know."""

import re
from collections.abc import Callable

from core.reading.joining import join
from core.reading.stand_ins import english_tokens as english_tokens
from core.reading.stand_ins import expanded
from core.reading.tokens import MOST_IN_MONTH, Kind, Token, Tokens, is_bare_number, shape_of, shape_pattern
from core.reading.words.lexicon import Lexicon

Rewrite = Callable[..., Tokens | None]
_Rewrites = list[tuple[re.Pattern[str], Rewrite]]

_STAND_INS = (Kind.PHRASE, Kind.LOCAL_HOLIDAY, Kind.PUBLIC_HOLIDAY)
_EARLIER = ("earlier", "back", "prior")
# Those in the first list look at a few neighbours, so they suit a whole message too.
_NEARBY: _Rewrites = []
_PERIOD_FIRST: _Rewrites = []
_QUESTIONS: _Rewrites = []


def _rewrite(rewrites: _Rewrites, pattern: str) -> Callable[[Rewrite], Rewrite]:
    """The function gets the lexicon and each named group's tokens. It returns what replaces the match."""

    def register(function: Rewrite) -> Rewrite:
        rewrites.append((shape_pattern(pattern), function))
        return function

    return register


def _rewritten(tokens: list[Token], rewrites: _Rewrites, lexicon: Lexicon) -> list[Token]:
    shape = shape_of(tokens)
    for pattern, function in rewrites:
        if not pattern.search(shape):
            continue
        for match in reversed(list(pattern.finditer(shape))):
            groups = {name: tokens[slice(*match.span(name))] for name in pattern.groupindex}
            if (replacement := function(lexicon, **groups)) is not None:
                tokens[match.start() : match.end()] = replacement
        shape = shape_of(tokens)
    return tokens


def _touch(first: Token, second: Token) -> bool:
    return second.start - first.end <= 1


@_rewrite(_NEARBY, "(?P<day>NUMBER) (?P<month>NUMBER | MONTH) (?P<year>NUMBER)")
def _dashed_year(lexicon: Lexicon, day: Tokens, month: Tokens, year: Tokens) -> Tokens | None:
    """24/6-49, 15 mars -99"""
    dashed = year[0].gap == " -" or (year[0].gap == "-" and month[0].gap == "/")
    if not (lexicon.file.dash_before_year and dashed and len(year[0].text) == 2):
        return None
    return [*day, *month, year[0]._replace(kind=Kind.SHORT_YEAR, gap=" ")]


@_rewrite(
    _NEARBY,
    """(?P<link>WITHIN)? (?: (?P<unit>MONTHS) OF? (?= MONTH)
      | (?P<year>YEARS) OF? (?= SURE_YEAR (?! UNIT)) | (?<= MONTH) (?P<short>YEARS) (?= NUMBER))
      | (?<= MONTH) OF (?P<linked>YEARS) OF? (?= NUMBER)""",
)
def _needless_unit(lexicon: Lexicon, link: Tokens, **units: Tokens) -> Tokens | None:
    """del mese di ottobre, tahun 1945"""
    (unit,) = next(filter(None, units.values()))
    return [(link or [unit])[0]._replace(kind=Kind.OF)] if unit.text in lexicon.spoken.own else None


@_rewrite(_NEARBY, "(?<! NUMBER) (?P<unit>WEEKS | MONTHS | YEARS) (?P<which>WHICH) (?! UNIT)")
def _adjective_after_unit(lexicon: Lexicon, unit: Tokens, which: Tokens) -> Tokens | None:
    """semaine prochaine"""
    if lexicon.file.period_first or which[0].separator:
        return None
    return [which[0]._replace(gap=unit[0].gap), unit[0]._replace(gap=" ")]


@_rewrite(
    _NEARBY,
    "(?P<before>WHICH) (?P<name>WEEKDAY) (?P<again>NEXT)? | (?P<first>WEEKDAY) (?P<after>WHICH) (?! UNIT)",
)
def _next_but_one(
    _: Lexicon, before: Tokens, name: Tokens, again: Tokens, first: Tokens, after: Tokens
) -> Tokens | None:
    """übernächsten Freitag, nästa fredag igen"""
    (which,) = again or before or after
    if again and before[0].value != 1:
        return None
    if abs(which.value) != 2:
        return None
    way = which.value // 2
    return [*(name or first), which._replace(kind=Kind.BEYOND, value=way), which._replace(value=way)]


@_rewrite(_NEARBY, "(?P<which>NEXT | LAST) (?! WEEKS | MONTHS | YEARS)")
def _two_steps_from_anything_else(_: Lexicon, which: Tokens) -> Tokens | None:
    return [which[0]._replace(kind=Kind.UNSUPPORTED)] if abs(which[0].value) == 2 else None


@_rewrite(
    _NEARBY,
    """(?P<lead>IN | AGO_IN_FRONT | ^ BEYOND) (?P<unit>UNIT) (?! COUNT | OF | BEYOND | AGO)
     | (?<! NUMBER) (?<! LONG_NUMBER) (?<! HOW_MANY) (?<! ORDINAL) (?<! PLACE) (?<! NEXT) (?<! LAST)
       (?P<first>UNIT) (?: (?= AGO) | (?P<beyond>BEYOND) (?! NEXT | LAST))""",
)
def _one_of_unit(
    lexicon: Lexicon, lead: Tokens, unit: Tokens, first: Tokens, beyond: Tokens
) -> Tokens | None:
    """через год, tydzień temu. But "vor Jahren" and "die Woche vor Ostern" name no one day."""
    (word,) = unit or first
    if word.text not in lexicon.spoken.own or (lead and not _touch(lead[0], word)):
        return None
    is_span = beyond and word.kind is not Kind.DAYS and not lexicon.file.no_articles
    if is_span or word.text not in lexicon.spoken.singular_units:
        return [*lead, word._replace(kind=Kind.UNSUPPORTED), *beyond]
    return [*lead, word._replace(kind=Kind.NUMBER, value=1), word, *beyond]


@_rewrite(_NEARBY, "(?P<ago>AGO_IN_FRONT) (?P<amount>AMOUNT | COUNT (?: WEEKDAYS | HOURS)) (?P<again>AGO)?")
def _ago_in_front(_: Lexicon, ago: Tokens, amount: Tokens, again: Tokens) -> Tokens | None:
    """vor 3 Tagen, há 3 dias atrás"""
    if again and again[0].value > 0:
        return None
    return [*amount, ago[0]._replace(kind=Kind.AGO, end=(again or amount)[-1].end)]


@_rewrite(_NEARBY, "(?P<word>AGO)")
def _plain_ago(_: Lexicon, word: Tokens) -> Tokens | None:
    """The rules tell "ago", which counts from today, from "earlier", which may not."""
    return [word[0]._replace(text="ago")] if word[0].value < 0 and word[0].text not in _EARLIER else None


@_rewrite(_NEARBY, "(?P<word>BEYOND | IN | OF | RANGE | LEAD) OF")
def _one_preposition(_: Lexicon, word: Tokens) -> Tokens:
    """después de"""
    return word


@_rewrite(
    _NEARBY,
    """(?<! NUMBER) (?<! MONTH) (?P<number>NUMBER)
    (?P<noun>PLACED (?= WITHIN | MONTH | WHICH | BEYOND) | WEEKS (?! AGO | BEYOND))""",
)
def _dotted_ordinal(_: Lexicon, number: Tokens, noun: Tokens) -> Tokens | None:
    """2. Sonntag im Mai"""
    if noun[0].separator != "." or not is_bare_number(number[0]):
        return None
    return [number[0]._replace(kind=Kind.ORDINAL), noun[0]._replace(gap=" ")]


@_rewrite(_NEARBY, "(?P<prefix>PREFIX) (?P<number>NUMBER) (?= WEEKS)")
def _prefixed_ordinal(_: Lexicon, prefix: Tokens, number: Tokens) -> Tokens:
    """第32週"""
    return [prefix[0].through(number[0], Kind.ORDINAL, number[0].value)]


@_rewrite(_NEARBY, "(?<= MONTH) (?P<number>NUMBER) (?P<name>WEEKDAY)")
def _dotted_place(lexicon: Lexicon, number: Tokens, name: Tokens) -> Tokens | None:
    """mayısın 2. pazarı"""
    if not lexicon.file.place_after_month or name[0].separator != "." or number[0].value > MOST_IN_MONTH:
        return None
    return [number[0]._replace(kind=Kind.PLACE), name[0]._replace(gap=" ")]


def _as_place(word: Token) -> Token:
    return word._replace(kind=Kind.LAST if word.value < 0 else Kind.ORDINAL)


@_rewrite(
    _NEARBY,
    """(?P<place>PLACE) (?P<noun>PLACED | WEEKS) (?= .)
     | (?P<first>WEEKDAY | DAYS) (?P<then>PLACE) (?= WITHIN | MONTH | WHICH | BEYOND)""",
)
def _place(lexicon: Lexicon, place: Tokens, noun: Tokens, first: Tokens, then: Tokens) -> Tokens | None:
    """segundo domingo de mayo, Senin pertama bulan Maret"""
    if lexicon.file.period_first or not _touch(*(place or first), *(noun or then)):
        return None
    return [_as_place((place or then)[0]), *(noun or first)]


@_rewrite(_PERIOD_FIRST, "^ (?P<period>.*?) OF? (?P<place>PLACE) (?P<noun>PLACED | WEEKS) (?P<rest>.*)")
def _place_after_period(
    _: Lexicon, period: Tokens, place: Tokens, noun: Tokens, rest: Tokens
) -> Tokens | None:
    """10月の第1月曜日"""
    if noun[0].separator:
        return None
    if noun[0].kind is Kind.WEEKS or not period:
        return [*period, _as_place(place[0]), *noun, *rest]
    return [_as_place(place[0]), *noun, place[0]._replace(kind=Kind.OF), *period, *rest]


@_rewrite(_PERIOD_FIRST, "^ (?P<mark>MONTH_MARK) (?= EDGE $)")
def _the_month(_: Lexicon, mark: Tokens) -> Tokens:
    """月末"""
    return [mark[0]._replace(kind=Kind.MONTHS, value=1)]


@_rewrite(_PERIOD_FIRST, "^ (?P<period>.+?) OF? (?P<edge>EDGE) $")
def _edge_after_period(_: Lexicon, period: Tokens, edge: Tokens) -> Tokens:
    """5月末"""
    return [*edge, edge[0]._replace(kind=Kind.OF), *period]


@_rewrite(
    _PERIOD_FIRST,
    """^ (?! AMOUNT | WEEKDAY AMOUNT | IN | SIGN) (?P<base>.+?) OF?
    (?: (?P<amount>AMOUNT) (?P<way>AGO) | (?P<first>AGO) (?P<then>AMOUNT)) $""",
)
def _offset_after_date(
    _: Lexicon, base: Tokens, amount: Tokens, way: Tokens, first: Tokens, then: Tokens
) -> Tokens | None:
    """クリスマスの3日前, 圣诞节后3天"""
    if (amount or then)[0].separator:
        return None
    return [*(amount or then), (way or first)[0]._replace(kind=Kind.BEYOND), *base]


@_rewrite(_QUESTIONS, "^ (?P<date>.*?) IN? (?P<asks>HOW_MANY .*)")
def _count_asked_last(_: Lexicon, date: Tokens, asks: Tokens) -> Tokens:
    """Christmas is in how many days, クリスマスまで何日"""
    return [*asks, *date]


@_rewrite(_QUESTIONS, "^ (?P<tokens>.* RECURRENCE .*)")
def _recurrence_first(_: Lexicon, tokens: Tokens) -> Tokens:
    """wann ist Weihnachten wieder an einem Sonntag"""
    if len(tokens) > 3 and tokens[-1].kind is Kind.WEEKDAY and tokens[-2][:2] == (Kind.NUMBER, 1):
        tokens = [*tokens[:-2], tokens[-1]] if tokens[-2].text.isalpha() else tokens  # ein Samstag
    return sorted(tokens, key=lambda token: token.kind is not Kind.RECURRENCE)


@_rewrite(_QUESTIONS, "(?P<first>WEEKDAY) (?P<second>ORDINAL)")
def _place_spelled_as_weekday(lexicon: Lexicon, first: Tokens, second: Tokens) -> Tokens | None:
    """τρίτη Τρίτη is the third Tuesday, and not Tuesday the 3rd."""
    place = dict(lexicon.spoken.own.get(first[0].text, ())).get(Kind.ORDINAL_WORD)
    weekday = dict(lexicon.spoken.own.get(second[0].text, ())).get(Kind.WEEKDAY)
    if not (place and weekday) or second[0].separator:
        return None
    return [
        first[0]._replace(kind=Kind.ORDINAL, value=place),
        second[0]._replace(kind=Kind.WEEKDAY, value=weekday),
    ]


@_rewrite(_QUESTIONS, "^ (?P<lead>LEAD*) (?P<count>COUNT) (?P<unit>UNIT) $")
def _no_bare_count(lexicon: Lexicon, lead: Tokens, count: Tokens, unit: Tokens) -> Tokens | None:
    """2020年 is a year. And a unit's ending can give a direction, as Hungarian "3 napja" is 3 days ago."""
    own = dict(lexicon.spoken.own.get(unit[0].text, ()))
    if own and (Kind.YEAR_MARK in own or not lexicon.file.bare_counts):
        return [*lead, *count, unit[0]._replace(kind=Kind.UNSUPPORTED)]
    return None


def joined_in_english(tokens: Tokens, lexicon: Lexicon) -> list[Token]:
    """Joined tokens, with each short phrase in English order."""
    return _joined(tokens, lexicon, _STAND_INS)


def _joined(tokens: Tokens, lexicon: Lexicon, stand_ins: tuple[Kind, ...]) -> list[Token]:
    parts = [
        part
        for token in tokens
        for part in (expanded(token, lexicon) if token.kind in stand_ins else (token,))
    ]
    joined = join(parts)
    return joined if lexicon.file.code == "en" else _rewritten(joined, _NEARBY, lexicon)


def arranged(tokens: Tokens, lexicon: Lexicon) -> list[Token]:
    """The tokens of one date or question, as the rules expect them."""
    ordered = _joined(tokens, lexicon, (*_STAND_INS, Kind.QUESTION_PHRASE))
    if lexicon.file.code != "en" and len(ordered) > 1 and ordered[0].kind is Kind.OF:
        del ordered[0]
    if lexicon.file.period_first:
        ordered = _rewritten(ordered, _PERIOD_FIRST, lexicon)
    return _rewritten(ordered, _QUESTIONS, lexicon)
