"""A figure reduced to plain data: what is cached, and all that the site's pages need of it."""

from typing import Any, NamedTuple, TypedDict


class Look(NamedTuple):
    """The options that change a record."""

    slides: bool = False
    names: str = "paper"
    theme: str = "light"
    width: int | None = None


class ErratumRecord(TypedDict):
    at: str
    kind: str
    about: str  # the statement that it belongs to; empty for all of the figure's
    closed: bool
    anchor: str
    html: str
    panels: list[str]


class Record(TypedDict):
    name: str
    line: int
    label: str
    report: dict[str, Any]  # its entry in verdicts.json
    statements: list[str]
    pieces: list[str]
    cases: str
    size: tuple[int, int]
    description: str
    plain_caption: str
    caption: str  # this and the next two are HTML
    summary: str
    body: str
    lead_panels: list[str]  # paths
    errata: list[ErratumRecord]
    scripts: list[str]
    files: dict[str, bytes]
    warnings: list[str]


class SiteRecord(TypedDict):
    """A site spec, with its prose as HTML and the line of each name that it refers to."""

    site: dict[str, Any]
    line: int
    references: list[tuple[str, int, str]]
