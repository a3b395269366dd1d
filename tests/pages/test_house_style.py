"""The plain look, and a firm's folder over ours."""

import base64
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from pathlib import Path
from threading import Thread

import pikepdf
import pytest
from pages_support import letters, member, record, sheet_texts
from PIL import Image
from typer.testing import CliRunner

from calcsheets.cli.app import app
from calcsheets.record import SourceFile, Style
from calcsheets.record.errors import OutputError
from calcsheets.report.html import html_document
from calcsheets.report.pdf import pdf_document

EXAMPLE = Path(__file__).parents[2] / "examples" / "house-style" / "job.toml"
FOOTER = '{% extends "calcsheets/footer.html" %}\n{% block footer %}\n'


def styled(files, look="framed", detail="full"):
    sources = [
        SourceFile(f"house/{name}", text.encode() if isinstance(text, str) else text)
        for name, text in files.items()
    ]
    return record(style=Style(templates="house", look=look, detail=detail), sources=sources)


def markup(html):
    return html.partition("<body")[2].partition('<script type="application/json"')[0]


def unsealed(package):
    """Its markup, less its fingerprint, which differs with its templates."""
    return (
        markup(html_document(package)).replace(package.fingerprint, "").replace(package.fingerprint[:12], "")
    )


def png():
    picture = BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "PNG")
    return picture.getvalue()


def test_the_plain_look_has_the_same_working_without_the_columns():
    package = record(member(moment="5000 kNm"), style=Style(look="plain"))
    working = sheet_texts(pdf_document(package, cache=False))[-1]
    for words in (
        "(2) Segment 1",
        "(6.3.2.2(2))",
        "4314",
        "exceeds the capacity",
        "FAIL",
        "3 of 3",
        "Not checked",
    ):
        assert words in working
    assert "Output" not in working and package.fingerprint[:12] in working


@pytest.mark.parametrize("look", ["framed", "plain"])
def test_one_block_is_overridden_and_the_rest_stays(look):
    block = '{% extends "calcsheets/member.html" %}{% block check %}{{ super() }}Initial here{% endblock %}'
    theirs, ours = unsealed(styled({"templates/member.html": block}, look)), unsealed(styled({}, look))
    assert theirs.count("Initial here") == 1
    assert theirs.replace("Initial here", "") == ours


def test_a_deeper_footer_moves_the_working_aside():
    footer = FOOTER + '<div style="height: 90mm">@</div>{% endblock %}'
    for sheet in letters(pdf_document(styled({"templates/footer.html": footer}), cache=False)):
        assert min(sheet, key=lambda letter: letter.bottom).text == "@"


def test_a_firms_css_comes_last_with_its_pictures_embedded():
    html = html_document(
        styled({"styles/firm.css": "h1 { background: url('../mark.png') }", "mark.png": png()})
    )
    assert html.index(".title-block") < html.index(base64.b64encode(png()).decode()) < html.index("<body")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("footer.html", FOOTER + "{{ project.titel }}{% endblock %}", "footer.html, line 3: .*titel"),
        ("footer.html", FOOTER + "\n{% if %}{% endblock %}", "footer.html, line 4: Expected an expression"),
        ("footer.html", FOOTER + "{{ 1 | nonsense }}{% endblock %}", "footer.html, line 3: .*nonsense"),
        ("footer.html", FOOTER + "{{ title.__class__.__mro__ }}{% endblock %}", "line 3: .*unsafe"),
        ("footer.html", FOOTER + "{{ 'x' * 999999999 }}{% endblock %}", "line 3: .*too large"),
        (
            "footer.html",
            FOOTER + "{% include '../pyproject.toml' %}{% endblock %}",
            "line 3: there is no template",
        ),
        (
            "footer.html",
            FOOTER + "{{ asset('none.png') }}{% endblock %}",
            "line 3: none.png is not a picture",
        ),
        (
            "footer.html",
            FOOTER.replace("block footer", "block foter") + "{% endblock %}",
            "line 2: .*it has footer",
        ),
        ("footer.html", '{% extends "footer.html" %}', 'line 1: .*write "calcsheets/footer.html"'),
        ("foot.html", FOOTER + "{% endblock %}", "name it footer.html"),
        ("footer.html", b"\xe9", "footer.html: not UTF-8"),
    ],
)
def test_a_mistake_in_a_template_is_named_with_its_line(name, text, message):
    with pytest.raises(OutputError, match=f"^house/templates/.*{message}"):
        html_document(styled({f"templates/{name}": text}))


@pytest.mark.parametrize("rule", ["a { background: url(../../other.png) }", "@import 'more.css';"])
def test_css_that_reaches_outside_the_folder_is_refused(rule):
    with pytest.raises(OutputError, match=r"house/styles/firm\.css, line 2"):
        html_document(styled({"styles/firm.css": f"/* url(ignored) */\n{rule}"}))


def test_printing_fetches_no_address_and_reads_no_file(tmp_path):
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (tmp_path / "mark.png").write_bytes(png())
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        addresses = (f"http://127.0.0.1:{server.server_port}/mark.png", (tmp_path / "mark.png").as_uri())
        pictures = "".join(f'<img src="{address}">' for address in addresses)
        pdf = pdf_document(styled({"templates/basis.html": pictures}), cache=False)
        server.shutdown()
    with pikepdf.open(BytesIO(pdf)) as document:
        assert not any(
            isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image" for o in document.objects
        )
    assert asked == []


@pytest.mark.parametrize("look", ["framed", "plain"])
def test_the_copy_of_ours_gives_our_pages_and_is_never_overwritten(tmp_path, look):
    command = ["style", str(tmp_path), *(["--plain"] if look == "plain" else [])]
    assert CliRunner().invoke(app, command).exit_code == 0
    files = {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in tmp_path.rglob("*.*")}
    assert {"templates/title-block.html", "styles/sheet.css"} <= set(files)
    for detail in ("full", "standard"):
        assert unsealed(styled(files, look, detail)) == unsealed(styled({}, look, detail))
    (tmp_path / "styles" / "sheet.css").write_text("mine", encoding="utf-8")
    assert "exists already" in str(CliRunner().invoke(app, command).exception)
    assert (tmp_path / "styles" / "sheet.css").read_text(encoding="utf-8") == "mine"


def test_the_example_builds_in_its_house_style(tmp_path):
    done = CliRunner().invoke(
        app, ["build", str(EXAMPLE), "-o", str(tmp_path), "--format", "pdf", "--no-cache"]
    )
    assert done.exit_code == 0, done.exception
    texts = sheet_texts((tmp_path / "job.pdf").read_bytes())
    assert "Design calculations by Example Structures" in texts[0]
    assert all("Form ST-04" in text for text in texts)
    assert "7,5" in texts[2]
