"""Worked cases with alternatives, funding or an economic view, as scheme files."""

from tests.appraisal.helpers import item
from tests.appraisal.test_worked_cases import PUBLISHED, bare, phased
from tests.data import example

# O. A. Chinyere et al., American Journal of Economics, Finance and Management 4(1), 2018.
AKU = example(
    "aku",
    finance={
        "equity_return": 0.12,
        "drawdown": "equity_first",
        "loans": [item(share=0.7, rate=0.13, years=12, grace_years=1, repayment="equal_principal")],
    },
)


def twice(first_years, level):
    """Thousands a year from operating year 1. The source starts the row again in year 26."""
    cycle = [*first_years, *[level] * (26 - len(first_years))]
    return item(by_year=[1000 * figure for figure in (0, 0, 0, *cycle[:25], *cycle)])


# K. Goldsmith, Economic Appraisal of Small-Scale Hydro Power Projects, UNIDO, 1983.
NAM_MAE_SUK = PUBLISHED["Nam Mae Suk"][0] | {
    "alternatives": [
        item(
            kind="diesel",
            capital=[phased(90, 179, 22, 157, life_years=28), phased(0, 52, 52, life_years=27)],
            running=[twice([14, 14], 20), twice([90, 179, 269], 358)],
        )
    ]
}

# NRECA, Economic Issues in Small Hydropower Development. The plant factor is ours.
HYDRO_OR_DIESEL = bare(
    capacity_kw=100,
    timeline={"life_years": 30},
    energy={"plant_factor": 0.5},
    capital=[item(per_kw=3000)],
    running=[item(share=0.015)],
    alternatives=[
        item(
            kind="diesel",
            capital=[item(per_kw=450, life_years=20)],
            running=[item(share=0.045), item(per_kwh=0.18)],
        )
    ],
)

# The next three are from course slides on the economic and financial analysis of hydropower, 2018.
PACUARE = bare(
    capacity_kw=150_000,
    discount_rate=0.07,
    timeline={
        "life_years": 30,
        "construction_years": 6,
        "first_year": 1,
        "phasing": [
            0.0532125377,
            0.139157902,
            0.2491235378,
            0.2850845222,
            0.2081641154,
            0.0652573848,
        ],
    },
    energy={"annual_kwh": 785e6, "losses": 0.035},
    capital=[item(amount=288.1e6)],
    running=[item(amount=3.57e6)],
    revenue=[item(per_kwh=0.066)],
    finance={
        "inflation": 0.025,
        "price_lag_years": 6,
        "equity_return": 0.16,
        "loans": [
            item(share=0.7, rate=0.1, years=10, repayment="equal_principal", interest_on="average")
        ],
    },
)
FOUR_SOURCES = bare(
    capacity_kw=100_000,
    discount_rate=0.1,
    timeline={"life_years": 30},
    energy={"plant_factor": 0.5},
    capital=[item(amount=201.47e6)],
    revenue=[item(per_kwh=0.07)],
    finance={
        "inflation": 0.05,
        "equity_return": 0.14,
        "tax": {"rate": 0.3},
        "loans": [
            item(amount=51e6, rate=0.07, years=15, inflation=0.024),
            item(amount=55.46e6, rate=0.106, years=15, inflation=0.02),
            item(amount=15e6, rate=0.1, years=15),
        ],
    },
)
NEW_SUPPLY = bare(
    capacity_kw=15_000,
    discount_rate=0.1,
    timeline={"life_years": 50},
    energy={"annual_kwh": 66e6},
    capital=[item(amount=9e9, tax_share=0.1), item(amount=1e6, category="land", shadow_factor=0)],
    revenue=[item(per_kwh=13)],
    economy={
        "alternative_price": 27,
        "displaced_kwh": 10e6,
        "external_costs": [item(amount=600_000)],
    },
)

# The last two are invented, to use the keys that no published case does.
COOPERATIVE = example(
    "village-cooperative",
    alternatives=[
        item(
            kind="diesel",
            capital=[
                item(per_kw=60_000, category="electromechanical", life_years=7),
                item(amount=3_900_000, life_years=25),
            ],
            running=[
                item(amount=360_000),
                item(share=0.045, of=["electromechanical"]),
                item(per_kwh=58, escalation=0.02),
            ],
        )
    ],
    finance={
        "inflation": 0.05,
        "grants": [item(per_kw=260_000), item(share=0.2)],
        "loans": [item(amount=2e6, rate=0.12, years=7, grace_years=1, capitalise_interest=True)],
    },
    economy={"alternative_price": 60, "displaced_kwh": 12_000},
)
CONCESSION = bare(
    capacity_kw=400,
    discount_rate=0.1,
    timeline={"life_years": 30, "construction_years": 2, "first_year": 1},
    energy={"plant_factor": 0.6, "losses": 0.02},
    capital=[
        item(amount=700_000),
        item(amount=380_000, category="electromechanical", life_years=18, replacement_share=0.6),
        item(share=0.1, category="taxes", of=["electromechanical"]),
    ],
    running=[item(share=0.025)],
    revenue=[
        item(per_kwh=0.075),
        item(per_kwh=0.01, category="subsidy", to_year=5),
        item(per_kwh=0.005, category="carbon", to_year=10),
    ],
    finance={
        "inflation": 0.03,
        "equity_return": 0.15,
        "concession_years": 25,
        "royalty": {"share": 0.02, "holiday_years": 3},
        "tax": {"rate": 0.25, "holiday_years": 4, "depreciation_years": 12},
        "loans": [item(share=0.65, rate=0.09, years=10, capitalise_interest=True)],
    },
    economy={"discount_rate": 0.12, "external_benefits": [item(amount=4000)]},
)
