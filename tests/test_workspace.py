import os

import pytest

from gearhead_mcp.errors import InputError
from gearhead_mcp.workspace import Workspace, write_atomically
from tests.support import refusal


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "inside").mkdir()
    (tmp_path / "inside-too.csv").write_bytes(b"1,2,3")
    return Workspace((tmp_path / "inside").resolve())


def test_paths_that_lead_out_are_refused_whether_or_not_they_exist(workspace, tmp_path):
    (workspace.root / "link.csv").symlink_to(tmp_path / "inside-too.csv")
    (workspace.root / "up").symlink_to(tmp_path, target_is_directory=True)
    for name in ("../inside-too.csv", "../absent", str(tmp_path / "inside-too.csv"), "link.csv", "up/inside-too.csv"):
        with pytest.raises(InputError, match="outside the workspace"):
            workspace.existing_file("path", name, 100)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("lgo.csv", 'Did you mean "log.csv"'),
        (".", "no file"),
        ("a\0b", "not a usable path"),
        ("file://log.csv", "is a URL"),
    ],
)
def test_paths_that_name_no_file(workspace, name, message):
    (workspace.root / "log.csv").touch()
    with pytest.raises(InputError, match=message):
        workspace.existing_file("path", name, 100)


def test_a_trace_over_the_limit_is_refused_by_its_size_alone(workspace):
    with (workspace.root / "big.csv").open("wb") as file:
        file.truncate(500_000_001)
    assert "over the limit of 500 MB" in refusal("select_model", trace={"path": "big.csv"}, folder=workspace.root)


@pytest.mark.parametrize("has_hard_links", [True, False])
def test_writes_replace_nothing_unless_asked(tmp_path, monkeypatch, has_hard_links):
    def unsupported(*_):
        raise PermissionError

    if not has_hard_links:
        monkeypatch.setattr(os, "link", unsupported)
    path = tmp_path / "report.html"
    write_atomically(path, b"first", overwrite=False)
    with pytest.raises(FileExistsError):
        write_atomically(path, b"second", overwrite=False)
    assert path.read_bytes() == b"first"
    monkeypatch.setattr(os, "fsync", unsupported)
    with pytest.raises(PermissionError):
        write_atomically(path, b"third", overwrite=True)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"first", [path])
