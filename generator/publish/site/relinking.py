"""Pointing the links in captions at their files. A record's HTML is cached before it is known where those are."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from markupsafe import escape

from ..chapters.linking import Links
from ..record import Publication, Record

R = TypeVar("R", bound=Record)


def _relinked(value: Any, change: Callable[[str], str]) -> Any:
    """A copy of a record with `change` applied to all its HTML."""
    if isinstance(value, Record):
        return replace(value, **_relinked(vars(value), change))
    if isinstance(value, dict):
        return {key: _relinked(entry, change) for key, entry in value.items()}
    if isinstance(value, list):
        return [_relinked(entry, change) for entry in value]
    return change(value) if isinstance(value, str) else value


def _redirected(addresses: dict[str, str], html: str) -> str:
    for typed, address in addresses.items():
        html = html.replace(f'<a href="{escape(typed)}"', f'<a href="{escape(address)}"')
    return html


def _unlinked(addresses: list[str], html: str) -> str:
    for typed in addresses:
        html = re.sub(f'<a href="{re.escape(escape(typed))}">(.*?)</a>', r"\1", html, flags=re.DOTALL)
    return html


def _resolved(record: R, links: Links) -> R:
    if record.origin.is_borrowed:  # Its links are to our pages, which this site lacks.
        change = partial(_unlinked, [typed for _, typed in record.links])
    else:
        addresses = {typed.lstrip("/"): links.address(record.origin, line, typed) for line, typed in record.links}
        change = partial(_redirected, addresses)
    relinked: R = _relinked(record, change) if record.links else record
    return relinked


def with_links_resolved(publication: Publication, links: Links) -> Publication:
    return publication._replace(
        site=_resolved(publication.site, links),
        figures=[_resolved(figure, links) for figure in publication.figures],
        questions={name: _resolved(question, links) for name, question in publication.questions.items()},
    )
