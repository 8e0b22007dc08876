import pytest

from tests.listing.sites import add


@pytest.fixture
def sites(project):
    """Six schemes, by the first letters of their names."""
    made = (
        add(project, "Aku", place="Ilam", households=40, status="built"),
        add(project, "Bío Bío", capital=4000, capacity_kw=4, households=10, status="approved"),
        add(project, "Chilime", capital=90000, income=20000, currency="NPR", place="Ilam"),
        add(project, "Dordi", capital=500, income=0, capacity_kw=8),
        add(project, "Ézé", capital=7000, income=900, households=500, status="dropped"),
        add(project, "Fewa", capital=0),
    )
    return dict(zip("ABCDEF", made, strict=True))
