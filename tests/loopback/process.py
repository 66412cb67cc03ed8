"""The bot as a real process, pointed at the stand-in."""

import asyncio
import json
import os
import signal
import sys
import tempfile
from pathlib import Path

import psutil

from tests.loopback.waiting import until

RUN_THE_BOT = (sys.executable, "-m", "bot", "run")
PATIENCE = 60.0  # seconds; generous, because it only matters to a test that is failing anyway
_HERE = Path(__file__).resolve().parent
_IMPORT_PATH = os.pathsep.join([str(_HERE / "offline"), str(_HERE.parents[1])])


class BotProcess:
    """Runs `command --config FILE` in a directory of its own; leaving the `async with` kills it.

    Keyword arguments are config keys, and None leaves a key out. The token and the API address
    are the stand-in's unless given.
    """

    def __init__(self, discord, *, command=None, env=None, **config):
        factor = discord.interactions.slow_motion
        slowed = (sys.executable, "-m", "slow_motion", str(factor), "run")
        self.config = {"token": discord.token, "api_base_url": discord.api_url} | config
        self.env = env or {}
        self._command = command or (RUN_THE_BOT if factor == 1 else slowed)
        self._process = None

    async def __aenter__(self):
        self._temporary = tempfile.TemporaryDirectory(prefix="weekday-bot-")
        self.directory = Path(self._temporary.name)
        self._log = self.directory / "output.log"
        try:
            await self.start()
        except BaseException:
            self._temporary.cleanup()
            raise
        return self

    async def __aexit__(self, error_type, error, traceback):
        try:
            await self.stop(signal.SIGKILL)
            if isinstance(error, Exception):
                error.add_note(f"The bot's output ended:\n{self.output[-4000:]}")
        finally:
            self._temporary.cleanup()

    async def start(self):
        """Start it, or start it again with the same directory and database but fresh output."""
        if self._process is not None and self.exit_code is None:
            raise RuntimeError("The bot is still running")
        if not str(self.config["api_base_url"]).startswith("http://127.0.0.1:"):
            raise ValueError("api_base_url must be on 127.0.0.1")
        config_file = self.directory / "config.toml"
        # JSON's strings, numbers, booleans and lists are also TOML's.
        lines = [f"{key} = {json.dumps(value)}\n" for key, value in self.config.items() if value is not None]
        config_file.write_text("".join(lines), encoding="utf-8")
        env = {
            "HOME": str(self.directory),
            "PYTHONPATH": _IMPORT_PATH,
            "PYTHONUNBUFFERED": "1",
            "PYTHONUTF8": "1",
        }
        # A file, unlike a pipe, never makes a talkative bot wait for its reader.
        with self._log.open("wb") as log:
            self._process = await asyncio.create_subprocess_exec(
                *self._command,
                "--config",
                config_file,
                cwd=self.directory,
                env=env | self.env,
                stdin=asyncio.subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    @property
    def output(self):
        """Standard output and standard error since the latest start."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def exit_code(self):
        return self._process.returncode

    @property
    def pid(self):
        return self._process.pid

    @property
    def rss_bytes(self):
        return psutil.Process(self._process.pid).memory_info().rss

    @property
    def cpu_seconds(self):
        times = psutil.Process(self._process.pid).cpu_times()
        return times.user + times.system

    async def ready(self):
        await self.logged("Ready")

    async def logged(self, text):
        await until(lambda: self.exit_code is not None or text in self.output, within=PATIENCE)
        if text not in self.output:
            raise AssertionError(f"The bot exited with {self.exit_code} before it logged {text!r}")

    def send_signal(self, number):
        if self.exit_code is None:
            self._process.send_signal(number)

    async def exited(self):
        """Wait for it to end, and give its exit code."""
        return await asyncio.wait_for(self._process.wait(), PATIENCE)

    async def stop(self, number=signal.SIGTERM):
        self.send_signal(number)
        return await self.exited()
