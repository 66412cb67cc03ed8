"""The numbers up to 31 in words: enough for a day of the month or a short offset. Babel has no such data."""

from collections.abc import Iterator

# From one upwards. A slash parts the spellings of one number, and a hyphen stands for a space too.
_CARDINALS = {
    "de": "ein/eins/einem/einer zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn "
    "fünfzehn sechzehn siebzehn achtzehn neunzehn zwanzig einundzwanzig zweiundzwanzig dreiundzwanzig "
    "vierundzwanzig fünfundzwanzig sechsundzwanzig siebenundzwanzig achtundzwanzig neunundzwanzig dreißig "
    "einunddreißig",
    "es": "un/uno/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince "
    "dieciséis diecisiete dieciocho diecinueve veinte veintiuno/veintiún veintidós veintitrés veinticuatro "
    "veinticinco veintiséis veintisiete veintiocho veintinueve treinta treinta-y-uno/treinta-y-un",
    "fr": "un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize "
    "dix-sept dix-huit dix-neuf vingt vingt-et-un vingt-deux vingt-trois vingt-quatre vingt-cinq vingt-six "
    "vingt-sept vingt-huit vingt-neuf trente trente-et-un",
    "it": "un/uno/una due tre quattro cinque sei sette otto/l'otto nove dieci undici/l'undici dodici "
    "tredici quattordici quindici sedici diciassette diciotto diciannove venti ventuno ventidue "
    "ventitré ventiquattro venticinque ventisei ventisette ventotto ventinove trenta trentuno",
    "nl": "een twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien zestien "
    "zeventien achttien negentien twintig eenentwintig tweeëntwintig drieëntwintig vierentwintig "
    "vijfentwintig zesentwintig zevenentwintig achtentwintig negenentwintig dertig eenendertig",
    "pt": "um/uma dois/duas três quatro cinco seis sete oito nove dez onze doze treze catorze/quatorze "
    "quinze dezesseis dezessete dezoito dezenove vinte vinte-e-um vinte-e-dois vinte-e-três vinte-e-quatro "
    "vinte-e-cinco vinte-e-seis vinte-e-sete vinte-e-oito vinte-e-nove trinta trinta-e-um",
    "tr": "bir iki üç dört beş altı yedi sekiz dokuz on on-bir on-iki on-üç on-dört on-beş on-altı on-yedi "
    "on-sekiz on-dokuz yirmi yirmi-bir yirmi-iki yirmi-üç yirmi-dört yirmi-beş yirmi-altı yirmi-yedi "
    "yirmi-sekiz yirmi-dokuz otuz otuz-bir",
    "ru": "один/одну два/две три четыре пять шесть семь восемь девять десять",
    "ja": "一 二 三 四 五 六 七 八 九 十",
    "zh": "一 二/两/兩 三 四 五 六 七 八 九 十",
}
_IRREGULAR_ORDINALS = {
    "de": {1: "erst", 3: "dritt", 7: "siebt", 8: "acht"},
    "nl": {1: "eerste", 3: "derde", 8: "achtste"},
}


def _ordinals(language: str, number: int, cardinal: str) -> list[str]:
    """Only German and Dutch say the day of the month as an ordinal."""
    irregular = _IRREGULAR_ORDINALS.get(language, {}).get(number)
    if language == "de":
        stem = irregular or cardinal + ("t" if number < 20 else "st")
        return [stem + ending for ending in ("e", "en", "er")]
    return [irregular or cardinal + ("de" if number < 20 else "ste")] if language == "nl" else []


def number_words(language: str) -> Iterator[tuple[str, int]]:
    for number, spellings in enumerate(_CARDINALS.get(language, "").split(), 1):
        for spelling in (*spellings.split("/"), *_ordinals(language, number, spellings)):
            yield spelling, number
