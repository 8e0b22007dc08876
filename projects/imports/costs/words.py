"""The words of cost sheets in English, French, Spanish and Indonesian, after `fold_header`."""

import re


def _any(*alternatives: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(alternatives)})\b")


# The first that fits names a column. "price" and "cost" may be a rate or an amount.
HEADINGS = {
    "serial": _any(
        r"^(s ?n|s[lr]? ?no|serial( no| number)?|nos?|nr|nro|n|num|number|numero|nomor|no urut)$",
        r"^(item (no|number|code|ref)|n (de |d )?(prix|ordre)|ref|code|codigo|kode|id|pos|sl|sr)$",
    ),
    "remarks": _any(r"^(remarks?|notes?|comment\w*|observa\w+|remarques?|notas?|keterangan|ket)"),
    "rate": _any(
        r"rates?|unit (price|cost)s?|(price|cost|per|usd|eur|rs|rp) (per )?unit|unitaires?",
        r"unitarios?|(harga|biaya|hrg) (per )?sat(uan)?|p ?u|p unit|precio unit|each|tarifa?|taux",
        r"(prix|cout|precio|costo) (par |por )?(unite?|unidad|u)",
    ),
    "quantity": _any(
        r"q(ua)?nt(it)?(y|ies|e|es)|qty|qtes?|cantidad(es)?|cant|metrado|vol(ume)?|kuantitas",
        r"banyaknya|(no|number) of \w+|jumlah (barang|unit)|nbre",
    ),
    "amount": _any(
        r"amounts?|amt|(sub)?totale?s?|montants?|importe|monto|parcial|jumlah|jml|sum|p ?t"
    ),
    "unit": _any(r"^(units?|unites?|unidad(es)?|und|unid|ud|u|uom|u m|satuan|sat)"),
    "category": _any(
        r"categor\w+|kategori|^(section|group|groupe|grupo|kelompok|type|tipo|capitulo|lot)$"
    ),
    "price": _any(r"prices?|prix|precios?|harga"),
    "description": _any(
        r"descri\w+|particulars?|designations?|libelles?|conceptos?|detalles?|uraian|deskripsi",
        r"items?|details?|name|nombre|nama|pekerjaan|articles?|articulos?|partidas?|rubros?",
        r"rubriques?|postes?|component\w*|komponen|activit\w+|actividad(es)?|kegiatan|works?",
    ),
    "cost": _any(r"costs?|couts?|cost[oe]s?|biaya|value|valeur|valor|nilai|budget|estimate"),
}
WEAK_DESCRIPTION = _any(r"^(items?|partidas?|articles?|postes?|component\w*|rubros?)$")
CURRENCY = _any(
    r"^(in |en )?(n?rs|npr|inr|usd|us|eur|rp|idr|f? ?cfa|xof|xaf|[ktu]?shs?|kes|pen|bs)$"
)
CURRENCY_COLUMN = _any(r"^(currency|curr?|ccy|devises?|monnaie|moneda|divisa|mata uang|valuta)")
CENTS = _any(r"(cts?|cents)$")
# A second quantity, which multiplies the first.
FREQUENCY = _any(r"freq\w*|frecuencia|frek\w*|times|duration|duree|duracion|months|days")
MULTIPLES = {
    1e3: _any(r"^(k|thousands?|ribu|rb)$"),
    1e5: _any(r"^(lakhs?|lacs?)$"),
    1e6: _any(r"^(millions?|millon(es)?|mn|mio|juta|jt)$"),
    1e7: _any(r"^(crores?|cr)$"),
}
# Columns that each hold a part of the price.
PRICE_PART = _any(r"materia\w+|labou?r|supply|installation|fourniture|pose|oeuvre|obra|bahan|upah")
SCALE = _any(
    r"000s?|thousands?|lakhs?|crores?|million(e?s)?|millones|milliers|miles|ribu(an)?|juta"
)
ENGLISH = _any(r"amount|rate|cost|price|quantity|qty")

