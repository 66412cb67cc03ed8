"""What the features share: the client, buttons, options, limits and background jobs."""
