"""Pointing the links in captions at their files. A record's HTML is cached before it is known where those are."""

from dataclasses import replace
from typing import Any, TypeVar

from markupsafe import escape

from ..chapters.linking import Links
from ..record import Publication, Record

R = TypeVar("R", bound=Record)


def _relinked(value: Any, addresses: dict[str, str]) -> Any:
    """A copy of a record with the links in its HTML redirected. `addresses` maps each old address to its new one."""
    if isinstance(value, Record):
        return replace(value, **_relinked(vars(value), addresses))
    if isinstance(value, dict):
        return {key: _relinked(entry, addresses) for key, entry in value.items()}
    if isinstance(value, list):
        return [_relinked(entry, addresses) for entry in value]
    if isinstance(value, str):
        for typed, address in addresses.items():
            value = value.replace(f'<a href="{escape(typed)}"', f'<a href="{escape(address)}"')
    return value


def _resolved(record: R, links: Links) -> R:
    addresses = {typed.lstrip("/"): links.address(record.origin, line, typed) for line, typed in record.links}
    changed = {typed: address for typed, address in addresses.items() if address != typed}
    relinked: R = _relinked(record, changed) if changed else record
    return relinked


def with_links_resolved(publication: Publication, links: Links) -> Publication:
    return publication._replace(
        site=_resolved(publication.site, links),
        figures=[_resolved(figure, links) for figure in publication.figures],
        questions={name: _resolved(question, links) for name, question in publication.questions.items()},
    )
