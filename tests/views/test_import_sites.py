import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects import schemes
from tests.views.importing import answer, filled_blank, preview_form, save, send, undo_address

TWO = "Name,kW,Capital,Plant factor\nAku,20,80000,40\nBem,50,150000,55%\n"


@pytest.fixture
def paste(as_, project):
    return lambda content: send(as_("editor"), "sites-import", project.pk, content)


def made(project):
    return [schemes.load(row) for row in project.schemes.filter(deleted=None).order_by("pk")]


def test_the_blank_template_imports_once_filled(paste, as_, project):
    cells = ["Aku", "Ilam", 20, 90, 80000, "3%", 0.4, None, 0.2, 25, "8%", "npr", "Surveyed"]
    save(paste(filled_blank(as_("editor"), project, "sites", cells)))
    (site,) = made(project)
    assert (site.name, site.place, site.capacity_kw, site.households) == ("Aku", "Ilam", 20, 90)
    assert (site.capital[0].amount, site.running[0].share) == (80000, 0.03)
    assert (site.energy.plant_factor, site.revenue[0].per_kwh) == (0.4, 0.2)
    assert (site.timeline.life_years, site.discount_rate) == (25, 0.08)
    assert (site.currency, site.status) == ("NPR", "surveyed")


@pytest.mark.parametrize(
    "headings",
    [
        "Nom du site;Puissance (kW);Coût d'investissement;Coût d'exploitation;Facteur de charge",
        "NOMBRE;Potencia kW;Inversión;Costo de operación;Factor de planta",
        "Nama lokasi;Daya (kW);Biaya investasi;Biaya operasional;Faktor kapasitas",
    ],
)
def test_other_languages(paste, project, headings):
    save(paste(f"Sites 2025\n\n{headings}\nAku;12,5;80.000;2.400;0,45\n".encode("cp1252")))
    (site,) = made(project)
    assert (site.capacity_kw, site.capital[0].amount, site.running[0].amount) == (12.5, 80000, 2400)
    assert site.energy.plant_factor == 0.45


def test_a_headings_multiple_is_used_and_a_cost_per_kw_is_not(paste, project):
    page = paste("Site,MW,Cost per kW,Capital (million NPR),MWh\nAku,0.02,400000,8.2,70\n")
    assert "multiplied by 1000000" in page.text
    save(page)
    (site,) = made(project)
    assert (site.capacity_kw, site.capital[0].amount, site.currency) == (20, 8_200_000, "NPR")
    assert site.energy.annual_kwh == 70_000


@pytest.mark.parametrize(("label", "rate"), [("50%", 0.5), ("0.5%", 0.005)])
def test_an_unclear_percentage_is_asked(paste, project, label, rate):
    page = paste("Name,kW,Capital,Plant factor,Discount rate\nA,9,500,40,0.5\nB,9,500,40,12\n")
    save(answer(page, label))
    assert [site.discount_rate for site in made(project)] == [rate, 0.12]


def test_a_village_can_be_the_name_and_a_yearly_cost_is_not_capital(paste, project):
    page = paste("Village;kW;Unit cost;Yearly cost;Investment;kWh\nAku;20;0.2;3;80000;70000\n")
    assert "Check the running cost" in page.text
    save(page)
    (site,) = made(project)
    assert (site.name, site.capital[0].amount, site.running[0].amount) == ("Aku", 80000, 3)


def test_defaults_fill_only_the_gaps(paste, project):
    page = paste("Name,kW,Capital\nAku,20,\nBem,50,150000\n")
    assert "rows 2, 3 have faults" in save(page).text
    save(page, capital="3,000", plant_factor="35", running="2", currency="KES")
    sites = made(project)
    assert [site.capital[0].amount for site in sites] == [60_000, 150_000]
    assert {(s.energy.plant_factor, s.running[0].share, s.currency) for s in sites} == {
        (0.35, 0.02, "KES")
    }


def test_faulty_rows_are_named_and_can_be_left_out(paste, project):
    page = paste(TWO + "Cho,big,1000,40\nDul,5,1000,140\nTotal,75,232000,\n")
    assert "Capacity: “big” is not a number." in page.text
    assert "Plant factor: Must be at most 100%." in page.text
    assert "rows 4, 5 have faults" in save(page).text
    assert made(project) == []
    save(page, omit_faulty="on", omit=["2"])
    assert [site.name for site in made(project)] == ["Bem"]


def test_a_list_sent_again_adds_only_its_new_sites(paste, project):
    save(paste(TWO))
    save(paste(TWO + "Cho,5,1000,40\nCho,9,1500,40\n"))
    assert [site.name for site in made(project)] == ["Aku", "Bem", "Cho", "Cho"]
    save(paste(TWO), omit=["2"])
    assert [site.name for site in made(project)][4:] == ["Bem"]


def test_columns_can_be_named_and_are_shown_before_saving(paste, project):
    page = paste("Aku\t20\t80000\t40\n")
    roles = ("name", "capacity_kw", "capital", "plant_factor")
    again = save(page, **{f"column-{place}": role for place, role in enumerate(roles)})
    assert made(project) == []
    save(again)
    assert [site.capacity_kw for site in made(project)] == [20]


def test_sent_twice_it_imports_once_and_undo_bins_only_its_own(paste, project, row):
    form = preview_form(paste(TWO))
    form.send(save="1")
    saved = form.send(save="1")
    assert len(made(project)) == 3
    address = undo_address(saved)
    assert "Its 2 schemes move to the bin" in saved.client.get(address).text
    saved.client.post(address)
    assert list(project.schemes.filter(deleted=None)) == [row]
    assert [each.kind for each in project.activities.order_by("pk")] == ["sites", "sites_undone"]


