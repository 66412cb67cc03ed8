"""Dates, methods and quiz rules. Pure: no Discord, SQL, network, clock or unseeded randomness."""
