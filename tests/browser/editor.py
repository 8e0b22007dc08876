"""Reading and working the item editor."""

import contextlib


# Where Playwright is missing, the `browser` fixture skips the tests before they need this.
def expect(actual):
    from playwright import sync_api

    return sync_api.expect(actual)


def rows(page, section="capital"):
    return page.locator(f"#sheet-{section} .row:not([hidden])")


def cell(page, place, name, section="capital"):
    """Place -1 is the empty row at the end."""
    return rows(page, section).nth(place).locator(f"[name={name}]")


def names(page, section="capital"):
    inputs = rows(page, section).locator("[name=name]")
    return inputs.evaluate_all("inputs => inputs.map(input => input.value)")[:-1]


def total(page, section="capital"):
    return page.locator(f"#total-{section}")


def figure(page, key):
    return page.locator(f"[data-figure={key}]").first


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def type_keys(page, text):
    """A tab presses Tab and a new line presses Enter."""
    press(page, *({"\t": "Tab", "\n": "Enter"}.get(key, key) for key in text))


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def paste(field, text):
    field.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    field.focus()
    field.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    press(field.page, "ControlOrMeta+a", "ControlOrMeta+v")


def expect_status(page, state):
    expect(page.locator("#saving")).to_have_attribute("data-state", state)


@contextlib.contextmanager
def slow_link(page):
    """No save reaches the server until the block ends."""
    held, is_open = [], False
    page.route("**/items/**", lambda route: route.continue_() if is_open else held.append(route))
    yield
    is_open = True
    for route in held:
        route.continue_()
