"""The files are invented, in the layouts of the agencies named."""

import io
import json
import re
from calendar import monthrange
from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.imports import reader
from projects.imports.flows import choices
from projects.imports.flows.reading import read_record
from projects.imports.flows.table import Options
from projects.imports.grid import tidy_rows
from projects.imports.reader import Ambiguous, Grid, Unreadable

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def read(text, **options):
    return read_record(reader.read(text), Options(**options))


def codes(record):
    return [caution.code for caution in record.cautions]


def daily(*cells, head="Date,Flow (m3/s)"):
    rows = [f"{date(2020, 1, 1) + timedelta(n)},{cell}" for n, cell in enumerate(cells)]
    return "\n".join([head, *rows])


def three(line, head=""):
    """13 to 15 January 2020, with flows of 1.5, 2.5 and 0."""
    flows = ((13, "1.5"), (14, "2.5"), (15, "0"))
    rows = [line.format(d=d, q=q, c=q.replace(".", ","), s=43830 + d, n=d - 12) for d, q in flows]
    return "\n".join([head, *rows])


LISTS = {
    "GRDC": three(
        "2020-01-{d};--:--; {q}",
        "# missing values are indicated by -999.000\n# Catchment area (km²): 12.0\n"
        "# Unit of measure: m³/s\n# DATA\nYYYY-MM-DD;hh:mm; Value",
    ),
    "NRFA": three(
        "2020-01-{d},{q},E",
        "file,timestamp,2021-03-04T10:00:00\nstation,id,39001\ndataType,units,m3/s\n"
        "data,first,2020-01-13\ndata,last,2020-01-15",
    ),
    "BoM": three(
        "2020-01-{d}T00:00:00.000+10:00,{q},10,603",
        "#Unit Symbol,cumec\n#Timestamp,Value,Quality Code,Interpolation Type",
    ),
    "Canada": three(
        "08XX001,1,2020/01/{d},{q},B\n08XX001,2,2020/01/{d},9.1,",
        "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)\n"
        " ID,PARAM,Date,Value,SYM",
    ),
    "Hydroportail": three(
        '"2020-01-{d}T00:00:00.000Z","{q}","16","20"',
        '"Date (TU)","Valeur (en m³/s)","Statut","Qualification"',
    ),
    "Spanish": three("{d}/01/2020;0,4;{c};12", "Fecha;Nivel (m);Caudal (m³/s);Lluvia"),
    "Indonesian": three("{n};{d};Januari;2020;{c}", "No;Tanggal;Bulan;Tahun;Debit\n;;;;(m3/detik)"),
    "no header": three("01234567 2020 01 {d} {q} A", "# cumecs"),
    "day first, apart": three("{d} 1 2020 {q}", "# m3/s"),
    "named month, apart": three("{d} Jan 2020 {q}", "# m3/s"),
    "spaced header": three("2020-01-{d} 0.3 {q}", "Date Stage (m) Flow (m3/s)"),
    "serials": three("{s},{q}", "# m3 s-1"),
    "day of the year": three("2020,{d},{q}", "Year,DOY,Q_cms"),
    "extremes": three("2020-01-{d},9,{q}", "Date,Max flow (m3/s),Mean flow (m3/s)"),
    "two units": three("2020-01-{d},9,{q}", "Date,Q (cfs),Q (m3/s)"),
    "a unit column": three("2020-01-{d},{q},m^3/s", "time,value,unit_of_measure"),
    "title and total": three("2020-01-{d},{q}", "2021-05-01\nDate,Q m3/s") + "\nMean,1.33",
}


@pytest.mark.parametrize("name", LISTS)
def test_lists(name):
    record = read(LISTS[name])
    assert (record.first_day, record.daily_m3s()) == (date(2020, 1, 13), [1.5, 2.5, 0])
    assert set(codes(record)) <= {"one_series"}


def test_usgs_codes_give_the_column_and_the_unit():
    head = "agency_cd\tsite_no\tdatetime\t1_00065_00003\t2_00060_00003\t2_00060_00003_cd\n"
    text = three("USGS\t01234567\t2020-01-{d}\t3.1\t{q}\tA", head + "5s\t15s\t20d\t14n\t14n\t10s")
    # A foot is 0.3048 m.
    assert read(text).daily_m3s() == pytest.approx([0.04247527, 0.07079212, 0])


def cell(year, month, day):
    return f"{month}.{day:02}" if day <= monthrange(year, month)[1] else ""


def days_down(year, join=",".join):
    rows = [[str(d), *(cell(year, m, d) for m in range(1, 13))] for d in range(1, 32)]
    rows = [["Day", *MONTHS, "Year"], *rows, ["Mean", *["50.5"] * 13], ["Max", *["60.5"] * 13]]
    return f"Station 2011\nMean daily discharge in m3/s\nYear: {year}\n" + "\n".join(
        map(join, rows)
    )


