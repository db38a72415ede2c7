"""The catalogue as a whole: load the packs, and find what a loosely typed name stands for."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path

from gearhead_mcp.catalog.files import folder_reader, open_pack
from gearhead_mcp.catalog.motors import FoundMotor, find_motor, motor_family
from gearhead_mcp.catalog.names import Token, join, split_pattern, tokens
from gearhead_mcp.catalog.ordering import Options, decode_options
from gearhead_mcp.catalog.packs import Pack, PackError, load_pack, spellings
from gearhead_mcp.catalog.rows import Actuator, Gear, Product, Series, ServoMotor
from gearhead_mcp.errors import InputError, closest, listing, quote, suggest

_DATA = Path(__file__).parent / "data"
_BUILT_IN = ("harmonic-drive", "csg-2uh", "strain-wave")
_MOTORS = "servo-motors"
_FILLER = {"SIZE", "RATIO", "SERIES", "I"}


@dataclass(frozen=True)
class Designation:
    """A name as far as it goes: a series and size, perhaps a ratio, a rated product and its options."""

    series: Series
    size: int
    ratio: float | None = None
    product: Product | None = None
    options: Options = field(default_factory=Options)
    notes: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.product.model if self.product else size_name(self.series, self.size)


def size_name(series: Series, size: int) -> str:
    return f"{series.name.replace(' ', '-')}-{size}"


class Catalog:
    """Every loaded series and product."""

    def __init__(self, packs: list[Pack]) -> None:
        self.packs = packs
        self.series = {series.name: series for pack in packs for series in pack.series}
        self.products = [product for pack in packs for product in pack.products]
        self.gears = [product for product in self.products if isinstance(product, Gear)]
        self.actuators = [product for product in self.products if isinstance(product, Actuator)]
        self.default_gears = [gear for gear in self.gears if not gear.series.on_request]
        self.life_exponents = {gear.series.life_exponent for gear in self.gears}
        self._by_name = {tokens(product.model): product for product in self.products}
        self._by_size: dict[str, dict[int, dict[float, Product]]] = {
            series.name: {size: {} for size in (*series.output_bearings, *series.input_bearings)}
            for series in self.series.values()
        }
        for product in self.products:
            self._by_size[product.series.name].setdefault(product.size, {})[product.ratio] = product

    @cached_property
    def motors(self) -> list[ServoMotor]:
        """The built-in ones are read when first asked for, since most calls need none."""
        return [motor for pack in (_built_in_motors(), *self.packs) for motor in pack.motors]

    def find_motor(self, text: str) -> FoundMotor:
        """What "SGM7J-04A", "yaskawa sgm7j 04a" or a full order number stands for. Raises InputError."""
        return find_motor(text, self.motors)

    def motor_family(self, text: str) -> list[ServoMotor]:
        """The motors of "any", a maker or a series. Raises InputError."""
        return motor_family(text, self.motors)

    @property
    def version(self) -> str:
        return "; ".join(f"{pack.name} {pack.version} ({pack.digest})" for pack in self.packs)

    def sizes(self, series: Series) -> list[int]:
        return sorted(self._by_size[series.name])

    def models(self, series: Series, size: int) -> list[Product]:
        return list(self._by_size[series.name].get(size, {}).values())

    def names(self, only: Series | None = None) -> Iterator[str]:
        """Every model's name, and that of each size for which only bearings are held."""
        for series in [only] if only else self.series.values():
            for size in self.sizes(series):
                yield from [product.model for product in self.models(series, size)] or [size_name(series, size)]

    def find_series(self, text: str) -> Series:
        wanted = join(tuple(token for token in tokens(text) if token not in _FILLER))
        for series in self.series.values():
            if wanted in spellings(series):
                return series
        raise InputError(f"unknown series. {suggest(text, list(self.series))}")

    def resolve(self, text: str) -> Designation:
        """What "HPG-20A-33", "hpg 20 33", "HPF-25" or a full ordering code stands for. Raises InputError."""
        words = tokens(text)
        if product := self._by_name.get(words):
            return Designation(product.series, product.size, product.ratio, product)
        series, rest = self._match_series(words)
        rest = tuple(token for token in rest if token not in _FILLER)
        numbers = [token for token in rest if isinstance(token, float)]
        if series is None or not rest or not isinstance(rest[0], float) or rest[0] not in self._by_size[series.name]:
            raise self._unknown(text, series, numbers)
        size, rest = int(rest[0]), rest[1:]
        _, between, after = split_pattern(series.pattern) or ("", "", "")
        revision = tokens(between)
        rest = rest[len(revision) :] if rest[: len(revision)] == revision else rest
        products = self._by_size[series.name][size]
        if not products:
            return Designation(series, size, numbers[1] if len(numbers) > 1 else None)
        if not rest:
            return Designation(series, size)
        if not isinstance(rest[0], float) or rest[0] not in products:
            raise self._unknown(text, series, numbers)
        found = Designation(series, size, rest[0], products[rest[0]])
        return _with_suffix(found, join(rest[1:]).removeprefix(join(tokens(after))))

    def _match_series(self, words: tuple[Token, ...]) -> tuple[Series | None, tuple[Token, ...]]:
        """The series whose name uses up most of the text, and the tokens left over.

        A name's words may stand apart, so CSG-20-100-GH is a CSG-GH and never a CSG.
        """
        best: tuple[Series | None, tuple[Token, ...]] = (None, words)
        for series in self.series.values():
            before, _, after = split_pattern(series.pattern) or ("", "", "")
            # A set shares its first word with the unit, so only its ending names it.
            if series.needs_own_bearing and (rest := _without(words, tokens(before))) is not None:
                numbers = tuple(token for token in rest if token not in _FILLER)
                if after and numbers[2 : 2 + len(tokens(after))] == tokens(after):
                    return series, rest
            for name in ("" if series.needs_own_bearing and after else before, series.name, *series.aliases):
                rest = _without(words, tokens(name))
                if rest is not None and (
                    len(rest) < len(best[1]) or (len(rest) == len(best[1]) and name == series.name)
                ):
                    best = (series, rest)
        return best

    def _unknown(self, text: str, series: Series | None, numbers: list[float]) -> InputError:
        first = next((token for token in tokens(text) if isinstance(token, str)), "")
        same_letters = (each for each in self.series.values() if sorted(join(tokens(each.name)[:1])) == sorted(first))
        guess = series or next(same_letters, None) or self.series.get(closest(first, self.series, cutoff=0.5) or "")

        def distance(size: int, ratio: float | None) -> tuple[float, ...]:
            pairs = zip(numbers, (size, ratio or 1), strict=False)
            return tuple(abs(math.log(max(given, 0.1) / real)) for given, real in pairs)

        no_ratings: list[Product | None] = [None]
        options = [
            (distance(size, product.ratio if product else None), product.model if product else size_name(each, size))
            for each in ([guess] if guess else self.series.values())
            for size in self.sizes(each)
            for product in [*self.models(each, size)] or no_ratings
        ]
        nearest = [name for _, name in sorted(options, key=lambda option: option[0])[:4]]
        scope = (
            f"{guess.name} sizes: {listing(self.sizes(guess), 15)}" if guess else f"Series: {', '.join(self.series)}"
        )
        return InputError(f"unknown model. Nearest: {', '.join(nearest)}. {scope}.")