TOTAL = _any(
    r"(sub|sous|grand)?total(e|es|s)?|totaux|(sub)?jumlah|^sum|^suma|^somme",
    r"^montant (ht|htva|ttc|hors taxes?|global)|^cost[oe]s? directos?$|^net a payer",
)
SUMMARY = re.compile(r"(grand |general |bill )?(summary|collection$|re[ck]ap|resumen)")
CARRIED = _any(
    r"(carried|brought|carry) (forward|over|down|to)|^(balance )?[bc] f(wd)?$|a reporter|^report$",
    r"suma y sigue|suma anterior|^(van|vienen)$|dipindahkan|pindahan|to (collection|summary)$",
)
RESTATED = _any(r"^(say|rounded( off| to)?|dibulatkan|pembulatan|arrondi a?|redondeado)$")
IN_WORDS = _any(r"in words|^terbilang|^arrete|^son")
PARTIAL = _any(r"sub|sous|subtotal\w*|soustotal|subjumlah|partiel|parcial|page|halaman|pagina")
# What a total for the whole sheet may be called besides "total".
TOTAL_FILLER = _any(
    r"grand|general|overall|net|project|scheme|capital|investment|direct|base|costs?|amount",
    r"estimated?|of|the|all|works?|price|budget|with(out)?|before|after|(in|ex)cl\w*|and|vat",
    r"tax(es)?|contingenc\w+|ht|ttc|htva|hors|tva|du|de|des|la|projet|cout|montant|travaux|del",
    r"proyecto|cost[oe]|presupuesto|con|sin|iva|igv|biaya|harga|seluruh\w*|keseluruhan|ppn",
    r"sebelum|setelah|termasuk|n?rs|npr|usd|rp|f?cfa|in|en",
)
MEASURED_TOTAL = _any(r"^(net |sub ?)?(total|jumlah)( (net|qty|quantity|volume|area|length))?$")
OF_WHICH = _any(
    r"^(of which|o w|thereof|dont|de (los|las) (cuales|que)|(del|de la|de lo) cual|di ?antaranya)"
)
# A retention basin, "remise en état" and a turbine "after discount" are costs.
DEDUCTION = _any(
    r"^(less|minus|moins|menos)(?! (than|de)\b)|^(deduct\w*|a deduire|deduccion\w*|dikurangi)",
    r"^((special|trade|cash|bulk|volume|suppliers?( s)?|\d+) )*(discounts?|rebates?)(?! rate)",
    r"^(\d+ )*(rabais|ristourne|escompte|descuentos?|diskon|potongan harga|withholding|wht)",
    r"^(\d+ )*(remise|retention|retencion|retensi|potongan)(?=( \d.*| of \d.*| de \d.*)?$)",
    r"^(remise (commerciale|exceptionnelle|speciale)|retention (money|sum|fee)|precompte)",
    r"^(retenue (de garantie|a la source)|retencion (de garantia|en la fuente))",
)
# Taxes kept back from the contractor, if they stand alone with a percentage.
WITHHELD = _any(r"^(air|ir|tds|retenue)( \d+)*$")
NOT_A_TOTAL = _any(r"total (station|head|dissolved)|(station|estacion) totale?")
LUMP_SUM = _any(r"^(l ?s|lump ?sum|lot|job|sum|item|p ?s|ff?t?|forfait|ens|glb?|global|paket)$")

_TAX = r"vat|v a t|gst|tax(es)?|tva|iva|igv|impuestos?|ppn|pph|pajak|dut(y|ies)"
_CONTINGENCY = r"contingenc\w+|unforeseen|imprevus?|aleas|imprevistos?|(tak|tidak) terduga"
_OVERHEAD = (
    r"overheads?(?! (line|cable|conductor|crane|wir|tank|distrib|transm|[lhm][tv]\b|\d+ ?k?v))"
    r"|profit|frais generaux|gastos generales|utilidad|keuntungan|biaya umum"
)
SURCHARGE = _any(_TAX, _CONTINGENCY, _OVERHEAD)
INCLUDED = _any(r"(in|ex)cl\w*|inc|with(out)?|free|compris|hors|con|sin|termasuk")
CHARGED_ON = _any(r"of|on|sur|des|sobre|dari")

