"""The bundled figures against the paper's own drawings and claims."""

import json
import re
from types import SimpleNamespace

import pytest

from tests.helpers import ROOT, bundled, figure
from tetrisproof.figures.model.verdict import Verdict
from tetrisproof.publish.chapters.standing import standing
from tetrisproof.resources import resource
from tetrisproof.rules.pieces import cornered
from tetrisproof.spec.files.source import slug

PANELS = {panel["id"]: panel for panel in json.loads((ROOT / "tests/data/panels.json").read_text("utf-8"))["panels"]}


def spec_text(name):
    return (resource("specs") / "paper" / f"{name}.yaml").read_text("utf-8")


def test_every_panel_is_accounted_for_once(reports):
    assert len(PANELS) == 367
    assert sorted(id for report in reports.values() for id in report["paper_panels"]) == sorted(PANELS)


def test_geometry_agrees_with_the_paper(reports):
    compared = 0
    for name in (name for name, report in reports.items() if report["paper_panels"]):
        for panel in bundled(name).panels.values():
            for theirs in map(PANELS.get, panel.paper):
                pieces = [tuple(map(tuple, cells)) for cells in theirs["pieces"]]
                drawn = {*map(tuple, theirs["filled"]), *(cell for cells in pieces for cell in cells)}
                filled, piece = panel.geometry
                if not filled:  # One panel shows all of a piece's orientations; the figure compares each itself.
                    turns = [piece]
                    for _ in range(3):
                        turns.append([(-c, r) for r, c in turns[-1]])
                    assert cornered(drawn) in map(cornered, turns), theirs["id"]
                elif name == "filling-a-bucket" and int(theirs["id"][5:]) > 13:  # The paper elides rows 17 to 20.
                    assert {c for c in drawn if c[0] > 22} == {c for c in filled if c[0] > 22}, theirs["id"]
                    assert drawn <= filled
                else:
                    assert drawn == {*filled, *piece}, theirs["id"]
                compared += 1
    assert compared == 367


def test_the_engine_finds_the_false_proposition_unaided():
    found = figure('kind: cases\nfamily: "LG-UP-{i,j}"\npieces: Sq\nleaves: []')
    assert found.status == "fails"
    assert [panel.note for panel in found.panels.values() if panel.status == "holds"] == ["i = 1; j = 2"]


def test_false_statements_are_told_from_gaps(reports):
    def errata(kind):
        return {e["at"] for report in reports.values() for e in report["errata"] if e["kind"] == kind}

    assert errata("argument") == {"condition-3", "Lemma A.2"}
    assert errata("gap") == {"C.11-4", "Lemma C.36", "Lemma 5.12", "Theorem 6.5", "Theorem 6.6", "snake-key"}
    assert {v["status"] for name in ("gadget", "c-11") for v in reports[name]["verdicts"]} == {"holds"}
    assert (reports["gadget"]["sound"], reports["gadget"]["complete"]) == (True, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "failure"),
    [
        ("c-11", "at: C.11-4", "at: C.11-5", "lacks {at: C.11-4, kind: gap}"),
        ("c-11", "at: C.11-4", "at: C.11-5", "the erratum at C.11-5 (gap) no longer disagrees"),
        ("c-03", "says: spurned notch", "says: hole", "{at: C.3-3, kind: misprint}"),
        ("c-03", "colour: yellow", "colour: red", "{at: C.3-3, kind: misprint}"),
        (
            "c-03",
            "[[5, 1], [5, 2], [6, 1], [6, 2]]",
            "[[7, 1], [7, 2], [8, 1], [8, 2]]",
            "{at: missing-1, kind: gap}",
        ),
        ("c-26", "says: trigger-happy", "says: hole", "{at: C.26-3, kind: argument}"),
        ("c-20", "i>1: hole", "i>1: blocked", "{at: C.20-3, kind: misprint}"),
        ("unfillable-buckets", "at: [[3, 4], [3, 5]]", "at: [[1, 3]]", "{at: b, kind: misprint}"),
        ("named-configurations", "says: overflat", "says: underflat", "{at: c, kind: misprint}"),
        ("rotation-tetris", "rotation: tetris", "rotation: instantaneous", "kind: misprint"),
        ("centres", "centre: [0.5, 1.5]", "centre: [0.5, 0.5]", "{at: fig2-3, kind: misprint}"),
        ("reasonable-instantaneous", ", blocked: true", "", "{at: 5.10-9, kind: misprint}"),
        ("gadget", "only: [[overflat]]}", "only: [[underflat]]}", "{at: Lemma 5.11, kind: argument}"),
    ],
)
def test_a_changed_claim_is_caught(name, old, new, failure):
    assert old in spec_text(name)
    assert failure in " ".join(figure(spec_text(name).replace(old, new)).failures)


