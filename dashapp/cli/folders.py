"""Writing a set of files in place of an earlier run's: all of them or none, and nothing else.

The earlier files are known by their content and their name together, so a copy under another name is the user's own.
"""

import csv
import html
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from aois_core.errors import AoisError
from aois_core.teaching.course.file_names import FileNames

# A key looks like a submission, so it has a line by which to tell it from one.
_SIGNATURE = "# The key, written by aois"
_KEY = re.compile(r"student: (?P<student>.*)\n")
_SHEET = re.compile(r'<p>For (?P<student>[^<]*)\. <a href="[^"]*homework#h')
_FEEDBACK = re.compile(r"\n(?P<student>.*): (?:[\d.]+ of [\d.]+ points|not marked yet\.|no submission has been found)")
_GRADEBOOK = re.compile(r"\W*student\W+points\W+out_of\W")
_LINKS = re.compile(r"\W*student\W+sheet\W+link\W")
_RESULTS = re.compile(r'\{\s*"score": .*"output": .*"tests": ', re.DOTALL)
_MOST_READ = 5_000_000


def replace_files(files: Mapping[Path, str], earlier: Iterable[Path], inputs: Iterable[str | None]) -> None:
    """Write `files` and remove the `earlier` ones. After any failure, everything is as it was."""
    ours = {_place(path) for path in earlier}
    old = {path for path in (*map(_place, files), *ours) if path.is_symlink() or path.exists()}
    read = {Path(each).resolve() for each in inputs if each}
    for path in files:
        if path.resolve() in read:
            raise AoisError(f"{path} is an input; choose another output folder")
        if _place(path) in old - ours and not (path.is_file() and _is_replaceable(path, files[path])):
            raise AoisError(f"{path} was not written by aois; move it, or choose another output folder")
    old -= read
    with ExitStack() as cleaning, ExitStack() as undoing:
        # Beside its files, since a rename cannot cross from one disk to another.
        staging = {}
        for folder in {*(path.parent for path in files), *(path.parent for path in old)}:
            folder.mkdir(parents=True, exist_ok=True)
            staging[folder] = Path(cleaning.enter_context(TemporaryDirectory(prefix=".aois-", dir=folder)))
        moves = [(path, staging[path.parent] / f"old {path.name}") for path in sorted(old)]
        for path, text in files.items():
            moves.append((staging[path.parent] / f"new {path.name}", path))
            moves[-1][0].write_bytes(text.encode())
        for source, target in moves:
            source.replace(target)
            undoing.callback(target.replace, source)
        undoing.pop_all()


def _place(path: Path) -> Path:
    return path.parent.resolve() / path.name


def _is_replaceable(path: Path, text: str) -> bool:
    """An empty file is, and so is an unsigned key where the same student's key is to go."""
    is_its_key = _SIGNATURE in text and _text(path).startswith(text.partition(_SIGNATURE)[0] + "\nQuestion 1\n")
    return is_its_key or not path.stat().st_size


def signed(key: str) -> str:
    """The signature fills the blank second line, so that every answer stays on its line."""
    return key.replace("\n\n", f"\n{_SIGNATURE}\n", 1)


def earlier_grades(folder: Path) -> Iterator[Path]:
    feedback = list(_named_for_their_students((folder / "feedback").glob("*.txt"), _FEEDBACK))
    yield from feedback
    if has_gradebook := _GRADEBOOK.match(_text(folder / "gradebook.csv")):
        yield folder / "gradebook.csv"
    if feedback or has_gradebook:
        yield folder / "import.csv"
    if _RESULTS.match(_text(folder / "results.json")):
        yield folder / "results.json"


def earlier_sheets(folder: Path) -> Iterator[Path]:
    yield from _named_for_their_students(folder.glob("*.html"), _SHEET)
    if _LINKS.match(_text(folder / "links.csv")):
        yield folder / "links.csv"


def earlier_keys(folder: Path, sheets: Path) -> Iterator[Path]:
    """A key without the signature is known by its sheet in links.csv."""
    listed = set()
    with suppress(csv.Error):
        listed = {Path(row.get("sheet") or "").stem for row in csv.DictReader(_text(sheets / "links.csv").splitlines())}
    keys = _named_for_their_students(folder.glob("*.txt"), _KEY)
    return (path for path in keys if path.stem in listed or _SIGNATURE in _text(path))


def _named_for_their_students(paths: Iterable[Path], pattern: re.Pattern[str]) -> Iterator[Path]:
    for path in paths:
        if found := pattern.search(_text(path)):
            stems = {FileNames().stem(each) for each in (found["student"], html.unescape(found["student"]))}
            if path.stem in stems or re.sub(r"-\d+$", "", path.stem) in stems:
                yield path


def _text(path: Path) -> str:
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= _MOST_READ:
            return path.read_text(encoding="utf-8", errors="replace")
    return ""
