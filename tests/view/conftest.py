import pytest

from scripts.serving import http_server


@pytest.fixture(scope="module")
def address():
    with http_server() as (address, _):
        yield address
