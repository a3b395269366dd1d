"""calcsheets review"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcsheets.cli.console import say
from calcsheets.cli.options import PACKAGE_HELP
from calcsheets.record import Record
from calcsheets.record.errors import RecordError

if TYPE_CHECKING:
    from calcsheets.archive.review.files import Review

review = typer.Typer(no_args_is_help=True, help="Tick, comment, reply and sign off, in a review file.")

PackageArgument = Annotated[Path, typer.Argument(metavar="PACKAGE", help=PACKAGE_HELP)]
File = Annotated[
    Path | None,
    typer.Option(
        "--file", metavar="FILE", help="The review file.", show_default="STEM.review.json beside PACKAGE"
    ),
]
By = Annotated[str, typer.Option(metavar="NAME", help="Your name or initials.")]
Reference = Annotated[
    str, typer.Argument(metavar="REF", help="ID, ID/part or ID/part/line, of a member or chapter.")
]
Text = Annotated[str, typer.Argument(metavar="TEXT")]
Number = Annotated[int, typer.Argument(metavar="NUMBER")]


@dataclass
class _Opened:
    """A package and its review so far: the file's, with whatever the package itself prints."""

    record: Record
    review: "Review"
    path: Path

    def say_saved(self, done: str) -> None:
        say(f"{done} Saved in {self.path}.")


def _review_path(package: Path, file: Path | None) -> Path:
    from calcsheets.archive.outputs import stem_of
    from calcsheets.archive.review.files import REVIEW_ENDING

    return file or package.with_name(stem_of(package) + REVIEW_ENDING)


def _review_of(record: Record, path: Path) -> "Review":
    from calcsheets.archive.review.actions import merged
    from calcsheets.archive.review.files import read_review_file, review_in
    from calcsheets.archive.review.signoff_validity import refuse_foreign

    if not path.exists():
        return review_in(record)
    stored = read_review_file(path)
    refuse_foreign(stored, record)
    return merged(stored, review_in(record))


@contextmanager
def _editing(package: Path, file: Path | None) -> Iterator[_Opened]:
    """Saves the review at the end, and keeps other commands out until then."""
    from calcsheets.archive.atomic_write import write_whole
    from calcsheets.archive.reader import read_record
    from calcsheets.archive.review.files import encode_review, locked

    record, path = read_record(package), _review_path(package, file)
    with locked(path):
        opened = _Opened(record, _review_of(record, path), path)
        yield opened
        write_whole({path: encode_review(opened.review)})


def _say_reopened(before: "Review", after: "Review") -> None:
    closed = {each.number for each in before.comments if each.closed_by}
    for each in after.comments:
        if each.number in closed and not each.closed_by:
            say(f"Comment {each.number} is open again: it has a reply that came after it was closed.")


def _today() -> str:
    from calcsheets.jobs.cover import today

    return today()


@review.command()
def show(
    package: PackageArgument,
    reference: Annotated[
        str | None, typer.Argument(metavar="REF", help="A member or part, to list its lines.")
    ] = None,
    file: File = None,
) -> None:
    """List members and comments, or one member's lines with their references."""
    from calcsheets.archive.reader import read_record
    from calcsheets.archive.review.terminal_text import line_listing, overview

    if file and not file.exists():
        raise RecordError(f"{file}: there is no such file.")
    record = read_record(package)
    state = _review_of(record, _review_path(package, file))
    lines = line_listing(record, state, reference) if reference else overview(record, state)
    for line in lines:
        say(line)


@review.command()
def tick(
    package: PackageArgument,
    references: Annotated[
        list[str], typer.Argument(metavar="REF...", help="Lines, or whole parts or members.")
    ],
    by: By,
    undo: Annotated[bool, typer.Option("--undo", help="Remove your ticks.")] = False,
    file: File = None,
) -> None:
    """Tick lines as checked. A tick lapses when its line changes."""
    from calcsheets.archive.review import actions

    with _editing(package, file) as opened:
        if undo:
            opened.review = actions.untick(opened.review, opened.record, references, by)
        else:
            opened.review = actions.tick(opened.review, opened.record, references, by, _today())
    opened.say_saved(f"{'Unticked' if undo else 'Ticked'} {', '.join(references)}.")


