"""Python loads this into each BotProcess, so that it can look up no host but this one.

discord.py falls back on Discord's own gateway address when it is given a shard count or has to
identify again. A bot that forgets to redirect that should fail its test, not call Discord.
"""

import socket

_look_up = socket.getaddrinfo


def _look_up_loopback_only(host, *args, **kwargs):
    if host not in (None, "127.0.0.1", "::1", "localhost"):
        raise socket.gaierror(socket.EAI_NONAME, f"{host} is out of bounds for a loopback test")
    return _look_up(host, *args, **kwargs)


socket.getaddrinfo = _look_up_loopback_only
