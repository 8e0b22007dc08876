"""The real server is killed while people save, and started again."""

import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

from tests.server.servers import records, serving
from tests.server.users import Person, Save, lost

KILLS, SAVES_BEFORE_A_KILL = 3, 24


def save_until_cut_off(person, scheme, saved):
    try:
        while True:
            key = person.save(scheme, 100)
            saved.release()
            person.save(scheme, 250, key)
            saved.release()
    except (OSError, HTTPException):
        return


def kill_during_saves(server, people, schemes):
    saved = threading.Semaphore(0)
    with ThreadPoolExecutor(len(people)) as pool:
        work = [
            pool.submit(save_until_cut_off, person, scheme, saved)
            for person, scheme in zip(people, schemes, strict=True)
        ]
        try:
            under_way = all(saved.acquire(timeout=60) for _ in range(SAVES_BEFORE_A_KILL))
            all_saving = not any(each.done() for each in work)
        finally:
            server.kill()
    for each in work:
        each.result()
    assert under_way
    assert all_saving


def test_no_acknowledged_save_is_lost_and_no_scheme_is_half_saved(installed, tmp_path):
    program, variables = installed
    seeded = records(variables, "seed", "twenty-kw", "1", "4")
    # Three people share the first scheme, and three have one each.
    schemes = [seeded["schemes"][0]] * 2 + seeded["schemes"]
    first = Person(seeded["people"][0], 0)
    people = [Person(first.name, 0, cookies=first.cookies) for _ in schemes]
    for kills in range(KILLS + 1):
        with serving(program, variables, tmp_path) as server:
            for person in (first, *people):
                person.port = server.port
            if kills:
                check(first, people, records(variables, "audit"))
            else:
                first.sign_in()
            if kills < KILLS:
                kill_during_saves(server, people, schemes)
        assert "Traceback" not in server.log.read_text()
    assert sum(len(person.acknowledged) for person in people) >= KILLS * SAVES_BEFORE_A_KILL


def check(reader, people, stored):
    assert lost(people, stored) == []
    for number, scheme in stored.items():
        assert scheme["faults"] == []
        # The example's one item and all that were added are plain amounts.
        assert scheme["capital"] == sum(scheme["amounts"].values())
        served = reader.read(f"/schemes/{number}/scheme.json").text
        assert served.count('"Item ') == len(scheme["amounts"]) - 1


def test_the_audit_notices_a_lost_save():
    saves = [Save(1, "kept", 100), Save(1, "gone", 100), Save(1, "undone", 250)]
    amounts, history = {"kept": 250, "undone": 100}, {"kept": [100, 250], "undone": [100, 250]}
    stored = {"1": {"amounts": amounts, "history": history}}
    assert lost([Person("sita", 0, acknowledged=saves)], stored) == saves[1:]
