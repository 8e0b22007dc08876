"""What an item's name says it is, in English, French, Spanish, Indonesian or Nepali."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Topic = Literal[
    "contingency",
    "transport",
    "wages",
    "operation",
    "repairs",
    "replacement",
    "interest",
    "depreciation",
]

# In lower case and without accents. Each line is a language, in the order above.
_WORDS: dict[Topic, tuple[str, ...]] = {
    "contingency": (
        r"contingen|unforeseen|unexpected",
        r"imprevu|\baleas?\b",
        r"imprevist",
        r"ta?k ?terduga|tidak terduga|kontin[gj]ensi",
        r"भैपरी|भइपरी|आकस्मिक|कन्टिन्जेन्सी|कन्टिजेन्सी",
    ),
    "transport": (
        # In French and Spanish, a "transport line" carries power.
        r"(?<!ligne de )(?<!lignes de )(?<!reseau de )(?<!linea de )(?<!lineas de )transport",
        r"\bporter|freight|haulage|shipping|carriage|airlift|\bmules?\b|delivery\b(?! pipe)",
        r"\bfret\b|acheminement|portage|livraison",
        r"\bfletes?\b|acarreo",
        r"angkut|pengiriman|ongkos kirim",
        r"ढुवानी|यातायात|भरिया",
    ),
    "wages": (
        r"operator|\bwages?\b|salar|staff|personnel|labou?r|caretaker|attendant|technici|manager",
        r"operateur|salaire|gardien|exploitant|main.d.(?:oe|œ)uvre",
        r"operador|operario|sueldo|\bpersonal\b|mano de obra",
        r"\bgaji|\bupah|\bhonor|petugas|pengelola",
        r"तलब|श्रम|ज्याला|पारिश्रमिक|अपरेटर|स[ञं]्?चालक|कर्मचारी",
    ),
    "operation": (
        r"operati|running|\bo ?[&+/] ?m\b",
        r"exploitation|fonctionnement",
        r"operacion|\bo ?y ?m\b",
        r"operasi",
        r"स[ञं]्?चालन",
    ),
    "repairs": (
        r"maintenance|repair|spares?\b",
        r"entretien|reparation|rechange",
        r"mantenimiento|reparacion|repuesto",
        r"pemeliharaan|perawatan|perbaikan|suku cadang",
        r"मर्मत|पार्टपुर्जा",
    ),
    "replacement": (
        r"replace|overhaul|renewal|refurbish|sinking fund|reserve fund",
        r"remplacement|renouvellement|grosses? reparation",
        r"reemplazo|reposicion|renovacion",
        r"penggantian|turun mesin",
        r"प्रतिस्थापन|जगेडा कोष",
    ),
    "interest": (
        r"\binterest\b(?! group)|\bloans?\b|debt service|repayment",
        r"\binterets?\b|emprunt|\bprets?\b|service de la dette",
        r"\binteres(?:es)?\b|prestamo|servicio de la deuda",
        r"\bbunga\b|pinjaman|cicilan|angsuran",
        r"ब्याज|व्याज|ऋण|कर्जा",
    ),
    "depreciation": (
        r"depreciat|amorti[sz]ation",
        r"amortissement",
        r"depreciacion|amortizacion",
        r"penyusutan|depresiasi|amortisasi",
        r"ह्रास|हास ?कट्टी",
    ),
}
_PATTERNS = {topic: re.compile("|".join(words)) for topic, words in _WORDS.items()}
_ACCENTS = re.compile("[\u0300-\u036f]")


@lru_cache(maxsize=4096)
def topics(name: str) -> frozenset[Topic]:
    plain = _ACCENTS.sub("", unicodedata.normalize("NFD", name.casefold()))
    return frozenset(topic for topic, pattern in _PATTERNS.items() if pattern.search(plain))
