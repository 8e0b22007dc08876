"""The risk register: its page, its form and its part of the report."""

from django.urls import reverse

from appraisal import appraise
from projects.numbers.writing import Numbers
from projects.presentation.register.report import sections
from tests.data import sixty_kw
from tests.views.forms import NEW, errors, form_in, open_form, store, stored, untouched


def listing(*hazards):
    fields = ("name", "likelihood", "impact")
    return sixty_kw(risk={"hazards": [dict(zip(fields, each, strict=True)) for each in hazards]})


def test_a_usual_risk_is_judged_saved_edited_and_deleted(as_, row):
    client, page = as_("editor"), reverse("register", args=[row.pk])
    before = appraise(stored(row)).to_dict()
    assert "?usual=water" in client.get(page).text
    form = form_in(client.get(reverse("hazard", args=[row.pk, NEW]) + "?usual=water"))
    refused = form.send(mitigation="Gauge in April")
    assert errors(refused).keys() == {"likelihood", "impact"}
    assert "Gauge in April" in refused.text
    assert untouched(row)
    for _twice in range(2):
        form.send(likelihood="low", impact="high")
    assert "?usual=water" not in client.get(page).text
    open_form(client, "hazard", row.pk, NEW).send(borne_by="The village")
    (saved,) = stored(row).risk.hazards
    assert (saved.name, saved.phase) == ("Too little water", "operation")
    assert (saved.likelihood, saved.impact, saved.borne_by) == ("low", "high", "The village")
    assert appraise(stored(row)).to_dict() == before
    client.post(reverse("hazard-delete", args=[row.pk, NEW]))
    assert stored(row).risk is None
    assert sections(appraise(stored(row)), Numbers("en")) == ()


def test_the_most_serious_come_first_for_everyone(as_, project):
    hazards = ("Silt", "high", "low"), ("Quake", "low", "high"), ("<Theft>", "medium", "medium")
    row = store(project, listing(*hazards))
    (section,) = sections(appraise(stored(row)), Numbers("en"))
    assert [each.cells[0] for each in section.blocks[0].rows] == ["<Theft>", "Quake", "Silt"]
    for person in ("editor", "viewer"):
        text = as_(person).get(reverse("register", args=[row.pk])).text
        assert text.index("&lt;Theft&gt;") < text.index("Quake") < text.index("Silt")
        assert ("Add a risk" in text) == (person == "editor")


def test_a_full_register_refuses_another(as_, project):
    row = store(project, listing(*[("Silt", "low", "low")] * 40))
    form = open_form(as_("editor"), "hazard", row.pk, NEW)
    assert "40" in errors(form.send(name="More", likelihood="low", impact="low"))["__all__"]
    assert untouched(row)
