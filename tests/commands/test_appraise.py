import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from tests.data import example, sixty_kw


def headrace(folder, *arguments, stdin=b""):
    """Run the real command in `folder`, on a console whose code page has no Devanagari."""
    return subprocess.run(
        [sys.executable, "-c", "from projects.cli import main; main()", *arguments],
        input=stdin,
        capture_output=True,
        cwd=folder,
        env=os.environ
        | {
            "HEADRACE_DATA": str(folder / "data"),
            "PYTHONIOENCODING": "cp1252",
            "PYTHONPATH": os.pathsep.join(sys.path),
        },
        check=False,
    )


@pytest.fixture
def printed(tmp_path):
    def run(data, *options):
        path, out = tmp_path / "scheme.json", io.StringIO()
        path.write_text(json.dumps(data))
        call_command("appraise", str(path), *options, stdout=out)
        return out.getvalue()

    return run


def test_standard_input_is_read_and_nothing_is_left_behind(tmp_path):
    content = json.dumps(sixty_kw(name="झाँक्री खोला"), ensure_ascii=False).encode("utf-16")
    done = headrace(tmp_path, "appraise", "-", stdin=content)
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.decode().startswith("झाँक्री खोला")
    assert list(tmp_path.iterdir()) == []


def test_bad_input_gets_a_message_and_a_failing_exit_without_a_traceback(tmp_path):
    content = json.dumps(sixty_kw(discount_rate=12)).encode()
    done = headrace(tmp_path, "appraise", "-", "--json", stdin=content)
    assert (done.returncode, done.stdout) == (1, b"")
    assert b"discount_rate: Must be at most 1." in done.stderr
    assert b"12% is 0.12" in done.stderr
    assert b"Traceback" not in done.stderr


def test_json_has_the_figures_and_null_for_what_is_undefined(printed):
    result = json.loads(printed(sixty_kw(), "--json"))
    assert result["annuity"]["unit_cost"] == pytest.approx(0.152, abs=0.0005)
    assert result["project"]["irr"] is None
    assert [each["code"] for each in result["warnings"] if "advisory" not in each] == ["no_revenue"]


def test_the_summary_has_the_items_and_the_unit_cost(printed):
    text = printed(sixty_kw())
    for words in ("Penstock", "139,000", "0.152"):
        assert words in text


def test_the_summary_has_the_scenarios(printed):
    assert "Discounted at 18%" in printed(example("twelve-year-cash-flow"))


def test_an_empty_scheme_says_what_is_missing(printed):
    text = " ".join(printed(sixty_kw(capital=[], running=[], energy={})).split())
    for words in ("No capital cost", "No running cost", "No energy"):
        assert words in text


def test_a_long_list_of_faults_is_cut_short(printed):
    with pytest.raises(CommandError, match=r"(?s)capital\[19\].* and 5 more$"):
        printed(sixty_kw(capital=[{"name": "No price"}] * 25))


@pytest.mark.parametrize("name", ["missing.json", "."])
def test_a_file_that_cannot_be_read(tmp_path, name):
    with pytest.raises(CommandError, match="cannot be read"):
        call_command("appraise", str(tmp_path / name))
