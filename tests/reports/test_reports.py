import json
import re
import shutil

import pytest
from markdown_it import MarkdownIt

from gearhead_mcp import __version__
from gearhead_mcp.reports.blocks import Document, Paragraph
from gearhead_mcp.reports.expectations import differences
from gearhead_mcp.reports.render import to_markdown
from tests.reports.studies import EVERY_TOOL, LOG, STEP, Page, report, study
from tests.support import CALLS, EXAMPLE, ROOT, call, command, refusal, says

HOSTILE = "<script>alert(1)</script> ![x](//x.example) **b** | `c` _d_ &amp; </title><img src=x>\n# e"


def test_the_html_report():
    result = report(study(author="Design", recipient="Purchasing", date="2026-01-05"))
    page = Page(result["report"])
    order = [
        "Axis 1",
        "Design",
        "Purchasing",
        "2026-01-05",
        "PASS",
        "HPG-20A-33-BL3-F0U1",
        "Inputs",
        "5000 rpm",
        "Checks",
    ]
    order += [
        "13.2 %",
        "20,000 h × (29 N·m / 30.156 N·m)^(10/3)",
        "Not checked",
        "Assumptions",
        __version__,
        "harmonic-drive 1",
    ]
    assert re.search(".*".join(map(re.escape, order)), page.text, re.DOTALL)
    assert "Table 101-1" in page.text
    assert page.tags.count("svg") == 5
    assert all(link.startswith("#") for link in page.links)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("report_format", ["html", "markdown"])
def test_every_sizing_tool_is_covered_and_its_saved_study_matches(report_format, language):
    result = report(study(*EVERY_TOOL), format=report_format, language=language)
    assert (
        f"{list(CALLS).index('size_axis') + 1}. {'軸の選定' if language == 'ja' else 'Axis sizing'}" in result["report"]
    )
    for step in json.loads(result["study"])["steps"]:
        assert step["expect"]
        assert not list(differences(step["expect"], call(step["tool"], step["arguments"]), 0))


def test_numbers_come_from_the_inputs_alone_in_the_chosen_units():
    step = {"tool": "select_model", "arguments": EXAMPLE | {"units": "imperial"}, "expect": {"life": "99999 h"}}
    result = report(study(step), format="markdown")
    assert ("99999" in result["report"], "885.1 lbf·in" in result["report"], "70 N·m" in result["report"]) == (
        False,
        True,
        True,
    )
    assert says(result, "warnings", "99999 h")


def test_a_study_can_choose_units_for_all_its_steps():
    converting = {"tool": "convert_units", "arguments": CALLS["convert_units"]}
    assert "885.1 lbf·in" in report(study(STEP, converting, units="imperial"), format="markdown")["report"]


def test_one_failing_step_fails_the_report_and_withholds_the_code():
    result = report(
        study(STEP, {"tool": "select_model", "arguments": EXAMPLE | {"model": "HPG-14A-33"}}), format="markdown"
    )
    assert (result["verdict"], "**Verdict: FAIL**" in result["report"]) == ("fail", True)


@pytest.mark.parametrize("report_format", ["html", "markdown"])
def test_users_text_stays_text(report_format):
    log = {"text": LOG.replace("Torque", "Torque <img src=x> *a*")}
    text = study({"tool": "select_model", "arguments": {"trace": log}, "note": HOSTILE}, title=HOSTILE, author=HOSTILE)
    html = report(text, format=report_format)["report"]
    page = Page(html if report_format == "html" else MarkdownIt().enable("table").render(html))
    assert not {"script", "img", "a", "em", "code"} & set(page.tags)
    assert (page.tags.count("h1"), page.tags.count("strong")) == (1, 1)
    assert " ".join(page.text.split()).count(" ".join(HOSTILE.split())) >= 3


@pytest.mark.parametrize("text", ["12. a", "- a", "+ a", "1) a"])
def test_users_text_starts_no_list(text):
    document = Document("", "en", [Paragraph(text)])
    assert MarkdownIt().render(to_markdown(document)) == f"<p>{text}</p>\n"


