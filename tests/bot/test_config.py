import re
from pathlib import Path

import pytest

from bot.config import Config, load_config
from bot.errors import HostError

EXAMPLE = (Path(__file__).parents[2] / "config.example.toml").read_text(encoding="utf-8")


@pytest.fixture
def load(tmp_path):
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
