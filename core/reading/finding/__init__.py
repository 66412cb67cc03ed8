"""The stages of `finder`, each of which does one thing to the dates of a message."""
