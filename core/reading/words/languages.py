"""Discord's locales, and the date words of their languages that CLDR's data in Babel lacks."""

from collections.abc import Iterator

from core.reading.tokens import Kind, Meaning

LOCALES = (
    "bg", "cs", "da", "de", "el", "en-GB", "en-US", "es-419", "es-ES", "fi", "fr", "hi", "hr", "hu", "id",
    "it", "ja", "ko", "lt", "nl", "no", "pl", "pt-BR", "ro", "ru", "sv-SE", "th", "tr", "uk", "vi",
    "zh-CN", "zh-TW",
)  # fmt: skip
YEAR_FIRST_LOCALES = frozenset({"hu", "ja", "ko", "lt", "sv-SE", "zh-CN", "zh-TW"})
MONTH_BEFORE_DAY_LOCALES = frozenset({"en-US", "hu", "ja", "ko", "lt", "zh-CN", "zh-TW"})
BUDDHIST_ERA = -543
MINGUO_ERA = 1911
# Before 1941 the Thai year began in April, and its number alone does not settle the Western year.
FIRST_ALIGNED_BUDDHIST_YEAR = 2484

# From the day before yesterday to the day after tomorrow.
_NEAR_DAYS = {
    "bg": "завчера, онзи ден | вчера | днес | утре | вдругиден",
    "cs": "předevčírem | včera | dnes, dneska | zítra | pozítří",
    "da": "i forgårs | i går, igår | i dag, idag | i morgen, imorgen | i overmorgen",
    "de": "vorgestern | gestern | heute | morgen | übermorgen",
    "el": "προχθές, προχτές | χθες, χτες, εχθές | σήμερα | αύριο | μεθαύριο",
    "es": "anteayer, antier, antes de ayer | ayer | hoy | mañana | pasado mañana",
    "fi": "toissa päivänä, toissapäivänä | eilen | tänään | huomenna | ylihuomenna",
    "fr": "avant-hier | hier | aujourd'hui, aujourd hui | demain | après-demain",
    "hi": " | बीता कल | आज | आने वाला कल | ",
    "hr": "prekjučer | jučer | danas | sutra | prekosutra",
    "hu": "tegnapelőtt | tegnap | ma | holnap | holnapután",
    "id": "kemarin dulu, kemarin lusa | kemarin | hari ini | besok, esok | lusa",
    "it": "l'altro ieri, altro ieri, l'altroieri, avantieri | ieri | oggi | domani | dopodomani",
    "ja": "一昨日, おととい | 昨日, きのう | 今日, 本日, きょう | 明日, あした, あす | 明後日, あさって",
    "ko": "그저께, 그제 | 어제 | 오늘 | 내일 | 모레, 내일모레",
    "lt": "užvakar | vakar | šiandien | rytoj | poryt",
    "nl": "eergisteren | gisteren | vandaag | morgen | overmorgen",
    "no": "i forgårs | i går, igår | i dag, idag | i morgen, imorgen | i overmorgen",
    "pl": "przedwczoraj | wczoraj | dzisiaj, dziś | jutro | pojutrze",
    "pt": "anteontem | ontem | hoje | amanhã | depois de amanhã",
    "ro": "alaltăieri | ieri | azi, astăzi | mâine | poimâine",
    "ru": "позавчера | вчера | сегодня | завтра | послезавтра",
    "sv": "i förrgår | i går, igår | i dag, idag | i morgon, imorgon | i övermorgon",
    "th": "เมื่อวานซืน | เมื่อวาน, เมื่อวานนี้ | วันนี้ | พรุ่งนี้, วันพรุ่งนี้ | มะรืนนี้, มะรืน",
    "tr": "evvelsi gün | dün | bugün | yarın | öbür gün, yarından sonra",
    "uk": "позавчора | вчора, учора | сьогодні | завтра | післязавтра",
    "vi": "hôm kia | hôm qua | hôm nay | ngày mai | ngày kia, ngày mốt",
    "zh": "前天 | 昨天, 昨日 | 今天, 今日 | 明天, 明日 | 后天, 後天",
}

