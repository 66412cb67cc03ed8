"""Joins the tokens that spell one number: "seventeen seventy-six", "10,000", "二十三"."""

from core.reading.tokens import COUNTS, Kind, Token, Tokens, number_kind

_WORDS = (Kind.NUMBER_WORD, Kind.ORDINAL_WORD)
_SCALES = (100, 1000, 1_000_000)
_LONGEST_HAN_NUMBER = 8


def _counted(first: Token, last: Token, value: int) -> Token:
    kind = Kind.ORDINAL if last.kind is Kind.ORDINAL_WORD else number_kind(len(str(value)))
    return first.through(last, kind, value)


def _is_scale(tokens: Tokens, at: int) -> bool:
    return at < len(tokens) and tokens[at].kind in _WORDS and tokens[at].value in _SCALES


def _takes_ordinal_unit(tens: Token, following: Tokens) -> bool:
    """Both halves are ordinals in "dwudziesty pierwszy"."""
    return tens.value in (10, 20, 30) and any(word.kind is Kind.ORDINAL_WORD for word in following)


def _spelled(tokens: Tokens, at: int) -> tuple[Token, int]:
    """The longest number in words from `at`, and the place after it."""
    first = last = tokens[at]
    # "Mille neuf cent dix" has no "one" before its thousand.
    thousands, rest = (first.value, 0) if first.value == 1000 else (0, first.value)
    at += 1
    while last.kind is not Kind.ORDINAL_WORD or _takes_ordinal_unit(last, tokens[at : at + 1]):
        after_scale = last.kind is Kind.NUMBER_WORD and last.value in _SCALES
        takes_and = after_scale or last.value in (20, 30)  # treinta y uno
        ahead = at + (takes_and and at < len(tokens) and tokens[at].kind is Kind.AND)
        if ahead == len(tokens) or tokens[ahead].kind not in _WORDS:
            break
        word = tokens[ahead]
        if word.separator not in ("", "-"):
            break
        if word.value == 100 and 0 < rest < 100:
            rest *= 100
        elif word.value > 100 and 0 < rest < 1000 and (not thousands or thousands > rest * word.value):
            thousands, rest = thousands + rest * word.value, 0
        elif (after_scale and 0 < word.value < 100) or (
            0 < word.value < 10 and last.value in range(10, 100, 10)
        ):
            rest += word.value
        else:
            break
        last, at = word, ahead + 1
    return _counted(first, last, thousands + rest), at


def _spoken_year(numbers: list[Token]) -> list[Token]:
    """A year said in two halves ends a run of spelled numbers: nineteen eighty-four, nineteen oh five."""
    if len(numbers) >= 3 and numbers[-2].value == 0 and 0 < numbers[-1].value < 10:
        halves = numbers[-3:]
    elif len(numbers) >= 2 and numbers[-1].value >= 10:
        halves = numbers[-2:]
    else:
        return numbers
    century, last = halves[0], halves[-1]
    broken = any(half.separator not in ("", "-") for half in halves[1:])
    if broken or century.value < 10 or any(half.kind is not Kind.NUMBER for half in halves):
        return numbers
    return [*numbers[: -len(halves)], _counted(century, last, century.value * 100 + last.value)]


def _han(numerals: Tokens) -> Token:
    """Digit by digit (二〇二五) or with multipliers (二十五)."""
    first, last = numerals[0], numerals[-1]
    if len(numerals) > _LONGEST_HAN_NUMBER:
        return first.through(last, Kind.UNKNOWN, 0)
    if all(numeral.value < 10 for numeral in numerals):
        digits = "".join(str(numeral.value) for numeral in numerals)
        return first.through(last, number_kind(len(digits)), int(digits))
    total, digit, ceiling = 0, 0, 10_000
    for numeral in numerals:
        if numeral.value >= ceiling or (digit and numeral.value < 10):
            return first.through(last, Kind.UNKNOWN, 0)
        if numeral.value < 10:
            digit = numeral.value
        else:
            total, digit, ceiling = total + (digit or 1) * numeral.value, 0, numeral.value
    return _counted(first, last, total + digit)


def _is_thousands_group(joined: Tokens, token: Token) -> bool:
    if token.gap != "," or token.kind is not Kind.LONG_NUMBER or len(token.text) != 3:
        return False
    # In "May 5,800" the comma parts the day from the year.
    kinds = [earlier.kind for earlier in joined[-4:]]
    is_day = kinds[-2:-1] == [Kind.MONTH] and not {Kind.NUMBER, Kind.SUFFIX, Kind.OF} & {*kinds[:-2]}
    return bool(joined) and joined[-1].kind in COUNTS and len(joined[-1].text) <= 3 and not is_day


def join_numerals(tokens: Tokens) -> list[Token]:
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        token = tokens[at]
        if token.kind in _WORDS or (token.kind in (Kind.ARTICLE, *COUNTS) and _is_scale(tokens, at + 1)):
            run: list[Token] = []
            while not run or (at < len(tokens) and tokens[at].kind in _WORDS):
                number, at = _spelled(tokens, at)
                run.append(number)
            joined += _spoken_year(run)
        elif token.kind is Kind.HAN_NUMERAL:
            start = at
            at += 1
            while at < len(tokens) and tokens[at].kind is Kind.HAN_NUMERAL and not tokens[at].gap:
                at += 1
            joined.append(_han(tokens[start:at]))
        else:
            if _is_thousands_group(joined, token):
                joined[-1] = joined[-1].through(
                    token, Kind.LONG_NUMBER, joined[-1].value * 1000 + token.value
                )
            else:
                joined.append(token)
            at += 1
    return joined
