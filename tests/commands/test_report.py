import json

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from tests.commands.test_appraise import headrace
from tests.data import sixty_kw
from tests.reports import picture


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "scheme.json"
    path.write_text(json.dumps(sixty_kw()))
    return path


def test_standard_input_becomes_a_pdf_and_nothing_else(tmp_path):
    done = headrace(tmp_path, "report", "-", "-o", "out.pdf", stdin=json.dumps(sixty_kw()).encode())
    assert (done.returncode, done.stderr) == (0, b"")
    assert [path.name for path in tmp_path.iterdir()] == ["out.pdf"]
    first_page = PdfReader(tmp_path / "out.pdf").pages[0].extract_text()
    for words in ("60 kW village scheme", "139,000", "0.152"):
        assert words in first_page


def test_a_bad_scheme_leaves_an_earlier_report_alone(source, tmp_path):
    source.write_text(json.dumps(sixty_kw(tarif=0.2)))
    earlier = tmp_path / "out.pdf"
    earlier.write_bytes(b"earlier")
    with pytest.raises(CommandError, match="tarif: This key is not known"):
        call_command("report", str(source), "-o", str(earlier))
    assert earlier.read_bytes() == b"earlier"


def test_a_folder_that_does_not_exist(source, tmp_path):
    with pytest.raises(CommandError, match=r"out\.pdf cannot be written"):
        call_command("report", str(source), "-o", str(tmp_path / "nowhere" / "out.pdf"))


def test_the_report_never_replaces_its_own_scheme_file(source):
    with pytest.raises(CommandError, match="is the scheme file"):
        call_command("report", str(source), "-o", str(source))
    assert json.loads(source.read_text()) == sixty_kw()


def test_kind_scenario_and_letterhead(source, tmp_path):
    source.write_text(json.dumps(sixty_kw(scenarios=[{"name": "Dear", "capital": {"scale": 2}}])))
    logo, out = tmp_path / "logo.jpg", tmp_path / "out.pdf"
    logo.write_bytes(picture(kind="JPEG"))
    options = ("--kind", "meeting", "--scenario", "Dear", "--language", "es")
    call_command("report", source, "-o", out, *options, "--organisation", "Trust", "--logo", logo)
    (page,) = PdfReader(out).pages
    assert PdfReader(out).root_object["/Lang"] == "es"
    assert len(page.images) == 1
    for words in ("Trust", "Dear", "278,000"):
        assert words in page.extract_text()


def test_a_missing_scenario_or_a_bad_logo_writes_nothing(source, tmp_path):
    out = tmp_path / "out.pdf"
    with pytest.raises(CommandError, match="no scenario “Dry”"):
        call_command("report", source, "-o", out, "--scenario", "Dry")
    with pytest.raises(CommandError, match="not a PNG or JPEG"):
        call_command("report", source, "-o", out, "--logo", source)
    assert not out.exists()
