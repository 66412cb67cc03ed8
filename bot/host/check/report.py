"""The lines that `check` prints as it goes."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.errors import HostError


class Report:
    def __init__(self) -> None:
        self.failures = 0
        self._subject = ""

    @contextmanager
    def step(self, subject: str) -> Iterator[None]:
        """A HostError fails this step, and the check goes on to the next."""
        self._subject = subject
        try:
            yield
        except HostError as error:
            self.fail(str(error))

    def ok(self, text: str) -> None:
        self._print("ok", text)

    def note(self, text: str) -> None:
        self._print("note", text)

    def fail(self, problem_and_remedy: str) -> None:
        self.failures += 1
        self._print("FAIL", problem_and_remedy)

    def skipped(self, subject: str, reason: str) -> None:
        print(f"{'skip':<6}{subject}: {reason}", flush=True)

    def finish(self) -> int:
        """Returns the exit status."""
        print(f"\n{self.failures} to put right." if self.failures else "\nReady to run.")
        return int(self.failures > 0)

    def _print(self, verdict: str, text: str) -> None:
        print(f"{verdict:<6}{self._subject}: {text}", flush=True)
