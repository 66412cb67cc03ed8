"""The words the reader knows, in English and in the languages of Discord's locales."""
