"""The glossary: what a person calls each argument, result field and choice. notes.terms has the checks.

A key is a name, or "parent.name" where the name means something else inside that object or tool.
"""

from gearhead_mcp.notes import terms
from gearhead_mcp.notes.labels import catalog, choices, inputs, results
from gearhead_mcp.notes.wording import Language

Words = tuple[str, str]  # English and Japanese

FIELDS: dict[str, Words] = terms.CHECKS | terms.INPUTS | catalog.LABELS | results.LABELS | inputs.LABELS
CHOICES: dict[str, Words] = choices.LABELS | terms.PROFILES


def _pick(words: Words | None, name: str, language: Language) -> str:
    return name.replace("_", " ") if words is None else words[language == "ja"]


def field(name: str, language: Language, parent: str = "") -> str:
    """A name that the glossary lacks is given in plain words."""
    return _pick(FIELDS.get(f"{parent}.{name}") or FIELDS.get(name), name, language)


def check(name: str, language: Language) -> str:
    return _pick(terms.CHECKS.get(name) or CHOICES.get(name) or FIELDS.get(name), name, language)


def choice(name: str, language: Language, parent: str = "") -> str | None:
    """None if this is no choice that the product offers."""
    words = CHOICES.get(f"{parent}.{name}") or CHOICES.get(name)
    return words and _pick(words, name, language)