def test_a_gap_may_be_recorded_with_the_word_that_format_1_began_with():
    assert figure(spec_text("c-11").replace("kind: gap", "kind: argument")).failures == {}


def test_the_front_page_counts_only_real_errata(site, reports):
    count = sum(e["kind"] != "unfillable" for report in reports.values() for e in report["errata"])
    assert f"<strong>{count}</strong> errors, gaps and misprints" in (site / "index.html").read_text("utf-8")


def test_coverage_tells_the_levels_apart(site):
    page, _, _ = (site / "coverage.html").read_text("utf-8").partition('id="further"')
    rows = {re.search(r">([\w. ]+)</a></th>", row)[1]: row for row in page.split("<tr>")[2:]}
    bounded = {name for name, row in rows.items() if "<td>checked up to a bound" in row}
    assert bounded == {"Lemma 5.9", *(f"Lemma B.{n}" for n in range(1, 8))}
    assert {name for name, row in rows.items() if "<td>cited" in row} == {"Theorem 3.1"}
    assert all("<td>checked by machine" in rows[name] for name in ("Lemma 5.14", "Proposition C.11", "Fact 5.1"))
    assert all("<td>proved in" in rows[name] and "holds" not in rows[name] for name in ("Theorem 5.16", "Theorem 6.6"))
    assert all("gap in the paper" in rows[n] and "written proof" in rows[n] for n in ("Theorem 6.5", "Theorem 6.6"))
    assert all("status fails" in rows[name] for name in ("Lemma 7.2", "Lemma A.2"))


def test_an_open_gap_leaves_a_statement_unconfirmed():
    verdict = Verdict("a", "holds", "A claim", "", "", ("Lemma 1",))
    for closed, words in (True, "checked by machine, for every size"), (False, "not shown"):
        errata = [{"about": "Lemma 1", "kind": "gap", "closed": closed}]
        record = SimpleNamespace(statements=["Lemma 1"], verdicts=[verdict], errata=errata)
        assert standing("Lemma 1", [record]).words == words


def test_every_statement_has_an_address_in_a_chapter(site):
    names = re.findall(r"id: ((?!Figure)[^,]+),", (ROOT / "specs/paper/site.yaml").read_text("utf-8"))
    chapters = "".join(path.read_text("utf-8") for path in site.glob("*.html") if path.name != "print.html")
    assert len(names) == 77
    assert [name for name in names if chapters.count(f' id="{slug(name)}"') != 1] == []


def test_coverage_lists_every_statement(site):
    page, _, _ = (site / "coverage.html").read_text("utf-8").partition('id="further"')
    counts = {"2": 2, "3": 2, "4": 1, "5": 17, "6": 6, "7": 3, "A": 2, "B": 7, "C": 37}
    assert all(f" {section}.{n}" in page for section, count in counts.items() for n in range(1, count + 1))
    assert page.count('<th scope="row">') == 11 + sum(counts.values())


def test_the_puzzles_teach_what_they_say(reports):
    tuck = (resource("specs") / "examples/puzzle-tuck.yaml").read_text("utf-8")
    assert figure(tuck + "agility: hard-drop\n").results["optimum"] < reports["puzzle-tuck"]["optimum"]
    spin = reports["puzzle-spin"]["models"]
    assert spin["continuous"]["optimum"] < spin["instantaneous"]["optimum"]


def test_coverage_lists_our_own_statements_too(site):
    _, _, further = (site / "coverage.html").read_text("utf-8").partition('id="further"')
    assert all(f">{name}</a>" in further for name in ("Theorem G.4", "Lemma N.2", "Lemma P.0", "Lemma R.1"))
    assert "Lemma 5.14" not in further
