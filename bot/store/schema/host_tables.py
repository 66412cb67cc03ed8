"""The installation's own state."""

from sqlalchemy import Integer, Table, Text

from bot.store.schema.columns import key, metadata, required

installation = Table("installation", metadata, key("name", Text), required("value", Text))

identify_turns = Table("identify_turns", metadata, key("bucket", Integer), required("last_at"))

# A version goes up with each change of settings, so that other processes know which bucket to reload.
settings_versions = Table("settings_versions", metadata, key("bucket", Integer), required("version"))
