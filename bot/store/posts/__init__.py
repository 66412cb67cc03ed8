"""Each server's daily post."""
