"""Reading `database_url`. No error from here repeats a part that could be the password."""

import difflib
import re
import ssl
from pathlib import Path
from urllib.parse import unquote, unquote_plus

from sqlalchemy import URL, exc, make_url

from bot.errors import HostError

_URL_HELP = "Use sqlite:///weekday-bot.sqlite3 or postgresql://user:password@host/database."
_ESCAPE_HELP = "In a password, write @ as %40, / as %2F, ? as %3F and % as %25."
_POSTGRES = re.compile(r"postgres(?:ql)?(?:\+\w+)?://", re.IGNORECASE)
_LOGIN = re.compile(r"(?P<user>[^:/]*)(?::(?P<password>[^@]*))?@")
_HOST = re.compile(r"(?:\[(?P<ipv6>[^\]]*)\]|(?P<name>[^:]*))(?::(?P<port>\d*))?")
# Options as other drivers spell them, and libpq's name for each.
_RENAMED = {"ssl": "sslmode", "requiressl": "sslmode", "timeout": "connect_timeout", "database": "dbname"}
_SSL_SWITCHES = {"true": "require", "1": "require", "false": "disable", "0": "disable"}
# Hosting services add these options for other clients, and libpq would refuse them.
_IGNORED = {
    "pgbouncer", "supa", "connection_limit", "pool_timeout", "statement_cache_size", "command_timeout",
    "prepared_statement_cache_size", "async_fallback", "uselibpqcompat", "direct_tls",
}  # fmt: skip


def parse_url(text: str) -> URL:
    """The URL with our driver filled in."""
    text = text.strip()
    if scheme := _POSTGRES.match(text):
        return _postgres_url(_read_uri(text[scheme.end() :]))
    if re.match(r"\w+\s*=", text):
        return _postgres_url(_read_keywords(text))
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        raise HostError(f"database_url is not a database URL. {_URL_HELP}") from None
    if url.get_backend_name() != "sqlite" or url.host or url.database in (None, "", ":memory:"):
        raise HostError(f"database_url must name a SQLite file or a PostgreSQL database. {_URL_HELP}")
    return url.set(drivername="sqlite", database=str(Path(url.database or "").expanduser()))


def sqlite_file(url: URL) -> Path | None:
    return Path(url.database or "") if url.get_backend_name() == "sqlite" else None


def place_of(url: URL) -> str:
    """Which database this is, for logs and errors."""
    if file := sqlite_file(url):
        return f"{file.absolute()} (SQLite)"
    host = url.host or url.query.get("host") or url.query.get("service") or "this machine"
    return f"{url.database or url.username or 'of this user'} on {host} (PostgreSQL)"


def _libpq_options() -> set[str]:
    try:
        from psycopg.pq import Conninfo
    except ImportError:
        raise HostError("PostgreSQL needs the postgres extra: pip install '.[postgres]'.") from None
    return {option.keyword.decode() for option in Conninfo.get_defaults()}


def _read_keywords(text: str) -> dict[str, str]:
    """libpq's other form: `host=example.org dbname=weekday`."""
    _libpq_options()
    from psycopg import Error, conninfo

    try:
        return {key: str(value) for key, value in conninfo.conninfo_to_dict(text).items()}
    except Error:
        raise HostError(f"database_url is not a connection string that libpq takes. {_URL_HELP}") from None


def _read_uri(text: str) -> dict[str, str]:
    """libpq's own reader would cut a password at a bare / or ?, and quote it in its errors."""
    known = _libpq_options() | _RENAMED.keys() | _IGNORED | {"schema"}
    query_at = next((mark.start() for mark in re.finditer(r"\?(\w+)=", text) if mark[1] in known), len(text))
    login = _LOGIN.match(text[:query_at])
    address, _, query = text[login.end() if login else 0 :].partition("?")
    fields = (field.partition("=") for field in query.split("&") if field)
    # libpq takes a + literally, but some services write a space in `options` as +, as web forms do.
    pairs = [(key, unquote_plus(value) if key == "options" else unquote(value)) for key, _, value in fields]
    unknown = [key for key, _ in pairs if key not in known]
    if "@" in address or (unknown and "@" in query):
        raise HostError(f"database_url has an @ in its password. {_ESCAPE_HELP}")
    if unknown and "password=" in query:
        raise HostError("database_url has an option that PostgreSQL doesn't know. Write & in one as %26.")
    if unknown:
        close = difflib.get_close_matches(unknown[0].lower(), known, n=1)
        hint = f"Did you mean {close[0]}?" if close else "Remove it."
        raise HostError(f"database_url has an option that PostgreSQL doesn't know, {unknown[0][:24]}. {hint}")

    hosts, _, database = address.partition("/")
    options = {"dbname": unquote(database)}
    if login:
        options |= {part: unquote(value or "") for part, value in login.groupdict().items()}
    # The query may name the hosts instead: a socket's folder, or several as host=a:1&host=b:2.
    named = [host for key, value in pairs if key == "host" for host in value.split(",")]
    options |= _hosts_and_ports([unquote(host) for host in hosts.split(",")]) | _hosts_and_ports(named)
    return options | {_RENAMED.get(key, key): value for key, value in pairs if key not in {"host", *_IGNORED}}


def _hosts_and_ports(addresses: list[str]) -> dict[str, str]:
    hosts, ports = [], []
    for address in addresses:
        # In the query, an IPv6 address has no brackets.
        is_bare_ipv6 = re.fullmatch(r"[\da-f]*(:[\da-f]*){2,}", address)
        if not (parts := _HOST.fullmatch(f"[{address}]" if is_bare_ipv6 else address)):
            raise HostError(f"database_url has a port that is not a number. {_URL_HELP} {_ESCAPE_HELP}")
        hosts.append(parts["ipv6"] or parts["name"] or "")
        ports.append(parts["port"] or "")
    return {key: ",".join(values) for key, values in (("host", hosts), ("port", ports)) if any(values)}


def _postgres_url(given: dict[str, str]) -> URL:
    options = {key: value for key, value in given.items() if value}
    if (schema := options.pop("schema", "public")) != "public":
        options["options"] = f"{options.get('options', '')} -csearch_path={schema}".strip()
    if mode := options.get("sslmode"):
        options["sslmode"] = _SSL_SWITCHES.get(mode.lower(), mode)
    _find_system_roots(options)
    host, port = options.get("host", ""), options.get("port", "")
    if not re.fullmatch(r"[\d,]*", port):
        raise HostError(f"database_url has a port that is not a number. {_URL_HELP}")
    if "," in host:
        # SQLAlchemy wants a port for each host.
        options["port"] = port if "," in port else ",".join([port] * len(host.split(",")))
    elif "," in port:
        raise HostError("database_url has more ports than hosts.")
    one_host = "," not in host and not host.startswith(("/", "@"))
    return URL.create(
        "postgresql+psycopg",
        username=options.pop("user", None),
        password=options.pop("password", None),
        host=options.pop("host", None) if one_host else None,
        port=int(options.pop("port")) if one_host and port else None,
        database=options.pop("dbname", None),
        query=options,
    )


def _find_system_roots(options: dict[str, str]) -> None:
    """psycopg's wheel has an OpenSSL of its own, which does not know where this system's CA files are."""
    roots = ssl.get_default_verify_paths().cafile
    if roots and options.get("sslrootcert") == "system" and options.get("sslmode") in (None, "verify-full"):
        options |= {"sslrootcert": roots, "sslmode": "verify-full"}
