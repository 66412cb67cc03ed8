"""Things to ask `/weekday`, one of each kind, for `/help` and the empty suggestions."""

from core.messages import msg

EXAMPLES = (
    # Translators: these are examples for /weekday. Each must be one that the bot reads in your language.
    msg("20 July 1969"),
    msg("by next Friday"),
    msg("days until Christmas"),
    msg("age, born 5 May 1960"),
    msg("every other Friday"),
    msg("in 10 working days"),
    msg("today in Sydney"),
    msg("25 Oct 1917 old style"),
    msg("15 Nisan 5787"),
)
