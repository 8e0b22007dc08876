"""Forwarding headers here hold addresses reserved for documentation. Nothing connects to them."""

from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from projects.config import throttle
from projects.models import User

RIGHT, OFFICE, ELSEWHERE = "falling water 60", "192.0.2.1", "192.0.2.2"
SIGNED_IN, WRONG, PAUSED = 302, 200, 429


@pytest.fixture(autouse=True)
def _accounts(db):
    for name in ("sita", "ram"):
        User.objects.create_user(name, password=RIGHT)


def attempt(name, password="a typo", peer=OFFICE, forwarded=None, **more):
    headers = {"X-Forwarded-For": forwarded} if forwarded else {}
    data = {"username": name, "password": password, **more}
    return Client(REMOTE_ADDR=peer).post("/sign-in/", data, headers=headers)


def wait(minutes):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=minutes))


def test_five_failures_pause_that_person_at_that_address_only():
    assert [attempt("sita").status_code for _ in range(5)] == [WRONG] * 4 + [PAUSED]
    page = attempt("sita", RIGHT, next="/projects/1/")
    assert (page.status_code, page["Retry-After"]) == (PAUSED, "900")
    assert "15 minutes" in page.text
    assert 'href="/sign-in/?next=/projects/1/"' in page.text
    assert "sessionid" not in page.cookies
    assert attempt("ram", RIGHT).status_code == SIGNED_IN
    assert attempt("sita", RIGHT, peer=ELSEWHERE).status_code == SIGNED_IN


def test_one_person_who_keeps_trying_never_locks_out_the_office():
    for _ in range(105):
        attempt("sita")
    assert attempt("ram", RIGHT).status_code == SIGNED_IN


def test_the_pause_ends_even_for_someone_who_kept_trying():
    for _ in range(5):
        attempt("sita")
    wait(14)
    assert attempt("sita").status_code == PAUSED
    wait(2)
    assert attempt("sita", RIGHT).status_code == SIGNED_IN


def test_signing_in_forgives_earlier_typos():
    for _ in range(2):
        assert [attempt("sita").status_code for _ in range(4)] == [WRONG] * 4
        assert attempt("sita", RIGHT).status_code == SIGNED_IN


def test_other_spellings_of_a_name_count_together():
    for name in ("Sita", "SITA", " sita ", "ｓｉｔａ", "siTa"):
        attempt(name)
    assert attempt("sita", RIGHT).status_code == PAUSED


@pytest.mark.parametrize(("proxies", "added"), [(0, ""), (1, f", {ELSEWHERE}")])
def test_a_forged_forwarding_header_changes_nothing(settings, proxies, added):
    settings.PROXIES = proxies
    for number in range(5):
        attempt("sita", forwarded=f"198.51.100.{number}{added}")
    assert attempt("sita", RIGHT, forwarded=f"198.51.100.99{added}").status_code == PAUSED


@pytest.mark.parametrize(
    ("proxies", "forwarded", "counted"),
    [
        (1, "198.51.100.7", "198.51.100.7"),
        (2, "203.0.113.9, 198.51.100.7, 192.0.2.2", "198.51.100.7"),
        (1, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::"),
        (1, "::ffff:198.51.100.7", "198.51.100.7"),
        (1, "nonsense", OFFICE),
        (1, "", OFFICE),
        (3, "198.51.100.7", OFFICE),
    ],
)
def test_the_address_behind_proxies(rf, settings, proxies, forwarded, counted):
    settings.PROXIES = proxies
    request = rf.get("/", headers={"X-Forwarded-For": forwarded}, REMOTE_ADDR=OFFICE)
    assert throttle.address(request) == counted


def test_one_name_tried_from_many_addresses_is_paused():
    statuses = [attempt("sita", peer=f"198.51.100.{n}").status_code for n in range(50)]
    assert statuses == [WRONG] * 49 + [PAUSED]
    assert attempt("sita", RIGHT).status_code == PAUSED
    assert attempt("ram", RIGHT).status_code == SIGNED_IN


def test_many_names_tried_from_one_address_are_paused():
    statuses = [attempt(f"guess{number}").status_code for number in range(100)]
    assert statuses == [WRONG] * 99 + [PAUSED]
    assert attempt("ram", RIGHT).status_code == PAUSED
    assert attempt("ram", RIGHT, peer=ELSEWHERE).status_code == SIGNED_IN


def test_no_password_or_token_is_kept_with_a_failure():
    attempt("sita", "nearly-right", next="/join/a-token/")
    kept = str(AccessAttempt.objects.values().get())
    assert "nearly-right" not in kept
    assert "a-token" not in kept


def test_signing_in_without_a_password_still_works(client):
    client.force_login(User.objects.get(username="sita"))
    assert client.get("/").status_code == 200
