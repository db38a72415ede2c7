"""Read a result type's fields, and put a result into its wire format."""

from collections.abc import Mapping
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin, get_type_hints, is_typeddict

_NESTING = frozenset((dict, list))
_JSON_TYPES = {str: "string", float: "number", int: "integer", bool: "boolean", list: "array", dict: "object"}


class Verbatim(dict[str, Any]):
    """An object that is passed on as it is, nulls included."""


class Shape(NamedTuple):
    """What a value can be. `model` is an object's type, `items` is what a list holds, and `values` what a map does."""

    types: tuple[str, ...]
    description: str = ""
    optional: bool = False
    model: type | None = None
    items: "Shape | None" = None
    values: "Shape | None" = None
    options: tuple[str, ...] = ()


@cache
def fields_of(model: type) -> dict[str, Shape]:
    required = getattr(model, "__required_keys__", ())
    shapes = {name: _shape(hint) for name, hint in get_type_hints(model, include_extras=True).items()}
    return {name: shape if name in required else shape._replace(optional=True) for name, shape in shapes.items()}


def _shape(hint: Any) -> Shape:
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _shape(parts[0])._replace(description=parts[1])
    if origin in (Union, UnionType):
        shapes = [_shape(part) for part in parts if part is not NoneType]
        return shapes[0]._replace(types=tuple(t for shape in shapes for t in shape.types), optional=NoneType in parts)
    if origin is Literal:
        return Shape(("string",), options=parts)
    if origin is list:
        return Shape(("array",), items=_shape(parts[0]))
    if origin is dict:
        return Shape(("object",), values=_shape(parts[1]))
    if origin is not None:  # Required or NotRequired
        return _shape(parts[0])
    if is_typeddict(hint):
        return Shape(("object",), model=hint)
    return Shape((_JSON_TYPES[dict if hint is Verbatim else hint],))


def wire(result: Mapping[str, Any]) -> dict[str, Any]:
    """The result without its absent fields, at any depth."""
    return {
        name: _value(value) if type(value) in _NESTING else value for name, value in result.items() if value is not None
    }


def _value(value: Any) -> Any:
    if type(value) is dict:
        return value if "unit" in value and len(value) == 2 else wire(value)
    return [_value(item) if type(item) in _NESTING else item for item in value]
