"""Grouping a download's files into submissions, by the names that the LMS gave them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import PurePosixPath
from typing import Literal

from aois_core.documents.fields import Fields, parse_json
from aois_core.teaching.course import moodle
from aois_core.teaching.course.files import File
from aois_core.teaching.course.metadata import ATTEMPT, GRADESCOPE_METADATA
from aois_core.teaching.course.rosters.roster import Roster, Student

_CANVAS = re.compile(
    r"(?P<name>[^/]*?)_(?P<late>(?:LATE|late)_)?(?P<user>\d+)_(?:(?P<upload>\d{1,18})_(?P<own>.+)|(?:text|link)\.html)"
)
_MOODLE = re.compile(r"(?P<name>[^/]+?)_(?P<number>\d+)_assignsubmission_(?:file|onlinetext)_?/?(?P<own>.+)")
_BLACKBOARD = re.compile(rf"(?P<owner>[^/]+?){ATTEMPT}(?:_(?P<own>.+)|\.txt)")
_BRIGHTSPACE = re.compile(
    r"(?P<user>\d+)-\d+ - (?P<name>[^/]+?) - (?P<when>[^/]*?\d{4}[^/]*?\d{3,4}(?: ?[AaPp][Mm])?)(?:/| - )(?P<own>.+)"
)
_BRIGHTSPACE_DATES = [
    f"{day} {time}" for day in ("%b %d, %Y", "%B %d, %Y", "%d %B %Y") for time in ("%I:%M %p", "%H:%M")
]
_GRADESCOPE = re.compile(r"(?P<folder>submission_\d+)/(?P<own>.+)")
_GENERIC_NAMES = ("answers", "answer", "submission", "homework", "solution", "decide")
NOTE_NAME = re.compile(r"(?i)(?<![a-z])(?:read_?me|notes?|licen[cs]e|comments?|cover|instructions)(?![a-z])")


@dataclass(frozen=True)
class Sender:
    """Who handed something in, according to the LMS or the file's name."""

    system: Literal["Canvas", "Moodle", "Blackboard", "Brightspace", "Gradescope", "file"]
    name: str = ""
    ids: tuple[str, ...] = ()
    # The others in their group.
    partners: tuple["Sender", ...] = ()

    def __str__(self) -> str:
        return self.name or next(iter(self.ids), "")


@dataclass(frozen=True)
class Handed:
    file: File
    # The student's own name for the file.
    name: str
    # When it was handed in, as YYYY-MM-DD HH:MM:SS, if the LMS says.
    when: str = ""
    # Canvas numbers the uploads, so a greater number is a later one.
    upload: int = 0


@dataclass(frozen=True)
class Submission:
    # The same in every download of the class, so that a person's rulings stay with it.
    key: str
    sender: Sender
    files: tuple[Handed, ...]
    is_late: bool = False
    is_off_worksheet: bool = False

    @property
    def source(self) -> str:
        return ", ".join(handed.file.path for handed in self.files[:3]) + ", …" * (len(self.files) > 3)


def group(files: Sequence[File], roster: Roster, notes: list[str]) -> list[Submission]:
    """What belongs to no student is added to `notes`."""
    lists = [file for file in files if PurePosixPath(file.path).name == GRADESCOPE_METADATA]
    notes += [f"{file.path} cannot be read: {file.problem}." for file in lists if file.problem]
    submitters = {
        key: value for file in lists for key, value in Fields(parse_json(file.metadata or "{}"), "it").data.items()
    }
    found, unnamed = [], []
    for file in sorted(set(files) - set(lists), key=lambda file: file.path):
        if named := _named_by_an_lms(file, submitters, roster):
            found += named
        else:
            unnamed.append(file)
    is_an_export = bool(found)
    for trial in [each for each in found if _is_lms_trial(each.sender) and not senders(each.sender, roster)]:
        notes.append(f"{trial.source} is ignored: it is from the LMS's test student.")
        found.remove(trial)
    for other in _merged(_named_by_people(unnamed, roster)):
        is_aside = is_an_export or all(NOTE_NAME.search(handed.file.path) for handed in other.files)
        has_answers = any(handed.file.looks_like_answers or handed.file.problem for handed in other.files)
        if is_aside and not (has_answers or senders(other.sender, roster)):
            notes.append(f"{other.source} is ignored: it has no answers, and no student's name.")
        else:
            found.append(other)
    return _merged(found)


