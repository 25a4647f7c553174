"""The JSON Schema of specs, for editors."""

import ast
import inspect
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic.json_schema import models_json_schema

from .load import KINDS
from .values.fields import Model

_NOT_GIVEN: tuple[object, ...] = ("", [], [[], []], {})  # defaults that only stand for an absent key


def _models(base: type[Model] = Model) -> Iterator[type[Model]]:
    for model in base.__subclasses__():
        yield model
        yield from _models(model)


def _descriptions(model: type[Model]) -> Iterator[tuple[str, str]]:
    """The docstrings under a model's fields. Pydantic can read them too, but would do so on every start."""
    for base in reversed(model.__mro__):
        if not issubclass(base, Model):
            continue
        definition = ast.parse(inspect.getsource(base)).body[0]
        for field, after in pairwise(getattr(definition, "body", [])):
            if isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr):
                yield ast.unparse(field.target), ast.literal_eval(after.value)


def json_schema() -> dict[str, Any]:
    references, schema = models_json_schema([(model, "validation") for model in KINDS.values()])
    definitions = schema["$defs"]
    for model in _models():
        fields = definitions.get(model.__name__, {}).get("properties")
        if not fields:
            continue
        for name, description in _descriptions(model):
            fields.get(name, fields.get(name.upper()))["description"] = description
        for field in fields.values():
            if field.get("default") in _NOT_GIVEN:
                del field["default"]
    instance = definitions[KINDS["instance"].__name__]
    instance["required"].remove("numbers")
    instance["oneOf"] = [{"required": ["numbers"]}, {"required": ["random"]}]
    for kind, model in KINDS.items():
        definitions[model.__name__]["properties"]["kind"] = {"const": kind}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "tetrisproof spec",
        "oneOf": list(references.values()),
        **schema,
    }
