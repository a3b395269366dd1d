"""Writing a set of files whole or not at all.

Everything is first written beside its target, so a full disk is met before any file is touched. Then each
target is swapped by one rename, and a swap that fails undoes those before it. After a kill, every file is
either the old one or the new one, never a part of either.
"""

import errno
import os
import secrets
import shutil
import stat
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from calcsheets.record.errors import OutputError

_SCRATCH = ".calcsheets-tmp"
_ABANDONED_AFTER_SECONDS = 600


def write_whole(files: Mapping[Path, bytes | None], *, inputs: Iterable[Path] = ()) -> None:
    """Write every file or none, and never over one of `inputs`. A file given as None is removed."""
    inputs = tuple(inputs)
    path = Path()
    try:
        for path in files:
            _refuse_unfit(path, inputs)
        with ExitStack() as undo, ExitStack() as tidy:
            staged: dict[Path, Path | None] = {}
            for path, content in files.items():
                _make_folder(path.parent, undo)
                staged[path] = None if content is None else _stage(_target(path), content, tidy)
            with ExitStack() as swaps:
                for path, scratch in staged.items():
                    _swap(_target(path) if scratch else path, scratch, swaps, tidy)
                swaps.pop_all()
            undo.pop_all()
    except OSError as error:
        raise OutputError(f"{path}: could not be written: {_cause(error)}. No file was changed.") from None
    for folder in {path.parent for path in files}:
        _sweep(folder)


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False


def _target(path: Path) -> Path:
    """Where the bytes go: a symbolic link is written through, not replaced."""
    return Path(os.path.realpath(path))


def _refuse_unfit(path: Path, inputs: tuple[Path, ...]) -> None:
    if any(same_file(path, source) for source in inputs):
        raise OutputError(
            f"{path}: this is an input, and an output would replace it. Choose another with -o."
        )
    if path.exists() and not path.is_file():
        raise OutputError(f"{path}: could not be written: a folder or device has this name.")
    # A rename would replace a read-only file without complaint, except on Windows.
    if path.exists() and not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise OutputError(f"{path}: could not be written: it is read-only. No file was changed.")


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for missing in reversed([each for each in (folder, *folder.parents) if not each.exists()]):
        missing.mkdir(exist_ok=True)
        undo.callback(_attempt, missing.rmdir)


def _scratch_beside(target: Path, tidy: ExitStack) -> Path:
    scratch = target.with_name(f".{secrets.token_hex(8)}{_SCRATCH}")
    tidy.callback(_attempt, scratch.unlink)
    return scratch


def _stage(target: Path, content: bytes, tidy: ExitStack) -> Path:
    scratch = _scratch_beside(target, tidy)
    with scratch.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    _attempt(shutil.copymode, target, scratch)
    return scratch


def _swap(target: Path, scratch: Path | None, swaps: ExitStack, tidy: ExitStack) -> None:
    if target.exists():
        earlier = _scratch_beside(target, tidy)
        # A link costs no space. On Windows a link to a file that a viewer holds could not be removed.
        keep = shutil.copy2 if os.name == "nt" else os.link
        try:
            keep(target, earlier)
        except OSError:
            shutil.copy2(target, earlier)
        # The file that could not be swapped cannot be swapped back either, and need not be.
        swaps.callback(_attempt, earlier.replace, target)
    else:
        swaps.callback(_attempt, target.unlink)
    if scratch:
        scratch.replace(target)
    else:
        target.unlink(missing_ok=True)


def _attempt(action: Callable[..., object], *paths: Path) -> None:
    with suppress(OSError):
        action(*paths)


def _sweep(folder: Path) -> None:
    """Remove what a killed run left behind. Newer scratch files may belong to a run that is still going."""
    with suppress(OSError):
        for scratch in folder.glob(f".*{_SCRATCH}"):
            if time.time() - scratch.stat().st_ctime > _ABANDONED_AFTER_SECONDS:
                _attempt(scratch.unlink)


def _cause(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full"
    if isinstance(error, PermissionError):
        return "it is open in another program, such as a PDF viewer, or you may not write there"
    if isinstance(error, NotADirectoryError | FileExistsError):
        return "a file stands where its folder should be"
    return error.strerror or str(error)
