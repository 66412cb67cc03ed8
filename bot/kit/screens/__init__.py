"""What a reply says and how it looks: cards, text, pictures and their language."""
