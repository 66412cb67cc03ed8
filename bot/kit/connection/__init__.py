"""Talking to Discord. Every use of discord.py's private parts is in this folder."""
