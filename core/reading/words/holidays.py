"""The holidays known by name, and the rule that places each in a year."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from core.calendars import MIN_YEAR, Weekday

MON, THU, FRI, SUN = Weekday.MONDAY, Weekday.THURSDAY, Weekday.FRIDAY, Weekday.SUNDAY


@dataclass(frozen=True, slots=True)
class Fixed:
    month: int
    day: int


@dataclass(frozen=True, slots=True)
class Nth:
    """The `nth` such weekday of the month (-1 is the last), and then `plus` days."""

    month: int
    nth: int
    weekday: Weekday
    plus: int = 0


@dataclass(frozen=True, slots=True)
class Easter:
    plus: int = 0
    orthodox: bool = False


@dataclass(frozen=True, slots=True)
class OldChristmas:
    """25 December of the Julian calendar, which falls early in the next Gregorian year."""


Placement = Fixed | Nth | Easter | OldChristmas


class Holiday:
    """`names` are separated by commas; in each, "a|b" is a choice and "a?" may be left out.

    `placements` is one rule for all time, or the rules by the year each began. Holidays that share a name
    are all given as readings, unless one of them is at `home` in the asker's locale.
    """

    def __init__(
        self, label: str, names: str, placements: Placement | dict[int, Placement], home: str = ""
    ) -> None:
        self.label = label
        self.names = names
        self.placements = placements if isinstance(placements, dict) else {MIN_YEAR: placements}
        self.home = home

    def placement_in(self, year: int) -> Placement | None:
        begun = [since for since in self.placements if since <= year]
        return self.placements[max(begun)] if begun else None

    def spellings(self) -> Iterator[str]:
        for name in self.names.split(", "):
            choices = [word.replace("?", "|").split("|") for word in name.split()]
            yield from map(" ".join, itertools.product(*choices))


def _after_thanksgiving(days: int) -> dict[int, Placement]:
    return {1870: Nth(11, -1, THU, days), 1939: Nth(11, -2, THU, days), 1942: Nth(11, 4, THU, days)}


_US = "us|u.s.|american?"
_SAINT = "st|saint"

# fmt: off
HOLIDAYS = (
    Holiday("New Year's Day", "new year|years day?, newyear|newyears day?, yuandan, yuan dan", Fixed(1, 1)),
    Holiday("Epiphany", "epiphany, three kings day", Fixed(1, 6)),
    Holiday("Orthodox Christmas", "orthodox christmas day?", {1753: OldChristmas()}),
    Holiday("Burns Night", "burns night", Fixed(1, 25)),
    Holiday("Australia Day", "australia day", Fixed(1, 26)),
    Holiday("Groundhog Day", "groundhog|groundhogs day", Fixed(2, 2)),
    Holiday("Candlemas", "candlemas", Fixed(2, 2)),
    Holiday("Waitangi Day", "waitangi day", Fixed(2, 6)),
    Holiday("Valentine's Day", f"{_SAINT}? valentine|valentines day?", Fixed(2, 14)),
    Holiday("Leap Day", "leap day", Fixed(2, 29)),
    Holiday("St David's Day", f"{_SAINT} david|davids day", Fixed(3, 1)),
    Holiday("International Women's Day", "international? women|womens|womans day", Fixed(3, 8)),
    Holiday("Pi Day", "pi day", Fixed(3, 14)),
    Holiday("White Day", "white day", Fixed(3, 14)),
    Holiday("Ides of March", "ides of march", Fixed(3, 15)),
    Holiday("St Patrick's Day", f"{_SAINT} patrick|patricks|paddys|pattys day?, paddys day", Fixed(3, 17)),
    Holiday("April Fools' Day", "april fool|fools day?, all? fools day", Fixed(4, 1)),
    Holiday("Earth Day", "earth day", {1970: Fixed(4, 22)}),
    Holiday("St George's Day", f"{_SAINT} george|georges day", Fixed(4, 23)),
    Holiday("Anzac Day", "anzac day", {1916: Fixed(4, 25)}),
    Holiday("May Day", "may day, mayday", Fixed(5, 1)),
    Holiday("International Workers' Day", "international? worker|workers|labour day, international labor day",
            Fixed(5, 1)),
    Holiday("Star Wars Day", "star wars day", Fixed(5, 4)),
    Holiday("Cinco de Mayo", "cinco de mayo", Fixed(5, 5)),
    Holiday("VE Day", "ve|v.e. day", {1945: Fixed(5, 8)}),
    Holiday("International Children's Day", "international? children|childrens day", {1950: Fixed(6, 1)}),
    Holiday("US Flag Day", f"{_US} flag day", Fixed(6, 14)),
    Holiday("US Juneteenth", "juneteenth day?, freedom|jubilee day", {1865: Fixed(6, 19)}),
    Holiday("Canada Day", "canada day", {1867: Fixed(7, 1)}),
    Holiday("US Independence Day", f"{_US} independence day", {1776: Fixed(7, 4)}),
    Holiday("Bastille Day", "bastille day", {1789: Fixed(7, 14)}),
    Holiday("Day of German Unity", "german unity day, day of german unity", {1990: Fixed(10, 3)}),
    Holiday("Halloween", "halloween day?, all hallows eve", Fixed(10, 31)),
    Holiday("All Saints' Day", "all saint|saints|hallows day?", Fixed(11, 1)),
    Holiday("All Souls' Day", "all soul|souls day?", Fixed(11, 2)),
    Holiday("Guy Fawkes Night", "guy fawkes day|night?, bonfire night", {1605: Fixed(11, 5)}),
    Holiday("Armistice Day", "armistice|remembrance day", {1918: Fixed(11, 11)}),
    Holiday("Singles' Day", "singles day", Fixed(11, 11)),
    Holiday("US Veterans Day", f"{_US} veteran|veterans day",
            {1919: Fixed(11, 11), 1971: Nth(10, 4, MON), 1978: Fixed(11, 11)}),
    Holiday("St Andrew's Day", f"{_SAINT} andrew|andrews day", Fixed(11, 30)),
    Holiday("St Nicholas Day", f"{_SAINT} nicholas day", Fixed(12, 6)),
    Holiday("Christmas Eve", "christmas|xmas|x-mas eve", Fixed(12, 24)),
    Holiday("Christmas Day", "christmas|xmas|x-mas day?", Fixed(12, 25)),
    Holiday("Boxing Day", "boxing day", Fixed(12, 26)),
    Holiday("St Stephen's Day", f"{_SAINT} stephen|stephens day", Fixed(12, 26)),
    Holiday("New Year's Eve", "new year|years eve, newyear|newyears eve, nye, hogmanay", Fixed(12, 31)),

    Holiday("US Martin Luther King Jr. Day", "martin luther king|kings jr? day, mlk jr? day?",
            {1986: Nth(1, 3, MON)}),
    Holiday("US Presidents' Day", "president|presidents day, washington|washingtons birthday",
            {1879: Fixed(2, 22), 1971: Nth(2, 3, MON)}),
    Holiday("US Arbor Day", "arbor day", {1970: Nth(4, -1, FRI)}),
    Holiday("US Mother's Day", f"{_US} mother|mothers day", {1914: Nth(5, 2, SUN)}, home="en-US"),
    Holiday("UK Mothering Sunday", "mothering sunday, uk|british? mother|mothers day", Easter(-21),
            home="en-GB"),
    Holiday("US Memorial Day", f"{_US} memorial day", {1868: Fixed(5, 30), 1971: Nth(5, -1, MON)}),
    Holiday("US and UK Father's Day", "us|uk? father|fathers day", {1910: Nth(6, 3, SUN)}),
    Holiday("US Labor Day", f"{_US} labor|labour day", {1887: Nth(9, 1, MON)}, home="en-US"),
    Holiday("US Columbus Day", "columbus day, indigenous peoples day",
            {1892: Fixed(10, 12), 1971: Nth(10, 2, MON)}),
    Holiday("Canadian Thanksgiving", "canadian|canada thanksgiving day?", {1957: Nth(10, 2, MON)}),
    Holiday("US Election Day", "us|u.s.|american election day", {1848: Nth(11, 1, MON, 1)}),
    Holiday("UK Remembrance Sunday", "remembrance sunday", {1946: Nth(11, 2, SUN)}),
    Holiday("US Thanksgiving", f"{_US} thanksgiving day?, thanks giving day?", _after_thanksgiving(0)),
    Holiday("Black Friday", "black friday", _after_thanksgiving(1)),
    Holiday("Cyber Monday", "cyber monday", {2005: Nth(11, 4, THU, 4)}),
    Holiday("Advent Sunday", "advent sunday, first sunday of|in advent", Nth(11, -1, THU, 3)),

    Holiday("Shrove Tuesday", "shrove|fat|pancake tuesday, pancake day, mardi gras", Easter(-47)),
    Holiday("Ash Wednesday", "ash wednesday", Easter(-46)),
    Holiday("Palm Sunday", "palm sunday", Easter(-7)),
    Holiday("Maundy Thursday", "maundy|holy thursday", Easter(-3)),
    Holiday("Good Friday", "good|holy friday", Easter(-2)),
    Holiday("Holy Saturday", "holy saturday, easter eve", Easter(-1)),
    Holiday("Easter Sunday", "western|catholic? easter day|sunday?", Easter()),
    Holiday("Easter Monday", "easter monday", Easter(1)),
    Holiday("Ascension Day", "ascension day|thursday?", Easter(39)),
    Holiday("Pentecost", "pentecost sunday?, whitsun, whitsunday, whit sunday", Easter(49)),
    Holiday("Whit Monday", "whit|pentecost monday", Easter(50)),
    Holiday("Trinity Sunday", "trinity sunday", Easter(56)),
    Holiday("Corpus Christi", "corpus christi", Easter(60)),
    Holiday("Orthodox Good Friday", "orthodox good friday", Easter(-2, orthodox=True)),
    Holiday("Orthodox Easter", "orthodox|greek easter day|sunday?, pascha", Easter(orthodox=True)),
)
# fmt: on

MOON_HOLIDAYS = (
    "ramadan, eid, eidul, hijri, islamic new year, arabic new year, muslim new year, ashura, mawlid, diwali, "
    "deepavali, holi, vesak, hanukkah, chanukah, passover, purim, rosh hashanah, yom kippur, "
    "chinese new year, lunar new year, spring festival, mid autumn, dragon boat"
)
