"""An owner invites a colleague, who joins; then shares a scheme with a donor, and revokes that."""

import pytest

from tests.browser import site
from tests.data import sixty_kw

expect = pytest.importorskip("playwright.sync_api").expect
# Browsers withhold this from pages that come over plain HTTP from another computer.
NO_CLIPBOARD = "Object.defineProperty(navigator, 'clipboard', { value: undefined })"


def copied(page):
    """Press Copy, and give what then pastes."""
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_text("Copied.")).to_be_visible()
    field = page.get_by_label("Who is it for?")
    field.press("ControlOrMeta+V")
    expect(field).to_have_value(page.locator("#new-link").input_value())
    return field.input_value()


def test_invite_join_share_revoke(fresh_server, new_page, faults):
    owner, colleague, donor = (new_page(fresh_server) for _ in range(3))
    site.create_account(owner, fresh_server)
    site.create_project(owner, "Hill district")
    summary = site.upload_scheme(owner, owner.url, sixty_kw())

    owner.get_by_role("link", name="People").click()
    owner.get_by_label("Who is it for?").fill("Maya")
    owner.get_by_role("button", name="Make the invitation").click()
    colleague.goto(copied(owner))
    colleague.get_by_label("Username").fill("maya")
    colleague.locator("[name=password1]").fill(site.PASSWORD)
    colleague.locator("[name=password2]").fill(site.PASSWORD)
    colleague.get_by_role("button", name="Create account and join").click()
    expect(colleague.get_by_role("link", name="New scheme")).to_be_visible()

    owner.add_init_script(NO_CLIPBOARD)
    owner.goto(summary)
    owner.locator(".heading summary").click()
    owner.get_by_role("link", name="Share by a read-only link").click()
    owner.get_by_label("Who is it for?").fill("The donor")
    owner.get_by_role("button", name="Make the link").click()
    expect(owner.get_by_text("works only on this computer")).to_be_visible()
    donor.goto(copied(owner))
    expect(donor.get_by_role("heading", level=1)).to_have_text("60 kW village scheme")
    expect(donor.get_by_text("Read-only view")).to_be_visible()
    with donor.expect_download() as download:
        donor.get_by_role("link", name="Download PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    owner.get_by_role("button", name="Revoke").click()
    expect(owner.get_by_text("The link is revoked")).to_be_visible()
    assert donor.reload().status == 404
    faults[:] = [fault for fault in faults if "404" not in fault]
