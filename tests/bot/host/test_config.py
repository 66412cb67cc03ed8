import re
from pathlib import Path

import pytest

from bot.errors import HostError
from bot.host.config import Config, load_config

EXAMPLE = (Path(__file__).parents[3] / "config.example.toml").read_text(encoding="utf-8")


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(content):
        file = tmp_path / "config.toml"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_config(file)

    return load


def test_the_example_gives_the_defaults_and_explains_every_key(load):
    assert load(EXAMPLE) == Config()
    uncommented = re.sub(r"^# (\w+ = )", r"\1", EXAMPLE, flags=re.MULTILINE).replace("paste it here", "abc")
    assert load(uncommented).model_fields_set == set(Config.model_fields)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_as_notepad_saves_it(load, encoding):
    config = load('# café\r\ndatabase_url = "sqlite:///é.db"\r\n'.encode(encoding))
    assert config.database_url.get_secret_value() == "sqlite:///é.db"


def test_the_environment_overrides_the_file(load, monkeypatch):
    monkeypatch.setenv("DISCORD_TOKEN", " Bot abc.def\n")
    monkeypatch.setenv("WEEKDAY_SHARD_IDS", "[1]")
    monkeypatch.setenv("WEEKDAY_HEALTH_PORT", "")
    config = load('token = "old"\nshard_count = 2\nshard_ids = [0]\nlog_level = "debug"')
    assert (config.token.get_secret_value(), config.shard_ids, config.log_level) == ("abc.def", [1], "DEBUG")
    assert "abc.def" not in repr(config)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('tokn = "s3cret"', "Did you mean token?"),
        ("token = s3cret", "line 1"),
        ("token = “s3cret”", "straight quotes"),
        ('token = "s3cret s3cret"', "copy it again"),
        ('health_port = "s3cret"', "health_port"),
        ("health_port = true", "give a number"),
        ('log_level = "loud"', "'INFO'"),
        ("shard_ids = [0]", "needs shard_count"),
        ("shard_count = 2\nshard_ids = [2]", "from 0 to 1"),
        ('shard_count = 2\nshard_ids = "s3cret"', "a list such as [0, 1]"),
        (r'database_url = "sqlite:///C:\Users\s3cret.db"', "backslash"),
        (r'database_url = "sqlite:///C:\temp\new-s3cret.db"', "backslash"),
        ("forget_after_days = 3", "30"),
        ("shard_ids = 0,1", "square brackets"),
        ('support_url = "discord.gg/s3cret"', "starting with https://"),
        ('api_base_url = "s3cret"', "api_base_url"),
    ],
)
def test_a_mistake_is_named_without_its_value(load, content, cause):
    with pytest.raises(HostError, match=re.escape(cause)) as raised:
        load(content)
    assert "s3cret" not in str(raised.value)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(HostError, match=r"Can't read .*nope"):
        load_config(tmp_path / "nope")


def database_of(config):
    return config.database_url.get_secret_value()


@pytest.mark.parametrize("typed", ["0,1", " 0, 1\r", "[0, 1]", "0 1", '"[0,1]"'])
def test_shard_ids_in_any_form(load, monkeypatch, typed):
    monkeypatch.setenv("WEEKDAY_SHARD_IDS", typed)
    assert load("shard_count = 2").shard_ids == [0, 1]


@pytest.mark.parametrize("typed", ["{}\r", " {} ", '"{}"', "'{}'\r"])
def test_values_lose_their_line_ends_and_quotes(load, monkeypatch, typed):
    for key, value in {"DATABASE_URL": "sqlite:///a b.db", "LOG_LEVEL": "debug", "HEALTH_HOST": "::"}.items():
        monkeypatch.setenv(f"WEEKDAY_{key}", typed.format(value))
    monkeypatch.setenv("WEEKDAY_HEALTH_PORT", typed.format(""))
    config = load("")
    assert (database_of(config), config.log_level, config.health_host) == ("sqlite:///a b.db", "DEBUG", "::")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_dot_env_is_read_beside_other_programs_keys(load, monkeypatch, caplog, encoding):
    lines = [
        "DISCORD_TOKEN = abc.def # mine",
        "POSTGRES_PASSWORD=pa$$",
        "what another program understands",
        'export WEEKDAY_DATABASE_URL="postgresql://me:${POSTGRES_PASSWORD}@db/café"',
        "WEEKDAY_HEALTH_PORT=1",
        "$env:weekday_log_level='error'",
    ]
    Path(".env").write_bytes("\r\n".join(lines).encode(encoding))
    monkeypatch.setenv("WEEKDAY_HEALTH_PORT", "2")
    config = load('health_port = 3\nlog_level = "INFO"')
    assert (config.token.get_secret_value(), config.health_port, config.log_level) == ("abc.def", 2, "ERROR")
    assert database_of(config) == "postgresql://me:pa$$@db/café"
    assert not caplog.text


@pytest.mark.parametrize(
    ("file", "line"),
    [
        (".env", "WEEKDAY_DB_URL=sqlite:///s3cret"),
        (".env", "WEEKDAY_BOT_DATABASE_URL=sqlite:///s3cret"),
        (".env", "WEKDAY_DATABASE_URL=sqlite:///s3cret"),
        (".env", "WEEKDAY_URL=postgres://me:s3cret@db/weekday"),
        (".env", "WEEKDAY_DATABASE_URL: sqlite:///s3cret"),
        (".env", "WEEKDAY_DATABASE_URL:postgres://me:s3cret@db/weekday?sslmode=require"),
        (".env", 'WEEKDAY_DATABASE_URL="sqlite:///s3cret'),
        (".env", "WEEKDAY_DATABASE_URL=${S3CRET}"),
        (".env.txt", "WEEKDAY_DATABASE_URL=sqlite:///s3cret"),
    ],
)
def test_no_new_database_is_made_while_another_seems_to_be_named(load, caplog, file, line):
    Path(file).write_text(line)
    with pytest.raises(HostError, match="no new database") as raised:
        load("")
    Path("weekday-bot.sqlite3").touch()
    assert load("") == Config()
    assert ".env" in caplog.text
    assert "s3cret" not in (caplog.text + str(raised.value)).lower()


def test_other_strays_are_only_warned_of(load, monkeypatch, caplog):
    monkeypatch.setenv("WEEKDAY_LOGLEVEL", "DEBUG")
    monkeypatch.setenv("DATABASE_URL", "postgres://me:s3cret@db/other")
    monkeypatch.setenv("WEEKDAY_DB_SERVICE_HOST", "10.0.0.1")  # as Kubernetes sets it
    assert load("") == Config()
    assert caplog.messages == [
        "WEEKDAY_LOGLEVEL in the environment is not a setting, and is ignored. "
        "Did you mean WEEKDAY_LOG_LEVEL?",
        "DATABASE_URL in the environment is not used. If it is the bot's, name it WEEKDAY_DATABASE_URL.",
    ]
