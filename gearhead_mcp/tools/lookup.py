"""lookup_catalog."""

from collections.abc import Iterable, Mapping

from gearhead_mcp.catalog import columns
from gearhead_mcp.catalog.lookup import Catalog, Designation, size_name
from gearhead_mcp.catalog.ordering import offered
from gearhead_mcp.catalog.rows import Actuator, Gear, Product, Row, Series
from gearhead_mcp.sizing.checks import PASS_MARK
from gearhead_mcp.sizing.gears import rated_speed
from gearhead_mcp.tools.arguments.lookup import LookupArguments
from gearhead_mcp.tools.base import Answer, Context, Data, answer
from gearhead_mcp.tools.models import no_ratings
from gearhead_mcp.tools.present import describe_mark, provenance
from gearhead_mcp.units.systems import Units, significant

_MOST_MODELS = 100


def figures(units: Units, values: Mapping[str, tuple[float | None, str | None]]) -> Data:
    return {name: units.show(value, kind) for name, (value, kind) in values.items() if value is not None}


def named(product: Product) -> Data:
    return {"model": product.model} | ({"pack": product.series.pack} if product.series.pack else {})


def lookup_catalog(arguments: LookupArguments, context: Context) -> Answer[Data]:
    catalog, units = context.catalog, arguments.units
    if arguments.model:
        return answer(describe(arguments.model, catalog, units))
    if not arguments.model_fields_set - {"units"}:
        summary = "These series are held. Give `series` for its models, or `model` for a data sheet."
        return answer({"summary": summary, "models": [], "series": overview(catalog), "warnings": []})
    series: Series | None = arguments.series
    if series and not any(catalog.models(series, size) for size in catalog.sizes(series)):
        sizes = [{"model": size_name(series, size)} for size in catalog.sizes(series) if arguments.size in (None, size)]
        return answer({"summary": no_ratings(series), "models": sizes, "warnings": list(provenance(series))})
    return answer(_listed([product for product in catalog.products if _matches(product, arguments)], units))


def overview(catalog: Catalog) -> list[Data]:
    entries = []
    for series in catalog.series.values():
        products = [product for size in catalog.sizes(series) for product in catalog.models(series, size)]
        holds = {"ratings": products, "output bearing": series.output_bearings, "input bearing": series.input_bearings}
        entry = {"series": series.name, "title": series.title, "sizes": catalog.sizes(series)[:_MOST_MODELS]}
        entry |= {"holds": [name for name, held in holds.items() if held]}
        ratios = sorted({significant(product.ratio) for product in products})[:_MOST_MODELS]
        optional = {"ratios": ratios, "pack": series.pack, "second_hand": series.second_hand}
        entries.append(entry | {key: value for key, value in optional.items() if value})
    return entries


def _matches(product: Product, wanted: LookupArguments) -> bool:
    if isinstance(product, Actuator):
        peak, rated = product.max_torque, product.continuous_torque
    elif isinstance(product, Gear):
        peak, rated = product.repeated_peak_torque, product.rated_torque
    return (
        wanted.series in (None, product.series)
        and wanted.size in (None, product.size)
        and wanted.ratio in (None, product.ratio)
        and peak * PASS_MARK >= (wanted.min_peak_torque or 0)
        and rated * PASS_MARK >= (wanted.min_rated_torque or 0)
        and (wanted.max_mass is None or (product.mass is not None and product.mass <= wanted.max_mass * PASS_MARK))
    )


def _cells(row: Row, table: Iterable[columns.Column], units: Units) -> Data:
    return figures(units, {column.field: (getattr(row, column.field), column.kind) for column in table})


def _table(product: Product) -> tuple[columns.Column, ...]:
    return columns.GEARS if isinstance(product, Gear) else columns.ACTUATORS


def _listed(products: list[Product], units: Units) -> Data:
    models = []
    for product in products[:_MOST_MODELS]:
        entry = named(product) | _cells(product, (column for column in _table(product) if column.required), units)
        marks = {field: mark for field, mark in product.marks.items() if field in entry}
        models.append(entry | ({"marks": marks} if marks else {}))
    summary = (
        f"{len(products)} model(s) match." if products else "No model matches. Call with no arguments for the range."
    )
    if len(products) > _MOST_MODELS:
        summary += f" The first {_MOST_MODELS} are shown; narrow the filters for the rest."
    series = dict.fromkeys(product.series for product in products[:_MOST_MODELS])
    return {"summary": summary, "models": models, "warnings": [line for each in series for line in provenance(each)]}


def describe(found: Designation, catalog: Catalog, units: Units) -> Data:
    """One model's data sheet. A size with no ratio lists its models, or else shows its bearings."""
    series, product = found.series, found.product
    if product is None and (products := catalog.models(series, found.size)):
        return _listed(products, units)
    sheet: Data = {"model": found.name, "series": series.name, "title": series.title, "size": found.size}
    if product:
        sheet |= named(product) | _sourced(product, _table(product), series, units)
    if isinstance(product, Gear):
        sheet |= _gear_sheet(product, found, units)
    for field, row, table in (
        ("output_bearing", series.output_bearings.get(found.size), columns.OUTPUT_BEARINGS),
        ("pure_output_loads", series.pure_loads.get((found.size, found.ratio or 0)), columns.PURE_LOADS),
        ("input_bearing", series.input_bearings.get(found.size), columns.INPUT_BEARINGS),
    ):
        if row:
            sheet[field] = _sourced(row, (c for c in table if c.field not in ("size", "ratio")), series, units)
    warnings = [*found.notes, *provenance(series, found.size)]
    if "pure_output_loads" in sheet or "allowable_radial" in sheet.get("output_bearing", ()):
        warnings.append("Allowable output loads hold only for a pure load with no lever; output_bearing_life decides.")
    if "output_bearing" not in sheet:
        warnings.append(f"No bearing data is held for {series.name}.")
    summary = f"Data sheet of {found.name} ({series.title}). " + (
        "No dimensions are held." if product else no_ratings(series)
    )
    return {"summary": summary, "models": [sheet], "warnings": warnings}


def _sourced(row: Row, table: Iterable[columns.Column], series: Series, units: Units) -> Data:
    marks = {field: describe_mark(series, field, mark) for field, mark in row.marks.items()}
    return _cells(row, table, units) | {"source": row.source} | ({"marks": marks} if marks else {})


def _gear_sheet(gear: Gear, found: Designation, units: Units) -> Data:
    series, options = gear.series, found.options
    life: dict[str, tuple[float | None, str | None]] = {
        "rated_life": (series.rated_life, "life"),
        "rated_input_speed": (rated_speed(gear), "speed"),
        "life_exponent": (series.life_exponent, None),
    }
    sheet = figures(units, life) | {"sources": dict(series.sources)}
    choices = {
        "backlash": {
            grade.name: f"{field}backlash and {field}torsion apply"
            for grade, field in zip(gear.grades, ("", "reduced_"), strict=False)
            if grade.name
        },
        "output": {option.code: option.meaning for option in offered(series.outputs, gear.size)},
        "input": {option.code: option.meaning for option in offered(series.inputs, gear.size)},
    }
    if any(choices.values()):
        sheet["ordering_options"] = choices
    decoded = {
        "backlash": options.grade and options.grade.name,
        "output": options.output and f"{options.output.code}: {options.output.meaning}",
        "input": options.input and f"{options.input.code}: {options.input.meaning}",
        "special": options.special,
    }
    if any(decoded.values()):
        sheet["ordering_code"] = {part: value for part, value in decoded.items() if value}
    return sheet
