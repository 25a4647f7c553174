"""The front matter of a Markdown file, which may be missing, or meant for another tool."""

from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from ..kinds.site import ChapterSpec
from ..values.fields import brief
from .document import Document, Node

# A slip in one of these would publish something private, so it stays an error.
GUARDS = ("homework", "draft")
# Other tools have these keys too, with values of other sorts.
_SHARED_WITH_OTHER_TOOLS = ("author", "date", "format", "label", "lang", "part", "summary")


def empty(label: str) -> Document:
    """The front matter of a file that has none."""
    return Document(label, [], Node({}, line=1, column=1))


def _is_for_another_tool(key: str, value: Any) -> bool:
    if key not in ChapterSpec.model_fields:
        return not get_close_matches(key, GUARDS, cutoff=0.8)
    is_our_format = key == "format" and str(value).isdecimal()
    if key not in _SHARED_WITH_OTHER_TOOLS or is_our_format:
        return False
    try:
        ChapterSpec.model_validate({"kind": "chapter", key: value})
    except ValidationError:
        return True
    return False


def own_keys(data: dict[str, Any], document: Document) -> dict[str, Any]:
    """A chapter's keys, without those that are meant for another tool. Each of those adds a warning to the document."""
    kept = {}
    for key, value in data.items():
        if _is_for_another_tool(key, value):
            line = document.problem((key,), at_key=True).line
            document.warnings.append((line, f"{brief(key)} is ignored, since it seems to be meant for another tool"))
        else:
            kept[key] = value
    return kept