def _without(words: tuple[Token, ...], name: tuple[Token, ...]) -> tuple[Token, ...] | None:
    """`words` less the name's tokens. The name starts the text; its words, but not its numbers, may stand apart."""
    if not name or words[:1] != name[:1]:
        return None
    if words[: len(name)] == name:
        return words[len(name) :]
    rest = list(words)
    for token in name:
        if not isinstance(token, str) or token not in rest:
            return None
        rest.remove(token)
    return tuple(rest)


def _with_suffix(found: Designation, suffix: str) -> Designation:
    if not suffix:
        return found
    if not isinstance(found.product, Gear):
        return replace(
            found, notes=(f"The options {quote(suffix)} are not decoded; these are {found.name}'s ratings.",)
        )
    options = decode_options(found.product, suffix)
    special = f"{options.special} is a special specification; these are the standard model's ratings."
    return replace(found, options=options, notes=(special,) if options.special else ())


@cache
def built_in() -> Catalog:
    """The catalogue that ships with the package."""
    packs: list[Pack] = []
    for name in _BUILT_IN:
        packs.append(load_pack(name, folder_reader(_DATA / name), packs, built_in=True))
    return Catalog(packs)


@cache
def _built_in_motors() -> Pack:
    return load_pack(_MOTORS, folder_reader(_DATA / _MOTORS), [], built_in=True)


def load_catalog(locations: Iterable[str]) -> Catalog:
    """The built-in catalogue with the packs at `locations` added. Raises PackError."""
    packs = list(built_in().packs)
    for location in locations:
        # A URL's query or user part may hold a secret, and messages end up in logs.
        shown = location.partition("?")[0].rpartition("@")[2] if "://" in location else location
        try:
            packs.append(load_pack(shown, open_pack(location), packs))
        except PackError:
            raise
        except (InputError, OSError) as error:
            raise PackError(shown, [str(error)]) from error
    return Catalog(packs)


def check_pack(location: str, beside: Iterable[str] = ()) -> Pack:
    """The pack at `location`, checked against the built-in packs and those `beside` it. Raises PackError."""
    for pack in (*built_in().packs, _built_in_motors()):
        if Path(location).resolve() == (_DATA / pack.name).resolve():
            return pack
    return load_catalog([*(other for other in beside if other != location), location]).packs[-1]
