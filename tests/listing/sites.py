"""Small schemes whose figures can be worked out by hand."""

from appraisal import Scheme
from projects import schemes


def site(name, capital=1000, income=300, **changes):
    """8,760 kWh a year for each 2 kW. At 0% over 10 years, the NPV is 10 × income − capital and
    the unit cost is capital ÷ 10 ÷ energy."""
    return {
        "format": 1,
        "name": name,
        "currency": "USD",
        "capacity_kw": 2,
        "discount_rate": 0,
        "timeline": {"life_years": 10},
        "energy": {"plant_factor": 0.5},
        "capital": [{"name": "Plant", "amount": capital}] if capital else [],
        "revenue": [{"name": "Sales", "amount": income}] if income else [],
        **changes,
    }


def add(project, name, **changes):
    return schemes.create(project, Scheme.model_validate(site(name, **changes)), None)


def add_copies(row, count, **columns):
    """Rows that hold only the stored figures, which is all that a list may read."""
    model = type(row)
    values = model.objects.values().get(pk=row.pk)
    del values["id"], values["key"]
    model.objects.bulk_create(
        model(**{**values, "name": f"Copy {number}", **columns}) for number in range(1, count + 1)
    )