# Likewise from the week, month or year before last to the one after next.
_NEAR_WEEKS = {
    "de": "vorletzte Woche | letzte Woche, letzter Woche, vorige Woche | diese Woche, dieser Woche "
    "| nächste Woche, nächster Woche, kommende Woche | übernächste Woche",
    "es": "| semana pasada | esta semana | próxima semana, semana próxima, semana que viene |",
    "fr": "| semaine dernière, semaine passée | cette semaine | semaine prochaine |",
    "it": "| settimana scorsa, scorsa settimana | questa settimana "
    "| settimana prossima, prossima settimana |",
    "ja": "先々週 | 先週 | 今週 | 来週 | 再来週",
    "ko": "| 지난주 | 이번 주 | 다음 주 | 다다음 주",
    "nl": "| vorige week, afgelopen week | deze week | volgende week |",
    "pt": "| semana passada | esta semana, desta semana, nesta semana | próxima semana, semana que vem |",
    "tr": "| geçen hafta | bu hafta | gelecek hafta, haftaya, önümüzdeki hafta |",
    # In 下周五 the word for the week is part of the weekday.
    "zh": "上上 | 上, 上个, 上個 | 本, 这, 這, 这个, 這個 | 下, 下个, 下個 | 下下",
}
_NEAR_MONTHS = {
    "de": "| letzten Monats | dieses Monats | nächsten Monats |",
    "es": "| mes pasado | este mes | próximo mes, mes próximo, mes que viene |",
    "fr": "| mois dernier | ce mois, ce mois-ci | mois prochain |",
    "it": "| mese scorso, scorso mese | questo mese | mese prossimo, prossimo mese |",
    "ja": "先々月 | 先月 | 今月 | 来月 | 再来月",
    "ko": "| 지난달 | 이번 달 | 다음 달 |",
    "nl": "| vorige maand | deze maand | volgende maand |",
    "pt": "| mês passado | este mês, deste mês | próximo mês, mês que vem |",
    "zh": "| 上月, 上个月, 上個月 | 本月, 这个月, 這個月 | 下月, 下个月, 下個月 |",
}
_NEAR_YEARS = {
    "de": "| letztes Jahr, letzten Jahres | dieses Jahr, dieses Jahres | nächstes Jahr, nächsten Jahres |",
    "es": "| año pasado, del año pasado | este año | próximo año, año que viene, del año que viene |",
    "fr": "| l'année dernière, l'an dernier | cette année | l'année prochaine, l'an prochain |",
    "it": "| l'anno scorso, dell'anno scorso | quest'anno | l'anno prossimo, dell'anno prossimo |",
    "ja": "一昨年 | 去年, 昨年 | 今年 | 来年 | 再来年",
    "ko": "재작년 | 작년 | 올해 | 내년 |",
    "nl": "| vorig jaar | dit jaar | volgend jaar |",
    "pt": "| ano passado | este ano, deste ano | próximo ano, ano que vem |",
    "tr": "| geçen yıl, geçen sene | bu yıl, bu sene | gelecek yıl, gelecek sene, seneye |",
    "zh": "前年 | 去年 | 今年 | 明年 | 后年, 後年",
}
_NEAR = {
    Kind.NEAR_DAY: _NEAR_DAYS,
    Kind.NEAR_WEEK: _NEAR_WEEKS,
    Kind.NEAR_MONTH: _NEAR_MONTHS,
    Kind.NEAR_YEAR: _NEAR_YEARS,
}
# Words in CLDR's offset phrases, and what people also say in their place.
OFFSET_SYNONYMS = {
    "es": {"dentro de ": "en "},
    "it": {"tra ": "fra "},
    "pt": {"em ": "daqui a "},
    "zh": {"前": "以前", "后": "以后", "後": "以後"},
}

_OF, _FILLER, _SUFFIX = Meaning(Kind.OF), Meaning(Kind.FILLER), Meaning(Kind.SUFFIX)
_YEAR_MARK, _MONTH_MARK, _DAY_MARK = Meaning(Kind.YEAR_MARK), Meaning(Kind.MONTH_MARK), Meaning(Kind.DAY_MARK)
_FIRST, _NEXT, _LAST = Meaning(Kind.ORDINAL, 1), Meaning(Kind.NEXT, 1), Meaning(Kind.LAST, -1)
_THIS, _COMING = Meaning(Kind.THIS), Meaning(Kind.NEAREST, 1)


