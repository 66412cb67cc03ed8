"""Faults that a test asks for. A pattern is a glob on method and path: "POST /channels/*/messages"."""

import asyncio
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from tests.loopback.waiting import until
from tests.loopback.wire import ApiError


@dataclass
class Fault:
    pattern: str
    times: float
    hits: int = field(default=0, init=False)

    async def reached(self):
        await until(lambda: self.hits)

    def clear(self):
        self.times = 0


@dataclass
class Failure(Fault):
    error: ApiError
    after_effect: bool


@dataclass
class Hold(Fault):
    released: asyncio.Event = field(default_factory=asyncio.Event)

    def clear(self):
        """Let the held responses go, and hold no more."""
        super().clear()
        self.released.set()


class Faults:
    def __init__(self):
        self._faults = []

    def add(self, fault):
        self._faults.append(fault)
        return fault

    def clear(self):
        for fault in self._faults:
            fault.clear()
        self._faults.clear()

    def failure_for(self, route):
        return self._take(Failure, route)

    async def wait_if_held(self, route):
        if hold := self._take(Hold, route):
            await hold.released.wait()

    def _take(self, kind, route):
        for fault in self._faults:
            if isinstance(fault, kind) and fault.hits < fault.times and fnmatchcase(route, fault.pattern):
                fault.hits += 1
                return fault
        return None
