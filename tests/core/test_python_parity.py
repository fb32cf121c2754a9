"""Small programs of the kinds that students write, run by CPython and by the sandbox."""

import contextlib
import io
import re
import runpy
from pathlib import Path

import pytest

from aois_core import AoisError, Instance
from aois_core.documents.document import Document
from aois_core.documents.running import run_document
from aois_core.scripting.adversary import Script

# Each has a line "## name", which ends in [lacks] if it must be refused, or [warns] if it must get a warning.
TEXT = (Path(__file__).parents[1] / "fixtures" / "student-programs.txt").read_text(encoding="utf-8")
PROGRAMS = re.findall(r"^## (.+?)(?: \[(\w+)\])?\n((?:(?!## ).*\n)+)", TEXT, re.MULTILINE)


def as_adversary(program):
    played = run_document(Document(Script(program))).play
    return played.output, played.trace.warnings


def as_rule(program):
    """The division makes the rule compare as it does among fractions."""
    rule = program + "def decide(new, conflicts, held):\n    return new.length / 2 > 0"
    document_run = run_document(Document(Instance([(0, 1)]), algorithm="custom", rule=rule))
    return document_run.rule_output, document_run.trace.warnings


@pytest.mark.parametrize("sandboxed", [as_adversary, as_rule])
@pytest.mark.parametrize(("fate", "program"), [pytest.param(*rest, id=name) for name, *rest in PROGRAMS])
def test_a_program_runs_as_in_cpython_or_is_told_why_not(fate, program, sandboxed, tmp_path):
    (tmp_path / "program.py").write_text(program, encoding="utf-8")
    with contextlib.redirect_stdout(io.StringIO()) as expected:
        runpy.run_path(str(tmp_path / "program.py"))
    if fate == "lacks":
        with pytest.raises(AoisError, match=r"ine \d+: the sandbox lacks .+; write .+"):
            sandboxed(program)
    elif fate == "warns":
        assert any("CPython" in warning for warning in sandboxed(program)[1])
    else:
        output, warnings = sandboxed(program)
        assert (output, warnings) == (expected.getvalue(), ())


def test_every_program_is_found():
    assert len(PROGRAMS) == TEXT.count("## ") > 100
