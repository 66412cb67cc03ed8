"""What the features share: the client, controls, replies, limits and common wording."""
