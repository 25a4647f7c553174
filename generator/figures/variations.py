"""A figure shown in another way: for a deck, bare, or with today's names for the pieces."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..draw.bare import bare, cropped
from ..draw.theme import Style
from .model.figure import Entry, Figure, Mark, Panel, Part, Table
from .model.verdict import Verdict


def _bare_panel(panel: Panel, number: int) -> Panel:
    title = panel.title if panel.title_is_given else ""
    note = f"no. {number}" if number and not title else ""
    description = f"{title or note or 'A drawing'}, with no remarks."
    return Panel(panel.name, cropped(bare(panel.drawing)), description, title, note=note)


def _bare_part(part: Part, title: str) -> Part:
    is_a_choice = len(part.panels) > 1 and any(panel.label.height for panel in part.panels)
    panels = [_bare_panel(panel, n if is_a_choice else 0) for n, panel in enumerate(part.panels, 1)]
    play = replace(part.play, ending="", is_bare=True) if part.play else None
    return Part(part.name, title, panels, play=play, arrange=part.arrange)


def _with_each_part(figure: Figure, change: Callable[[Part], Part]) -> Figure:
    def extra(make: Callable[[], Part]) -> Part:
        return change(make())

    extras: dict[str, Callable[[], Part]] = {name: partial(extra, make) for name, make in figure.extras.items()}
    return replace(figure, parts=list(map(change, figure.parts)), extras=extras)


def for_a_deck(figure: Figure) -> Figure:
    return _with_each_part(figure, lambda part: replace(part, panels=part.on_a_slide()) if part.on_a_slide else part)


def bare_figure(figure: Figure) -> Figure:
    """A new figure of just the drawings, without callouts, reasons, sizes or verdicts. Its panels are numbered."""
    if figure.bare:
        return figure.bare()
    drawings = _with_each_part(figure.finished(), lambda part: _bare_part(part, figure.title))
    return replace(drawings, verdicts=[], errata=[], certificates={}, caption="")


def verdict_in(style: Style, verdict: Verdict) -> Verdict:
    words = style.words
    return verdict._replace(claim=words(verdict.claim), scope=words(verdict.scope), evidence=words(verdict.evidence))


def _table_in(style: Style, table: Table) -> Table:
    def entry_in(entry: Entry) -> Entry:
        if isinstance(entry, str):
            return style.words(entry)
        if isinstance(entry, Mark):
            return entry._replace(text=style.words(entry.text))
        return [link._replace(text=style.words(link.text)) for link in entry]

    rows = [[entry_in(entry) for entry in row] for row in table.rows]
    return Table(style.words(table.title), [style.words(head) for head in table.head], rows)


def _part_in(style: Style, part: Part) -> Part:
    return replace(
        part,
        title=style.words(part.title),
        text=style.words(part.text),
        panels=[replace(panel, description=style.words(panel.description)) for panel in part.panels],
        tables=[_table_in(style, table) for table in part.tables],
    )


def figure_in(style: Style, figure: Figure) -> Figure:
    """The figure with this style's names for pieces in the words around its drawings. Its results keep the paper's."""
    if style.names == "paper":
        return figure
    return replace(
        figure,
        title=style.words(figure.title),
        caption=style.words(figure.caption),
        note=style.words(figure.note),
        parts=[_part_in(style, part) for part in figure.parts],
        verdicts=[verdict_in(style, verdict) for verdict in figure.verdicts],
    )
