"""An untidy class, with its roster and its download as each LMS would export them."""

import csv
import html
import io
import re
from typing import NamedTuple

from tests.core.documents_handed_in import docx, p, zipped

SYSTEMS = ("Canvas", "Moodle", "Blackboard", "Gradescope")
TITLE = "Homework 3"
HEAD = f'format = "aois-assignment"\nversion = 2\ntitle = "{TITLE}"\nseed = "secret"\n'
ASSIGNMENT = f'{HEAD}[[questions]]\npoints = 7\n[[questions]]\nkind = "implement"\npoints = 3\n'
DECIDE = """def decide(new, conflicts, held):
    return all(old.start <= new.start and new.end <= old.end and new.length < old.length for old in conflicts)
"""
PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"


class Person(NamedTuple):
    first: str
    last: str
    login: str
    # The university's number, which one student lacks, and the LMS's own.
    number: str
    user: int

    @property
    def email(self):
        return f"{self.login}@example.edu"

    def id_on(self, system):
        return self.login if system in ("Canvas", "Blackboard") else self.email


ADA = Person("Ada", "Lovelace", "ada_l", "7001", 501)
KURT = Person("Kurt", "Gödel", "kgodel", "", 502)
JACOB = Person("Jacob", "Bernoulli", "jacob1", "7003", 503)
OTHER_JACOB = Person("Jacob", "Bernoulli", "jacob2", "7004", 504)
PAUL = Person("Paul", "Erdős", "perdos", "7005", 505)
ROZSA = Person("Rózsa", "Péter", "rpeter", "7006", 506)
EMMY = Person("Emmy", "Noether", "enoether", "7007", 507)
ALAN = Person("Alan", "Turing", "aturing", "7008", 508)
# Her university number is Ada's number in the LMS.
EMILIE = Person("Émilie", "du Châtelet", "emilie", "501", 509)
PEOPLE = (ADA, KURT, JACOB, OTHER_JACOB, PAUL, ROZSA, EMMY, ALAN, EMILIE)


def table(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


def roster(system, people=PEOPLE):
    if system == "Canvas":
        rows = [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", f"{TITLE} (8812)", "Current Score"],
            ["", "", "", "", "", "Manual Posting", ""],
            ["    Points Possible", "", "", "", "", "10.00", "(read only)"],
            *([f"{e.last}, {e.first}", e.user, e.number, e.login, "A", "", "0"] for e in people),
            ["Student, Test", 999, "", "3f" * 20, "A", "", ""],
        ]
    elif system == "Moodle":
        rows = [["First name", "Last name", "ID number", "Institution", "Department", "Email address"]]
        rows += [[e.first, e.last, e.number, "", "", e.email] for e in people]
    elif system == "Blackboard":
        rows = [["Last Name", "First Name", "Username", "Student ID", f"{TITLE} [Total Pts: 10 Score] |4471"]]
        rows += [[e.last, e.first, e.login, e.number, "Needs Grading"] for e in people]
    else:
        rows = [["First Name", "Last Name", "SID", "Email", "Role"], ["Donald", "Knuth", "", "dk@example.edu", "TA"]]
        rows += [[e.first, e.last, e.number, e.email, "Student"] for e in people]
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if system == "Blackboard" else ",").writerows(rows)
    return text.getvalue().encode("utf-16" if system == "Blackboard" else "utf-8-sig")


def without_student_line(answers):
    return re.sub(r"(?m)^student:.*\n", "", answers)


def with_wrong_depth(answers):
    return re.sub(r"depth: (\d+)", lambda found: f"depth: {int(found[1]) + 1}", answers)


