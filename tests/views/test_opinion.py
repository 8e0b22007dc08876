"""The second opinion on the Summary and in the report, and dismissing its checks."""

from datetime import date
from io import BytesIO
from typing import get_args

from django.urls import reverse
from pypdf import PdfReader

from appraisal.scheme.dismissal import Check
from projects import schemes
from projects.exports import pdf, text
from projects.numbers.writing import Numbers
from projects.presentation import opinion, report, verdict, warnings
from tests.appraisal.helpers import appraised, item
from tests.appraisal.test_second_opinion import FIRING, TURBINE, WORKS, sound
from tests.views.forms import forms_in, open_form, store, stored, untouched

BARE = sound(capital=[WORKS, TURBINE])


def form_for(client, row, code):
    page = client.get(reverse("opinion", args=[row.pk]))
    return next(form for form in forms_in(page, "code") if form.data["code"] == code)


def test_every_check_has_a_name_and_a_page():
    assert set(opinion.CHECKS) == set(get_args(Check))
    for code, changes, _words in FIRING:
        result = appraised(sound(**changes))
        finding = next(each for each in result.warnings if each.code == code)
        assert reverse(warnings.where_to_fix(finding, result)[0], args=[1])


def test_advice_is_merged_and_leaves_the_verdict_and_editors_alone(as_, project):
    row, client = store(project, BARE), as_("editor")
    summary = client.get(reverse("summary", args=[row.pk])).text
    assert "Some usual costs seem to be missing: contingency, transport." in summary
    assert "Yes, from its own income" in summary
    assert "To check" not in summary
    assert client.get(reverse("costs", args=[row.pk])).context["cautions"] == []


def test_a_check_is_dismissed_with_a_reason_and_brought_back(as_, project):
    row, client = store(project, BARE), as_("editor")
    form = form_for(client, row, "no_transport")
    assert "Give a reason" in form.send(reason="  ").text
    assert "x" * 501 in form.send(reason="x" * 501).text
    assert untouched(row)
    for _twice in range(2):
        form.send(reason="<b>By the road</b>")
    assert [(each.code, each.reason) for each in stored(row).dismissed] == [
        ("no_transport", "<b>By the road</b>")
    ]
    assert row.revision == 2
    for route in ("summary", "report"):
        page = as_("viewer").get(reverse(route, args=[row.pk]), {"kind": "summary"}).text
        assert "has no transport" in page
        assert "Dismissed: &lt;b&gt;By the road" in page
        assert "bring back" not in page
    assert "No transport" in client.get(reverse("version", args=[row.pk, 2])).text
    form_for(as_("editor"), row, "no_transport").send()
    assert stored(row).dismissed == ()


def test_a_finding_that_changed_is_not_dismissed_unread(as_, project):
    row, client = store(project, sound(discount_rate=0.16)), as_("editor")
    form = form_for(client, row, "market_discount_rate")
    with schemes.editing(row, None) as draft:
        draft.data["discount_rate"] = 0.3
    refused = form.send(reason="The donor's rate")
    assert "has changed" in refused.text
    assert stored(row).dismissed == ()
    forms_in(refused, "code")[0].send()
    assert [(each.figure, each.reason) for each in stored(row).dismissed] == [
        (0.3, "The donor's rate")
    ]


def test_a_lapsed_dismissal_is_replaced(as_, project):
    old = {"code": "market_discount_rate", "figure": 0.16, "reason": "Old"}
    row = store(project, sound(discount_rate=0.3, dismissed=[old]))
    form_for(as_("editor"), row, "market_discount_rate").send(reason="New")
    assert [each.reason for each in stored(row).dismissed] == ["New"]


def test_a_fault_cannot_be_dismissed(as_, project):
    row = store(project, sound(capital=[]))
    as_("editor").post(reverse("opinion", args=[row.pk]), {"code": "no_capital", "reason": "No"})
    assert untouched(row)


def test_a_slip_doubts_the_verdict_until_it_is_dismissed():
    entry = {"code": "tiny_discount_rate", "figure": 0.002, "reason": "The donor's rate"}
    assert verdict.outcome(appraised(sound(discount_rate=0.002))) == "doubtful"
    assert verdict.outcome(appraised(sound(discount_rate=0.002, dismissed=[entry]))) == "good"


def test_page_one_counts_and_a_section_gives_the_reasons():
    result = appraised(BARE | {"dismissed": [{"code": "no_transport", "reason": "#By *road*"}]})
    content = pdf.render(report.report(result, Numbers(), date(2026, 1, 1)))
    front, *rest = (
        " ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages
    )
    assert "2 points, 1 dismissed" in front
    assert "contingency" not in front
    assert "has no contingency" in rest[0]
    assert "Dismissed: #By *road*" in rest[0]


def test_the_terminal_prints_it():
    result = appraised(BARE | {"dismissed": [{"code": "no_transport", "reason": "Roadside"}]})
    printed = " ".join(text.render(opinion.blocks(result, Numbers())).split())
    assert "has no contingency" in printed
    assert "Dismissed: Roadside" in printed


def test_a_sound_scheme_has_no_second_opinion():
    document = report.report(appraised(sound()), Numbers(), date(2026, 1, 1))
    assert "A second opinion" not in [section.title for section in document.sections]
    assert opinion.blocks(appraised(sound()), Numbers()) == ()


def test_the_exchange_rate_starts_from_the_projects_and_goes_with_its_currency(as_, project):
    project.choice = {"exchange": {"NPR": 0.008}, "exchange_into": "USD"}
    project.save()
    row, client = store(project, sound(currency="NPR", revenue=[item(per_kwh=1)])), as_("editor")
    form = open_form(client, "basics", row.pk)
    assert form.data["per_usd"] == "125"
    form.send()
    assert stored(row).per_usd == 125
    # 3,000 a kW ÷ 125.
    assert "At 24 US dollars a kW" in client.get(reverse("summary", args=[row.pk])).text
    open_form(client, "basics", row.pk).send(currency="INR")
    assert (stored(row).currency, stored(row).per_usd) == ("INR", None)
