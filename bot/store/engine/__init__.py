"""Running queries within a time limit, on SQLite or PostgreSQL. Nothing here knows about games."""