def as_one_submission(files: Iterable[File], sender: Sender) -> Submission:
    return Submission("all", sender, tuple(Handed(file, file.path) for file in files))


def with_partners(group: Sequence[Sender]) -> list[Sender]:
    return [replace(sender, partners=tuple(other for other in group if other != sender)) for sender in group]


def senders(sender: Sender, roster: Roster) -> list[Student]:
    """Everyone on the roster whom the sender may be. Where the LMS gives an id, a namesake will not do."""
    match sender.system:
        case "file":
            return roster.mentioned_in(sender.name)
        case "Canvas" if roster.system.name == "Canvas":
            return roster.with_cell(roster.column("id"), sender.ids[0])
        case "Moodle" if student := _participant(sender, roster):
            return [student]
        case "Canvas" | "Moodle" | "Brightspace":
            # Their numbers are their own, and could equal some other id by accident.
            return roster.named(sender.name)
        case "Blackboard":
            return roster.with_cell(roster.column("username"), sender.name) or roster.known_as(sender.name)
    matches = list(filter(None, map(roster.known_as, sender.ids)))
    if matches:
        agreed = [student for student in matches[0] if all(student in each for each in matches)]
        return agreed or list(dict.fromkeys(each for match in matches for each in match))
    # A roster may have logins where Gradescope has addresses, or have only names.
    logins = [student for id in sender.ids if "@" in id and (student := roster.with_id(id.partition("@")[0]))]
    return logins or [student for student in roster.named(sender.name) if student.id == student.name]


def _named_by_an_lms(file: File, submitters: dict[str, object], roster: Roster) -> list[Submission]:
    """A submission of this one file for each of its senders. A group has several."""
    parts = file.path.split("/")
    for path in ("/".join(parts[skipped:]) for skipped in range(min(len(parts), 5))):
        if match := _MOODLE.fullmatch(path):
            return _from_moodle(Handed(file, match["own"]), Sender("Moodle", match["name"], (match["number"],)), roster)
        if match := _BRIGHTSPACE.fullmatch(path):
            handed = Handed(file, match["own"], _brightspace_moment(match["when"]))
            return [Submission(f"Brightspace {match['user']}", Sender("Brightspace", match["name"]), (handed,))]
        if match := _BLACKBOARD.fullmatch(path):
            handed = Handed(file, match["own"] or "the text box", _moment(match["when"]))
            username = _username(match["owner"], roster)
            return [Submission(f"Blackboard {match['owner']}", Sender("Blackboard", username, (username,)), (handed,))]
        if path in submitters or (match := _GRADESCOPE.fullmatch(path)):
            folder, own = (match["folder"], match["own"]) if match else (path, path)
            return list(_from_gradescope(Handed(file, own), folder, Fields(submitters.get(folder, {}), folder)))
        if (match := _CANVAS.fullmatch(path)) and not _is_dated_by_hand(match, roster):
            handed = Handed(file, match["own"] or path.rpartition("_")[2], upload=int(match["upload"] or 0))
            sender = Sender("Canvas", match["name"], (match["user"],))
            return [Submission(f"Canvas {match['user']}", sender, (handed,), bool(match["late"]))]
    return []


def _participant(sender: Sender, roster: Roster) -> Student | None:
    return moodle.participant(sender.name, sender.ids[0], roster)


def _from_moodle(handed: Handed, sender: Sender, roster: Roster) -> list[Submission]:
    key, student = f"Moodle {sender.ids[0]}", _participant(sender, roster)
    if student or not (members := moodle.group_members(sender.name, roster)):
        return [
            Submission(key, sender, (handed,), moodle.is_late(student, roster), bool(roster.worksheet and not student))
        ]
    # The first cell, "Participant 12", stands for a name that blind marking hides.
    group = [Sender("Moodle", each.name or each.cells[0].removesuffix(number), (number,)) for each, number in members]
    return [
        Submission(f"{key} {each.ids[0]}", each, (handed,), moodle.is_late(member, roster))
        for each, (member, _) in zip(with_partners(group), members, strict=True)
    ]