def test_a_refused_paste_is_kept(paste):
    page = paste("Name,kW\n" + "Aku,20\n" * 201)
    assert "The list has 201 rows, and the limit is 200." in page.text
    assert page.text.count("Aku,20") == 201


def test_a_held_file_is_its_senders_only(paste, as_):
    address = paste(TWO).wsgi_request.get_full_path()
    page = as_("owner").get(address)
    assert "Send it again" in page.text
    assert "Aku" not in page.text


def test_cells_beyond_the_limit_on_form_data_come_as_a_file(as_, project):
    cells = SimpleUploadedFile("cells", (TWO + "\n" * 3_000_000).encode())
    address = reverse("sites-import", args=[project.pk])
    assert "Aku" in as_("editor").post(address, {"pasted": cells}, follow=True).text


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"%PDF-1.7", "This is a PDF"), (b"1" * 5_300_000, "more than 5 MB")],
    ids=["pdf", "large"],
)
def test_a_file_that_cannot_be_read_is_explained(paste, content, cause):
    assert cause in paste(content).text


@pytest.mark.parametrize(
    ("capital", "running"),
    [
        ("Capital", "O&M (USD/year)"),
        ("Capital", "O and M USD"),
        ("Capital", "Running R&M (USD)"),
        ("Capital w/o VAT", "Running cost w/ wages"),
    ],
)
def test_a_lone_letter_in_a_heading_is_no_multiple(paste, project, capital, running):
    save(paste(f"Name,kW,{capital},{running},Plant factor\nAku,20,80000,2400,40\n"))
    (site,) = made(project)
    assert (site.capital[0].amount, site.running[0].amount) == (80_000, 2400)


def test_watts_and_millions_of_dollars_are_multiples(paste, project):
    save(paste("Name,Capacity (W),Capital (M USD),O&M (k USD),GWh\nAku,20000,0.08,2.4,0.07\n"))
    (site,) = made(project)
    assert (site.capacity_kw, site.capital[0].amount, site.running[0].amount) == (20, 80_000, 2400)
    assert site.energy.annual_kwh == 70_000


def test_a_column_per_mwh_that_is_chosen_as_the_tariff_is_converted(paste, project):
    page = paste("Name,kW,Capital,Plant factor,Tariff per MWh\nAku,20,80000,40,150\n")
    save(preview_form(page).send(**{"column-4": "tariff"}))
    (site,) = made(project)
    assert site.revenue[0].per_kwh == pytest.approx(0.15)


def test_costs_in_parts_are_added_up_unless_their_total_is_given(paste, project):
    parts = "Site,kW,Plant factor,Civil works cost (USD),Equipment cost (thousand USD)"
    page = paste(f"{parts}\nAku,20,40,40000,45\nBem,9,40,,30\n")
    assert "= “Civil works cost (USD)” + “Equipment cost (thousand USD)”" in page.text
    assert page.text.count("is empty, and counts as 0") == 1
    save(page)
    save(paste(f"{parts},Total project cost of the site\nCho,20,40,40000,45,90000\n"))
    assert [site.capital[0].amount for site in made(project)] == [85_000, 30_000, 90_000]


def test_figures_that_are_not_used_are_named_and_can_be_added(paste, project):
    page = paste("S.N.,Site,kW,Plant factor,Cost,Wiring,Surveyor\n1,Aku,20,40,40000,5000,Pema\n")
    assert "figures that are not used: “Wiring”. If" in page.text
    save(preview_form(page).send(**{"column-5": "capital"}))
    assert made(project)[0].capital[0].amount == 45_000


def test_a_column_given_a_role_against_its_heading_is_questioned(paste):
    page = paste("Site,kW,Plant factor,Cost per kW\nAku,20,40,4000\n")
    again = preview_form(page).send(**{"column-3": "capital"})
    assert "“Cost per kW” is read as “Capital cost”. Check its unit." in again.text


def test_a_sign_must_fit_the_currency(paste, project):
    mixed = paste("Site,kW,Plant factor,Capital (USD),Tariff (Rs/kWh)\nAku,20,40,85000,12\n")
    assert "The row has amounts in Rs, USD." in save(mixed).text
    rupees = paste("Site,kW,Plant factor,Capital,Tariff\nAku,20,40,8500000,Rs 12\n")
    assert "The amounts are in Rs, not in USD." in save(rupees, currency="USD").text
    assert made(project) == []
    save(rupees, currency="NPR")
    assert made(project)[0].currency == "NPR"


def test_months_units_in_cells_and_an_unknown_status(paste, project):
    page = paste(
        "Site,Capacity,Plant factor,Capital,Running cost (USD/month),Life,Status\n"
        "Aku,30 kW,40,85000,200,25 years,Feasibility done\n"
    )
    assert "so it starts as an idea" in page.text
    save(page)
    (site,) = made(project)
    assert (site.capacity_kw, site.running[0].amount, site.timeline.life_years) == (30, 2400, 25)


def test_what_may_be_a_further_part_of_the_cost_is_asked_about(paste):
    page = paste("Site,kW,Plant factor,Civil cost,Transport,Head\nAku,20,40,40000,5000,35\n")
    assert "these may be more of them: “Transport”." in page.text
    assert 'class="card fold reading" open' in page.text
    assert "may be more" not in paste("Site,kW,Capital,Transport\nAku,20,40000,5000\n").text


def test_a_cost_that_includes_a_part_is_not_taken_for_one(paste):
    page = paste("Site,kW,Plant factor,Cost with transport,Transport\nAku,20,40,40000,5000\n")
    assert "may be more of them" not in page.text
