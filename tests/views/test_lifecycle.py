import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from appraisal import Scheme
from projects.models import ShareLink
from tests.data import example, sixty_kw
from tests.views.forms import errors, form_in, open_form, store, stored, untouched

SIXTY_KW = {
    "name": "Khola", "capacity_kw": "60", "capital": "139,000", "running": "4 000",
    "plant_factor": "40%", "life_years": "8", "discount_rate": "12",
}  # fmt: skip
KEY = "12345678-1234-5678-1234-567812345678"


@pytest.fixture
def first(as_, project):
    return open_form(as_("editor"), "new-scheme", project.pk)


def upload(client, project, *contents):
    files = [SimpleUploadedFile(f"{place}.json", each) for place, each in enumerate(contents)]
    return client.post(reverse("upload", args=[project.pk]), {"schemes": files, "key": KEY})


def as_file(**changes):
    return json.dumps(sixty_kw(**changes)).encode()


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_act(as_, project, row, first, who, status):
    client = as_(who)
    responses = [first.send(**SIXTY_KW), upload(client, project, as_file())]
    responses += [client.post(reverse(name, args=[row.pk])) for name in ("duplicate", "delete")]
    assert {each.status_code for each in responses} == {status}
    assert project.schemes.count() == 1
    assert untouched(row)


def test_the_first_form_leads_to_the_manuals_unit_cost(client, project, first):
    assert "0.152" in client.get(first.send(**SIXTY_KW, revenue="$0.20").url).text
    # (210,240 × 0.20 − 4,000) × 4.96764 − 139,000, the factor being 8 years at 12%.
    assert project.schemes.get().npv == pytest.approx(50009, abs=1)


def test_the_first_form_sent_twice_makes_one_but_corrected_makes_another(project, first):
    assert first.send(**SIXTY_KW).url == first.send(**SIXTY_KW).url
    first.send(**SIXTY_KW | {"capital": "150000"})
    assert sorted(row.capital for row in project.schemes.all()) == [139000, 150000]


def test_the_first_form_shows_every_error_at_once(project, first):
    wrong = {"capital": "-1", "running": "lots", "plant_factor": "140", "life_years": "101"}
    response = first.send(**SIXTY_KW | wrong)
    assert errors(response).keys() == wrong.keys()
    assert (SIXTY_KW | wrong).items() <= form_in(response).data.items()
    assert not project.schemes.exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_download_and_upload_lose_nothing(as_, project, encoding):
    data = example("village-cooperative", name="खोला ₹")
    row, client = store(project, data), as_("editor")
    text = client.get(reverse("scheme-file", args=[row.pk])).text.replace("\n", "\r\n")
    for _ in range(2):
        upload(client, project, text.encode(encoding))
    assert stored(project.schemes.exclude(pk=row.pk).get()) == Scheme.model_validate(data)


BAD_FILES = {
    "larger than 5 MB": b" " * (5 * 1024**2 + 1),
    "damaged at line 1": b"{,}",
    "not Unicode": b'{"name": "\xe9"}',
    "nested": b'{"a":' * 5000,
    "timeline.life_years": as_file(timeline={"life_years": 101}),
    "items": as_file(capital=[{}] * 2001),
    "name": as_file(name="\ud800"),
    "notes": as_file(notes="\ud800"),
    "currency": as_file(currency="\ud800"),
    "stage": as_file(stage="\ud800"),
    "1.json": as_file(**{"\ud800": 1}),
    "<script>": as_file(**{"<script>": 1}),
}


@pytest.mark.parametrize("reason", BAD_FILES)
def test_one_bad_file_is_named_and_none_is_added(as_, project, reason):
    response = upload(as_("editor"), project, as_file(), BAD_FILES[reason])
    assert errors(response)["schemes"].startswith("1.json: ")
    assert reason in errors(response)["schemes"]
    assert "<script>" not in response.text
    assert not project.schemes.exists()


def test_an_upload_of_nothing_asks_for_a_file(as_, project):
    assert "required" in errors(upload(as_("editor"), project))["schemes"]


def test_a_duplicate_differs_only_in_name(as_, project):
    row = store(project, example("village-cooperative"))
    for _ in range(2):
        as_("editor").post(reverse("duplicate", args=[row.pk]), {"key": KEY})
    expected = example("village-cooperative", name="Village cooperative (copy)")
    assert stored(project.schemes.exclude(pk=row.pk).get()) == Scheme.model_validate(expected)


def test_a_form_sent_again_after_its_scheme_was_binned_makes_a_new_one(client, project, first):
    first.send(**SIXTY_KW)
    client.post(reverse("delete", args=[project.schemes.get().pk]))
    assert client.get(first.send(**SIXTY_KW).url).status_code == 200


def test_a_binned_scheme_is_out_of_reach_until_recovered(as_, row):
    client, before = as_("editor"), stored(row)
    for _ in range(2):
        assert row.name in client.post(reverse("delete", args=[row.pk]), follow=True).text
    assert client.get(reverse("summary", args=[row.pk])).status_code == 404
    assert client.post(reverse("recover", args=[row.pk]), follow=True).status_code == 200
    assert (stored(row), row.revision) == (before, 3)


@pytest.mark.parametrize("linked", [False, True])
def test_the_bin_names_who_deleted_and_warns_of_links(as_, project, row, linked):
    ShareLink.issue(project=project, scheme=row if linked else None)
    for action in ("delete", "recover"):
        as_("owner").post(reverse(action, args=[row.pk]))
    page = as_("editor").post(reverse("delete", args=[row.pk]), follow=True).text
    assert ("Deleted by editor" in page, "link will not work" in page) == (True, linked)
