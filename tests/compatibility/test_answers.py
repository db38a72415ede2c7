"""The calls that release 0.1.0 answered still run, with the same fields, and the same figures but for corrections."""

import json

import pytest

from scripts.record_release import without_wording
from tests.support import ROOT, call

RECORDED = list(map(json.loads, (ROOT / "tests/data/release-0.1.0/answers.jsonl").read_bytes().splitlines()))


def kind(value):
    return "number" if type(value) in (int, float) else type(value).__name__


def fresh(recorded):
    """Today's result, and the recorded one less what need not hold."""
    result, then = call(recorded["tool"], recorded["arguments"]), dict(recorded["result"])
    now = without_wording(json.loads(json.dumps(result)))
    if len(json.dumps(result)) > 5500:  # Runners-up were always dropped to keep within 6,000 characters.
        for name in then.keys() & {"alternatives", "nearest"}:
            then[name] = [each for each in then[name] if each["model"] in (other["model"] for other in now[name])]
    if "next_smaller" in then.keys() & now.keys() and then["next_smaller"]["model"] != now["next_smaller"]["model"]:
        then["next_smaller"] = {}  # It is now the model of that size that someone could use.
    return then, now


def changes(then, now, path=""):
    """What became of each recorded field. Added fields and entries are no change."""
    if kind(then) != kind(now):
        yield f"{path}: {'gone' if now is None else 'retyped'}"
    elif isinstance(then, dict):
        for name in then:
            yield from changes(then[name], now.get(name), f"{path}.{name}".lstrip("."))
    elif isinstance(then, list):
        if path.endswith(("warnings", "assumptions")):
            return
        for index, item in enumerate(then):
            key = next(
                (key for key in ("name", "check", "model", "series") if kind(item) == "dict" and key in item), ""
            )
            if key:
                match = next((each for each in now if each[key] == item[key]), None)
            elif isinstance(item, str):
                match = item if item in now else None
            else:
                match = now[index] if index < len(now) else None
            yield from changes(item, match, f"{path}.{item[key] if key else item if isinstance(item, str) else index}")
    elif then != (pytest.approx(now, rel=3e-4, abs=1e-9) if kind(then) == "number" else now):
        yield f"{path}: {then} became {now}"


@pytest.mark.parametrize("number", range(len(RECORDED)))
def test_a_recorded_call(number):
    assert list(changes(*fresh(RECORDED[number]))) == []
