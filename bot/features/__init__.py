"""One module or package a feature. Each has `setup(bot)`, and none imports another."""
