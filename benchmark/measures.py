"""Each target, measured. `Sizes` is there so that the tests can run the same code on a few beams."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmark.beams import write_continuous_beam, write_job
from benchmark.process import CALCSHEETS, best_of, python
from benchmark.rivals import handcalcs_script, plain_text_script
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


def one_beam(folder: Path, sizes: Sizes) -> Iterator[Row]:
    job = write_job(folder, "one", 1)
    python(folder, *CALCSHEETS, "build", job, "--format", "html")
    handcalcs, equations = handcalcs_script(folder, read_record(folder / "one.record.json"))
    plain = plain_text_script(folder, (folder / "one.html").read_text(encoding="utf-8"))
    ours, theirs, floor = best_of(sizes.repeats, folder, _build(job, "--no-cache"), (handcalcs,), (plain,))
    our_size, their_size = ((folder / name).stat().st_size / 1000 for name in ("one.pdf", "handcalcs.pdf"))
    yield Row(
        f"One-beam PDF, against its {equations} equations through the handcalcs decorator, "
        "ziamath and WeasyPrint",
        "4 times faster",
        f"{ours:.2f} s against {theirs:.2f} s",
        f"{theirs / ours:.2f} times faster",
        theirs / ours >= 4,
    )
    yield Row(
        "The size of those two files",
        "a tenth",
        f"{our_size:.0f} kB against {their_size:.0f} kB",
        f"{our_size / their_size:.3f} of the size",
        our_size / their_size <= 0.1,
    )
    yield Row(
        "One-beam PDF, against WeasyPrint alone on our HTML with equations as plain text",
        "at most 2.5 times",
        f"{ours:.2f} s against {floor:.2f} s",
        f"{ours / floor:.2f} times",
        ours / floor <= 2.5,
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
    write_job(folder, "building", sizes.building, heavier=(sizes.building + 1) // 2)
    rebuild = python(folder, *_build(job), workers=2).seconds
    single = python(folder, *_build(job, "--no-cache", "-o", "afresh"), workers=1).seconds
    # A shared machine's speed drifts over minutes, so each is taken again and the better kept.
    again = (python(folder, *_build(job, "--no-cache", "-o", "again"), workers=n).seconds for n in (2, 1))
    full, single = map(min, (full, single), again)
    same = (folder / "building.pdf").read_bytes() == (folder / "afresh" / "building.pdf").read_bytes()
    yield Row(
        f"PDF of {sizes.building} beams, two cores against one",
        "at least 1.6 times faster",
        f"{full:.1f} s against {single:.1f} s",
        f"{single / full:.2f} times faster",
        single / full >= 1.6,
    )
    yield Row(
        "Rebuild of that package after one beam changes, against a full build",
        "at most a fifth, and the same pages",
        f"{rebuild:.1f} s against {full:.1f} s",
        f"{rebuild / full:.3f} of the time; {'the same' if same else 'different'} bytes",
        rebuild / full <= 0.2 and same,
    )


def scaling(folder: Path, sizes: Sizes) -> Iterator[Row]:
    jobs = write_job(folder, "large", sizes.large), write_job(folder, "building", sizes.building)
    large, small = (python(folder, *_build(job, "--detail", "summary", "--no-cache")) for job in jobs)
    yield Row(
        f"{sizes.large:,} beams against {sizes.building}, at `--detail summary`",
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
    measure.__name__: measure for measure in (one_beam, checking, linking, spans, building, scaling, starting)
}
