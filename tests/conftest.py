import logging
import os

import pytest
from hypothesis import settings

from bot.store import open_store
from tests.postgres import NOT_INSTALLED, PG_CTL, new_database, running_postgres
from tests.world import open_world

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_host_settings(monkeypatch, request):
    # A developer's own .env may have a real token or database in it.
    if request.config.rootpath.joinpath(".env").is_file():
        monkeypatch.chdir(request.getfixturevalue("tmp_path"))
    for name in list(os.environ):
        if name.startswith("WEEKDAY_") or name in ("DISCORD_TOKEN", "DATABASE_URL"):
            monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def postgres_installed():
    if not PG_CTL:
        pytest.skip(NOT_INSTALLED)


@pytest.fixture(scope="session")
def postgres(postgres_installed):
    with running_postgres() as server:
        yield server


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'bot.sqlite3'}"


@pytest.fixture
async def postgres_url(postgres):
    return await new_database(postgres)


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture
async def store(database_url):
    async with open_store(database_url) as opened:
        yield opened


@pytest.fixture
def no_logged_errors(caplog):
    """The bot answers even when it fails, so check the log. To expect an error, call caplog.clear()."""
    yield
    errors = [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
    assert not errors, logging.Formatter().format(errors[0])


@pytest.fixture
async def world(sqlite_url, no_logged_errors):
    async with open_world(sqlite_url) as opened:
        yield opened


@pytest.fixture
async def any_world(database_url, no_logged_errors):
    """The same, once on each database."""
    async with open_world(database_url) as opened:
        yield opened
