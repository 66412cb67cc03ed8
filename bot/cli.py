"""The command line. Each command imports what it needs, so that `ask` starts quickly."""

import argparse
import codecs
import datetime
import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

from bot import __version__
from bot.errors import HostError
from bot.zones import today_in, use_newest_rules, zones_named
from core.calendars import CALENDAR_CHOICES, Date
from core.methods import DEFAULT_METHOD, METHODS


def main(arguments: Sequence[str] | None = None) -> int:
    use_newest_rules()
    options = _parser().parse_args(arguments)
    try:
        status: int = options.command(options)
    except HostError as error:
        print(f"weekday-bot: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 0 if options.command in (_run, _demo) else 130
    except BrokenPipeError:
        # The reader, such as `head`, has gone; stop Python complaining as it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="weekday-bot", description="What day of the week was that?")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    with_config = argparse.ArgumentParser(add_help=False)
    with_config.add_argument("--config", type=Path, metavar="FILE", help="default: config.toml, if it exists")

    run = commands.add_parser("run", parents=[with_config], help="connect to Discord")
    run.set_defaults(command=_run)

    check = commands.add_parser("check", parents=[with_config], help="test the set-up, and change nothing")
    check.set_defaults(command=_check)

    demo = commands.add_parser("demo", help="try the bot in a simulated server, in the browser")
    demo.add_argument("--no-browser", action="store_true", help="only print the address")
    demo.set_defaults(command=_demo)

    ask = commands.add_parser("ask", help="name the weekday of a date")
    ask.add_argument("text", nargs="+", metavar="TEXT", help="a date, or - for each line of standard input")
    ask.add_argument("--working", action="store_true", help="show the steps")
    ask.add_argument("--method", type=str.lower, choices=METHODS, default=DEFAULT_METHOD)
    ask.add_argument(
        "--calendar", type=str.lower, choices=CALENDAR_CHOICES, metavar="NAME", help="one of: %(choices)s"
    )
    ask.add_argument("--today", type=_iso_date, metavar="YYYY-MM-DD", help="default: today in the time zone")
    ask.add_argument("--timezone", type=_zone, default=datetime.UTC, metavar="ZONE", help="default: UTC")
    ask.add_argument("--locale", help="the Discord locale to read in (default: the language, or en-US)")
    ask.add_argument(
        "--language", type=_language, metavar="LOCALE", help="answer in this language, such as de"
    )
    ask.add_argument("--order", type=str.lower, choices=("dmy", "mdy"), help="how to read 03/04/2025")
    ask.add_argument("--json", action="store_true", help="print one JSON object a line")
    ask.set_defaults(command=_ask)

    backup = commands.add_parser(
        "backup", parents=[with_config], help="save the database, even while it is in use"
    )
    backup.add_argument("file", type=Path, nargs="?", help="default: weekday-bot-DATE-TIME.sqlite3")
    backup.set_defaults(command=_backup)

    copy = commands.add_parser(
        "copy",
        aliases=["restore"],
        parents=[with_config],
        help="fill an empty database_url from a SQLite file or backup",
    )
    copy.add_argument("file", type=Path)
    copy.set_defaults(command=_copy)

    forget = commands.add_parser(
        "forget", parents=[with_config], help="delete a user's data, as /privacy does"
    )
    forget.add_argument("user_id", type=_user_id, metavar="USER_ID")
    forget.set_defaults(command=_forget)
    return parser


def _user_id(text: str) -> int:
    digits = text.strip().removeprefix("<@").removesuffix(">")
    if digits.isdecimal() and len(digits) < 20 and 0 < int(digits) < 2**63:
        return int(digits)
    raise argparse.ArgumentTypeError("give the number from Copy User ID, in Discord's Developer Mode")


def _iso_date(text: str) -> Date:
    try:
        return Date.from_stdlib(datetime.date.fromisoformat(text))
    except ValueError:
        raise argparse.ArgumentTypeError("give a date such as 2025-01-31") from None


def _zone(text: str) -> ZoneInfo:
    zones = zones_named(text)
    # The command line can't ask which one is meant, so a name such as MST is taken as the zone of that name.
    if len(zones) > 1 and text.strip().upper() in available_timezones():
        return ZoneInfo(text.strip().upper())
    if len(zones) == 1:
        return ZoneInfo(zones[0])
    if zones:
        raise argparse.ArgumentTypeError(f"that could be several time zones; give one of: {', '.join(zones)}")
    raise argparse.ArgumentTypeError("unknown time zone; give one such as Europe/London")


def _language(text: str) -> str:
    from bot.language import LOCALES

    wanted = text.strip().replace("_", "-").lower()
    # A bare language is enough for a regional locale, and a region that Discord lacks falls back to it.
    known = {"en": "en-US", "es": "es-ES"} | {locale.lower(): locale for locale in LOCALES}
    for locale in LOCALES:
        known.setdefault(locale.partition("-")[0], locale)
    if found := known.get(wanted) or known.get(wanted.partition("-")[0]):
        return found
    raise argparse.ArgumentTypeError(f"unknown language; give one of: {', '.join(LOCALES)}")


def _input_lines() -> Iterator[str]:
    """Those that are not blank, whether they end in LF, CRLF or CR."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        # Windows PowerShell writes its files in UTF-16.
        start = sys.stdin.buffer.peek(2)[:2] if isinstance(sys.stdin.buffer, io.BufferedReader) else b""
        encoding = "utf-16" if start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
        sys.stdin.reconfigure(encoding=encoding, errors="replace", newline=None)
    return (line.rstrip("\r\n") for line in sys.stdin if line.strip())


def _ask(options: argparse.Namespace) -> int:
    from bot.host.ask import answer_all
    from core.reading import Context, Order

    context = Context(
        today=options.today or today_in(options.timezone, datetime.datetime.now(datetime.UTC)),
        locale=options.locale or options.language or "en-US",
        order=Order(options.order) if options.order else None,
        zone=options.timezone,
        calendar=CALENDAR_CHOICES.get(options.calendar),
    )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    return answer_all(
        _input_lines() if options.text == ["-"] else [" ".join(options.text)],
        context,
        method=options.method,
        working=options.working,
        as_json=options.json,
        language=options.language,
    )


def _run(options: argparse.Namespace) -> int:
    # Until the event loop takes the signals over nothing is open, and an exception raised in the middle
    # of an import can be swallowed.
    for number in (signal.SIGTERM, signal.SIGINT) if os.name == "posix" else ():
        signal.signal(number, lambda *_: os._exit(0))
    from bot.host.config import read_settings
    from bot.host.process import run

    settings = read_settings(options.config)
    return run(settings.accepted(), settings.warnings)


def _check(options: argparse.Namespace) -> int:
    from bot.host.check import check

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    return check(options.config)


def _forget(options: argparse.Namespace) -> int:
    import asyncio

    from bot.host.config import load_config
    from bot.host.forget import forget

    print(asyncio.run(forget(load_config(options.config).database_url.get_secret_value(), options.user_id)))
    return 0


def _backup(options: argparse.Namespace) -> int:
    import asyncio

    from bot.host.config import load_config
    from bot.store.admin.transfer import back_up

    file = options.file or Path(f"weekday-bot-{datetime.datetime.now(datetime.UTC):%Y%m%d-%H%M%S}.sqlite3")
    asyncio.run(back_up(load_config(options.config).database_url.get_secret_value(), file))
    print(f"Saved {file}")
    return 0


def _copy(options: argparse.Namespace) -> int:
    import asyncio

    from bot.host.config import load_config
    from bot.store.admin.transfer import copy_into

    rows = asyncio.run(copy_into(load_config(options.config).database_url.get_secret_value(), options.file))
    print(f"Copied {rows:,} rows from {options.file}")
    return 0


def _demo(options: argparse.Namespace) -> int:
    try:
        from bot.host.demo import run_demo
    except ModuleNotFoundError as error:
        raise HostError(
            "The demo needs the demo extra: run `make demo`, or pip install '.[demo]'."
        ) from error
    return run_demo(open_browser=not options.no_browser)
