"""Puts the words of any language into the terms and order of English, which is all that the rules know."""

import functools

from core.reading.joining import join
from core.reading.rewriting import Rewrite as Rewrite
from core.reading.rewriting import Rewrites
from core.reading.short_phrases import NEARBY, as_place
from core.reading.tokens import Kind, Token, Tokens
from core.reading.words.lexicon import Lexicon, atoms_of, lexicon_of, readable

_STAND_INS = (Kind.PHRASE, Kind.LOCAL_HOLIDAY, Kind.PUBLIC_HOLIDAY)
# These move words across a whole date, so they are not for messages.
_PERIOD_FIRST, _QUESTIONS = Rewrites(), Rewrites()


@_PERIOD_FIRST.add("^ (?P<period>.*?) OF? (?P<place>PLACE) (?P<noun>PLACED | WEEKS) (?P<rest>.*)")
def _place_after_period(
    _: Lexicon, period: Tokens, place: Tokens, noun: Tokens, rest: Tokens
) -> Tokens | None:
    """10月の第1月曜日"""
    if noun[0].separator:
        return None
    if noun[0].kind is Kind.WEEKS or not period:
        return [*period, as_place(place[0]), *noun, *rest]
    return [as_place(place[0]), *noun, place[0]._replace(kind=Kind.OF), *period, *rest]


@_PERIOD_FIRST.add("^ (?P<mark>MONTH_MARK) (?= EDGE $)")
def _the_month(_: Lexicon, mark: Tokens) -> Tokens:
    """月末"""
    return [mark[0].meaning(Kind.MONTHS, 1)]


@_PERIOD_FIRST.add("^ (?P<period>.+?) OF? (?P<edge>EDGE) $")
def _edge_after_period(_: Lexicon, period: Tokens, edge: Tokens) -> Tokens:
    """5月末"""
    return [*edge, edge[0]._replace(kind=Kind.OF), *period]


@_PERIOD_FIRST.add(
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


@_QUESTIONS.add("(?<! IN) (?P<amount>COUNT UNIT) (?P<every>EVERY) (?! UNIT)")
def _every_after_amount(_: Lexicon, amount: Tokens, every: Tokens) -> Tokens:
    """2週間ごと, une semaine sur deux"""
    return [*every, *amount]


@_QUESTIONS.add("^ (?P<date>.*?) IN? (?P<asks>HOW_MANY .*)")
def _count_asked_last(_: Lexicon, date: Tokens, asks: Tokens) -> Tokens:
    """Christmas is in how many days, クリスマスまで何日"""
    return [*asks, *date]


@_QUESTIONS.add("^ (?P<tokens>.* RECURRENCE .*)")
def _recurrence_first(_: Lexicon, tokens: Tokens) -> Tokens:
    """wann ist Weihnachten wieder an einem Sonntag"""
    if len(tokens) > 3 and tokens[-1].kind is Kind.WEEKDAY and tokens[-2][:2] == (Kind.NUMBER, 1):
        tokens = [*tokens[:-2], tokens[-1]] if tokens[-2].text.isalpha() else tokens  # ein Samstag
    return sorted(tokens, key=lambda token: token.kind is not Kind.RECURRENCE)


@_QUESTIONS.add("^ (?P<lead>LEAD*) (?P<count>COUNT) (?P<unit>UNIT) $")
def _no_bare_count(lexicon: Lexicon, lead: Tokens, count: Tokens, unit: Tokens) -> Tokens | None:
    """2020年 is a year. And a unit's ending can give a direction, as Hungarian "3 napja" is 3 days ago."""
    own = dict(lexicon.spoken.own.get(unit[0].text, ()))
    if own and (Kind.YEAR_MARK in own or not lexicon.file.bare_counts):
        return [*lead, *count, unit[0]._replace(kind=Kind.UNSUPPORTED)]
    return None


@functools.cache
def english_tokens(phrase: str) -> tuple[Token, ...]:
    return tuple(readable(word)[0] for word in lexicon_of("en").words(atoms_of(phrase.lower())))


def _expanded(token: Token, lexicon: Lexicon) -> list[Token]:
    """The tokens of the English phrase or the holiday that a word stands for."""
    file = lexicon.file
    if token.kind in (Kind.PHRASE, Kind.QUESTION_PHRASE):
        # A phrase of English itself, such as "how long", can come through any language's lexicon.
        own = (token.kind, token.value) in lexicon.spoken.own.get(token.text, ())
        first, *others = english_tokens((file if own else lexicon_of("en").file).phrases[token.value])
        return [token._replace(kind=first.kind, value=first.value, text=first.text)] + [
            other._replace(start=token.start, end=token.end) for other in others
        ]
    if token.kind is Kind.PUBLIC_HOLIDAY:
        return [token._replace(kind=Kind.HOLIDAY, value=-1 - token.value, language=file.code)]
    own = Kind.LOCAL_HOLIDAY in dict(lexicon.spoken.own.get(token.text, ()))
    return [token._replace(kind=Kind.HOLIDAY, language=file.code if own else "en")]


def joined_in_english(tokens: Tokens, lexicon: Lexicon) -> list[Token]:
    """Joined tokens, with each short phrase in English order."""
    return _joined(tokens, lexicon, _STAND_INS)


def _joined(tokens: Tokens, lexicon: Lexicon, stand_ins: tuple[Kind, ...]) -> list[Token]:
    words = (_expanded(token, lexicon) if token.kind in stand_ins else (token,) for token in tokens)
    joined = join([token for word in words for token in word])
    return joined if lexicon.file.code == "en" else NEARBY.applied(joined, lexicon)


def arranged(tokens: Tokens, lexicon: Lexicon) -> list[Token]:
    """The tokens of one date or question, as the rules expect them."""
    ordered = _joined(tokens, lexicon, (*_STAND_INS, Kind.QUESTION_PHRASE))
    if lexicon.file.code != "en" and len(ordered) > 1 and ordered[0].kind is Kind.OF:
        del ordered[0]
    if lexicon.file.period_first:
        ordered = _PERIOD_FIRST.applied(ordered, lexicon)
    return _QUESTIONS.applied(ordered, lexicon)