RUNNING_GROUP = _any(
    r"opex|o (and )?m|running|recurr\w+|operati(ng|onal|ons?)|maintenance|annual|exploitation",
    r"fonctionnement|entretien|operacion|mantenimiento|operasi(onal)?|pemeliharaan",
)
RUNNING_NAME = _any(
    r"opex|o (and )?m|(operati\w+|running|recurrent) (and maintenance|costs?|expen\w+)",
    r"annual|yearly|per (year|annum)|annuel(le)?s?|par an|anual(es)?|por ano|per tahun|tahunan",
    r"operators? (salar\w+|wages?)|gaji operator|^maintenance$|^entretien$|^mantenimiento$",
)
MAYBE_RUNNING = _any(r"salar\w+|gaji|sueldos?|maintenance|entretien|mantenimiento|monthly")
ONCE = _any(r"training|manuals?|tools?|kit|formation|capacitacion|pelatihan|road|platform")
INCOME_GROUP = _any(r"revenues?|income|recettes?|revenus?|ingresos?|pendapatan|penerimaan")
INCOME_NAME = _any(
    r"^(annual )?(revenues?|income|recettes?|ingresos?|pendapatan)$|tariff( income| revenue)?$",
    r"(electricity|energy|power) sales|sales? of (electricity|energy|power)|penjualan listrik",
    r"ventes? (d |de )(electricite|energie)|ventas? de (energia|electricidad)",
)
PER_KW = _any(r"^(\w+ )?(per |par |por )?kw[pce]?$")
PER_KWH = _any(r"^(\w+ )?(per |par |por )?kwh$")
PER_CUSTOMER = _any(r"consumers?|customers?|users?|households?|abonnes?|usuarios?|pelanggan")

# The one whose word comes first in a name is chosen: "Transport of turbine" is transport.
CATEGORIES = {
    "contingency": _any(_CONTINGENCY),
    "taxes": _any(_TAX, r"customs|douanes?|aduanas?"),
    "penstock": _any(r"penstocks?|conduites? forcees?|tuberia (forzada|de presion)|pipa pesat"),
    "planning": _any(
        r"planning|design|survey\w*|feasibility|stud(y|ies)|devex|permits?|etudes?|estudios?",
        r"diseno|perencanaan|survei|studi",
    ),
    "management": _any(
        _OVERHEAD,
        r"management|supervis\w+|administra\w+|training|gestion|maitrise|formation|capacitacion",
        r"pengawasan|manajemen|pelatihan",
    ),
    "transport": _any(
        r"transport\w*|logisti\w+|shipping|freight|porter\w+|fletes?|(peng)?angkut\w*|mobilisasi"
    ),
    "civil": _any(
        r"civil(es|s)?|sipil|intake|weir|canal|headrace|tailrace|forebay|power ?house|desilting",
        r"settling|excavation|masonry|concrete|prise d eau|barrage|beton|maconnerie|bocatoma",
        r"desarenador|camara de carga|casa de maquinas|chambre de mise en charge|dessableur",
        r"bendung\w*|saluran|bak penenang|rumah (turbin|pembangkit)|galian|earthworks?",
    ),
    "distribution": _any(
        r"distribu\w+|transmis\w+|t (and )?d|lines?|poles?|conductors?|transform\w+|meters|grid",
        r"wiring|reseaux?|lignes?|poteaux|red(es)?|lineas?|jaringan|tiang|connections?",
    ),
    "electromechanical": _any(
        r"electro ?m[e]\w+|elektro ?mekanik\w*|mechanical|electrical|e (and )?m|turbin\w*",
        r"generat(or|eur|rice)s?|generador\w*|alternat\w+|elc|controller|governor|mekanikal",
    ),
    "appliances": _any(r"appliances?|end uses?|appareils|electrodomesticos"),
    "mitigation": _any(r"mitiga\w+|environ\w+|ambiental\w*|lingkungan"),
    "land": _any(r"land|terrains?|foncier|terrenos?|lahan|pembebasan"),
}
# A heading too wide to overrule what an item's own name says.
EQUIPMENT = _any(r"equip\w+|machinery|materiels?|maquinaria|peralatan")


def category_of(folded: str) -> str | None:
    found = [
        (match.start(), place, category)
        for place, (category, pattern) in enumerate(CATEGORIES.items())
        if (match := pattern.search(folded))
    ]
    return min(found)[2] if found else None
