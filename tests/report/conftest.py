import pytest

from tests.support.browser import open_page


@pytest.fixture(scope="module")
def page():
    with open_page() as page:
        yield page
