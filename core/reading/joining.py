"""Joins each number to the marks that say what it is (31st, '76, 44 BC, 10月) and drops the fillers."""

from core.reading.numerals import join_numerals
from core.reading.tokens import (
    COUNTS,
    EVENING,
    HAN,
    Cue,
    Kind,
    Token,
    Tokens,
    is_bare_number,
    shape_of,
    shape_pattern,
)
from core.reading.words.languages import BUDDHIST_ERA, FIRST_ALIGNED_BUDDHIST_YEAR

_UNITS = (Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS, Kind.WORKDAYS, Kind.HOURS)
_ERAS = (Kind.ERA, Kind.LOCAL_ERA, Kind.YEAR_WORD)
_UNPLACED_YEARS = (*COUNTS, Kind.SHORT_YEAR)
_BEFORE_YEAR = (Kind.OF, Kind.IN, Kind.YEAR_WORD, Kind.YEARS)
_DROPPED = (Kind.FILLER, Kind.DAY_WORD, Kind.CHAT)
_IN_AMOUNTS = (*_UNITS, Kind.IN, Kind.AND, Kind.SIGN, Kind.AGO, Kind.AGO_IN_FRONT, Kind.BEYOND)
# Japan kept a lunar calendar until the end of Meiji 5.
_MEIJI, _FIRST_SOLAR_MEIJI_YEAR = 1867, 6
# Turkish puts the era before the whole date: MÖ 15 Mart 44.
_ERAS_BEFORE_DAY = ("mo", "ms", "m o", "m s", "io", "is")
_DAY_MONTH_YEAR = shape_pattern("NUMBER MONTH COUNT")
_NEAR_MONTH = shape_pattern("MONTHS WHICH")
_NAMES_A_DAY = Cue.EVENT | Cue.BIRTH | Cue.YEARLY
_COUNTED_FROM_IT = shape_pattern("FILLER COUNT . AGO")
_NEAR_UNITS = {Kind.NEAR_WEEK: Kind.WEEKS, Kind.NEAR_MONTH: Kind.MONTHS, Kind.NEAR_YEAR: Kind.YEARS}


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
    follows_number = len(earlier) > 1 and is_bare_number(earlier[-2])
    if mark.kind is Kind.MONTH_MARK and not mark.separator and not (follows_number and number.separator):
        return number.through(mark, Kind.MONTH, number.value)
    if mark.kind is Kind.DAY_MARK and mark.separator in ("", ".") and not follows_number:
        return number.through(mark, Kind.ORDINAL, number.value)
    return None


def _split(near: Token) -> list[Token]:
    """来週 as the two tokens of "next week"."""
    which = Kind.NEXT if near.value > 0 else Kind.LAST if near.value else Kind.THIS
    return [near._replace(kind=which), near._replace(kind=_NEAR_UNITS[near.kind], value=1, gap="")]


def _is_time_of_day(earlier: Tokens, following: Tokens) -> bool:
    """Whether the hours that end `earlier` are a time on the clock, and not an amount."""
    if not earlier or earlier[-1].kind is not Kind.NUMBER or earlier[-1].value > 24:
        return False
    return not any(token.kind in _IN_AMOUNTS for token in (*earlier[-2:-1], *following))


def _after_filler(earlier: Tokens, number: Token, filler: Kind, following: Tokens) -> Token:
    """The word before a number can say what it is: "the 28" is a day, and "5 May at 19" has no year."""
    if filler is Kind.DAY_WORD and _NEAR_MONTH.match(shape_of(following[:2])):  # tanggal 15 bulan depan
        return number._replace(kind=Kind.ORDINAL)
    if all(token.kind in _DROPPED for token in following):
        if filler is Kind.DAY_WORD and all(token.kind in (Kind.THIS, Kind.HOW_MANY) for token in earlier):
            return number._replace(kind=Kind.ORDINAL)
        kinds = {token.kind for token in earlier[-3:]}
        has_day = Kind.MONTH in kinds and kinds & {Kind.NUMBER, Kind.ORDINAL}
        after_month = filler is not Kind.DAY_WORD and bool(earlier) and earlier[-1].kind is Kind.MONTH
        if (has_day or after_month) and earlier[-1].kind not in _BEFORE_YEAR:
            return number._replace(kind=Kind.UNKNOWN)
    return number


