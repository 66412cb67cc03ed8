"""Players: their settings, their reminders, their names in servers, and their privacy."""
