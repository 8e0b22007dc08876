from playwright.sync_api import expect

from tests.browser import site


def test_a_language_is_chosen_without_scripts_before_and_after_the_first_account(
    fresh_server, new_page
):
    page = new_page(fresh_server, java_script_enabled=False, locale="es-PE")
    page.goto(fresh_server.setup_link)
    expect(page.locator("html")).to_have_attribute("lang", "es")
    page.locator(".language summary").click()
    page.get_by_role("link", name="English").click()
    expect(page).to_have_url(fresh_server.setup_link)
    site.create_account(page, fresh_server)

    page.locator(".language summary").click()
    expect(page.get_by_text("not yet checked by a native speaker")).to_be_visible()
    page.get_by_role("button", name="Français").click()
    expect(page.get_by_role("heading", name="Projets", exact=True)).to_be_visible()
