"""The zones' rules: which copy of them is used, and which zones keep the same time."""

import datetime
import zoneinfo
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import tzdata  # type: ignore[import-untyped]


def use_newest_rules() -> None:
    """Python prefers the system's rules to the tzdata package's, however old they are."""
    for folder in zoneinfo.TZPATH:
        with suppress(OSError), Path(folder, "tzdata.zi").open(encoding="utf-8") as rules:
            if rules.readline().removeprefix("# version").strip() >= tzdata.IANA_VERSION:
                return
    zoneinfo.reset_tzpath([])
    zoneinfo.ZoneInfo.clear_cache()


def offsets_ahead(name: str) -> tuple[datetime.timedelta | None, ...]:
    """The zone's offset in each week of the coming year, starting now."""
    zone, now = zoneinfo.ZoneInfo(name), datetime.datetime.now(datetime.UTC)
    return tuple((now + datetime.timedelta(weeks=week)).astimezone(zone).utcoffset() for week in range(53))


def one_per_clock(names: Sequence[str]) -> list[str]:
    """Of the zones that will keep the same time all year, only the first is kept."""
    if len(names) < 2:
        return list(names)
    first: dict[object, str] = {}
    for name in names:
        first.setdefault(offsets_ahead(name), name)
    return list(first.values())
