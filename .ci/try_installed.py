"""Runs the installed calcsheets on the job in the current folder, through each library that it leans on."""

import os
import platform
import shutil
import subprocess
from pathlib import Path

import pikepdf

KEPT = Path(__file__).parents[1] / "tests" / "archive" / "release-0.1.0" / "issued"


def calcsheets(command: str, **environment: str) -> None:
    subprocess.run(["calcsheets", *command.split()], check=True, env=os.environ | environment)


def highlight(name: str) -> None:
    with pikepdf.open(name, allow_overwriting_input=True) as pdf:
        tint = pdf.make_stream(
            b"/T gs 1 1 0 rg 0 0 90 12 re f", BBox=[0, 0, 90, 12], Subtype=pikepdf.Name.Form
        )
        tint.Resources = {"/ExtGState": {"/T": {"/BM": pikepdf.Name.Multiply}}}
        mark = pikepdf.Dictionary(Subtype=pikepdf.Name.Highlight, Rect=[150, 600, 240, 612], AP={"/N": tint})
        pdf.pages[-1].Annots = [pdf.make_indirect(mark)]
        pdf.save()


print(f"Python {platform.python_version()}, pikepdf {pikepdf.__version__}", flush=True)
calcsheets("--help")
calcsheets("build top-flange-load.toml --format pdf,html,docx,xlsx --no-cache")
calcsheets("verify top-flange-load.html")
highlight("top-flange-load.pdf")
calcsheets("verify top-flange-load.pdf")
calcsheets("review merge top-flange-load.html top-flange-load.pdf")
for name in ("hall.pdf", "hall.html"):
    shutil.copy(KEPT / name, name)
    calcsheets(f"verify {name}")

# As on a machine without Pango, where WeasyPrint fails as it is imported.
Path("unloadable").mkdir()
Path("unloadable/weasyprint.py").write_text('raise OSError("cannot load library")', encoding="utf-8")
calcsheets("build top-flange-load.toml --detail standard -o typst --no-cache", PYTHONPATH="unloadable")
calcsheets("verify typst/top-flange-load.pdf", PYTHONPATH="unloadable")
with pikepdf.open("typst/top-flange-load.pdf") as by_typst:
    assert "with Typst" in str(by_typst.docinfo.Producer)
