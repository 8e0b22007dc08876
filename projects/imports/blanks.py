"""Blank sheets to fill in. The advice is in notes on the headings, so no row needs deleting."""

import io

import xlsxwriter  # type: ignore[import-untyped]
from django.utils.translation import gettext_lazy as _

_CURRENCY = _("A three-letter code, such as USD or NPR.")
BLANKS = {
    "costs": (
        ("Description", _("One item a row. A row with only a name starts a section.")),
        ("Quantity", _("Leave it empty for a lump sum.")),
        ("Unit", _("Such as m, bag or day.")),
        ("Rate", _("The price of one unit, in the scheme's currency.")),
        ("Amount", _("Needed only for a lump sum.")),
    ),
    "sites": (
        ("Name", _("One site a row. Only the name and the capacity are needed.")),
        ("Place", _("Village and district.")),
        ("Capacity (kW)", _("Usually 5 to 100.")),
        ("Households", _("How many it would serve.")),
        ("Capital cost", _("All it costs to build.")),
        ("Running cost a year", _("An amount, or a share of the capital such as 3%.")),
        ("Plant factor", _("Such as 40%. Give this or the energy a year.")),
        ("Energy a year (kWh)", _("Give this or the plant factor.")),
        ("Tariff per kWh", _("What customers pay.")),
        ("Life (years)", _("Usually 15 to 30.")),
        ("Discount rate", _("Such as 10%.")),
        ("Currency", _CURRENCY),
        ("Status", _("Idea, surveyed, appraised, approved, built or dropped.")),
    ),
    "prices": (
        ("Item", _("One price a row.")),
        ("Unit", _("Such as m, bag or day.")),
        ("Rate", _("The price of one unit.")),
        ("Date", _("When the price was quoted, such as 2025-03-31.")),
        ("Currency", _CURRENCY),
    ),
}


def blank(kind: str) -> bytes:
    """The headings stay in English, which the importers are sure to know."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet(kind.title())
        style = book.add_format({"bold": True, "bg_color": "#E8F3F7", "bottom": 1})
        for place, (heading, advice) in enumerate(BLANKS[kind]):
            sheet.write_string(0, place, heading, style)
            sheet.write_comment(0, place, str(advice))
            sheet.set_column(place, place, max(len(heading) + 3, 14) if place else 36)
        sheet.freeze_panes(1, 0)
    return content.getvalue()