def _numbered(kind: Kind, words: str) -> dict[Meaning, str]:
    """Words for 1, 2, 3 and so on, separated by bars."""
    return {Meaning(kind, number): word for number, word in enumerate(words.split("|"), 1)}


_ROMAN = _numbered(Kind.ROMAN_MONTH, "i|ii|iii|iv|v|vi|vii|viii|ix|x|xi|xii")
_HAN = {
    **_numbered(Kind.HAN_NUMERAL, "一, 元|二|三|四|五|六|七|八|九|十"),
    Meaning(Kind.HAN_NUMERAL, 0): "〇, 零, ○",
    Meaning(Kind.HAN_NUMERAL, 20): "廿",
    Meaning(Kind.HAN_NUMERAL, 1000): "千",
    Meaning(Kind.HAN_NUMERAL, 100): "百",
    _YEAR_MARK: "年",
    _MONTH_MARK: "月",
    _DAY_MARK: "日, 号, 號",
}

# fmt: off
_WORDS: dict[str, dict[Meaning, str]] = {
    "bg": {**_ROMAN, _YEAR_MARK: "г, год, година", _SUFFIX: "ви, ри, ти, ми", _FILLER: "на"},
    "cs": {**_ROMAN, _FILLER: "dne", _OF: "roku"},
    "da": {_FILLER: "den, d", _NEXT: "næste", _LAST: "sidste"},
    "de": {
        _FILLER: "der, den, dem, am, vom", _SUFFIX: "ter, ten, te", _FIRST: "erster, ersten, erste",
        _NEXT: "nächsten, nächster", _LAST: "letzten, letzter", Meaning(Kind.WEEKDAY, 6): "sonnabend",
        _OF: "des Jahres, im Jahr, im Jahre, im", _THIS: "diesen, dieser", _COMING: "kommenden, kommender",
        **_numbered(Kind.MONTH, "jänner, jän|feber|mrz"),
    },
    "el": {_SUFFIX: "η, ης", _FILLER: "στις, την", _OF: "του"},
    "es": {
        _OF: "de, del, del año, en", _FILLER: "el, la, día", _SUFFIX: "º, ro, ero, er",
        _FIRST: "primero, primer", _THIS: "este",
        _NEXT: "próximo, que viene", _LAST: "pasado", Meaning(Kind.MONTH, 9): "setiembre, set",
    },
    "fi": {_DAY_MARK: "päivä, päivänä", _OF: "vuonna", _NEXT: "ensi", _LAST: "viime"},
    "fr": {
        _OF: "de, du, en", _FILLER: "le, la", _SUFFIX: "er, e, ème", _FIRST: "premier", _NEXT: "prochain",
        _LAST: "dernier", _THIS: "ce", Meaning(Kind.MONTH, 2): "fév", Meaning(Kind.MONTH, 7): "juill",
    },
    "hi": {
        Meaning(Kind.NEAR_DAY_EITHER_WAY, 1): "कल", Meaning(Kind.NEAR_DAY_EITHER_WAY, 2): "परसों",
        _FILLER: "को, दिनांक", _OF: "सन, सन्",
        _SUFFIX: "ला, ली, रा, री, था, थी, वां, वाँ, वीं, वें", _DAY_MARK: "तारीख",
        **_numbered(Kind.MONTH, "|||अप्रेल|||||सितम्बर|अक्टूबर, अक्तूबर, अक्तू|नवम्बर|दिसम्बर"),
    },
    "hr": {**_ROMAN, _YEAR_MARK: "godine, god, g", Meaning(Kind.MONTH, 11): "studenog"},
    "hu": {**_ROMAN, _SUFFIX: "án, én, jén, a, e, je"},
    "id": {_FILLER: "tanggal, tgl, hari, pada", _OF: "tahun", Meaning(Kind.MONTH, 8): "agt, ags"},
    "it": {
        _OF: "di, del, della", _FILLER: "il, la, l, dell", _SUFFIX: "º", _FIRST: "primo",
        _THIS: "questo, questa", _NEXT: "prossimo, prossima", _LAST: "scorso, scorsa",
        Meaning(Kind.MONTH, 9): "sett",
    },
    "ja": {
        **_HAN, _FILLER: "の", **_numbered(Kind.WEEKDAY, "月曜|火曜|水曜|木曜|金曜|土曜|日曜"),
        Meaning(Kind.LOCAL_ERA, 1911): "大正", Meaning(Kind.LOCAL_ERA, 1925): "昭和",
        Meaning(Kind.LOCAL_ERA, 1988): "平成", Meaning(Kind.LOCAL_ERA, 2018): "令和",
    },
    "ko": {_YEAR_MARK: "년", _MONTH_MARK: "월", _DAY_MARK: "일"},
    "lt": {**_ROMAN, _YEAR_MARK: "m, metų", _DAY_MARK: "d, diena", _FILLER: "mėn"},
    "nl": {
        _OF: "van", _FILLER: "op, de", _SUFFIX: "e, ste, de", _FIRST: "eerste", _NEXT: "volgende",
        _LAST: "vorige", _THIS: "deze", _COMING: "aanstaande, komende",
        Meaning(Kind.NEAREST, -1): "afgelopen",
    },
    "no": {_FILLER: "den", _NEXT: "neste", _LAST: "forrige"},
    "pl": {**_ROMAN, _YEAR_MARK: "r, roku, rok", _SUFFIX: "go", _FILLER: "dnia"},
    "pt": {
        _OF: "de, do, da, do ano de", _FILLER: "dia, em, no, na", _SUFFIX: "º", _FIRST: "primeiro",
        _THIS: "este, esta, neste, nesta",
        _NEXT: "próximo, próxima, que vem", _LAST: "passado, passada",
        **_numbered(Kind.WEEKDAY, "segunda|terça|quarta|quinta|sexta"),
    },
    "ro": {**_ROMAN, _FILLER: "pe", _FIRST: "întâi"},
    "ru": {**_ROMAN, _YEAR_MARK: "г, года, год", _SUFFIX: "го, е, ое", _FIRST: "первое, первого"},
    "sv": {_FILLER: "den", _SUFFIX: "a, e", _NEXT: "nästa", _LAST: "förra"},
    "th": {_FILLER: "ที่, วันที่, เดือน, ปี", Meaning(Kind.LOCAL_ERA, BUDDHIST_ERA): "พ.ศ."},
    "tr": {
        _FILLER: "günü, tarihi, tarihinde, de, da, te, ta", _YEAR_MARK: "yılı, yılında",
        _THIS: "bu", _NEXT: "gelecek, önümüzdeki", _LAST: "geçen",
        **_numbered(Kind.MONTH, "Ocak'ta|Şubat'ta|Mart'ta|Nisan'da|Mayıs'ta|Haziran'da|Temmuz'da|Ağustos'ta|"
                    "Eylül'de|Ekim'de|Kasım'da|Aralık'ta"),
    },
    "uk": {**_ROMAN, _YEAR_MARK: "р, року, рік", _SUFFIX: "го, е"},
    "vi": {
        _FILLER: "ngày, mùng", _OF: "năm",
        **_numbered(Kind.MONTH, "tháng giêng|||tháng tư||||||||tháng chạp"),
    },
    "zh": {
        **_HAN, _FILLER: "的", Meaning(Kind.LOCAL_ERA, MINGUO_ERA): "民國, 民国, 中華民國",
        **_numbered(Kind.WEEKDAY, "|".join(f"礼拜{day}, 禮拜{day}" for day in "一二三四五六")),
        Meaning(Kind.NEAR_DAY, -3): "大前天", Meaning(Kind.NEAR_DAY, 3): "大后天, 大後天",
        Meaning(Kind.WEEKDAY, 7): "星期天, 周天, 礼拜天, 禮拜天, 礼拜日, 禮拜日",
    },
}
# fmt: on


def language_of(locale: str) -> str:
    return locale.partition("-")[0]


def extra_words(language: str) -> Iterator[tuple[str, Meaning]]:
    near = {
        Meaning(kind, steps): words
        for kind, table in _NEAR.items()
        for steps, words in enumerate(table.get(language, "").split("|"), -2)
    }
    for meaning, spellings in (*near.items(), *_WORDS[language].items()):
        for spelling in filter(str.strip, spellings.split(",")):
            yield spelling, meaning
