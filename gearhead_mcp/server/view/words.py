"""Text for the page. A call does not say the host's language, and that may change, so each text goes in both."""

from collections.abc import Callable

from gearhead_mcp.notes.headings import capital
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.reports.voice import Voice

Text = str | dict[str, str]  # By language, unless it is the same in both.


def in_both(worded: Callable[[Voice], str]) -> Text:
    english, japanese = worded(Voice("en")), worded(Voice("ja"))
    return english if english == japanese else {"en": english, "ja": japanese}


def said(text: str) -> Text:
    """A note as the start of a line. Any other text is the user's own, and stays as it is."""
    return in_both(lambda voice: capital(voice.say(text))) if isinstance(text, Note) else text


def word(key: str) -> Text:
    return in_both(lambda voice: voice.word(key))


def label(name: str, parent: str = "") -> Text:
    return in_both(lambda voice: voice.label(name, parent))


def check_name(name: str) -> Text:
    return in_both(lambda voice: voice.check(name))
