"""What must hold before a SQLite file is opened or made."""

import os
import sqlite3
from pathlib import Path

from bot.errors import HostError

# The bot's statements use RETURNING, which came in this version.
LEAST_SQLITE = (3, 35)


def require_new_enough_sqlite() -> None:
    if sqlite3.sqlite_version_info < LEAST_SQLITE:
        raise HostError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and the bot needs "
            f"{'.'.join(map(str, LEAST_SQLITE))} or newer. Use a newer Python or system, or the Docker image."
        )


def refuse_near_miss(file: Path) -> None:
    """Older versions kept a stray space or CR in the name, and that file may hold the host's data."""
    if file.parent.is_dir():
        for other in file.parent.iterdir():
            if other.name != file.name and other.name.strip().lower() == file.name.lower():
                raise HostError(
                    f"There is no {file}, but there is {other.name!r} beside it. To keep its data, rename it "
                    "(with its -wal file, if any) or correct database_url. To start afresh, move it away."
                )


def create_private(file: Path) -> None:
    """SQLite gives its log and index files the permissions of this one."""
    if not file.exists():
        refuse_near_miss(file)
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        os.close(os.open(file, os.O_CREAT | os.O_RDWR, 0o600))
