"""Logging that holds no token, database password or message text."""

import logging
import re
from collections.abc import Iterable

_INTERACTION_TOKEN = re.compile(r"(/(?:interactions|webhooks)/\d+/)[^/\s'\"?]+")
_URL_PASSWORD = re.compile(r"(://[^/\s:@]*:)\S+(@)")


class RedactingFormatter(logging.Formatter):
    """Hides the given secrets everywhere, and in one record whatever it lists as `private`."""

    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._secrets = [secret for secret in secrets if secret]

    def format(self, record: logging.LogRecord) -> str:
        line = super().format(record)
        for secret in (*self._secrets, *getattr(record, "private", ())):
            line = line.replace(secret, "[hidden]").replace(repr(secret)[1:-1], "[hidden]")
        return _URL_PASSWORD.sub(r"\1[hidden]\2", _INTERACTION_TOKEN.sub(r"\1[hidden]", line))


def _without_traceback(record: logging.LogRecord) -> bool:
    """Drops the traceback that discord.py logs every few seconds while it can't reach the gateway."""
    if record.exc_info:
        record.msg, record.args = "%s (%r)", (record.getMessage(), record.exc_info[1])
        record.exc_info = None
    return True


def start_logging(level: str, secrets: Iterable[str] = ()) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(RedactingFormatter(secrets))
    # Libraries stay at WARNING: below it they print whole payloads and SQL parameters.
    logging.basicConfig(level=max(logging.WARNING, logging.getLevelNamesMapping()[level]), handlers=[handler])
    logging.getLogger("bot").setLevel(level)
    logging.getLogger("discord.shard").addFilter(_without_traceback)
    # The pool logs a traceback for each broken connection; the store reports the outage once.
    logging.getLogger("sqlalchemy.pool").setLevel(logging.CRITICAL)
