"""Puts another language's short phrases in English order. The finder uses these on whole messages too."""

from core.reading.rewriting import Rewrites
from core.reading.tokens import MOST_IN_MONTH, Kind, Token, Tokens, is_bare_number
from core.reading.words.lexicon import Lexicon

NEARBY = Rewrites()
_EARLIER = ("earlier", "back", "prior")


def _touch(first: Token, second: Token) -> bool:
    return second.start - first.end <= 1


@NEARBY.add("(?P<day>NUMBER) (?P<month>NUMBER | MONTH) (?P<year>NUMBER)")
def _dashed_year(lexicon: Lexicon, day: Tokens, month: Tokens, year: Tokens) -> Tokens | None:
    """24/6-49, 15 mars -99"""
    dashed = year[0].gap == " -" or (year[0].gap == "-" and month[0].gap == "/")
    if not (lexicon.file.dash_before_year and dashed and len(year[0].text) == 2):
        return None
    return [*day, *month, year[0]._replace(kind=Kind.SHORT_YEAR, gap=" ")]


@NEARBY.add(
    """(?P<link>WITHIN)? (?: (?P<unit>MONTHS) OF? (?= MONTH)
      | (?P<year>YEARS) OF? (?= SURE_YEAR (?! UNIT)) | (?<= MONTH) (?P<short>YEARS) (?= NUMBER))
      | (?<= MONTH) OF (?P<linked>YEARS) OF? (?= NUMBER)""",
)
def _needless_unit(lexicon: Lexicon, link: Tokens, **units: Tokens) -> Tokens | None:
    """del mese di ottobre, tahun 1945"""
    (unit,) = next(filter(None, units.values()))
    return [(link or [unit])[0]._replace(kind=Kind.OF)] if unit.text in lexicon.spoken.own else None


@NEARBY.add("(?<! NUMBER) (?P<unit>WEEKS | MONTHS | YEARS) (?P<which>WHICH) (?! UNIT)")
def _adjective_after_unit(lexicon: Lexicon, unit: Tokens, which: Tokens) -> Tokens | None:
    """semaine prochaine"""
    if lexicon.file.period_first or which[0].separator:
        return None
    return [which[0]._replace(gap=unit[0].gap), unit[0]._replace(gap=" ")]


@NEARBY.add(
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
    return [*(name or first), which.meaning(Kind.BEYOND, way), which._replace(value=way)]


@NEARBY.add("(?P<which>NEXT | LAST) (?! WEEKS | MONTHS | YEARS)")
def _two_steps_from_anything_else(_: Lexicon, which: Tokens) -> Tokens | None:
    return [which[0]._replace(kind=Kind.UNSUPPORTED)] if abs(which[0].value) == 2 else None


@NEARBY.add(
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
    return [*lead, word.meaning(Kind.NUMBER, 1), word, *beyond]


@NEARBY.add("(?P<ago>AGO_IN_FRONT) (?P<amount>AMOUNT | COUNT (?: WEEKDAYS | HOURS)) (?P<again>AGO)?")
def _ago_in_front(_: Lexicon, ago: Tokens, amount: Tokens, again: Tokens) -> Tokens | None:
    """vor 3 Tagen, há 3 dias atrás"""
    if again and again[0].value > 0:
        return None
    return [*amount, ago[0]._replace(kind=Kind.AGO, end=(again or amount)[-1].end)]


@NEARBY.add("(?P<word>AGO)")
def _plain_ago(_: Lexicon, word: Tokens) -> Tokens | None:
    """The rules tell "ago", which counts from today, from "earlier", which may not."""
    return [word[0]._replace(text="ago")] if word[0].value < 0 and word[0].text not in _EARLIER else None


@NEARBY.add("(?P<word>BEYOND | IN | OF | RANGE | LEAD) OF")
def _one_preposition(_: Lexicon, word: Tokens) -> Tokens:
    """después de"""
    return word


@NEARBY.add(
    """(?<! NUMBER) (?<! MONTH) (?P<number>NUMBER)
    (?P<noun>PLACED (?= WITHIN | MONTH | WHICH | BEYOND) | WEEKS (?! AGO | BEYOND))""",
)
def _dotted_ordinal(_: Lexicon, number: Tokens, noun: Tokens) -> Tokens | None:
    """2. Sonntag im Mai"""
    if noun[0].separator != "." or not is_bare_number(number[0]):
        return None
    return [number[0]._replace(kind=Kind.ORDINAL), noun[0]._replace(gap=" ")]


@NEARBY.add("(?P<prefix>PREFIX) (?P<number>NUMBER) (?= WEEKS)")
def _prefixed_ordinal(_: Lexicon, prefix: Tokens, number: Tokens) -> Tokens:
    """第32週"""
    return [prefix[0].through(number[0], Kind.ORDINAL, number[0].value)]


@NEARBY.add("(?<= MONTH) (?P<number>NUMBER) (?P<name>WEEKDAY)")
def _dotted_place(lexicon: Lexicon, number: Tokens, name: Tokens) -> Tokens | None:
    """mayısın 2. pazarı"""
    if not lexicon.file.place_after_month or name[0].separator != "." or number[0].value > MOST_IN_MONTH:
        return None
    return [number[0]._replace(kind=Kind.PLACE), name[0]._replace(gap=" ")]


@NEARBY.add("(?P<first>WEEKDAY) (?P<second>ORDINAL | PLACE)")
def _place_spelled_as_weekday(lexicon: Lexicon, first: Tokens, second: Tokens) -> Tokens | None:
    """τρίτη Τρίτη is the third Tuesday, and "segunda quarta" the second Wednesday: the place comes first."""
    one, two = (dict(lexicon.spoken.own.get(word.text, ())) for word in (*first, *second))
    place, weekday = one.get(Kind.ORDINAL_WORD) or one.get(Kind.PLACE), two.get(Kind.WEEKDAY)
    if not (place and weekday) or second[0].separator:
        return None
    return [first[0].meaning(Kind.ORDINAL, place), second[0].meaning(Kind.WEEKDAY, weekday)]


def as_place(word: Token) -> Token:
    return word._replace(kind=Kind.LAST if word.value < 0 else Kind.ORDINAL)


@NEARBY.add(
    """(?P<place>PLACE) (?P<noun>PLACED | WEEKS) (?= .)
     | (?P<first>WEEKDAY | DAYS) (?P<then>PLACE) (?= WITHIN | MONTH | WHICH | BEYOND)""",
)
def _place(lexicon: Lexicon, place: Tokens, noun: Tokens, first: Tokens, then: Tokens) -> Tokens | None:
    """segundo domingo de mayo, Senin pertama bulan Maret"""
    if lexicon.file.period_first or not _touch(*(place or first), *(noun or then)):
        return None
    return [as_place((place or then)[0]), *(noun or first)]
