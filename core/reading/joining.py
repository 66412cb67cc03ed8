"""Joins each number to the marks that say what it is (31st, '76, 44 BC, 10月) and drops the fillers."""

from core.reading.numerals import join_numerals
from core.reading.tokens import COUNTS, Kind, Token, Tokens
from core.reading.words.languages import BUDDHIST_ERA, FIRST_ALIGNED_BUDDHIST_YEAR

_UNITS = (Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS)
_ERAS = (Kind.ERA, Kind.LOCAL_ERA, Kind.YEAR_WORD)
_UNPLACED_YEARS = (*COUNTS, Kind.SHORT_YEAR)
_NEAR_UNITS = {Kind.NEAR_WEEK: Kind.WEEKS, Kind.NEAR_MONTH: Kind.MONTHS, Kind.NEAR_YEAR: Kind.YEARS}


def _is_bare_number(token: Token) -> bool:
    return token.kind in COUNTS and token.end - token.start == len(token.text)


def _marked(earlier: Tokens, mark: Token) -> Token | None:
    """The last of `earlier` and the mark after it as one token, if they belong together."""
    number = earlier[-1]
    if number.kind not in COUNTS:
        return None
    if mark.kind is Kind.SUFFIX and mark.separator in ("", "-", ":", ".", "'"):
        return number.through(mark, Kind.ORDINAL, number.value)
    if mark.kind is Kind.YEAR_MARK:
        kind = Kind.SHORT_YEAR if number.kind is Kind.NUMBER else Kind.LONG_NUMBER
        return number.through(mark, kind, number.value)
    # At the end of 2020/1/6 月 the same character is a weekday.
    follows_number = len(earlier) > 1 and _is_bare_number(earlier[-2])
    if mark.kind is Kind.MONTH_MARK and not mark.separator and not (follows_number and number.separator):
        return number.through(mark, Kind.MONTH, number.value)
    if mark.kind is Kind.DAY_MARK and mark.separator in ("", ".") and not follows_number:
        return number.through(mark, Kind.ORDINAL, number.value)
    return None


def _split(near: Token) -> list[Token]:
    """来週 as the two tokens of "next week"."""
    which = Kind.NEXT if near.value > 0 else Kind.LAST if near.value else Kind.THIS
    return [near._replace(kind=which), near._replace(kind=_NEAR_UNITS[near.kind], value=1, gap="")]


def _join_marks(tokens: Tokens) -> list[Token]:
    joined: list[Token] = []
    filler_end = -1
    for token in tokens:
        if token.kind is Kind.FILLER:
            filler_end = token.end
            continue
        # Straight after a weekday, 下 and 上 begin some other word.
        if token.kind in _NEAR_UNITS and (token.gap or not joined or joined[-1].kind is not Kind.WEEKDAY):
            joined += _split(token)
            continue
        if joined and (marked := _marked(joined, token)):
            joined[-1] = marked
            continue
        elided = token.start == filler_end + 1  # l'11 marzo
        if token.kind is Kind.NUMBER and token.gap.endswith("'") and len(token.text) == 2 and not elided:
            token = token._replace(kind=Kind.SHORT_YEAR, gap=token.gap[:-1])
        elif token.kind in _UNITS and joined:
            count = joined[-1]
            if count.kind is Kind.ARTICLE:
                joined[-1] = count = count._replace(kind=Kind.NUMBER)
            if count.kind in COUNTS and count.separator == "-":
                joined.insert(-1, count._replace(kind=Kind.SIGN, value=-1))
            elif count.kind in COUNTS and count.gap.endswith(".") and count.text.isdigit():  # .5 days
                joined[-1] = count._replace(kind=Kind.UNKNOWN)
        joined.append(token)
    return joined


def _year(number: Token, era: Token) -> Token:
    """There is no year 0 in any era: it is left as a plain 0, which the rules refuse."""
    kind, value = Kind.YEAR, number.value
    if value == 0:
        kind = Kind.LONG_NUMBER
    elif era.kind is Kind.LOCAL_ERA:
        unsure = era.value == BUDDHIST_ERA and value < FIRST_ALIGNED_BUDDHIST_YEAR
        kind, value = Kind.EARLY_THAI_YEAR if unsure else kind, value + era.value
    elif era.value < 0:
        value = 1 - value
    return number._replace(kind=kind, value=value)


def _join_eras(tokens: list[Token]) -> list[Token]:
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        token, following = tokens[at], tokens[at + 1 : at + 3]
        at += 1
        if token.kind not in _ERAS:
            joined.append(token)
            continue
        number_before = bool(joined) and joined[-1].kind in _UNPLACED_YEARS
        number_after = bool(following) and following[0].kind in _UNPLACED_YEARS
        if token.kind is Kind.YEAR_WORD and any(later.kind is Kind.ERA for later in following):
            continue
        # Between two numbers, it is "April 3 AD 33" or "33 AD, 3 April".
        if number_after and (not number_before or any(earlier.kind is Kind.MONTH for earlier in joined[-3:])):
            joined.append(_year(following[0], token)._replace(gap=token.gap, start=token.start))
            at += 1
        elif number_before and token.kind is not Kind.YEAR_WORD:
            year_first = len(joined) >= 3 and joined[-3].kind is Kind.LONG_NUMBER  # 0044-03-15 BC
            place = -3 if year_first else -1
            joined[place] = _year(joined[place], token)
            joined[-1] = joined[-1]._replace(end=token.end)
        else:
            joined.append(token)
    return joined


def join(tokens: Tokens) -> list[Token]:
    """Tokens as the rules expect them. A mark that found no number stays, so that no rule matches."""
    return _join_eras(_join_marks(join_numerals(tokens)))
