"""The machine's PostgreSQL, started in a temporary folder for the tests and benchmarks."""

import asyncio
import os
import shutil
import subprocess
import tempfile
import uuid
from contextlib import asynccontextmanager, contextmanager, suppress
from pathlib import Path

import psutil
import psycopg

# Debian and Ubuntu keep the server's programs off the PATH.
PG_CTL = shutil.which("pg_ctl") or max(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), default=None)
NOT_INSTALLED = "needs PostgreSQL: install it, or put its pg_ctl on the PATH"


class Server:
    """Listens only on a socket in its folder, so that several can run at once."""

    def __init__(self, folder, durable):
        self.folder = folder
        self.durable = durable
        self.migrated = None  # the name of a database that tests copy
        # It won't run as root.
        self.user = "nobody" if os.geteuid() == 0 else None

    def create(self):
        if self.user:
            shutil.chown(self.folder, self.user)
        self._control("init", "-o", "--username=postgres --auth=trust --encoding=UTF8 --no-locale --no-sync")

    def start(self):
        self._control("start", "-l", "log", "-o", f"-h '' -k '{self.folder}' -c fsync={self.durable}")

    def stop(self):
        self._control("stop", "-m", "fast")

    def url(self, database="postgres"):
        return f"postgresql://postgres@/{database}?host={self.folder}"

    def process(self):
        return psutil.Process(int((self.folder / "data/postmaster.pid").read_text().split()[0]))

    def _control(self, *arguments):
        command = [PG_CTL, "--silent", "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.user, check=True)


@contextmanager
def running_postgres(*, durable=True):
    """Unless it is `durable`, its commits don't wait for the disk."""
    if not PG_CTL:
        raise SystemExit(f"This {NOT_INSTALLED}")
    # Not under pytest's own folder, which the server's user can't enter when the tests run as root.
    with tempfile.TemporaryDirectory(prefix="weekday-pg-") as folder:
        server = Server(Path(folder), durable)
        server.create()
        server.start()
        try:
            yield server
        finally:
            server.stop()


async def execute(server, statement):
    async with await psycopg.AsyncConnection.connect(server.url(), autocommit=True) as connection:
        await connection.execute(statement)


async def new_database(server, copy_of="template1"):
    """The URL of a new database, which is empty by default."""
    name = f"test_{uuid.uuid4().hex}"
    await execute(server, f"CREATE DATABASE {name} TEMPLATE {copy_of}")
    return server.url(name)


@asynccontextmanager
async def shut_down(server):
    await asyncio.to_thread(server.stop)
    try:
        yield
    finally:
        await asyncio.to_thread(server.start)


@asynccontextmanager
async def frozen(server):
    """Connections stay open and nothing answers, as when the network between is cut."""
    postmaster = server.process()
    postmaster.suspend()
    processes = [postmaster, *postmaster.children()]
    try:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()
