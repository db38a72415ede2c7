"""A quantity that is still a small sum, so that nobody has to work it out: "10 x 12 kg", "360 deg / 12"."""

import re
from collections.abc import Callable

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_MAGNITUDE, MAX_QUANTITY_CHARACTERS
from gearhead_mcp.units.numerals import normalise

_COUNT = r"[0-9]{1,6}(?:\.[0-9]{1,2})?"
_PLUS = re.compile(r"(?<=[^0-9eE^ ]) ?\+ ?(?=[0-9])| (?:\+|plus) (?=[0-9])")
_TERM = re.compile(rf"(?:({_COUNT}) ?[x×*] ?(?!10\^|10-))?(.+?)(?: ?[x×*] ?({_COUNT}))?(?: ?[/÷] ?({_COUNT}))?")


def read_sum(given: object, read: Callable[[object], float], products: bool = True) -> float:
    """What `read` makes of it; or failing that the sum of its terms, each times and over plain numbers.

    Lengths take no `products`, since "20 x 5 mm" is two of them.
    """
    try:
        return read(given)
    except InputError:
        if not isinstance(given, str) or len(given) > MAX_QUANTITY_CHARACTERS:
            raise
        terms = [_TERM.fullmatch(term) for term in _PLUS.split(normalise(given))]
        parts = [term.groups() for term in terms if term and (products or not (term[1] or term[3]))]
        if len(parts) < len(terms) or (len(parts) == 1 and parts[0].count(None) == 3):
            raise
    if not all(float(over or 1) for *_, over in parts):
        raise InputError("it divides by zero")
    total = sum(float(a or 1) * read(text) * float(b or 1) / float(over or 1) for a, text, b, over in parts)
    if abs(total) > MAX_MAGNITUDE:
        raise InputError("it is far too large for any machine; check the number and the unit")
    return total
