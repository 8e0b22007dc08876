"""Large invented schemes and sheets. As a program, it fills the database of HEADRACE_DATA."""

import json
import os
import random
import sys
from datetime import date, timedelta

import django
from speed import samples
from speed.samples import candidate

from appraisal import Scheme

USERNAME, PASSWORD = "officer", "weir-canal-forebay-42"
WORDS = """cement sand gravel steel pipe valve bend anchor block canal lining weir gate trash rack
forebay spillway penstock joint turbine belt generator controller ballast pole cable insulator stay
earthing meter roof door mason porter transport survey painting excavation stone timber"""


def _bill(rows: int) -> list[tuple[str, int, str, int]]:
    """No two rows are alike, or they would compress better than a real bill."""
    chance = random.Random(1)
    return [
        (
            " ".join(chance.sample(WORDS.split(), 4)).capitalize(),
            chance.randrange(1, 400),
            chance.choice(("m", "m3", "kg", "bag", "day")),
            chance.randrange(20, 900),
        )
        for _ in range(rows)
    ]


def sheets() -> dict[str, str]:
    chance, first = random.Random(2), date(1990, 1, 1)
    costs = [f"{name},{n},{unit},{rate},{n * rate}" for name, n, unit, rate in _bill(300)]
    sites = [f"{name},{n % 90 + 5},{n * rate},{rate}" for name, n, _unit, rate in _bill(200)]
    prices = [f"{name},{unit},{rate},2025-03-01,USD" for name, _n, unit, rate in _bill(300)]
    flows = [f"{first + timedelta(n)},{chance.lognormvariate(-1, 0.5):.3f}" for n in range(10957)]
    return {
        "costs": "\n".join(["Item,Quantity,Unit,Rate,Amount", *costs]),
        "sites": "\n".join(["Name,Capacity kW,Capital cost,Households", *sites]),
        "prices": "\n".join(["Item,Unit,Rate,Date,Currency", *prices]),
        "flows": "\n".join(["Date,Flow m3/s", *flows]),
    }


def large_schemes() -> dict[str, Scheme]:
    whole = samples.everything().model_dump(mode="json", exclude_unset=True)
    bill = [{"name": name, "amount": n * rate} for name, n, _unit, rate in _bill(100)]
    long_lived = whole | {"timeline": whole["timeline"] | {"life_years": 50}}
    return {
        "everything": samples.everything(),
        "100 items": Scheme.model_validate(whole | {"capital": (whole["capital"] + bill)[:100]}),
        "50 years": Scheme.model_validate(long_lived),
        "daily record": samples.village_with_record(),
    }


def fill(count: int) -> dict[str, str]:
    """The address of each scheme, and of a project that has `count` in all."""
    # Models can be imported only once Django is set up.
    from projects import installation, schemes
    from projects.models import Membership, Project, Role, User

    installation.prepare()
    user = User.objects.create_user(USERNAME, password=PASSWORD)
    project, chance = Project.objects.create(name="Hill district"), random.Random(1)
    Membership.objects.create(project=project, user=user, role=Role.OWNER)
    rows = {name: schemes.create(project, each, user) for name, each in large_schemes().items()}
    for number in range(count - len(rows)):
        schemes.create(project, Scheme.model_validate(candidate(number, chance)), user)
    addresses = {name: f"/schemes/{row.pk}/" for name, row in rows.items()}
    return addresses | {"project": f"/projects/{project.pk}/"}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "projects.config.settings"
    django.setup()
    print(json.dumps(fill(int(sys.argv[1]))))
