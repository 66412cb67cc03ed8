"""The holidays known by name, and the rule that places each in a year."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from core.calendars import MIN_YEAR, Weekday
from core.messages import msg
from core.reading.words.feasts import Chinese, Feast, Hebrew, Indian, Islamic, Korean, Persian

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


Placement = Fixed | Nth | Easter | OldChristmas | Feast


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
_START = "start|beginning|first-day|1st-day of"
_HANUKKAH = "hanukkah|hanukah|hannukah|hanuka|chanukah|chanukkah|chanuka"
_SUKKOT = "sukkot|sukkos|succot|succoth|sukkoth"
_RAMADAN = "ramadan|ramadhan|ramzan"
_EID = "eid|id al|ul|el|e?"

# fmt: off
HOLIDAYS = (
    Holiday(msg("New Year's Day"),
            "new year|years day?, newyear|newyears day?, yuandan, yuan dan", Fixed(1, 1)),
    Holiday(msg("Epiphany"), "epiphany, three kings day", Fixed(1, 6)),
    Holiday(msg("Orthodox Christmas"), "orthodox christmas day?", {1753: OldChristmas()}),
    Holiday(msg("Burns Night"), "burns night", Fixed(1, 25)),
    Holiday(msg("Australia Day"), "australia day", Fixed(1, 26)),
    Holiday(msg("Groundhog Day"), "groundhog|groundhogs day", Fixed(2, 2)),
    Holiday(msg("Candlemas"), "candlemas", Fixed(2, 2)),
    Holiday(msg("Waitangi Day"), "waitangi day", Fixed(2, 6)),
    Holiday(msg("Valentine's Day"), f"{_SAINT}? valentine|valentines day?", Fixed(2, 14)),
    Holiday(msg("Leap Day"), "leap day", Fixed(2, 29)),
    Holiday(msg("St David's Day"), f"{_SAINT} david|davids day", Fixed(3, 1)),
    Holiday(msg("International Women's Day"), "international? women|womens|womans day", Fixed(3, 8)),
    Holiday(msg("Pi Day"), "pi day", Fixed(3, 14)),
    Holiday(msg("White Day"), "white day", Fixed(3, 14)),
    Holiday(msg("Ides of March"), "ides of march", Fixed(3, 15)),
    Holiday(msg("St Patrick's Day"),
            f"{_SAINT} patrick|patricks|paddys|pattys day?, paddys day", Fixed(3, 17)),
    Holiday(msg("Lady Day"), "lady day, ladyday", Fixed(3, 25)),
    Holiday(msg("April Fools' Day"), "april fool|fools day?, all? fools day", Fixed(4, 1)),
    Holiday(msg("Earth Day"), "earth day", {1970: Fixed(4, 22)}),
    Holiday(msg("St George's Day"), f"{_SAINT} george|georges day", Fixed(4, 23)),
    Holiday(msg("Anzac Day"), "anzac day", {1916: Fixed(4, 25)}),
    Holiday(msg("May Day"), "may day, mayday", Fixed(5, 1)),
    Holiday(msg("International Workers' Day"),
            "international? worker|workers|labour day, international labor day",
            Fixed(5, 1)),
    Holiday(msg("Star Wars Day"), "star wars day", Fixed(5, 4)),
    Holiday(msg("Cinco de Mayo"), "cinco de mayo", Fixed(5, 5)),
    Holiday(msg("VE Day"), "ve|v.e. day", {1945: Fixed(5, 8)}),
    Holiday(msg("International Children's Day"),
            "international? children|childrens day", {1950: Fixed(6, 1)}),
    Holiday(msg("US Flag Day"), f"{_US} flag day", Fixed(6, 14)),
    Holiday(msg("US Juneteenth"), "juneteenth day?, freedom|jubilee day", {1865: Fixed(6, 19)}),
    Holiday(msg("Midsummer Day, the quarter day"), "midsummer|midsummers day?", Fixed(6, 24)),
    Holiday(msg("Canada Day"), "canada day", {1867: Fixed(7, 1)}),
    Holiday(msg("US Independence Day"), f"{_US} independence day", {1776: Fixed(7, 4)}),
    Holiday(msg("Bastille Day"), "bastille day", {1789: Fixed(7, 14)}),
    Holiday(msg("Lammas"), "lammas day?", Fixed(8, 1)),
    Holiday(msg("Michaelmas"), "michaelmas day?", Fixed(9, 29)),
    Holiday(msg("Day of German Unity"), "german unity day, day of german unity", {1990: Fixed(10, 3)}),
    Holiday(msg("Halloween"), "halloween day?, all hallows eve", Fixed(10, 31)),
    Holiday(msg("All Saints' Day"), "all saint|saints|hallows day?", Fixed(11, 1)),
    Holiday(msg("All Souls' Day"), "all soul|souls day?", Fixed(11, 2)),
    Holiday(msg("Guy Fawkes Night"), "guy fawkes day|night?, bonfire night", {1605: Fixed(11, 5)}),
    Holiday(msg("Armistice Day"), "armistice|remembrance day", {1918: Fixed(11, 11)}),
    Holiday(msg("Martinmas"), "martinmas day?", Fixed(11, 11)),
    Holiday(msg("Singles' Day"), "singles day", Fixed(11, 11)),
    Holiday(msg("US Veterans Day"), f"{_US} veteran|veterans day",
            {1919: Fixed(11, 11), 1971: Nth(10, 4, MON), 1978: Fixed(11, 11)}),
    Holiday(msg("St Andrew's Day"), f"{_SAINT} andrew|andrews day", Fixed(11, 30)),
    Holiday(msg("St Nicholas Day"), f"{_SAINT} nicholas day", Fixed(12, 6)),
    Holiday(msg("Christmas Eve"), "christmas|xmas|x-mas eve", Fixed(12, 24)),
    Holiday(msg("Christmas Day"), "christmas|xmas|x-mas day?", Fixed(12, 25)),
    Holiday(msg("Boxing Day"), "boxing day", Fixed(12, 26)),
    Holiday(msg("St Stephen's Day"), f"{_SAINT} stephen|stephens day", Fixed(12, 26)),
    Holiday(msg("New Year's Eve"), "new year|years eve, newyear|newyears eve, nye, hogmanay", Fixed(12, 31)),

    Holiday(msg("US Martin Luther King Jr. Day"), "martin luther king|kings jr? day, mlk jr? day?",
            {1986: Nth(1, 3, MON)}),
    Holiday(msg("US Presidents' Day"), "president|presidents day, washington|washingtons birthday",
            {1879: Fixed(2, 22), 1971: Nth(2, 3, MON)}),
    Holiday(msg("US Arbor Day"), "arbor day", {1970: Nth(4, -1, FRI)}),
    Holiday(msg("US Mother's Day"), f"{_US} mother|mothers day", {1914: Nth(5, 2, SUN)}, home="en-US"),
    Holiday(msg("UK Mothering Sunday"), "mothering sunday, uk|british? mother|mothers day", Easter(-21),
            home="en-GB"),
    Holiday(msg("US Memorial Day"), f"{_US} memorial day", {1868: Fixed(5, 30), 1971: Nth(5, -1, MON)}),
    Holiday(msg("US and UK Father's Day"), "us|uk? father|fathers day", {1910: Nth(6, 3, SUN)}),
    Holiday(msg("US Labor Day"), f"{_US} labor|labour day", {1887: Nth(9, 1, MON)}, home="en-US"),
    Holiday(msg("US Columbus Day"), "columbus day, indigenous peoples day",
            {1892: Fixed(10, 12), 1971: Nth(10, 2, MON)}),
    Holiday(msg("Canadian Thanksgiving"), "canadian|canada thanksgiving day?", {1957: Nth(10, 2, MON)}),
    Holiday(msg("US Election Day"), "us|u.s.|american election day", {1848: Nth(11, 1, MON, 1)}),
    Holiday(msg("UK Remembrance Sunday"), "remembrance sunday", {1946: Nth(11, 2, SUN)}),
    Holiday(msg("US Thanksgiving"), f"{_US} thanksgiving day?, thanks giving day?", _after_thanksgiving(0)),
    Holiday(msg("Black Friday"), "black friday", _after_thanksgiving(1)),
    Holiday(msg("Cyber Monday"), "cyber monday", {2005: Nth(11, 4, THU, 4)}),
    Holiday(msg("Advent Sunday"), "advent sunday, first sunday of|in advent", Nth(11, -1, THU, 3)),

    Holiday(msg("Shrove Tuesday"), "shrove|fat|pancake tuesday, pancake day, mardi gras", Easter(-47)),
    Holiday(msg("Ash Wednesday"), "ash wednesday", Easter(-46)),
    Holiday(msg("Palm Sunday"), "palm sunday", Easter(-7)),
    Holiday(msg("Maundy Thursday"), "maundy|holy thursday", Easter(-3)),
    Holiday(msg("Good Friday"), "good|holy friday", Easter(-2)),
    Holiday(msg("Holy Saturday"), "holy saturday, easter eve", Easter(-1)),
    Holiday(msg("Easter Sunday"), "western|catholic? easter day|sunday?", Easter()),
    Holiday(msg("Easter Monday"), "easter monday", Easter(1)),
    Holiday(msg("Ascension Day"), "ascension day|thursday?", Easter(39)),
    Holiday(msg("Pentecost"), "pentecost sunday?, whitsun, whitsunday, whit sunday", Easter(49)),
    Holiday(msg("Whit Monday"), "whit|pentecost monday", Easter(50)),
    Holiday(msg("Trinity Sunday"), "trinity sunday", Easter(56)),
    Holiday(msg("Corpus Christi"), "corpus christi", Easter(60)),
    Holiday(msg("Orthodox Good Friday"), "orthodox good friday", Easter(-2, orthodox=True)),
    Holiday(msg("Orthodox Easter"), "orthodox|greek easter day|sunday?, pascha", Easter(orthodox=True)),

    Holiday(msg("Lunar New Year"), "chinese? lunar new year|years day?, chinese new year|years day?, cny, "
            "chinese? spring festival", Chinese("lunar_new_year")),
    Holiday(msg("Dragon Boat Festival"), "dragon boat festival?", Chinese("dragon_boat")),
    Holiday(msg("Mid-Autumn Festival"), "mid autumn festival?, midautumn|moon|mooncake festival",
            Chinese("mid_autumn")),
    Holiday(msg("Rosh Hashanah"), "rosh hashanah|hashana|hashannah, jewish new year", Hebrew(7, 1)),
    Holiday(msg("Yom Kippur"), "yom kippur, day of atonement", Hebrew(7, 10)),
    Holiday(msg("First day of Hanukkah"), f"{_START} {_HANUKKAH}, {_HANUKKAH}", Hebrew(9, 25)),
    Holiday(msg("First day of Passover"), f"{_START} passover|pesach, passover|pesach", Hebrew(1, 15)),
    Holiday(msg("Purim"), "purim", Hebrew(13, 14)),
    Holiday(msg("First day of Sukkot"), f"{_START} {_SUKKOT}, {_SUKKOT}", Hebrew(7, 15)),
    Holiday(msg("Shavuot"), "shavuot|shavuos|shavuoth", Hebrew(3, 6)),
    Holiday(msg("Ashura"), "ashura|ashoura|ashoora, day of ashura", Islamic(1, 10)),
    Holiday(msg("Nowruz"), "nowruz|norooz|nowrouz|noruz|norouz|nawruz|navruz, "
            "persian|iranian new year", Persian(1, 1)),
    Holiday(msg("Chuseok"), "chuseok, korean thanksgiving", Korean(8, 15)),
    Holiday(msg("Seollal"), "seollal, korean lunar? new year", Korean(1, 1)),
    Holiday(msg("Islamic New Year"), "islamic|hijri|muslim|arabic new year", Islamic(1, 1)),
    Holiday(msg("First day of Ramadan"), f"{_START} {_RAMADAN}, {_RAMADAN}", Islamic(9, 1)),
    Holiday(msg("Eid al-Fitr"), f"{_EID} fitr|fitar, eidul fitr, eid", Islamic(10, 1)),
    Holiday(msg("Eid al-Adha"), f"{_EID} adha|azha|zuha, eidul adha|azha, bakrid, bakr|bakra id|eid, "
            "feast of the? sacrifice, sacrifice feast, eid", Islamic(12, 10)),
    Holiday(msg("Diwali"), "diwali|divali|deepavali|deepawali|dipavali", Indian("Diwali")),
    Holiday(msg("Holi"), "holi", Indian("Holi")),
)
# fmt: on

# Known only so that the refusal can name the cause.
MOON_HOLIDAYS = "mawlid, vesak, dussehra, navratri"
