"""Behind a real PgBouncer, which also stands for a server with TLS and passwords."""

import asyncio
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from sqlalchemy import make_url

from bot.errors import HostError
from bot.store import open_store
from bot.store.admin.transfer import back_up
from tests.play import play_daily
from tests.process.probes import free_port
from tests.world import open_world, text

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
pytestmark = pytest.mark.skipif(not (PGBOUNCER and shutil.which("openssl")), reason="needs both programs")

SETTINGS = """
[databases]
session = host={host} dbname={name} user=postgres pool_mode=session pool_size=20
transaction = host={host} dbname={name} user=postgres pool_mode=transaction pool_size=3
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
server_round_robin = 1
client_tls_sslmode = require
client_tls_key_file = ours.key
client_tls_cert_file = ours.crt
"""


def make_certificate(folder, name):
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    files = f"-keyout {name}.key -out {name}.crt"
    subprocess.run([*command.split(), *files.split()], cwd=folder, check=True, capture_output=True)


@pytest.fixture
def pooled(postgres_url):
    """Gives the URL for a pool mode."""
    direct, port = make_url(postgres_url), free_port()
    owner = Path(direct.query["host"]).stat().st_uid
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "ini").write_text(
            SETTINGS.format(host=direct.query["host"], name=direct.database, port=port)
        )
        (folder / "users").write_text('"bot" "p@ss/w0rd"')
        for certificate in ("ours", "other"):
            make_certificate(folder, certificate)
        # It won't run as root.
        for file in (folder, *folder.iterdir()):
            os.chown(file, owner, -1)

        def url(mode, host="localhost", password="p%40ss%2Fw0rd", trusted="ours"):
            tls = f"sslmode=verify-full&sslrootcert={folder}/{trusted}.crt"
            return f"postgresql://bot:{password}@{host}:{port}/{mode}?hostaddr=127.0.0.1&{tls}"

        with subprocess.Popen([PGBOUNCER, "-q", "ini"], cwd=folder, user=owner) as process:
            try:
                while process.poll() is None:
                    with socket.socket() as probe:
                        if probe.connect_ex(("127.0.0.1", port)) == 0:
                            break
                    time.sleep(0.02)
                yield url
            finally:
                process.kill()


@pytest.mark.parametrize("mode", ["session", "transaction"])
async def test_the_bot_works_in_both_modes(pooled, mode, tmp_path, no_logged_errors):
    async with open_world(pooled(mode)) as world:
        # At once, so that the pooler has several sessions to move us between.
        assert all(await asyncio.gather(*(world.store.is_healthy() for _ in range(30))))
        for player in (world.ann, world.bob, world.mod):
            assert "5/5" in text(await play_daily(world, player))
        page = await world.slash("privacy")
        assert (await world.ann.click(page.response, label="Export")).response.attachments
        await world.tick()
    await back_up(pooled(mode), tmp_path / "backup")


@pytest.mark.parametrize(
    ("wrong", "remedy"),
    [
        ({"host": "elsewhere.invalid"}, "the host name that the server's certificate has"),
        ({"trusted": "other"}, "your provider's CA file"),
        ({"trusted": "missing"}, "your provider's CA file"),
        ({"password": "not-w0rd"}, "Check the user and password"),
    ],
)
async def test_verify_full_and_the_password_are_enforced(pooled, wrong, remedy):
    with pytest.raises(HostError, match=remedy) as raised:
        async with open_store(pooled("session", **wrong)):
            pass
    assert "w0rd" not in str(raised.value)