def _brightspace_moment(text: str) -> str:
    """Its times have no colon. A date in another language gives "", and then settles nothing."""
    for form in _BRIGHTSPACE_DATES:
        with suppress(ValueError):
            return str(datetime.strptime(re.sub(r"(\d\d) ?([AaPp][Mm])?$", r":\1 \2", text).strip(), form))
    return ""


def _is_lms_trial(sender: Sender) -> bool:
    return (sender.system, sender.name) == ("Canvas", "studenttest") or sender.name == "previewuser"


def _is_dated_by_hand(match: re.Match[str], roster: Roster) -> bool:
    """Whether a name that has Canvas's shape is more likely a person's own, as s101_2026_10_answers.txt is."""
    if roster.system.name == "Canvas" and roster.with_cell(roster.column("id"), match["user"]):
        return False
    is_date = re.fullmatch(r"20\d\d", match["user"]) and len(match["upload"] or "...") <= 2
    return bool(is_date or roster.with_id(match["name"]))


def _username(owner: str, roster: Roster) -> str:
    """`owner` is TITLE_USERNAME, and both may have underscores."""
    pieces = owner.split("_")
    endings = ("_".join(pieces[place:]) for place in range(1, len(pieces)))
    return next(filter(roster.known_as, endings), pieces[-1])


def _from_gradescope(handed: Handed, folder: str, about: Fields) -> Iterator[Submission]:
    handed = replace(handed, when=_moment(about.text("when", "")))
    people = about.object("submitters", {})
    group = [
        Sender(
            "Gradescope",
            person.text("name", ""),
            tuple(filter(None, (person.text("sid", ""), person.text("email", "")))),
        )
        for person in map(people.object, people.data)
    ]
    for sender in with_partners(group):
        yield Submission(f"Gradescope {sender.ids[-1] if sender.ids else folder}", sender, (handed,))
    if not people.data:
        yield Submission(f"Gradescope {folder}", Sender("file", folder), (handed,))


def _moment(text: str) -> str:
    numbers = re.findall(r"\d+", text)[:6]
    return "{}-{}-{} {}:{}:{}".format(*numbers, *["00"] * 6) if numbers else ""


def _named_by_people(files: list[File], roster: Roster) -> Iterator[Submission]:
    """Each subfolder is one student's, and so are files whose names mean the same student."""
    paths = {file: PurePosixPath(file.path) for file in files}

    def is_generic(path: PurePosixPath, depth: int) -> bool:
        return len(path.parts) == depth and bool(path.stem.lower() in _GENERIC_NAMES or NOTE_NAME.search(path.stem))

    # Archives often wrap everything in one folder, which is skipped unless it is one student's.
    while len(tops := {path.parts[0] for path in paths.values()}) == 1 and all(p.parent.name for p in paths.values()):
        if all(is_generic(path, 2) for path in paths.values()) or roster.known_as(_stem(min(tops))):
            break
        paths = {file: PurePosixPath(*path.parts[1:]) for file, path in paths.items()}
    is_one_students = all(is_generic(path, 1) for path in paths.values())
    stated = {file.stated_student for file in files} - {""}
    for file, path in paths.items():
        top, is_folder = path.parts[0], len(path.parts) > 1
        sender = Sender("file", top if is_folder and not top.lower().endswith(".zip") else _stem(top))
        owners = senders(sender, roster)
        key = owners[0].id if len(owners) == 1 else "" if is_one_students and len(stated) < 2 else sender.name
        yield Submission(f"file {key}", sender, (Handed(file, "/".join(path.parts[is_folder:])),))


def _stem(name: str) -> str:
    return PurePosixPath(name).stem


def _merged(submissions: Iterable[Submission]) -> list[Submission]:
    by_key: dict[str, list[Submission]] = {}
    for each in submissions:
        by_key.setdefault(each.key, []).append(each)
    return [
        replace(
            same[0],
            files=tuple(handed for each in same for handed in each.files),
            is_late=any(each.is_late for each in same),
        )
        for same in by_key.values()
    ]
