"""Finding each student's submission in a folder or a zip file. An unreadable one does not stop the others."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP_ERRORS, open_zip
from aois_core.readers.options import check_size
from aois_core.readers.text import decode
from aois_core.teaching.homework.grading import stated_student

_Opener = Callable[[], IO[bytes]]
_GENERIC_NAMES = ("answers", "answer", "submission", "homework", "solution", "decide")
_MOST_FILES_EACH = 20


class Submission(NamedTuple):
    # Where it was found.
    source: str
    student: str
    text: str = ""
    program: str = ""
    problem: str = ""


def find_submissions(path: Path, student: str = "") -> list[Submission]:
    """Each file or subfolder is one student's. If `student` is given, all the files are that student's."""
    files = {
        name: opener for name, opener in _files(path) if not any(p.startswith((".", "__MACOSX")) for p in name.parts)
    }
    if student:
        return [_read(path.name, student, files)._replace(student=student)]
    # Archives often wrap everything in one folder, which is skipped. But a folder that holds only files with names such
    # as answers.txt is one student's.
    while len({name.parts[0] for name in files}) == 1 and all(len(name.parts) > 1 for name in files):
        if all(len(name.parts) == 2 and name.stem.lower() in _GENERIC_NAMES for name in files):
            break
        files = {PurePosixPath(*name.parts[1:]): opener for name, opener in files.items()}
    owned: dict[str, dict[PurePosixPath, _Opener]] = defaultdict(dict)
    for name in sorted(files):
        owned[name.parts[0] if len(name.parts) > 1 else name.stem][name] = files[name]
    return [_read(", ".join(map(str, list(own)[:3])), owner, own) for owner, own in owned.items()]


def _files(path: Path) -> Iterator[tuple[PurePosixPath, _Opener]]:
    if path.is_dir():
        # Symbolic links are skipped, since one could point to the answer key or to another student's work.
        found = (file for file in path.rglob("*") if file.is_file() and not file.is_symlink())
        yield from ((PurePosixPath(file.relative_to(path).as_posix()), partial(_open, file)) for file in found)
    elif path.suffix.lower() == ".zip":
        check_size(path.stat().st_size, limits.FILE_BYTES)
        # The size limit applies to each member as it is read, so that one huge submission does not fail the whole
        # class.
        archive = open_zip(path.read_bytes(), None)
        members = (member for member in archive.infolist() if not member.is_dir())
        for member in members:
            parts = [
                part for part in PurePosixPath(member.filename.replace("\\", "/")).parts if part not in ("/", "..")
            ]
            if parts:
                yield PurePosixPath(*parts), partial(archive.open, member)
    else:
        path.stat()
        yield PurePosixPath(path.name), partial(_open, path)


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _read(source: str, owner: str, files: dict[PurePosixPath, _Opener]) -> Submission:
    texts: list[str] = []
    programs: list[str] = []
    problems = []
    for name, opener in list(files.items())[:_MOST_FILES_EACH]:
        try:
            with opener() as file:
                data = file.read(limits.SUBMISSION_BYTES + 1)
            if len(data) > limits.SUBMISSION_BYTES:
                raise AoisError(f"it is larger than the limit of {limits.SUBMISSION_BYTES // 1000} KB")
            (programs if name.suffix == ".py" else texts).append(decode(data, []))
        except AoisError as error:
            problems.append(f"{name.name}: {error}")
        except ZIP_ERRORS:
            problems.append(f"{name.name}: it cannot be read")
    text, program = "\n".join(texts), "".join(programs[:1])
    student = stated_student(text) or stated_student(program) or owner.encode(errors="replace").decode()
    return Submission(source.encode(errors="replace").decode(), student, text, program, "; ".join(problems))
