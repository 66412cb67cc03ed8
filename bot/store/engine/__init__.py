"""Running queries in time, on SQLite or PostgreSQL. Nothing here knows about games."""
