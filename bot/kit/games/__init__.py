"""What the games share: a question and its pad, looking back at answers, and sharing a result."""
