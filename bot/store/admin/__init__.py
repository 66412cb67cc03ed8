"""Opening, migrating, checking and copying a database."""