def work(key_of):
    """What each person hands in. `key_of` gives a person's key, of which the answer to question 1 is used."""

    def traced(person):
        return key_of(person).partition("Question 2")[0]

    def whole(person):
        return f"{traced(person)}Question 2\n{DECIDE}"

    other_jacob = {"hw/answers.txt": with_wrong_depth(traced(OTHER_JACOB)), "hw/decide.py": DECIDE}
    return {
        ADA: {
            "answers.txt": traced(ADA),
            "README.txt": "Question 1 was fun.\nratio: the hardest part",
            "helpers.py": "def overlap(a, b):\n    return True\n",
            "mine.py": DECIDE,
        },
        KURT: {"Gödel.docx": docx("".join(map(p, without_student_line(whole(KURT)).split("\n"))))},
        JACOB: {"draft.txt": with_wrong_depth(traced(JACOB)), "hw.txt": whole(JACOB)},
        OTHER_JACOB: {"hw.zip": zipped(other_jacob | {"__MACOSX/hw/._decide.py": b"\0"})},
        PAUL: {"answers.txt": whole(ADA)},
        ROZSA: {"answers.txt": f"{traced(ROZSA).splitlines()[0]}\n{without_student_line(whole(EMMY))}"},
        ALAN: {"scan.png": PICTURE},
        EMILIE: {"typed": whole(EMILIE)},
    }


def download(system, handed):
    """Kurt is late. A file named "typed" stands for the LMS's own text box."""
    files, metadata = {}, []
    for place, (person, own) in enumerate(handed.items(), 1):
        day = 12 if person is KURT else 10
        typed = own.get("typed") and f"<pre>{html.escape(own['typed'])}</pre>"
        own = {name: content for name, content in own.items() if name != "typed"}
        if system == "Canvas":
            name = re.sub(r"\W", "", f"{person.last}{person.first}".lower())
            prefix = f"{name}_{'LATE_' * (person is KURT)}{person.user}"
            files |= {f"{prefix}_{9000 + 10 * place + n}_{name}": own[name] for n, name in enumerate(own)}
            files |= {f"{prefix}_text.html": f"<html><body><h1>{TITLE}: {name}</h1>{typed}"} if typed else {}
        elif system == "Moodle":
            prefix = f"{person.first} {person.last}_{7000 + place}_assignsubmission"
            files |= {f"{prefix}_file/{name}": content for name, content in own.items()}
            files |= {f"{prefix}_onlinetext/onlinetext.html": f"<html><body>{typed}</body></html>"} if typed else {}
        elif system == "Blackboard":
            prefix = f"Home_work 3_{person.login}_attempt_2027-01-{day}-09-30-00"
            field = typed or "There is no student submission text data for this assignment."
            receipt = f"Name: {person.first} ({person.login})\n\nSubmission Field:\n{field}\n\nComments:\nk: 9\n"
            files |= {f"{prefix}.txt": receipt} | {f"{prefix}_{name}": content for name, content in own.items()}
            if person is ADA:
                files[f"Home_work 3_{person.login}_attempt_2027-01-09-23-00-00_answers.txt"] = "Question 1\nk: 99"
        else:
            own |= {"typed.html": typed} if typed else {}
            files |= {f"assignment_1_export/submission_{place}/{name}": content for name, content in own.items()}
            metadata += [
                f"submission_{place}:\n  :submitters:\n  - :name: {person.first} {person.last}",
                f"    :sid: '{person.number}'\n    :email: {person.email}",
                f"  :created_at: !ruby/object:ActiveSupport::TimeWithZone 2027-01-{day} 09:30:00.5 Z\n  :history: []",
            ]
    if metadata:
        files["assignment_1_export/submission_metadata.yml"] = "---\n" + "\n".join(metadata) + "\n"
    return zipped(files)


def imported(system, text):
    """Each person's mark in import.csv, found as the LMS would find it."""
    header, *rows = table(text)
    by, mark = {
        "Canvas": ("ID", f"{TITLE} (8812)"),
        "Moodle": ("Email address", TITLE),
        "Blackboard": ("Username", f"{TITLE} [Total Pts: 10 Score] |4471"),
        "Gradescope": ("Email", TITLE),
    }[system]
    marks = {row[header.index(by)]: row[header.index(mark)] for row in rows}
    keys = {e: str(e.user) if system == "Canvas" else e.id_on(system) for e in PEOPLE}
    return {person: marks[key] for person, key in keys.items() if key in marks}
