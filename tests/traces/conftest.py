import pytest

from tests.support import call


@pytest.fixture
def read(tmp_path):
    def read(content, tool=call, **trace):
        if content is not None:
            (tmp_path / "log").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tool("average_load_pattern", trace={"path": "log"} | trace, folder=tmp_path)

    return read