def ana():
    head = "EstacaoCodigo;NivelConsistencia;Data;Maxima;"
    rows = [head + ";".join(f"Vazao{d:02};Vazao{d:02}Status" for d in range(1, 32))]
    for year in (2020, 2019):
        for m in range(12, 0, -1):
            flows = (cell(year, m, d).replace(".", ",") + ";1" for d in range(1, 32))
            rows.append(f"123;2;01/{m:02}/{year};99;" + ";".join(flows))
    return "\n".join([*rows, "123;1;01/01/2019;99;" + "77;1;" * 31])


def years_across():
    days = [date(2020, 1, 1) + timedelta(n) for n in range(366)]
    rows = [
        f"{d.day}-{MONTHS[d.month - 1]},{cell(2019, d.month, d.day)},{cell(2020, d.month, d.day)}"
        for d in days
    ]
    return "\n".join(["Date,2019,2020", *rows])


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(
            [days_down(2019), days_down(2020), ",".join(["Year", *MONTHS]), "2020" + ",7" * 12]
        ),
        "\n".join(days_down(y, lambda row: "".join(f"{c:>7}" for c in row)) for y in (2019, 2020)),
        ",".join(["Day", *MONTHS])
        + "".join("\n" + re.sub("Day.*\n", "", days_down(year)) for year in (2019, 2020)),
        ana(),
        years_across(),
    ],
    ids=["DHM", "DHM as text", "one header", "ANA", "years across"],
)
def test_daily_grids(text):
    record = read(text, unit="m3s")
    days = [date(2019, 1, 1) + timedelta(n) for n in range(731)]
    assert record.flows_m3s == {day: float(f"{day.month}.{day.day:02}") for day in days}
    assert set(codes(record)) <= {"date_order_inferred"}


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Year", *MONTHS, "Mean"],
            [2019, *range(1, 13), 6.5],
            [2020, *range(3, 15), 8.5],
            ["Average", *range(2, 14), 7.5],
        ],
        [["Month", 2019, 2020], *([name, n, n + 2] for n, name in enumerate(MONTHS, 1))],
        [[f"01/{m}/{y}", m + 2 * (y - 2019)] for y in (2019, 2020) for m in range(1, 13)],
        [[y, m, m + 2 * (y - 2019)] for y in (2019, 2020) for m in range(1, 13)],
        [MONTHS, range(2, 14)],
        [[name, n] for n, name in enumerate(MONTHS, 2)],
    ],
)
def test_monthly_records(rows):
    record = read("\n".join(",".join(map(str, row)) for row in rows), unit="m3s")
    assert record.monthly
    assert record.monthly_means_m3s() == list(range(2, 14))
    assert record.days == (731 if record.table.dated else 365)


def test_a_split_year_starts_in_its_first_year():
    text = ",".join(["Year", *MONTHS[9:], *MONTHS[:9]]) + "\n1990/91" + ",2" * 12
    record = read(text, unit="ls")
    assert (record.first_day, record.last_day) == (date(1990, 10, 1), date(1991, 9, 30))


def test_gaps_are_dropped_and_zero_is_kept():
    record = read(daily(4, "", "Ice", -999, 9999, 0, "2.5e", "1..2", "dry", "e3"))
    assert list(record.flows_m3s.values()) == [4, 0, 2.5, 0, 3]
    assert record.days_dropped == {"blank": 1, "word": 1, "negative": 1, "code": 1, "unreadable": 1}


def test_999_is_a_flow_among_its_like_unless_declared():
    assert read(daily(950, 999, 1200)).days == 3
    assert read("# missing = 999\n" + daily(950, 999, 1200)).days == 2


def test_readings_of_one_day_are_averaged_and_reported():
    text = "t,q l/s\n2020-01-01 06:00,100\n2020-01-01 18:00,300\n2020-01-02,50\n2020-01-02,50"
    record = read(text)
    assert record.daily_m3s() == [0.2, 0.05]
    assert codes(record) == ["sub_daily", "repeated_dates"]


def test_a_thousandfold_step_is_dated():
    (caution,) = read(daily(0.5, 0.4, 390, 380)).cautions
    assert caution.code == "thousandfold_step"
    assert "2020-01-03" in caution.message


