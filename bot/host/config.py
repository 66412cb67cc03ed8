"""The host's settings: the environment, over `.env`, over a TOML file. See config.example.toml."""

import difflib
import logging
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, HttpUrl, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.errors import HostError
from bot.host import environment
from bot.host.environment import DATABASE, DOT_ENV, PREFIX, TOKEN, SettingWarning, read_text, tidy
from bot.store.admin.urls import parse_url, sqlite_file

log = logging.getLogger(__name__)

DEFAULT_FILE = Path("config.toml")
_BACKSLASH_HELP = "In double quotes a backslash starts an escape: write a Windows path with / instead."


class Config(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, extra="forbid", frozen=True)

    token: SecretStr = SecretStr("")
    database_url: SecretStr = SecretStr("sqlite:///weekday-bot.sqlite3")
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"
    health_port: Annotated[int, Field(ge=1, le=65535)] | None = None
    health_host: str = "127.0.0.1"
    shard_count: Annotated[int, Field(ge=1)] | None = None
    shard_ids: Annotated[Annotated[list[int], Field(min_length=1)] | None, NoDecode] = None
    api_base_url: HttpUrl | None = None
    privacy_policy_url: HttpUrl | None = None
    support_url: HttpUrl | None = None
    forget_after_days: Annotated[int, Field(ge=30, le=36500)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _tidied(cls, values: dict[str, Any]) -> dict[str, Any]:
        tidied = {key: tidy(value) if isinstance(value, str) else value for key, value in values.items()}
        return {key: value for key, value in tidied.items() if value != "" or key == "database_url"}

    @field_validator("shard_ids", mode="before")
    @classmethod
    def _any_list(cls, ids: object) -> object:
        if isinstance(ids, bool) or not isinstance(ids, str | int):
            return ids
        numbers = str(ids).strip("[]()").replace(",", " ").replace('"', " ").split()
        if not all(number.isdecimal() for number in numbers):
            raise ValueError("give a list such as [0, 1]")
        return numbers

    @field_validator("database_url")
    @classmethod
    def _no_escapes(cls, url: SecretStr) -> SecretStr:
        if re.search(r"[\x00-\x1f]", url.get_secret_value()):
            raise ValueError(f"it has a tab or a line break. {_BACKSLASH_HELP}".rstrip("."))
        return url

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, level: object) -> object:
        return level.upper() if isinstance(level, str) else level

    @field_validator("health_port", "shard_count", "forget_after_days", mode="before")
    @classmethod
    def _not_a_switch(cls, number: object) -> object:
        if isinstance(number, bool):
            raise ValueError("give a number, not true or false")
        return number

    @field_validator("token")
    @classmethod
    def _bare_token(cls, token: SecretStr) -> SecretStr:
        text = token.get_secret_value().strip().strip("\"'").removeprefix("Bot ")
        if not re.fullmatch(r"[!-~]*", text):
            raise ValueError("it has a space or a character that no token has; copy it again")
        return SecretStr(text)

    @model_validator(mode="after")
    def _shards_fit(self) -> Self:
        if self.shard_ids is None:
            return self
        if self.shard_count is None:
            raise ValueError("shard_ids needs shard_count, the number of shards over all processes")
        if len(set(self.shard_ids) & set(range(self.shard_count))) != len(self.shard_ids):
            raise ValueError(f"shard_ids must be different numbers from 0 to {self.shard_count - 1}")
        return self


@dataclass(frozen=True)
class Settings:
    config: Config
    warnings: list[SettingWarning]

    def accepted(self) -> Config:
        """Raises HostError rather than start a new database when the host seems to have named another."""
        warning = next((warning for warning in self.warnings if warning.may_name_database), None)
        file = warning and sqlite_file(parse_url(self.config.database_url.get_secret_value()))
        if warning and file and not file.exists():
            raise HostError(f"{warning.text} Until that is put right, no new database is made at {file}.")
        return self.config


def load_config(path: Path | None = None) -> Config:
    """Raises HostError, naming the key at fault but never its value, which may be a secret."""
    settings = read_settings(path)
    config = settings.accepted()
    for warning in settings.warnings:
        log.warning("%s", warning.text)
    return config


def read_settings(path: Path | None = None) -> Settings:
    if path is None and DEFAULT_FILE.exists():
        path = DEFAULT_FILE
    values = _read_toml(path) if path else {}
    sources = dict.fromkeys(values, str(path))
    dot_env, warnings = environment.from_dot_env()
    places = {str(DOT_ENV): dot_env, "the environment": environment.from_environment()}
    for place, variables in places.items():
        names = {PREFIX + key.upper(): key for key in Config.model_fields} | {TOKEN: "token"}
        given = {key: variables[name] for name, key in names.items() if name in variables}
        values |= given
        sources |= dict.fromkeys(given, place)
        warnings += environment.misspelt(variables, Config.model_fields, place)
    config = _validated(values, sources)
    return Settings(config, [*warnings, *_unused(config, places, path)])


def _unused(
    config: Config, places: Mapping[str, Mapping[str, str]], path: Path | None
) -> Iterator[SettingWarning]:
    for place, variables in places.items():
        if variables.get("DATABASE_URL") not in (None, config.database_url.get_secret_value()):
            yield SettingWarning(
                f"DATABASE_URL in {place} is not used. If it is the bot's, name it {DATABASE}."
            )
    for wanted in (DOT_ENV, path or DEFAULT_FILE):
        # Notepad may add .txt to the name, and Windows Explorer then hides that ending.
        if not wanted.exists() and (saved := Path(f"{wanted}.txt")).exists():
            yield SettingWarning(f"{saved} is not read. Rename it to {wanted}.", may_name_database=True)


def _validated(values: dict[str, Any], sources: Mapping[str, str]) -> Config:
    try:
        return Config(**values)
    except ValidationError as error:
        problem = error.errors()[0]
        cause = problem["msg"].removeprefix("Value error, ")
        if problem["type"].startswith("url_"):
            cause = "give a whole web address, starting with https://"
        if not problem["loc"]:
            raise HostError(f"Wrong settings: {cause}.") from None
        key = str(problem["loc"][0])
        source = sources.get(key, "the environment")
        raise HostError(f"Wrong value for {key} in {source}: {cause[0].lower()}{cause[1:]}.") from None


def _toml_advice(line: str) -> str:
    if "\\" in line:
        return _BACKSLASH_HELP
    if line.lstrip().startswith("shard_ids"):
        return "A list goes in square brackets: shard_ids = [0, 1]."
    return 'Text goes in straight quotes: key = "…".'


def _read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"line (\d+)", str(error))
        advice = _toml_advice(text.split("\n")[int(line[1]) - 1 if line else -1])
        raise HostError(f"{path} is not valid TOML: {error}. {advice}") from None
    for key in sorted(values.keys() - Config.model_fields.keys()):
        close = difflib.get_close_matches(key.lower(), Config.model_fields, n=1, cutoff=0.5)
        hint = f"Did you mean {close[0]}?" if close else f"The keys are: {', '.join(Config.model_fields)}."
        raise HostError(f"{path} has an unknown key, {key[:24]}. {hint}")
    return values
