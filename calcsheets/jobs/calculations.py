"""An engineer's own calculation file. Reading one is safe; only `run_script` runs it."""

import ast
import contextlib
import importlib
import linecache
import posixpath
import sys
import traceback
import types
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.util import decode_source
from pathlib import Path

from calcsheets.jobs.files import Files, Unreadable
from calcsheets.keys.faults import KeyPath, failure, key_text, nearest, printable
from calcsheets.record import Member
from calcsheets.record.errors import CalcsheetsError, InputError, Problem, StepErrorAt

# Not "__main__", so that a file may keep its own `if __name__ == "__main__":` part for running alone.
_MODULE = "calculation_file"
_DATA_ENDINGS = (".png", ".jpg", ".jpeg", ".svg", ".csv")
COVER_NAMES = {"project": "PROJECT", "style": "STYLE"}


@dataclass(frozen=True, eq=False)
class Script:
    reference: str
    place: str
    text: str
    tree: ast.Module

    def locate(self, path: KeyPath, message: str) -> Problem:
        """Places a fault in the file's PROJECT or STYLE."""
        name = COVER_NAMES[str(path[0])]
        lines = (n.lineno for n in ast.walk(self.tree) if isinstance(n, ast.Name) and n.id == name)
        key = printable(key_text((name, *path[1:])))
        return Problem(f"{self.place}, line {next(lines, 1)}", key, message)

    def locate_member(self, member: str, message: str) -> Problem:
        """Places a fault at the last line that spells the member's id."""
        lines = (n.lineno for n in ast.walk(self.tree) if isinstance(n, ast.Constant) and n.value == member)
        line = max(lines, default=0)
        return Problem(self.place + (f", line {line}" if line else ""), "id", message)


def read_script(files: Files, reference: str) -> Script:
    """The file, parsed. The modules, pictures and tables beside it that it names are kept with it."""
    script = _parsed(files, reference)
    folder, seen, waiting = posixpath.dirname(reference), {reference}, [script]
    while waiting:
        for name in _named_files(waiting.pop().tree):
            if (neighbour := posixpath.join(folder, name)) not in seen:
                seen.add(neighbour)
                with contextlib.suppress(Unreadable):
                    files.read(neighbour)
                    if name.endswith(".py"):
                        waiting.append(_parsed(files, neighbour))
    return script


def _parsed(files: Files, reference: str) -> Script:
    place = files.shown(reference)
    try:
        text = decode_source(files.read(reference))
        return Script(reference, place, text, ast.parse(text, place))
    except SyntaxError as error:
        line = f" at: {printable(error.text.strip())}" if error.text else ""
        raise failure(f"{place}, line {error.lineno or 1}", f"not valid Python ({error.msg}){line}") from None
    except (ValueError, LookupError, RecursionError, MemoryError):
        raise failure(place, "is not readable Python; save it as UTF-8 text") from None


def _named_files(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        modules = []
        if isinstance(node, ast.Import):
            modules = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            modules = [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Constant) and isinstance(name := node.value, str):
            inside = ".." not in name and ":" not in name and not name.startswith(("/", "\\"))
            if inside and len(name) < 200 and name.lower().endswith(_DATA_ENDINGS):
                yield posixpath.normpath(name.replace("\\", "/"))
        for module in modules:
            if module.partition(".")[0] not in (*sys.stdlib_module_names, "calcsheets"):
                yield from (module.replace(".", "/") + ending for ending in (".py", "/__init__.py"))


def run_script(script: Script, path: Path) -> tuple[list[Member], dict[str, object]]:
    """The members of the sheets that the file writes, and its PROJECT and STYLE as "project" and "style"."""
    from calcsheets.calc.sheet import collecting

    # Before the file's folder is on the search path, where a module might hide one that pint needs.
    importlib.import_module("calcsheets.calc.pint_units")
    path = path.resolve()
    module = types.ModuleType(_MODULE)
    module.__file__ = str(path)
    try:
        with _as_script(module, path, script.text), collecting() as members:
            try:
                exec(compile(script.text, path, "exec"), vars(module))
            except SystemExit as stop:
                # Sheets after it would be missing from the package with nothing to show it.
                raise CalcsheetsError(f"the file stopped early, with exit({stop.code or ''})") from stop
    except Exception as error:
        raise InputError(_placed(error, script, path)) from None
    if not members:
        raise failure(
            script.place,
            'wrote no sheet; put the calculation inside `with Sheet("J1", "Title") as s:`, '
            'and not under `if __name__ == "__main__":`',
        )
    return members, {key: vars(module)[name] for key, name in COVER_NAMES.items() if name in vars(module)}


def _is_users(file: str | None, folder: Path) -> bool:
    """Whether a file is beside the calculation, and is not a library that happens to be installed there."""
    path = Path(file or "")
    ours = Path(__file__).resolve().parents[1]
    return path.is_relative_to(folder) and "site-packages" not in path.parts and not path.is_relative_to(ours)


@contextlib.contextmanager
def _as_script(module: types.ModuleType, path: Path, text: str) -> Iterator[None]:
    """Runs in the file's folder, prints to standard error, and leaves no stale module for the next run."""
    imported, search_path, bytecode = set(sys.modules), list(sys.path), sys.dont_write_bytecode
    linecache.checkcache()
    linecache.cache[str(path)] = (len(text), None, text.splitlines(keepends=True), str(path))
    importlib.invalidate_caches()
    sys.modules[_MODULE], sys.dont_write_bytecode = module, True
    sys.path.insert(0, str(path.parent))
    try:
        with contextlib.chdir(path.parent), contextlib.redirect_stdout(sys.stderr):
            yield
    finally:
        sys.path[:], sys.dont_write_bytecode = search_path, bytecode
        sys.modules.pop(_MODULE, None)
        for name in set(sys.modules) - imported:
            own = name.partition(".")[0] not in sys.stdlib_module_names
            if own and _is_users(getattr(sys.modules[name], "__file__", None), path.parent):
                del sys.modules[name]


def _placed(error: Exception, script: Script, path: Path) -> list[Problem]:
    """The error at the last line of the user's own that it passed through."""
    origin = error.__cause__ if isinstance(error.__cause__, SystemExit) else error
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(origin.__traceback__)
        if _is_users(frame.f_code.co_filename, path.parent) and frame.f_globals.get("__name__") != "__main__"
    ]
    place = script.place
    message = str(error) if isinstance(error, CalcsheetsError) else f"{type(error).__name__}: {error}"
    if frames:
        frame, line = frames[-1]
        file = Path(frame.f_code.co_filename)
        place = f"{Path(script.place).parent / file.relative_to(path.parent)}, line {line}"
        known = {**frame.f_globals, **frame.f_locals}
        if isinstance(error, NameError) and (near := nearest(error.name or "", known)):
            message += f"; did you mean {near[0]}?"
    elif isinstance(error, SyntaxError):
        place, message = f"{place}, line {error.lineno}", f"not valid Python ({error.msg})"
    if isinstance(error, StepErrorAt) and error.file == str(path):
        message = f"{error.reason} (called from {place})" if error.running else error.reason
        place = f"{script.place}, line {error.line}"
    if isinstance(error, InputError):
        return [Problem(problem.place or place, problem.key, problem.message) for problem in error.problems]
    return [Problem(place, "", message.replace(str(path), script.place))]
