import asyncio
import gc
import logging
import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import settings
from sqlalchemy import make_url

from bot.store import open_store
from bot.store.engine import drivers
from tests import real_time
from tests.loopback.interactions import Interactions
from tests.postgres import NOT_INSTALLED, PG_CTL, execute, new_database, running_postgres
from tests.world import open_world

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


# A test with one of these fixtures starts on a copy of a migrated database, and any other on an empty one.
_ON_A_STORE = {"store", "world", "any_world"}
_SLOW = (
    "tests/process/",
    "tests/loopback/",
    "tests/released/at_",
    "tests/test_real_time.py",
    "tests/test_tour.py",
    "tests/bot/features/stats/test_chart.py::test_pillow_waits",
    "tests/bot/host/test_demo.py",
    "tests/bot/store/engine/test_batches.py",
    "tests/bot/store/engine/test_deadlines.py",
    "tests/bot/store/play/test_streak_histories.py",
    "tests/core/reading/test_properties.py",
    "tests/core/test_methods.py::test_every_day",
)


def pytest_collection_modifyitems(items):
    """`make quick` leaves out what needs PostgreSQL or a second process, and the longest tests."""
    for item in items:
        is_on_postgres = getattr(item, "callspec", None) and "postgres" in item.callspec.params.values()
        if is_on_postgres or "postgres_installed" in item.fixturenames or item.nodeid.startswith(_SLOW):
            item.add_marker("slow")


def pytest_collection_finish():
    # What is loaded by now lives until the end, so the collector need not keep walking it.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def _no_real_time(monkeypatch, request):
    """A real process can't be taken off real time, so it and the stand-in for Discord run in slow motion."""
    slow_motion = request.node.get_closest_marker("slow_motion")
    monkeypatch.setattr(Interactions, "slow_motion", slow_motion.args[0] if slow_motion else 10)
    # The disk's speed is real time too. No test in this process depends on a commit having reached it.
    monkeypatch.setattr(drivers, "_PRAGMAS", (*drivers._PRAGMAS, "synchronous = OFF"))
    if not request.node.get_closest_marker("real_time"):
        real_time.keep_out(monkeypatch)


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
    with running_postgres(durable=False) as server:
        yield server


async def _migrate(url):
    """Leaves out the quiz's secret, so that each copy gets its own."""
    async with open_store(url) as store:
        await store.write(lambda connection: connection.exec_driver_sql("DELETE FROM installation"))


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("migrated") / "bot.sqlite3"
    # In a thread, so that the event loop of the test that asks first is left alone.
    with ThreadPoolExecutor() as thread:
        thread.submit(asyncio.run, _migrate(f"sqlite:///{file}")).result()
    return file


@pytest.fixture
def sqlite_url(tmp_path, request):
    file = tmp_path / "bot.sqlite3"
    if _ON_A_STORE.intersection(request.fixturenames):
        shutil.copy(request.getfixturevalue("migrated_file"), file)
    return f"sqlite:///{file}"


@pytest.fixture
async def postgres_url(postgres, request):
    is_migrated = _ON_A_STORE.intersection(request.fixturenames)
    if is_migrated and not postgres.migrated:
        postgres.migrated = make_url(url := await new_database(postgres)).database
        await _migrate(url)
    url = await (new_database(postgres, postgres.migrated) if is_migrated else new_database(postgres))
    yield url
    # Its files are much quicker to delete before they have reached the disk.
    await execute(postgres, f"DROP DATABASE {make_url(url).database} WITH (FORCE)")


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
