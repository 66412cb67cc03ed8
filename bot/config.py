"""The host's settings: a TOML file, overridden by the environment. config.example.toml explains each."""

import codecs
import difflib
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, HttpUrl, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, EnvSettingsSource, SettingsConfigDict, SettingsError

from bot.errors import HostError

DEFAULT_FILE = Path("config.toml")
_ENV_PREFIX = "WEEKDAY_"


class Config(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_ENV_PREFIX, env_ignore_empty=True, extra="forbid", frozen=True
    )

    token: SecretStr = SecretStr("")
    database_url: SecretStr = SecretStr("sqlite:///weekday-bot.sqlite3")
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"
    health_port: Annotated[int, Field(ge=1, le=65535)] | None = None
    health_host: str = "127.0.0.1"
    shard_count: Annotated[int, Field(ge=1)] | None = None
    shard_ids: Annotated[list[int], Field(min_length=1)] | None = None
    api_base_url: HttpUrl | None = None
    privacy_policy_url: HttpUrl | None = None
    support_url: HttpUrl | None = None

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, level: object) -> object:
        return level.upper() if isinstance(level, str) else level

    @field_validator("health_port", "shard_count", mode="before")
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


class _DiscordToken(BaseSettings):
    discord_token: str = ""


def load_config(path: Path | None = None) -> Config:
    """Raises HostError, naming the key at fault but never its value, which may be a secret."""
    if path is None and DEFAULT_FILE.exists():
        path = DEFAULT_FILE
    values = _read_toml(path) if path else {}
    for key in sorted(values.keys() - Config.model_fields.keys()):
        close = difflib.get_close_matches(key.lower(), Config.model_fields, n=1, cutoff=0.5)
        hint = f"Did you mean {close[0]}?" if close else f"The keys are: {', '.join(Config.model_fields)}."
        raise HostError(f"{path} has an unknown key, {key[:24]}. {hint}")
    try:
        from_environment = EnvSettingsSource(Config)()
    except SettingsError:
        raise HostError(f"{_ENV_PREFIX}SHARD_IDS must be a list such as [0, 1].") from None
    if token := _DiscordToken().discord_token.strip():
        from_environment["token"] = token
    try:
        return Config(**(values | from_environment))
    except ValidationError as error:
        problem = error.errors()[0]
        cause = problem["msg"].removeprefix("Value error, ")
        if not problem["loc"]:
            raise HostError(f"Wrong settings: {cause}.") from None
        key = str(problem["loc"][0])
        source = "the environment" if key in from_environment else path
        raise HostError(f"Wrong value for {key} in {source}: {cause[0].lower()}{cause[1:]}.") from None


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(_decode(path.read_bytes()).replace("\r\n", "\n").replace("\r", "\n"))
    except OSError as error:
        raise HostError(f"Can't read {path}: {error.strerror}.") from None
    except UnicodeError:
        raise HostError(f"{path} is not a text file. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise HostError(
            f'{path} is not valid TOML: {error}. Text goes in straight quotes: key = "…".'
        ) from None


def _decode(raw: bytes) -> str:
    """Notepad saves UTF-8 with or without a mark, UTF-16 either way round, or the Windows code page."""
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16")
    if b"\0" in raw[:2]:
        return raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252")
