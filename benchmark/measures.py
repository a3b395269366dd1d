"""Each target, measured. `Sizes` is there so that the tests can run the same code on a few beams."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmark.beams import write_continuous_beam, write_job
from benchmark.process import CALCSHEETS, best_of, python
from benchmark.rivals import handcalcs_script
from calcsheets.archive.reader import read_record

_HEAVY = ("pint", "scipy", "weasyprint")


@dataclass(frozen=True)
class Sizes:
    building: int = 100
    large: int = 1000
    repeats: int = 5


@dataclass(frozen=True)
class Row:
    measure: str
    target: str
    figures: str
    result: str
    holds: bool


def _build(job: str, *options: str) -> tuple[str, ...]:
    return (*CALCSHEETS, "build", job, "--format", "pdf", *options)


def _by_typst(job: str, *options: str) -> tuple[str, ...]:
    return _build(job, "--engine", "typst", "--no-cache", *options)


def one_beam(folder: Path, sizes: Sizes) -> Iterator[Row]:
    job = write_job(folder, "one", 1)
    python(folder, *_build(job))
    handcalcs, equations = handcalcs_script(folder, read_record(folder / "one.record.json"))
    commands = _by_typst(job, "-o", "typst"), _build(job, "--no-cache"), (handcalcs,)
    typst, weasyprint, theirs = best_of(sizes.repeats, folder, *commands)
    rival = f"against its {equations} equations through the handcalcs decorator, ziamath and WeasyPrint"
    for measure, ours, target in (
        (f"One-beam PDF by Typst, {rival}", typst, 6),
        ("The same by WeasyPrint", weasyprint, 4),
    ):
        figures = f"{ours:.2f} s against {theirs:.2f} s"
        yield Row(
            measure,
            f"{target} times faster",
            figures,
            f"{theirs / ours:.1f} times faster",
            theirs / ours >= target,
        )


def submitting(folder: Path, sizes: Sizes) -> Iterator[Row]:
    job, one = write_job(folder, "building", sizes.building), write_job(folder, "one", 1)
    commands = _by_typst(job, "--detail", "standard"), (*CALCSHEETS, "check", one)
    built, checked = best_of(min(sizes.repeats, 3), folder, *commands)
    yield Row(
        f"PDF of {sizes.building} beams at `standard` by Typst, against `check` of one",
        "at most 12 times",
        f"{built:.1f} s against {checked:.2f} s",
        f"{built / checked:.1f} times",
        built / checked <= 12,
    )


def checking(folder: Path, sizes: Sizes) -> Iterator[Row]:
    jobs = write_job(folder, "large", sizes.large), write_job(folder, "one", 1)
    many, one = best_of(min(sizes.repeats, 3), folder, *((*CALCSHEETS, "check", job) for job in jobs))
    yield Row(
        f"`check` of {sizes.large:,} different beams with numerical M_cr, against `check` of one",
        "at most 12 times",
        f"{many:.1f} s against {one:.2f} s",
        f"{many / one:.1f} times",
        many / one <= 12,
    )


def linking(folder: Path, sizes: Sizes) -> Iterator[Row]:
    jobs = write_job(folder, "linked", sizes.large, depth=5), write_job(folder, "large", sizes.large)
    linked, apart = best_of(min(sizes.repeats, 3), folder, *((*CALCSHEETS, "check", job) for job in jobs))
    yield Row(
        f"`check` of {sizes.large:,} beams linked five deep, against the same beams unlinked",
        "at most 1.5 times",
        f"{linked:.1f} s against {apart:.1f} s",
        f"{linked / apart:.2f} times",
        linked / apart <= 1.5,
    )


def spans(folder: Path, sizes: Sizes) -> Iterator[Row]:
    kinds = {
        "unrestrained": "",
        'under a deck with `mcr = "member"`': 'restraints = "continuous"\nmcr = "member"',
    }
    for words, keys in kinds.items():
        jobs = [write_continuous_beam(folder, f"spans-{count}", count, keys) for count in (50, 5)]
        many, few = best_of(min(sizes.repeats, 3), folder, *((*CALCSHEETS, "check", job) for job in jobs))
        yield Row(
            f"`check` of one beam over 50 spans against 5, {words}",
            "at most 10 times",
            f"{many:.1f} s against {few:.2f} s",
            f"{many / few:.1f} times",
            many / few <= 10,
        )


def building(folder: Path, sizes: Sizes) -> Iterator[Row]:
    job = write_job(folder, "building", sizes.building)
    full = python(folder, *_build(job), workers=2).seconds
    typst = python(folder, *_by_typst(job, "-o", "typst"), workers=2).seconds
    small, large = (
        path.stat().st_size / 1e6 for path in (folder / "building.pdf", folder / "typst" / "building.pdf")
    )
    write_job(folder, "building", sizes.building, heavier=(sizes.building + 1) // 2)
    rebuild = python(folder, *_build(job), workers=2).seconds
    single = python(folder, *_build(job, "--no-cache", "-o", "afresh"), workers=1).seconds
    same = (folder / "building.pdf").read_bytes() == (folder / "afresh" / "building.pdf").read_bytes()
    yield Row(
        f"PDF of {sizes.building} beams at `full`, Typst against WeasyPrint",
        "4 times faster, in a file at most twice the size",
        f"{typst:.1f} s against {full:.1f} s; {large:.1f} MB against {small:.1f} MB",
        f"{full / typst:.1f} times faster; {large / small:.1f} times the size",
        full / typst >= 4 and large / small <= 2,
    )
    yield Row(
        "That package by WeasyPrint, two cores against one",
        "at least 1.6 times faster",
        f"{full:.1f} s against {single:.1f} s",
        f"{single / full:.2f} times faster",
        single / full >= 1.6,
    )
    yield Row(
        "Rebuild of it after one beam changes, against a full build",
        "at most a fifth, and the same pages",
        f"{rebuild:.1f} s against {full:.1f} s",
        f"{rebuild / full:.3f} of the time; {'the same' if same else 'different'} bytes",
        rebuild / full <= 0.2 and same,
    )


def scaling(folder: Path, sizes: Sizes) -> Iterator[Row]:
    jobs = write_job(folder, "large", sizes.large), write_job(folder, "building", sizes.building)
    for detail, engine in (("standard", "Typst"), ("summary", "WeasyPrint")):
        options = "--detail", detail, "--engine", engine.lower(), "--no-cache", "-o", detail
        large, small = (python(folder, *_build(job, *options)) for job in jobs)
        yield Row(
            f"{sizes.large:,} beams against {sizes.building}, at `{detail}` by {engine}",
            "at most 11 times; under 1.5 GB",
            f"{large.seconds:.1f} s against {small.seconds:.1f} s",
            f"{large.seconds / small.seconds:.1f} times; {large.peak_bytes / 1e9:.2f} GB",
            large.seconds / small.seconds <= 11 and large.peak_bytes < 1.5e9,
        )


def starting(folder: Path, sizes: Sizes) -> Iterator[Row]:
    log = python(folder, "-X", "importtime", *CALCSHEETS, "--help").errors
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    heavy = [name for name in _HEAVY if name in imported]
    [seconds] = best_of(sizes.repeats, folder, (*CALCSHEETS, "--help"))
    yield Row(
        "`--help`",
        "imports neither pint, SciPy nor WeasyPrint",
        f"{seconds:.2f} s",
        f"imports {', '.join(heavy) or 'none of them'}",
        not heavy and "typer" in imported,
    )


MEASURES = {
    measure.__name__: measure
    for measure in (one_beam, submitting, checking, linking, spans, building, scaling, starting)
}
