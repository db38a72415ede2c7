"""Reading and working the view in a browser, as a person would: by roles and labels."""

import json
import re


def expect(locator):
    from playwright.sync_api import expect as playwright_expect

    playwright_expect.set_options(timeout=30_000)
    return playwright_expect(locator)


def settled(chat):
    chat.view.wait_for_selector("main[aria-busy=false]")


def press(chat, name):
    chat.view.get_by_role("button", name=name).click()
    settled(chat)


def enter(chat, label, text):
    field = chat.view.get_by_label(label, exact=True)
    field.fill(text)
    field.press("Enter")
    settled(chat)


def headline(chat):
    return chat.view.inner_text("#verdict .badge"), chat.view.inner_text("h1")


def shares(chat):
    return [float(text.replace(",", "").removesuffix(" %")) / 100 for text in texts(chat, ".checks .share")]


def texts(chat, selector):
    return chat.view.locator(selector).all_inner_texts()


def asked(chat, what):
    """What the page has asked of the host: "calls", "messages" or "contexts"."""
    return chat.page.evaluate("what => chat[what]", what)


def last_message(chat):
    chat.view.wait_for_selector(".told")
    message = asked(chat, "messages")[-1]
    assert message["role"] == "user"
    return message["content"][0]["text"]


def json_in(text):
    return json.loads(re.search(r"\{.*\}", text)[0])
