"""Models of each LMS's gradebook: what it exports, and what its importer does with a file.

They follow each system's source or docs. Where those say nothing, a model takes the worse case.
"""

import csv
import io
import re
from dataclasses import dataclass

from tests.course.classes import TITLE

EARLIER = "Homework 2"


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def rows_in(text):
    return list(csv.reader(io.StringIO(text, newline="")))


@dataclass
class Gradebook:
    people: tuple
    maximum: int
    # By person and column: TITLE, EARLIER or "comment".
    cells: dict

    def shown(self, person, column):
        return self.cells.get((person, column), "")

    def set(self, person, column, cell):
        """A blank removes what is there."""
        self.cells.pop((person, column), None)
        if cell.strip():
            self.cells[person, column] = cell if column == "comment" else float(cell)
            assert column == "comment" or 0 <= float(cell) <= self.maximum

    def whose(self, attribute, value):
        (person,) = (each for each in self.people if str(getattr(each, attribute)) == value)
        return person


class Canvas(Gradebook):
    """With the names in two columns, which a byte order mark breaks."""

    def export(self):
        header = ["LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section"]
        rows = [
            [e.last, e.first, e.user, e.number, e.login, "A", self.shown(e, EARLIER), self.shown(e, TITLE)]
            for e in self.people
        ]
        possible = ["    Points Possible", *[""] * 5, "7.00", f"{self.maximum}.00"]
        return as_csv([[*header, f"{EARLIER} (11)", f"{TITLE} (12)"], possible, *rows])

    def apply(self, text):
        header, *rows = rows_in(text)
        assert header[:6] == ["LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section"]
        for row in (row for row in rows if "Points Possible" not in row[0]):
            for name, cell in zip(header[6:], row[6:], strict=True):
                self.set(
                    self.whose("user", row[2]), {"11": EARLIER, "12": TITLE}[re.search(r"\((\d+)\)$", name)[1]], cell
                )


class MoodleGradebook(Gradebook):
    def export(self):
        header = ["First name", "Last name", "Email address", f"Assignment: {EARLIER} (Real)"]
        rows = [
            [
                e.first,
                e.last,
                e.email,
                *(self.shown(e, each) or "-" for each in (EARLIER, TITLE)),
                self.shown(e, "comment"),
            ]
            for e in self.people
        ]
        return as_csv([[*header, f"Assignment: {TITLE} (Real)", f"Assignment: {TITLE} (Feedback)"], *rows])

    def apply(self, text):
        header, *rows = rows_in(text.removeprefix("\ufeff"))
        mapping = {f"Assignment: {TITLE} (Real)": TITLE, f"Assignment: {TITLE} (Feedback)": "comment"}
        for row in (dict(zip(header, row, strict=True)) for row in rows):
            for name in mapping.keys() & row.keys():
                self.set(self.whose("email", row["Email address"]), mapping[name], row[name])


class MoodleWorksheet(Gradebook):
    WORDS = ("Participant ", "Identifier", "Full name", "Email address", "Status", "Grade", "Maximum grade")
    MORE = ("Grade can be changed", "Last modified (grade)", "Feedback comments")
    DATE, POINT = "Sunday, 10 January 2027, 9:30 AM", "."

    def export(self):
        def row(e):
            grade = self.shown(e, TITLE) and f"{self.shown(e, TITLE):.2f}".replace(".", self.POINT)
            about = [f"{self.WORDS[0]}{e.user}", f"{e.first} {e.last}", e.email, "…"]
            return [
                *about,
                grade,
                f"{self.maximum}{self.POINT}00",
                "…",
                self.DATE if grade else "-",
                self.shown(e, "comment"),
            ]

        return as_csv([[*self.WORDS[1:], *self.MORE], *map(row, self.people)])

    def apply(self, text):
        header, *rows = rows_in(text.removeprefix("\ufeff"))
        assert self.MORE[1] in header
        for row in (dict(zip(header, row, strict=True)) for row in rows):
            person = self.whose("user", row[self.WORDS[1]].removeprefix(self.WORDS[0]))
            if row[self.WORDS[5]]:
                self.set(person, TITLE, row[self.WORDS[5]].replace(self.POINT, "."))
            self.set(person, "comment", row[self.MORE[2]])


class FrenchWorksheet(MoodleWorksheet):
    WORDS = ("Participant", "Identifiant", "Nom complet", "Adresse de courriel", "Statut", "Note", "Note maximale")
    MORE = ("La note peut être modifiée", "Dernière modification (note)", "Feedback par commentaires")
    DATE, POINT = "dimanche 10 janvier 2027, 09:30", ","


class JapaneseWorksheet(MoodleWorksheet):
    WORDS = ("参加者", "ID", "フルネーム", "メールアドレス", "ステータス", "評点", "最大評点")
    MORE = ("評点は変更可能です。", "最終更新日時 (評定)", "フィードバックコメント")
    DATE = "2027年 01月 10日(日曜日) 09:30"


class Blackboard(Gradebook):
    def export(self):
        marks = [f"{EARLIER} [Total Pts: 7 Score] |11", f"{TITLE} [Total Pts: {self.maximum} Score] |12"]
        rows = [[e.last, e.first, e.login, self.shown(e, EARLIER), self.shown(e, TITLE)] for e in self.people]
        return as_csv([["Last Name", "First Name", "Username", *marks], *rows])

    def apply(self, text):
        assert all(re.fullmatch(r'"[^"]*"(,"[^"]*")*', line) for line in text.splitlines())
        header, *rows = rows_in(text)
        for row in (dict(zip(header, row, strict=True)) for row in rows):
            for name in (name for name in row if "|" in name):
                self.set(self.whose("login", row["Username"]), {"11": EARLIER, "12": TITLE}[name[-2:]], row[name])


class Brightspace(Gradebook):
    def export(self):
        marks = [f"{each} Points Grade <Numeric MaxPoints:{self.maximum} Weight:5>" for each in (EARLIER, TITLE)]
        rows = [
            [f"#{e.number}", f"#{e.login}", e.last, e.first, self.shown(e, EARLIER), self.shown(e, TITLE), "#"]
            for e in self.people
        ]
        return as_csv([["OrgDefinedId", "Username", "Last Name", "First Name", *marks, "End-of-Line Indicator"], *rows])

    def apply(self, text):
        header, *rows = rows_in(text)
        assert header[:2] + header[-1:] == ["OrgDefinedId", "Username", "End-of-Line Indicator"]
        for row in rows:
            assert row[-1] == "#"
            for name, cell in zip(header[2:-1], row[2:-1], strict=True):
                self.set(self.whose("login", row[1].removeprefix("#")), name[: name.index(" Points Grade")], cell)


MODELS = (Canvas, MoodleGradebook, MoodleWorksheet, FrenchWorksheet, JapaneseWorksheet, Blackboard, Brightspace)
