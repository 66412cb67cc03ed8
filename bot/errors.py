"""Errors that are told to a person in plain words, with no traceback."""


class HostError(Exception):
    """Something the host must put right before the bot can run. The message holds no secret."""


class UserError(Exception):
    """Why a command or press was not carried out. The user gets the message privately."""
