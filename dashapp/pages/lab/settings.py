"""The lab's form: what it starts with, what it offers, and the experiment that it describes."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.algorithms import ALGORITHMS
from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.documents.gallery import gallery
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, quote
from aois_core.model.fee import checked_fee
from aois_core.scripting.adversary import Script
from aois_core.scripting.parameters import override
from aois_core.scripting.source import Source
from dashapp.pages.documents import document_in, script_panel
from dashapp.pages.examples import gallery_titles
from dashapp.pages.inputs import parse_request, sentence, typed_whole_number
from dashapp.pages.lab.experiment import Experiment

OWN = "own"

_FIRST_FIELDS = {
    "source": "theorem5",
    "trials": "10000",
    "seed": "0",
    "sweep": "m",
    "values": "2, 6, 20, 60",
    "fee": "",
}
_FIRST_ALGORITHMS = ["greedy", "always-replace", "replace-left"]


class Settings(NamedTuple):
    """The form's values as typed. The browser stores them in this shape, under the key `aois.lab`."""

    fields: dict[str, str]
    algorithms: list[str]
    parameters: dict[str, str]


FIRST_SETTINGS = Settings(_FIRST_FIELDS, _FIRST_ALGORITHMS, {})


class SourceDescription(NamedTuple):
    about: str
    parameters: list[dict[str, Any]]
    problem: str = ""

    @property
    def defaults(self) -> dict[str, str]:
        return {parameter["name"]: parameter["value"] for parameter in self.parameters}


def read_settings(data: Fields) -> Settings:
    fields = _FIRST_FIELDS | data.texts_by_name("fields")
    return Settings(fields, data.texts("algorithms"), data.texts_by_name("parameters"))


def stored_settings(text: object) -> Settings:
    """What the browser had stored, or else the settings of a first visit."""
    try:
        settings = read_settings(parse_request(text))
    except AoisError:
        return FIRST_SETTINGS
    if settings.fields["source"] not in source_titles():
        return settings._replace(fields=settings.fields | {"source": _FIRST_FIELDS["source"]}, parameters={})
    return settings


def source_titles() -> dict[str, str]:
    return gallery_titles() | {OWN: "The one in the walkthrough"}


def algorithm_titles(walkthrough: object) -> dict[str, str]:
    """The built-in algorithms, then the walkthrough's if it has an option (as in `coin-flip:1/3`), then its rule."""
    titles = {name: algorithm.title for name, algorithm in ALGORITHMS.items()}
    if ":" in (name := _walkthrough_text(walkthrough, "algorithm")):
        titles[name] = name
    if _walkthrough_text(walkthrough, "rule"):
        titles[CUSTOM] = "Your algorithm"
    return titles


def describe_source(source: str, walkthrough: object) -> SourceDescription:
    try:
        document = _document(source, walkthrough)
        title, description = document.heading
        parameters = script_panel(document.source)["parameters"] if isinstance(document.source, Script) else []
    except AoisError as error:
        return SourceDescription("", [], sentence(error))
    return SourceDescription(f"{title}. {description}" if source == OWN else description, parameters)


def experiment_of(settings: Settings, walkthrough: object) -> Experiment:
    """Raises AoisError for any setting that can be seen to be wrong without running a script."""
    fields, offered = settings.fields, algorithm_titles(walkthrough)
    for name in settings.algorithms:
        if name not in offered:
            raise AoisError(f"the lab has no algorithm {quote(name)}")
    document = replace(
        _document(fields["source"], walkthrough).configured(settings.parameters),
        seed=typed_whole_number("Seed", _without_separators(fields["seed"]), 0, limits.LARGEST_SEED),
        rule=_walkthrough_text(walkthrough, "rule"),
    )
    if fields["fee"].strip():
        document = replace(document, fee=checked_fee(fields["fee"]))
    experiment = Experiment(
        document,
        # The order matters, since a script plays against the first algorithm.
        algorithms=[name for name in offered if name in settings.algorithms],
        trials=typed_whole_number("Orders", _without_separators(fields["trials"]), 1, limits.LAB_TRIALS),
        parameter=fields["sweep"],
        values=re.findall(r"[^\s,;]+", fields["values"]),
    )
    for job in experiment.jobs()[:: max(1, len(experiment.algorithms))]:
        if isinstance(script := job.maker.source, Script):
            _check_parameters(script)
    return experiment


def _check_parameters(script: Script) -> None:
    source = Source(script.text)
    try:
        override(source, script.parameters)
    except AoisError as error:
        # The cause names the parameter. Its line is left out, since the lab does not show the script.
        raise AoisError(error.cause) from None


def _without_separators(number: str) -> str:
    """`10,000` and `10 000` become `10000`. Any other comma, as in `2,5`, stays and is refused."""
    return re.sub(r"[,\s]", "", number) if re.fullmatch(r"[1-9]\d{0,2}([,\s]\d{3})+", number.strip()) else number


def _document(source: str, walkthrough: object) -> Document:
    """`walkthrough` is the JSON text of an object, which has the walkthrough's `document` if one is stored."""
    if source in gallery():
        return gallery()[source].document
    if source != OWN:
        raise AoisError(f"the lab has no instance {quote(source)}")
    stored = parse_request(walkthrough)
    return document_in(stored) if "document" in stored else gallery()["theorem2"].document


def _walkthrough_text(walkthrough: object, key: str) -> str:
    """A damaged document in the walkthrough must not keep the built-in instances from running."""
    try:
        return parse_request(walkthrough).object("document").text(key)
    except AoisError:
        return ""