def test_saving_replaces_nothing_unless_asked(tmp_path):
    saved = report(path="review/axis.md", folder=tmp_path)
    assert (saved["path"], saved["study_path"], "report" in saved) == (
        "review/axis.md",
        "review/axis.study.json",
        False,
    )
    before = (tmp_path / saved["study_path"]).read_bytes()
    assert "already exists" in refusal(
        "create_report", study=study(title="Other"), path="review/axis.html", folder=tmp_path
    )
    assert sorted(path.name for path in (tmp_path / "review").iterdir()) == [
        "axis-charts",
        "axis.md",
        "axis.study.json",
    ]
    report(saved["study_path"], folder=tmp_path)
    assert ((tmp_path / "review/axis.html").exists(), (tmp_path / saved["study_path"]).read_bytes()) == (True, before)
    report(study(title="Other"), path="review/axis.md", overwrite=True, folder=tmp_path)
    assert (tmp_path / "review/axis.md").read_text(encoding="utf-8").startswith("# Other")


def test_default_names_are_safe_and_free(tmp_path):
    names = [report(study(title="../CON: 軸/1"), folder=tmp_path)["path"] for _ in range(2)]
    assert names == ["report-con-軸-1.html", "report-con-軸-1-2.html"]


@pytest.mark.parametrize(
    ("path", "message"), [("../a.html", "outside"), ("run.py", "ending in .html"), (".", "ending in")]
)
def test_only_reports_are_written_and_only_inside(tmp_path, path, message):
    assert message in refusal("create_report", study=study(), path=path, overwrite=True, folder=tmp_path)


def test_with_no_workspace_both_come_back_as_content():
    result = report(path="a.html")
    assert {"report", "study"} <= result.keys()
    assert says(result, "warnings", "nothing was written")


def test_reopening_says_what_changed(tmp_path):
    log = tmp_path / "log.csv"
    log.write_text(LOG, encoding="utf-8")
    report(
        study({"tool": "select_model", "arguments": {"trace": {"path": "log.csv"}}}, project="P-7"),
        path="a.md",
        folder=tmp_path,
    )
    assert json.loads((tmp_path / "a.study.json").read_bytes())["project"] == "P-7"

    def reopen():
        return call("open_study", path="a.study.json", folder=tmp_path)

    assert (reopen()["changes"], reopen()["steps"][0]["result"]["verdict"]) == ([], "pass")
    log.write_text(LOG.replace("30", "30.0"), encoding="utf-8")
    assert reopen()["changes"] == [
        'steps[0] (select_model): the trace file "log.csv" has changed since the study was saved'
    ]
    log.write_text(LOG.replace("30", "90"), encoding="utf-8")
    assert says(reopen(), "changes", 'selected: expected "HPG-20A-45", now "HPG-32A-45"')
    assert "a.study.json" in refusal("open_study", path="a.md", folder=tmp_path)
    log.unlink()
    assert says(reopen(), "changes", "no longer runs")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (study(format=2), "newer than this release"),
        (study()[:-9], "damaged"),
        ("[" * 5000, "damaged"),
        (study(steps=[]), "steps"),
        (study(*[STEP] * 101), "at most 100"),
        (study(STEP | {"expct": {}}), "did you mean expect"),
        (study(STEP | {"tolerance": 5}), "tolerance"),
        (study({"tool": "create_report", "arguments": {"study": study(), "path": "x.html"}}), "not allowed in a study"),
        (study({"tool": "open_study", "arguments": {"path": "s.json"}}), "not allowed in a study"),
        (study() + " " * 5_000_000, "limit of 5 MB"),
    ],
    ids=lambda each: each[:20],
)
def test_bad_studies_get_a_clear_message_and_write_nothing(tmp_path, text, message):
    (tmp_path / "s.json").write_text(text, encoding="utf-8")
    assert message in refusal("open_study", path="s.json", folder=tmp_path)
    assert message in refusal("create_report", study=text, folder=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["s.json"]


def test_the_format_1_study_always_opens_and_replays(tmp_path):
    """Never edit tests/data/study-format-1. Release 0.1.0 saved it: it shows compatibility, not correctness."""
    shutil.copytree(ROOT / "tests/data/study-format-1", tmp_path, dirs_exist_ok=True)
    opened = call("open_study", path="review.study.json", folder=tmp_path)
    assert (opened["title"], len(opened["steps"])) == ("Format 1 sample", 12)
    assert all("result" in step for step in opened["steps"])
    assert set(re.findall(r"steps\[\d+\] \((\w+)\)", " ".join(opened["changes"]))) == {"size_axis"}
    assert "efficiency now also applies to the force that accelerates" in json.dumps(opened)
    replayed = command("replay", tmp_path, "--workspace", tmp_path).stdout
    assert set(re.findall(r"steps\[\d+\] \((\w+)\)", replayed)) == {"size_axis"}