@pytest.mark.parametrize(
    ("text", "option", "answer", "first"),
    [
        (daily(5, 6, head="Date,Flow"), "unit", "ls", 0.005),
        (daily("5,7", "6,9", head="m3/s\nDate,East,West"), "flow_column", "West", 7),
        (daily("5,7", "6,9"), "flow_column", "B", 5),
        (daily("1.234", 987, head="Date,Flow l/s"), "decimal_mark", ",", 1.234),
        (daily("a,1", "a,2", "b,3", "b,4", head="Date,Station,Q m3/s"), "series", "b", 3),
        ("Date,Q m3/s\n03/04/2020,1\n04/03/2020,2", "date_order", "dmy", 2),
    ],
)
def test_what_is_open_is_asked(text, option, answer, first):
    with pytest.raises(Ambiguous) as asked:
        read(text)
    assert asked.value.option == option
    assert read(text, **{option: answer}).daily_m3s()[0] == first


def test_several_sheets_are_asked_about():
    sheets = [Grid(str(y), reader.read(f"Date,Q m3/s\n{y}-01-01,1")[0].rows) for y in (2019, 2020)]
    with pytest.raises(Ambiguous, match="Several sheets"):
        read_record(sheets, Options())
    assert [read_record(sheets, Options(sheet=name)).days for name in ("2020", "*")] == [1, 2]


def test_options_that_contradict_the_file():
    assert codes(read(daily(5, 6), unit="ls")) == ["unit_conflict"]
    with pytest.raises(Ambiguous, match="but the file's dates fit"):
        read("Date,Q m3/s\n12/01/2020,1\n13/01/2020,2", date_order="mdy")


def test_rows_and_periods_can_be_left_out():
    skip = {"skip_rows": choices.rows("2-3"), "skip_periods": choices.periods("2020-02")}
    assert read(daily(*[1] * 70), **skip).days_dropped == {"skipped": 2 + 29}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.5\n2.5", "No dates"),
        (daily(-999, ""), "No reading is usable"),
        (daily(1.2, 1.3, head="Date,Stage (m)"), "No column is headed as a flow"),
        ("Date,Q m3/s\n2079-03-31,1\n2079-03-32,1", "Bikram Sambat"),
        (days_down(2019).replace("Year: 2019", ""), "has no year"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read(text)


def test_the_command(tmp_path):
    path, out = tmp_path / "flows.csv", io.StringIO()
    path.write_text(daily(*range(100, 1000, 100), head=""))
    with pytest.raises(CommandError, match="--unit ls"):
        call_command("read-flows", str(path))
    call_command("read-flows", str(path), "--unit", "ls", "--json", stdout=out)
    # Of nine flows, ranks 5 and 9 are exceeded 5/10 and 9/10 of the time.
    expected = {"days": 9, "mean_m3s": 0.5, "q50_m3s": 0.5, "q90_m3s": 0.1}
    answer = json.loads(out.getvalue())
    assert {key: answer[key] for key in expected} == pytest.approx(expected)
    assert answer["warnings"] == []


WORDS = "Date Year Month Day Flow Station PARAM Mean # 2020 2021 1 2 31 -1 1.234 1,5 9999 1e999"
CELLS = st.sampled_from([None, *MONTHS, *WORDS.split(), "2020-01-01", "1/2/20", "Year: 2020"])
ROWS = st.lists(CELLS | st.floats(allow_nan=False) | st.dates() | st.text(max_size=4), max_size=6)


def result_or_refusal(sheets):
    try:
        record = read_record(sheets(), Options(unit="m3s"))
    except Unreadable as refusal:
        return len(str(refusal)) > 10
    return record.days > 0 and 0 <= record.exceeded_m3s(0.9) <= record.exceeded_m3s(0.5) <= 1e6


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(ROWS, max_size=8))
def test_any_grid_gives_a_result_or_a_refusal(rows):
    grid = Grid("", tidy_rows(enumerate([*rows, ["end"]], 1)))
    assert result_or_refusal(lambda: [grid])


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(list(LISTS.values())), st.integers(0, 300), st.binary(max_size=12))
def test_any_damage_gives_a_result_or_a_refusal(text, place, damage):
    content = text.encode()[:place] + damage + text.encode()[place + len(damage) :]
    assert result_or_refusal(lambda: reader.read(content))


@pytest.mark.parametrize(
    "text",
    [
        three("2020-01-{d},3.2,0.{n},{q}", "date,precipitation,discharge_spec,discharge_vol"),
        three("202001{d},{q},1", "DATE,D AVG F/R,QUAL"),
        three("2020;1;{d};{q};1", "YYYY;MM;DD;qobs;ckhs"),
        daily("１．５", "2.5", "0"),
    ],
)
def test_neither_a_specific_flow_nor_a_flag_nor_a_month_is_in_the_way(text):
    record = read(text, unit="m3s")
    assert record.daily_m3s() == [1.5, 2.5, 0]
    assert "unit_conflict" not in codes(record)
