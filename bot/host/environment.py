"""Settings from the environment and from `.env`, with warnings of variables that look misspelt."""

import codecs
import difflib
import io
import os
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from dotenv.main import resolve_variables
from dotenv.parser import parse_stream
from dotenv.variables import Variable, parse_variables

from bot.errors import HostError

DOT_ENV = Path(".env")
PREFIX = "WEEKDAY_"
TOKEN = "DISCORD_TOKEN"
DATABASE = "WEEKDAY_DATABASE_URL"

_OURS = re.compile(rf"^[^#\n]*({PREFIX}|{TOKEN})", re.IGNORECASE | re.MULTILINE)
_DATABASE_NAME = re.compile(r"(?<![A-Z])DB|DATA|SQL|POSTGRES|DSN")
_DATABASE_VALUE = re.compile(r"^(sqlite|postgres)|\.(sqlite3?|db)$", re.IGNORECASE)
# Kubernetes sets these for each service. For one called weekday, they would look like misspelt settings.
_SERVICE_LINK = re.compile(r"_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)")
_INVISIBLE = " \t\r\n\u00a0\u200b\ufeff"


@dataclass(frozen=True)
class SettingWarning:
    """Something that looks like a setting, and is not being used."""

    text: str
    may_name_database: bool = False


def tidy(value: str) -> str:
    """Strips the line end that Windows leaves on a value, and the quotes that Docker's --env-file leaves."""
    value = value.strip(_INVISIBLE)
    return value[1:-1].strip(_INVISIBLE) if re.fullmatch(r"""(["']).*\1""", value) else value


def read_text(path: Path) -> str:
    """Notepad saves UTF-8 with or without a mark, UTF-16 either way round, or the Windows code page."""
    try:
        raw = path.read_bytes()
        if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = raw.decode("utf-16")
        elif b"\0" in raw[:2]:
            text = raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le")
        else:
            try:
                text = raw.decode("utf-8-sig")
            except UnicodeDecodeError:
                text = raw.decode("cp1252")
    except OSError as error:
        raise HostError(f"Can't read {path}: {error.strerror}.") from None
    except UnicodeError:
        raise HostError(f"{path} is not a text file. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _variables(pairs: Mapping[str, str | None]) -> dict[str, str]:
    tidied = {name.strip(_INVISIBLE).upper(): tidy(value or "") for name, value in pairs.items()}
    return {name: value for name, value in tidied.items() if value}


def from_environment() -> dict[str, str]:
    return _variables(os.environ)


def from_dot_env() -> tuple[dict[str, str], list[SettingWarning]]:
    """Lines that belong to other programs are ignored, even those that can't be parsed."""
    # A virtual environment is sometimes called .env.
    if not DOT_ENV.is_file():
        return {}, []
    try:
        text = read_text(DOT_ENV)
    except HostError as error:
        return {}, [SettingWarning(str(error), may_name_database=True)]
    pairs: list[tuple[str, str]] = []
    warnings: list[SettingWarning] = []
    # PowerShell's >> adds UTF-16 lines to a UTF-8 file.
    for line in parse_stream(io.StringIO(text.replace("\0", ""))):
        source = line.original.string
        if line.key and line.value is not None:
            # A line copied from PowerShell starts with $env:.
            pairs.append((re.sub(r"(?i)^\$env:", "", line.key), line.value))
            warnings += _unfilled(pairs)
        elif _OURS.search(source):
            number = line.original.line + source[: len(source) - len(source.lstrip())].count("\n")
            advice = f"Line {number} of {DOT_ENV} is ignored. Write NAME=value, and close any quote."
            warnings.append(SettingWarning(advice, bool(_DATABASE_NAME.search(source.upper()))))
    return _variables(resolve_variables(pairs, override=False)), warnings


def _unfilled(pairs: list[tuple[str, str]]) -> Iterator[SettingWarning]:
    """Checks the last pair for a `${NAME}` with no value, which would silently become empty."""
    name, value = pairs[-1][0].upper(), pairs[-1][1]
    if not _OURS.match(name) or name in from_environment():
        return
    known = {**resolve_variables(pairs[:-1], override=False), **os.environ}
    blanks = (part for part in parse_variables(value) if isinstance(part, Variable) and part.default is None)
    if any(not known.get(part.name) for part in blanks):
        # The name inside the braces is not shown, since it may be a piece of a password.
        advice = f"{_shown(name)} in {DOT_ENV} has a ${{…}} that is not set in the environment or above it."
        yield SettingWarning(advice, may_name_database=name == DATABASE)


def _shown(name: str) -> str:
    """Only a name's first word is shown: if the line's = is misplaced, the rest may be a secret."""
    return re.split(r"[^\w$-]", name)[0][:40]


def misspelt(variables: Mapping[str, str], keys: Collection[str], place: str) -> Iterator[SettingWarning]:
    known = [TOKEN, *(PREFIX + key.upper() for key in keys)]
    for name, value in variables.items():
        if name in known or _SERVICE_LINK.search(name) or value.startswith("tcp://"):
            continue
        if "WEEKDAY" not in name and not difflib.get_close_matches(name, known, cutoff=0.86):
            continue
        is_database = bool(_DATABASE_NAME.search(name) or _DATABASE_VALUE.search(value))
        close = difflib.get_close_matches(name, known, n=1, cutoff=0.75)
        is_database |= close == [DATABASE]
        meant = DATABASE if is_database else next(iter(close), None)
        hint = f"Did you mean {meant}?" if meant else "config.example.toml lists the settings."
        yield SettingWarning(
            f"{_shown(name)} in {place} is not a setting, and is ignored. {hint}", is_database
        )
