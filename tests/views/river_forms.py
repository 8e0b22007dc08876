"""The river's forms, filled as a user would."""

from django.urls import reverse

from tests.views.forms import form_in, forms_in

MONTHLY_LS = "160; 120; 90; 70; 130; 400; 900; 1600; 1100; 500; 270; 200"


def part(client, row, name):
    """The form called start, flow, plant, sizing or grid."""
    page = client.get(reverse("river", args=[row.pk]))
    return next(form for form in forms_in(page, "part") if form.data["part"] == name)


def start(client, row, adopt="all", **typed):
    """Ask for a suggestion, and adopt it."""
    shown = part(client, row, "start").send(**{"head_m": "40", "monthly": MONTHLY_LS, **typed})
    return form_in(shown, "shown").send(adopt=adopt)


def enter_river(client, row):
    """The site and the 30 kW of the river-and-village example. Its flows are left in m³/s."""
    assert start(client, row, residual="15").status_code == 302
    plant = {
        "turbine": "crossflow",
        "design_flow_m3s": "130",
        "capacity_kw": "30",
        "efficiency": "62",
        "head_loss": "5",
        "minimum_flow": "20",
        "availability": "96",
    }
    assert part(client, row, "plant").send(**plant).status_code == 302
    assert part(client, row, "unit").send(unit="m3s").status_code == 302
