import shutil

import pytest
from archive_support import FLOOR, LINKED, TIES, succeed, write


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def _built(factory, name, text, formats):
    folder = factory.mktemp("built")
    succeed("build", write(folder / name, text), "-o", folder, "--format", formats)
    return folder


@pytest.fixture(scope="session")
def built_ties(tmp_path_factory):
    return _built(tmp_path_factory, "ties.py", TIES, "pdf,html")


@pytest.fixture(scope="session")
def built_floor(tmp_path_factory):
    return _built(tmp_path_factory, "floor.toml", FLOOR, "record")


@pytest.fixture(scope="session")
def built_linked(tmp_path_factory):
    return _built(tmp_path_factory, "linked.toml", LINKED, "record")


@pytest.fixture
def linked(built_linked, tmp_path):
    """linked.toml with its record, in the current folder."""
    shutil.copytree(built_linked, tmp_path, dirs_exist_ok=True)


@pytest.fixture
def ties(built_ties, tmp_path):
    """ties.py with its PDF, HTML and record, in the current folder."""
    shutil.copytree(built_ties, tmp_path, dirs_exist_ok=True)


@pytest.fixture
def floor(built_floor, tmp_path):
    """floor.toml with its record, in the current folder."""
    shutil.copytree(built_floor, tmp_path, dirs_exist_ok=True)


@pytest.fixture
def no_pango(monkeypatch):
    from calcsheets.report import pdf

    def missing(*_, **__):
        raise pdf.PangoMissing("PDF needs Pango")

    monkeypatch.setattr(pdf, "pdf_document", missing)


@pytest.fixture
def checker_page(chromium):
    """A page of real Chromium that is offline, and in which any script error fails the test."""
    playwright = pytest.importorskip("playwright.sync_api")
    errors = []
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        page = browser.new_context(offline=True).new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("dialog", lambda dialog: dialog.accept())
        yield page
        browser.close()
    assert not errors
