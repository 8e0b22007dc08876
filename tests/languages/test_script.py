"""The catalogue script, on a source tree of a few messages."""

import gettext
import io

import pytest

from scripts import translations as script

PYTHON = """
_("%(kw)s kW is 5%% of it")
f"{_('Year')}\\u00a0{ngettext('a day', 'days', 2)}"
pgettext_lazy("a percentage", "Rate")
"""
HTML = """<p>
    {% blocktranslate %}<b>{{ name }}</b> pays{% endblocktranslate %}
  {% translate "Rate" %}</p>"""
FRENCH = {
    "%(kw)s kW is 5%% of it": "%(kw)s kW en font 5%%",
    "Year": "Année",
    ("a day", "days"): ("un jour", "des jours"),
    "Rate": "Prix",
    "<b>%(name)s</b> pays": "<b>%(name)s</b> paie",
}


@pytest.fixture
def source(tmp_path):
    (tmp_path / "projects").mkdir()
    (tmp_path / "projects/a.py").write_text(PYTHON, encoding="utf-8")
    (tmp_path / "projects/b.html").write_text(HTML, encoding="utf-8")
    return script.marked(tmp_path)


@pytest.fixture
def po(tmp_path, source):
    path = tmp_path / "django.po"
    path.write_text('msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=(n > 1);"\n')
    catalogue = script.updated(script.read(path, "fr"), source)
    for message in list(catalogue)[1:]:
        message.string = "Taux" if message.context else FRENCH[message.id]
    path.write_bytes(script.as_po(catalogue))
    path.with_suffix(".mo").write_bytes(script.as_mo(catalogue))
    return path


def edit(po, old, new):
    assert old in po.read_text("utf-8")
    po.write_text(po.read_text("utf-8").replace(old, new), "utf-8")


def test_a_whole_catalogue_passes_and_python_reads_it(po, source):
    assert list(script.faults(po, "fr", source)) == []
    compiled = gettext.GNUTranslations(io.BytesIO(po.with_suffix(".mo").read_bytes()))
    assert (compiled.gettext("Rate"), compiled.pgettext("a percentage", "Rate")) == ("Prix", "Taux")
    assert [compiled.ngettext("a day", "days", n) for n in (0, 2)] == ["un jour", "des jours"]


def test_extracting_again_changes_nothing(po, source):
    again = script.as_po(script.updated(script.read(po, "fr"), source))
    assert again == po.read_bytes()
    assert b"#: projects/a.py\n" in again
    assert b"Date" not in again


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"Année"', '""', "untranslated"),
        ('"des jours"', '""', "untranslated"),
        ('msgid "Year"', '#, fuzzy\nmsgid "Year"', "fuzzy"),
        ('msgid "Year"', 'msgid "Years"', "not extracted"),
        ('msgid "Year"', 'msgid "Years"', "no longer used"),
        ('"Année"', '"Année"\n\n#~ msgid "Old"\n#~ msgstr "Vieux"', "no longer used"),
        ("%(kw)s kW en", "%(kW)s kW en", "placeholders differ"),
        ("</b> paie", " paie", "tags differ"),
        ("font 5%%", "font 5%", "a per cent sign must be %%"),
        ('"Année"', '"An"', "django.mo is not compiled from django.po"),
    ],
)
def test_each_fault_is_found(po, source, old, new, fault):
    edit(po, old, new)
    assert fault in [each.split(":")[0] for each in script.faults(po, "fr", source)]


def test_a_faulty_message_is_not_compiled(po):
    edit(po, "%(kw)s kW en", "%(kW)s kW en")
    compiled = gettext.GNUTranslations(io.BytesIO(script.as_mo(script.read(po, "fr"))))
    assert compiled.gettext("%(kw)s kW is 5%% of it") == "%(kw)s kW is 5%% of it"
