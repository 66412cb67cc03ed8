"""English, which works in every locale. Spellings are separated by commas."""

from collections.abc import Iterator

from core.calendars import MONTH_NAMES, Weekday
from core.reading.tokens import Kind, Meaning
from core.reading.words.holidays import HOLIDAYS, MOON_HOLIDAYS

_WORDS = {
    (Kind.MONTH, 2): "febr",
    (Kind.MONTH, 9): "sept",
    (Kind.WEEKDAY, 2): "tues, teusday, tusday",
    (Kind.WEEKDAY, 3): "weds, wednes, wensday, wendsday, wedensday",
    (Kind.WEEKDAY, 4): "thur, thurs, thrusday, thurday",
    (Kind.WEEKDAY, 6): "saterday",
    (Kind.NEAR_DAY, -2): "ereyesterday",
    (Kind.NEAR_DAY, -1): "yesterday, yesterdays date, yday, ytd, yesturday, last night, previous day",
    (
        Kind.NEAR_DAY,
        0,
    ): "today, tdy, now, right now, tonight, tonite, this day, same day, this time, same time, "
    "this morning, this afternoon, this evening, todays date, current date, current day",
    (Kind.NEAR_DAY, 1): "tomorrow, tmr, tmrw, tmw, tomoz, tomorow, tommorow, tommorrow, morrow, next day, "
    "following day, tomorrows date",
    (Kind.NEAR_DAY, 2): "overmorrow",
    (Kind.CALENDAR, 0): "gregorian, gregorian calendar, n.s., ns, new style",
    (Kind.CALENDAR, 1): "julian, julian calendar, o.s., os, old style",
    (Kind.DAYS, 1): "day, days, days time, d",
    (Kind.WEEKS, 1): "week, weeks, weeks time, wk, wks, w",
    (Kind.WEEKS, 2): "fortnight, fortnights, fortnights time",
    (Kind.MONTHS, 1): "month, months, months time, mo, mos, mth, mths",
    (Kind.YEARS, 1): "year, years, years time, yr, yrs, y",
    (Kind.YEARS, 10): "decade, decades",
    (Kind.YEARS, 100): "century, centuries",
    (Kind.YEARS, 1000): "millennium, millennia",
    (Kind.THIS, 0): "this, current",
    (Kind.NEXT, 1): "next, following, this next",
    (Kind.LAST, -1): "last, previous, prev, preceding, prior, final, this last",
    (Kind.NEAREST, 1): "coming, upcoming, this coming, this upcoming",
    (Kind.NEAREST, -1): "past, this past, most recent",
    (Kind.BEYOND, 1): "after, from, since, following, later than",
    (Kind.BEYOND, -1): "before, prior to, preceding, earlier than",
    (Kind.AGO, 1): "later, hence, ahead, in the future, from now on",
    (Kind.AGO, -1): "ago, earlier, back, prior, in the past",
    (Kind.SIGN, 1): "+, plus",
    (Kind.SIGN, -1): "minus",
    (Kind.FROM_END, 2): "penultimate, second last, second to last, next to last, 2nd last, 2nd to last",
    (Kind.FROM_END, 3): "third last, third to last, 3rd last, 3rd to last",
    (Kind.EDGE, 1): "start, beginning",
    (Kind.EDGE, -1): "end",
    (Kind.OF, 0): "of",
    (Kind.IN, 0): "in",
    (Kind.AND, 0): "and, &",
    (Kind.RANGE, 0): "to, or, until, till, through, thru, between, ~",
    (Kind.FILLER, 0): "the, on, exactly",
    (Kind.ARTICLE, 1): "a, an",
    (Kind.SUFFIX, 0): "st, nd, rd, th",
    (Kind.ERA, 1): "ad, a.d., ce, c.e., anno domini",
    (Kind.ERA, -1): "bc, b.c., bce, b.c.e., before christ",
    (Kind.YEAR_WORD, 0): "year, year of our lord",
    (Kind.NUMBER_WORD, 0): "oh, o",
    (Kind.NUMBER_WORD, 40): "fourty",
    (Kind.ORDINAL_WORD, 9): "nineth",
    (Kind.ORDINAL_WORD, 12): "twelth",
    (Kind.MOON_HOLIDAY, 0): MOON_HOLIDAYS,
}
_NUMBERS = (*range(20), *range(20, 101, 10), 1000, 1_000_000)
_CARDINALS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand "
    "million"
)
_ORDINALS = (
    "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth fortieth fiftieth "
    "sixtieth seventieth eightieth ninetieth hundredth thousandth millionth"
)
# One letter from a month's name, but words in their own right.
NOT_TYPOS = frozenset(
    "match marsh larch parch marcy dune tune rune jane juke junk jute jude juno duly jury judy".split()  # noqa: SIM905
)
# Abbreviated months elsewhere, which need a year beside them to be taken so.
FALSE_FRIENDS = frozenset({"ago", "gen", "led", "lip", "mag", "out", "pro", "set"})


def english_words() -> Iterator[tuple[str, Meaning]]:
    for month, name in enumerate(MONTH_NAMES, 1):
        yield name, Meaning(Kind.MONTH, month)
        yield name[:3], Meaning(Kind.MONTH, month)
    for weekday in Weekday:
        yield str(weekday), Meaning(Kind.WEEKDAY, weekday)
        yield weekday.short, Meaning(Kind.WEEKDAY, weekday)
        yield f"{weekday}s", Meaning(Kind.WEEKDAYS, weekday)
    for number, cardinal, ordinal in zip(_NUMBERS, _CARDINALS.split(), _ORDINALS.split(), strict=True):
        yield cardinal, Meaning(Kind.NUMBER_WORD, number)
        yield ordinal, Meaning(Kind.ORDINAL_WORD, number)
    for (kind, value), spellings in _WORDS.items():
        for spelling in spellings.split(", "):
            yield spelling, Meaning(kind, value)
    for index, holiday in enumerate(HOLIDAYS):
        for spelling in holiday.spellings():
            yield spelling, Meaning(Kind.HOLIDAY, index)