def _is_eve(earlier: Tokens, following: Tokens) -> bool:
    """Whether an evening here may be that of the day before: malam Lebaran, am Abend vor dem 3. Mai."""
    before = earlier[-1].kind if earlier else None
    after = next((token.kind for token in following if token.kind not in (*_DROPPED, Kind.OF)), None)
    return Kind.HOLIDAY in (before, after) or (
        after in (Kind.BEYOND, Kind.AGO_IN_FRONT) and before is not Kind.WEEKDAY
    )


def _is_more_than_chat(earlier: Tokens, following: Tokens) -> bool:
    """Whether the date needs this event: "18th birthday March 2020", "2 days after the party"."""
    before = earlier[-1].kind if earlier else None
    after = [token.kind for token in following if token.kind not in _DROPPED]
    if not after:
        return before in (Kind.BEYOND, Kind.OF, Kind.RANGE, Kind.AND)
    if before in (Kind.NUMBER, Kind.ORDINAL):
        return after[0] is Kind.MONTH and len(after) < 3  # a whole date has a day of its own
    is_run_together = not (earlier or following[0].gap)  # 試験の3日前
    return is_run_together and bool(_COUNTED_FROM_IT.match(shape_of(following[:4])))


def _join_marks(tokens: Tokens) -> list[Token]:
    joined: list[Token] = []
    filler_end = -1
    dropped = None
    for at, token in enumerate(tokens):
        if token.kind is Kind.FILLER and token.value == EVENING and _is_eve(joined, tokens[at + 1 : at + 4]):
            token = token.meaning(Kind.UNSUPPORTED, 0)
        is_event = token.kind is Kind.CHAT and token.value & _NAMES_A_DAY
        if is_event and _is_more_than_chat(joined, tokens[at + 1 :]):
            token = token._replace(kind=Kind.UNKNOWN)
        if token.kind in _DROPPED:
            filler_end = token.end
            dropped = token.kind
            continue
        follows, dropped = dropped, None
        if token.kind is Kind.HOUR and _is_time_of_day(joined, tokens[at + 1 : at + 2]):
            joined.pop()
            continue
        if follows and token.kind is Kind.NUMBER:
            token = _after_filler(joined, token, follows, tokens[at + 1 :])
        # Straight after a weekday, 下 and 上 begin some other word.
        if token.kind in _NEAR_UNITS and (
            token.gap or token.text < HAN or not joined or joined[-1].kind is not Kind.WEEKDAY
        ):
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
                joined.insert(-1, count.meaning(Kind.SIGN, -1))
            elif count.kind in COUNTS and count.gap.endswith(".") and count.text.isdigit():  # .5 days
                joined[-1] = count._replace(kind=Kind.UNKNOWN)
        joined.append(token)
    return joined


def _year(number: Token, era: Token) -> Token:
    """There is no year 0 in any era: it is left as a plain 0, which the rules refuse."""
    kind, value = Kind.YEAR, number.value
    if value == 0:
        kind = Kind.LONG_NUMBER
    elif era.kind is Kind.LOCAL_ERA and era.value == _MEIJI and value < _FIRST_SOLAR_MEIJI_YEAR:
        kind = Kind.UNSUPPORTED
    elif era.kind is Kind.LOCAL_ERA:
        unsure = era.value == BUDDHIST_ERA and value < FIRST_ALIGNED_BUDDHIST_YEAR
        kind, value = Kind.EARLY_THAI_YEAR if unsure else kind, value + era.value
    elif era.value < 0:
        value = 1 - value
    return number.meaning(kind, value)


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
        is_initial = token.kind is Kind.LOCAL_ERA and len(token.text) == 1  # H31
        if is_initial and (joined or not following or following[0].kind is not Kind.NUMBER):
            joined.append(token)
            continue
        if token.kind is Kind.YEAR_WORD and any(later.kind is Kind.ERA for later in following):
            continue
        if token.text in _ERAS_BEFORE_DAY and _DAY_MONTH_YEAR.match(shape_of(tokens[at : at + 3])):
            joined += [following[0]._replace(start=token.start), following[1], _year(tokens[at + 2], token)]
            at += 3
        # Between two numbers, it is "April 3 AD 33" or "33 AD, 3 April".
        elif number_after and (
            not number_before or any(earlier.kind is Kind.MONTH for earlier in joined[-3:])
        ):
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