@review.command()
def comment(package: PackageArgument, reference: Reference, text: Text, by: By, file: File = None) -> None:
    """Comment on a line, part or member. Until closed it blocks that sign-off; on a chapter, every one."""
    from calcsheets.archive.review import actions

    with _editing(package, file) as opened:
        opened.review = actions.comment(opened.review, opened.record, reference, text, by, _today())
    opened.say_saved(f"Comment {opened.review.comments[-1].number} on {reference}.")


@review.command()
def reply(package: PackageArgument, number: Number, text: Text, by: By, file: File = None) -> None:
    """Reply to a comment. If someone else has closed it, it opens again."""
    from calcsheets.archive.review import actions

    with _editing(package, file) as opened:
        before = opened.review
        opened.review = actions.reply(before, number, text, by, _today())
    opened.say_saved(f"Replied to comment {number}.")
    _say_reopened(before, opened.review)


@review.command()
def close(
    package: PackageArgument,
    numbers: Annotated[list[int], typer.Argument(metavar="NUMBER...")],
    by: By,
    file: File = None,
) -> None:
    """Close comments. The designer cannot close a checker's."""
    from calcsheets.archive.review import actions

    with _editing(package, file) as opened:
        opened.review = actions.close(opened.review, opened.record, numbers, by)
    opened.say_saved(f"Closed {', '.join(map(str, numbers))}.")


@review.command("sign-off")
def sign_off(
    package: PackageArgument,
    by: By,
    members: Annotated[list[str] | None, typer.Argument(metavar="MEMBER...")] = None,
    everything: Annotated[bool, typer.Option("--all", help="Every member of the package.")] = False,
    approve: Annotated[
        bool, typer.Option("--approve", help="Approve members that have been checked.")
    ] = False,
    reason: Annotated[
        str, typer.Option(metavar="TEXT", help="Why a member that does not pass is accepted.")
    ] = "",
    designer: Annotated[
        str, typer.Option(metavar="NAME", help="The designer, if the package names none.")
    ] = "",
    file: File = None,
) -> None:
    """Sign off members as checked, or as approved. It holds only for their present content."""
    from calcsheets.archive.review import actions
    from calcsheets.archive.review.files import ReviewError
    from calcsheets.archive.verify.arithmetic import verify_arithmetic

    if bool(members) == everything:
        raise ReviewError("Name the members to sign off, or give --all; not both.")
    with _editing(package, file) as opened:
        record = opened.record
        if faults := verify_arithmetic(record).findings:
            raise ReviewError(f"{package} does not verify, so nothing was signed off. {faults[0]}.")
        names = members or [member.id for member in record.members]
        if designer:
            opened.review = actions.name_designer(opened.review, record, designer)
        opened.review = actions.sign_off(
            opened.review, record, names, "approved" if approve else "checked", by, _today(), reason
        )
    opened.say_saved(f"{'Approved' if approve else 'Checked'} by {by}: {', '.join(names)}.")
    say(f"Build with --review {opened.path} to print it.")


@review.command()
def merge(
    package: PackageArgument,
    others: Annotated[
        list[Path], typer.Argument(metavar="OTHER...", help="Review files or marked-up PDFs that came back.")
    ],
    file: File = None,
    by: Annotated[
        str, typer.Option(metavar="NAME", help="Who made those marks on a PDF that name no author.")
    ] = "",
) -> None:
    """Take in other review files, and the sticky notes and highlights of marked-up PDFs."""
    from calcsheets.archive.change_text import counted
    from calcsheets.archive.review.actions import merged
    from calcsheets.archive.review.markup import returned_review
    from calcsheets.archive.review.signoff_validity import refuse_foreign

    returned = [returned_review(other, by) for other in others]
    with _editing(package, file) as opened:
        before = opened.review
        for other in returned:
            refuse_foreign(other, opened.record)
            opened.review = merged(opened.review, other)
    known = {each.number for each in before.comments}
    new = [each for each in opened.review.comments if each.number not in known]
    opened.say_saved(f"Merged {', '.join(map(str, others))}: {counted(len(new), 'new comment')}.")
    for each in new:
        say(f"Comment {each.number} on {each.place}, by {each.by}: {each.text}")
    _say_reopened(before, opened.review)
