"""PostgreSQL URLs as hosting services hand them out."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy.dialects.postgresql.psycopg import dialect

from bot.errors import HostError
from bot.store import open_store
from bot.store.admin.urls import parse_url, place_of


def as_libpq_gets_it(text):
    _, options = dialect().create_connect_args(parse_url(text))
    return {key: str(value) for key, value in options.items() if key != "context"}


@pytest.mark.parametrize(
    "text",
    [
        "postgresql://me:pw@ep-1.example.org/db?sslmode=require&channel_binding=require",
        "postgres://me.ref:p%40ss%2F@pooler.example.org:6543/postgres?options=-c%20search_path%3Dbot",
        "postgresql://one:1,two:2/db?target_session_attrs=read-write&connect_timeout=3",
        "postgresql://[::1]:5433/db?user=me&password=a+b",
        "postgresql://%2Fvar%2Frun%2Fpostgresql/db",
        "postgresql:///db?host=/var/run/postgresql&port=5433",
        "postgresql://",
        "host=example.org dbname=db user=me password='a b' sslrootcert=/ca.pem",
    ],
)
def test_a_url_means_what_it_does_to_libpq(text):
    assert as_libpq_gets_it(text) == conninfo_to_dict(text)


@pytest.mark.parametrize(
    ("old", "meant"),
    [
        ("postgresql+asyncpg://me@db/bot?ssl=require&timeout=5", "?sslmode=require&connect_timeout=5"),
        ("postgres://me@db/bot?pgbouncer=true&prepared_statement_cache_size=0", ""),
    ],
)
def test_other_drivers_spellings_still_work(old, meant):
    assert as_libpq_gets_it(old) == conninfo_to_dict(f"postgresql://me@db/bot{meant}")


@given(st.lists(st.sampled_from("@/?#:&=%[], "), min_size=1, max_size=4))
def test_no_part_of_an_unescaped_password_is_shown(marks):
    password = "s3c" + "".join(f"{mark}s3c" for mark in marks)
    for text in (
        f"postgres://me:{password}@db/bot?sslmode=require",
        f"postgres://db/bot?password={password}",
    ):
        try:
            url = parse_url(text)
        except HostError as error:
            shown = str(error)
        else:
            shown = place_of(url) + str(url.username)
            assert (url.host, url.database) == ("db", "bot")
        assert "s3c" not in shown


async def test_options_reach_the_server(postgres_url):
    options = "channel_binding=prefer&connect_timeout=5&application_name=mine&options=-c%20work_mem%3D5MB"
    async with open_store(f"{postgres_url}&{options}") as store:
        asked = "SELECT current_setting('application_name'), current_setting('work_mem')"
        assert await store.read(lambda connection: connection.exec_driver_sql(asked).one()) == ("mine", "5MB")


@pytest.mark.parametrize(
    ("tail", "remedy"),
    [("&dbname=nope", "Create it"), ("&sslmod=require", "Did you mean sslmode"), ("&sslmode=on", "Correct")],
)
async def test_a_mistake_comes_with_its_remedy(postgres_url, tail, remedy):
    with pytest.raises(HostError, match=remedy):
        async with open_store(postgres_url + tail):
            pass
