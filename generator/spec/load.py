"""From a source to validated specs, collecting every problem on the way."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple, get_args

from pydantic import ValidationError

from ..errors import Problem, SpecError, warn
from . import limits
from .base import Spec
from .files import front_matter
from .files.document import Document, Where, as_yaml, documents
from .files.source import Source
from .kinds import boards, buckets, discovery, games, paper, site, valves
from .lottery import Lottery
from .values.fields import DECODE_FUMEN, Invalid, Model, brief, suggestion, word
from .values.random_numbers import with_numbers_drawn

# Each kind but `site` and `chapter` is drawn by the module of its name in figures/kinds, with `_` for `-`.
KINDS: dict[str, type[Spec]] = {
    "instance": games.InstanceSpec,
    "board": boards.BoardSpec,
    "bucket": buckets.BucketSpec,
    "gadget": buckets.GadgetSpec,
    "valve": valves.ValveSpec,
    "cheat": buckets.CheatSpec,
    "search": discovery.SearchSpec,
    "atlas": discovery.AtlasSpec,
    "game": games.GameSpec,
    "inapproximability": games.InapproximabilitySpec,
    "overshoot": games.OvershootSpec,
    "variants": games.VariantsSpec,
    "buckets": buckets.BucketsSpec,
    "cases": paper.CasesSpec,
    "pieces": paper.PiecesSpec,
    "rotations": paper.RotationsSpec,
    "reasonableness": paper.ReasonablenessSpec,
    "balcony": paper.BalconySpec,
    "obstructions": paper.ObstructionsSpec,
    "lock": games.LockSpec,
    "theorem": games.TheoremSpec,
    "deck": site.DeckSpec,
    "site": site.SiteSpec,
    "chapter": site.ChapterSpec,
}
_WANTED = {
    "string_type": "text",
    "tuple_type": "a list",
    "dict_type": "a mapping",
    "model_type": "a mapping of keys",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
}
_FORMULA_OR_COMMENT = re.compile(r"[$\\]|<!--")
_ABOUT_THE_VALUES = ("expect", "errata", "paper", "paper_panels", "partition", "statements", "caption", "random")


class Loaded(NamedTuple):
    name: str
    spec: Spec
    document: Document
    body: str = ""  # a chapter's Markdown
    macros: str = ""  # definitions in LaTeX: the site's, and then a chapter's own
    warnings: tuple[tuple[int, str], ...] = ()  # each a line and a cause
    as_typed: Spec | None = None  # `spec` before its macros were expanded, if it has any formula or comment

    def warn(self) -> None:
        for line, cause in self.warnings:
            warn(f"{self.document.label}:{line}: {cause}")

    def references(self) -> list[tuple[str, int]]:
        """The figures that a site or a chapter lists, each with the line that names it."""
        return [(name, self.document.problem(where).line) for name, where in _figures_named(self.spec) if name]


def _figures_named(spec: Spec) -> Iterator[tuple[str, Where]]:
    if isinstance(spec, site.SiteSpec):
        yield spec.hero, ("hero",)
        yield spec.explorer, ("explorer",)
        yield spec.player, ("player",)
        for n, chapter in enumerate(spec.chapters):
            for name in chapter.figures:
                yield name, ("chapters", n, "figures")
    elif isinstance(spec, site.ChapterSpec):
        for name in spec.figures:
            yield name, ("figures",)


def _models_in(annotation: Any) -> Iterator[type[Model]]:
    if isinstance(annotation, type) and issubclass(annotation, Model):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _fields_at(model: type[Model], where: Where) -> list[str]:
    """The keys that the mapping at this place may have."""
    for step in where:
        if isinstance(step, str) and step in model.model_fields:
            annotation = model.model_fields[step].annotation
            model = next(_models_in(annotation), model)
    return list(model.model_fields)


def _last_key(where: Where) -> str:
    for step in reversed(where):
        if isinstance(step, str):
            return step
    return ""


def _problems(document: Document, model: type[Model], error: ValidationError) -> Iterator[Problem]:
    for detail in error.errors():
        where = detail["loc"]
        kind = detail["type"]
        cause = detail.get("ctx", {}).get("error")
        key = _last_key(where)
        if isinstance(cause, Invalid):
            yield document.problem(where + cause.where, f"{key}: {cause}" if key else str(cause))
        elif kind == "extra_forbidden":
            if key == "fumen":
                advice = f"a fumen string is not read; {DECODE_FUMEN}"
            else:
                advice = suggestion(key, _fields_at(model, where[:-1]))
            yield document.problem(where, f"unknown key {brief(key)}; {advice}", at_key=True)
        elif kind == "missing":
            yield document.problem(where, f"the key `{key}` is missing, or has no value")
        elif kind in _WANTED:
            yield document.problem(where, f"{key}: expected {_WANTED[kind]}, not {brief(detail['input'])}")
        elif kind == "too_long":
            sizes = detail["ctx"]
            yield document.problem(
                where, f"{key}: {len(detail['input']):,} are past the limit of {sizes['max_length']}"
            )
        elif kind != "too_short" or not detail["input"]:  # a list of bad entries is not too short as well
            message = detail["msg"]
            yield document.problem(where, f"{key}: {message[0].lower()}{message[1:]}")


def _problems_to_list(document: Document, model: type[Model], error: ValidationError) -> list[Problem]:
    problems = list(islice(_problems(document, model, error), limits.PROBLEMS))
    # A row lost to a comment would otherwise be reported twice.
    if any("as a comment" in problem.cause for problem in document.problems):
        problems = [problem for problem in problems if "row" not in problem.cause]
    if error.error_count() > limits.PROBLEMS:
        last = max(problems, default=document.problem(()))
        problems.append(last._replace(cause="too many problems to list", text=""))
    return problems


def _kind_and_keys(document: Document, is_markdown: bool) -> tuple[str, dict[str, Any]]:
    data = document.data()
    if not isinstance(data, dict):
        problem = document.problem((), "a spec is a mapping of keys, starting with `kind:`")
        raise SpecError([*document.problems, problem])
    kind = word(data.get("kind"))
    if is_markdown and kind not in KINDS:
        if "kind" in data:
            document.warnings.append((document.problem(("kind",)).line, f"`kind: {kind[:40]}` is read as `chapter`"))
        kind = "chapter"
    if kind not in KINDS:
        cause = f"{brief(data['kind'])} is not a kind" if "kind" in data else "the key `kind` is missing"
        problem = document.problem(("kind",), f"{cause}; {suggestion(kind, KINDS)}")
        raise SpecError([*document.problems, problem])
    if is_markdown != (kind == "chapter"):
        raise SpecError([document.problem(("kind",), "a chapter, and nothing else, is a Markdown file (.md)")])
    for key in front_matter.GUARDS:
        if data.get(key, "") is None:
            document.problems.append(document.problem((key,), f"`{key}` has no value; write `true` or `false`", True))
    return kind, front_matter.own_keys(data, document) if is_markdown else data


def _validate(document: Document, kind: str, data: dict[str, Any], ticket: str) -> Spec:
    model = KINDS[kind]
    try:
        if kind == "instance" and "random" in data:
            data = with_numbers_drawn(data, ticket)
            document.text = as_yaml(data)  # The site publishes this, and it must draw the same figure without the seed.
        spec = model.model_validate(data | {"kind": kind})
    except ValidationError as error:
        problems = document.problems + _problems_to_list(document, model, error)
        raise SpecError(sorted(problems)) from None
    except Invalid as error:
        raise SpecError([document.problem(("random",), f"random: {error}")]) from None
    if document.problems:
        raise SpecError(document.problems)
    return spec


def _with_prose_ready(loaded: Loaded) -> Loaded:
    if not _FORMULA_OR_COMMENT.search(loaded.document.text):
        return loaded
    from ..draw.mathematics.macros import Macros
    from .prose import ready

    spec, warnings = ready(loaded.spec, loaded.document, Macros(loaded.macros), loaded.spec.draws)
    return loaded._replace(spec=spec, as_typed=loaded.spec, warnings=(*loaded.warnings, *warnings))


def load(
    source: Source, changes: Mapping[str, Any] | None = None, macros: str = "", lottery: Lottery | None = None
) -> list[Loaded]:
    """The specs of one file, with `changes` over their keys and the site's `macros` in their formulas.

    Raises SpecError with every problem in the file.
    """
    text, body = source.spec_and_body()
    found = documents(source.label, text)
    if source.is_markdown and not found:
        found = [front_matter.empty(source.label)]
    if not found:
        raise SpecError([Problem(source.label, 1, 1, "this file is empty; a spec starts with `kind:`")])
    loaded = []
    problems = []
    for n, document in enumerate(found, 1):
        try:
            kind, data = _kind_and_keys(document, source.is_markdown)
            if changes:  # What the file expected and said was about its own values.
                data = {key: value for key, value in data.items() if key not in _ABOUT_THE_VALUES} | dict(changes)
            name = source.name_of(str(data.get("name") or ""), n, len(found))
            spec = _validate(document, kind, data, (lottery or Lottery()).ticket(name))
        except SpecError as error:
            problems += error.problems
            continue
        own_macros = spec.macros if isinstance(spec, site.SiteSpec | site.ChapterSpec) else ""
        as_typed = Loaded(name, spec, document, body, macros + own_macros, tuple(document.warnings))
        loaded.append(_with_prose_ready(as_typed))
    if problems:
        raise SpecError(problems)
    return loaded


def gadget_keys(source: Source) -> Any:
    """The data of a file's gadget spec, as an instance's `gadget` key takes it.

    Raises SpecError unless the file holds exactly one valid gadget spec.
    """
    first, *others = load(source)
    if others or first.spec.kind != "gadget":
        raise SpecError([first.document.problem(("kind",), "this file must hold one spec, with `kind: gadget`")])
    return first.document.data()
