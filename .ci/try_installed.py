"""Runs the installed calcsheets on the job in the current folder, through each library that it leans on."""

import platform
import shutil
import subprocess
from pathlib import Path

import pikepdf

KEPT = Path(__file__).parents[1] / "tests" / "archive" / "release-0.1.0" / "issued"


def calcsheets(command: str) -> None:
    subprocess.run(["calcsheets", *command.split()], check=True)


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
