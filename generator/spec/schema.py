"""The JSON Schema of specs, for editors."""

import ast
import inspect
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic.json_schema import models_json_schema

from .fields import Model
from .load import KINDS


def _models(base: type[Model] = Model) -> Iterator[type[Model]]:
    for model in base.__subclasses__():
        yield model
        yield from _models(model)


def _descriptions(model: type[Model]) -> Iterator[tuple[str, str]]:
    """The docstrings under a model's fields. Pydantic can read them too, but would do so on every start."""
    for base in reversed([base for base in model.__mro__ if issubclass(base, Model)]):
        definition = ast.parse(inspect.getsource(base)).body[0]
        for field, after in pairwise(getattr(definition, "body", [])):
            if isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr):
                yield ast.unparse(field.target), ast.literal_eval(after.value)


def json_schema() -> dict[str, Any]:
    references, schema = models_json_schema([(model, "validation") for model in KINDS.values()])
    for model in _models():
        fields = schema["$defs"].get(model.__name__, {}).get("properties", {})
        for name, description in _descriptions(model) if fields else ():
            fields[name]["description"] = description
        for field in fields.values():
            if field.get("default") in ("", [], [[], []], {}):  # these mean "not given"
                del field["default"]
    for kind, model in KINDS.items():
        schema["$defs"][model.__name__]["properties"]["kind"] = {"const": kind}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "tetrisproof spec",
        "oneOf": list(references.values()),
        **schema,
    }
