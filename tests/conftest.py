import shutil

import pytest


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """No test reads or fills the user's cache of sheets."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCSHEETS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def chromium():
    """The browser's path. A test that asks for it skips where there is none."""
    return shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("needs Chromium")


@pytest.fixture(scope="module", params=["weasyprint", "typst"])
def engine(request):
    return request.param
