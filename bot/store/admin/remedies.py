"""What a host can do about a database that won't open, by the words of its error."""

import re

_REMEDIES = {
    "password|authentication failed|no such user": "Check the user and password in database_url.",
    "role .* does not exist": "Check the user in database_url.",
    "database .* does not exist|no such database": "Create it, or correct its name in database_url.",
    "root certificate file": "In database_url, set sslrootcert to system or to your provider's CA file.",
    "does not match host name": "Use the host name that the server's certificate has.",
    "certificate verify failed": "Set sslrootcert in database_url to your provider's CA file.",
    "does not support SSL|channel binding": "Turn on TLS there, or change sslmode and channel_binding.",
    "pg_hba.conf": "Allow this machine on the server, or add sslmode=require to database_url.",
    "unsupported startup parameter": "The pooler refuses that option: take it out of database_url.",
    "permission denied for|no schema has been selected": "Make this user the owner of the database.",
    "read-only transaction": "Point database_url at the primary, not a replica.",
    "resolve host|translate host": "Check the host in database_url.",
    "refused|timeout|timed out|on socket": "Check that the server is running, and its host and port.",
    "invalid .*value": "Correct that option in database_url.",
    "not a database|malformed": "Point database_url at the bot's own file, or restore a backup.",
    "locked": "Stop the program that is holding it.",
    "disk": "Free some space on its disk.",
    "unable to open|readonly|Errno": "Let this user write the file and its folder, or change database_url.",
}


def remedy_for(cause: str) -> str:
    return next((remedy for words, remedy in _REMEDIES.items() if re.search(words, cause)), "")
