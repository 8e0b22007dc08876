from django.urls import reverse

from projects import schemes
from tests.views.forms import FRAGMENT, form_in, open_form, stored


def test_changes_to_different_fields_are_both_kept(as_, row):
    first, second = (open_form(as_("editor"), "basics", row.pk) for _ in range(2))
    first.send(status="built", notes="Two\r\nlines", residual_value="on")
    assert second.send(households="120").status_code == 302
    scheme = stored(row)
    assert (scheme.status, scheme.notes, scheme.households) == ("built", "Two\nlines", 120)
    assert scheme.timeline.residual_value


def test_keeping_mine_overwrites_only_what_i_typed(as_, row):
    first, second = (open_form(as_("editor"), "basics", row.pk) for _ in range(2))
    first.send(status="built", households="100")
    refused = second.send(households="120")
    assert refused.context["form"].conflict.differences == (("Households", "100", "120"),)
    again = form_in(refused)
    again.send(overwrite=again.buttons["overwrite"])
    assert (stored(row).status, stored(row).households) == ("built", 120)


def test_a_page_that_saves_as_it_goes_never_puts_an_old_value_back(as_, row):
    first, second = (open_form(as_("editor"), "energy", row.pk, having="losses") for _ in range(2))
    first.send(losses="10")
    for factor in ("50", "55"):
        second.data["seen"] = second.send(FRAGMENT, plant_factor=factor).context["form"].seen
    assert (stored(row).energy.losses, stored(row).energy.plant_factor) == (0.1, 0.55)


def test_what_was_typed_for_a_binned_scheme_is_shown_back(as_, row):
    schemes.set_binned(row, None, binned=True)
    sent = {"notes": "Ask <b>Ram</b>", "password": "secret"}
    page = as_("editor").post(reverse("basics", args=[row.pk]), sent).text
    assert "Ask &lt;b&gt;Ram" in page
    assert "secret" not in page
