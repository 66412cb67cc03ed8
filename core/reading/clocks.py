"""Times of day and time zones."""

import datetime
import functools
import re
from collections.abc import Callable, Sequence
from zoneinfo import ZoneInfo

from core.messages import msg
from core.reading.model import Context

AS_WRITTEN = msg("I used the day as written, and ignored the time zone.")
TIME_UNKNOWN = msg("That depends on the time of day, so here are both days.")

_FIELDS = re.compile(r"(\d\d?)(?:[:.h時时点點시]| h | heures? )? ?(\d\d)?(?::?(\d\d))?")
_HALF = re.compile(r"\d ?([ap])\.? ?m\b")
_LATE = re.compile(r"evening|afternoon|abend|nachmittag|tarde|soir|вечер|午後|下午|오후")
# Apart from the others, because "2 at night" is not 14:00.
_NIGHT = re.compile(r"\b(?:to)?night|nacht|noche|noite|晚|夜")
# Without one of these, "at 7" may be morning or evening.
_SURE = re.compile(r"\d[:.]\d|\d{4}|\d ?(?:h|uhr|[時时点點시])")
_OFFSET = re.compile(r"([+-])(\d\d?):?(\d\d)?")
_ZONE_WORDS = re.compile(r"[a-z_/]+(?: [a-z]+)*")


def time_of_day(written: str, text: str) -> datetime.time | None:
    """The time that `written` names within `text`, unless its hour or its day is in doubt, as at midnight."""
    if "noon" in written or "midday" in written:
        return datetime.time(12)
    if "midnight" in written or not (fields := _FIELDS.search(written)):
        return None
    hour, minute, second = (int(field or 0) for field in fields.groups())
    if half := _HALF.search(written):
        hour = hour if hour > 12 else hour % 12 + 12 * (half[1] == "p")
    elif (0 < hour < 12 and _LATE.search(text)) or (5 < hour < 12 and _NIGHT.search(text)):
        hour += 12
    elif 0 < hour <= 12 and not _SURE.search(written):
        return None
    return datetime.time(hour, 30 if "半" in written else minute, min(second, 59)) if hour < 24 else None


def zones_called(name: str, context: Context) -> list[datetime.tzinfo]:
    """The likeliest first. An offset needs no looking up."""
    if offset := _OFFSET.search(name):
        size = datetime.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return [datetime.timezone(size if offset[1] == "+" else -size)]
    words = _ZONE_WORDS.search(name)
    if not words or words[0] in ("my time", "local time"):
        return [context.zone] if words else []
    if words[0] in ("z", "ut", "utc", "gmt"):
        return [datetime.UTC]
    return zones_of_place(words[0], context)


def zones_of_place(name: str, context: Context) -> list[datetime.tzinfo]:
    return list(_looked_up(context.zones_named, name, context.locale)) if context.zones_named else []


@functools.lru_cache(maxsize=256)
def _looked_up(named: Callable[[str, str], Sequence[str]], name: str, locale: str) -> tuple[ZoneInfo, ...]:
    """Cached, because a large country takes milliseconds and suggestions ask again at every key press."""
    return tuple(map(ZoneInfo, named(name, locale)))


def moments_now(context: Context) -> list[datetime.datetime]:
    """The moment of asking in UTC or, if only the day is known, that day's first and last."""
    if context.now:
        return [context.now.astimezone(datetime.UTC)]
    day = datetime.date.fromordinal(context.today.day_number)
    ends = (datetime.time.min, datetime.time.max)
    return [datetime.datetime.combine(day, end, context.zone).astimezone(datetime.UTC) for end in ends]


def zone_name(moment: datetime.datetime) -> str:
    name = str(moment.tzinfo)
    # The signs of the database's Etc/GMT zones run backwards.
    return f"{moment:UTC%z}" if name.startswith("Etc/") else name.replace("_", " ")


def clock_label(moment: datetime.datetime) -> str:
    # Translators: a time of day in a time zone, such as "21:00 in Asia/Tokyo".
    return msg("{time} in {zone}", time=f"{moment:%H:%M}", zone=zone_name(moment))
