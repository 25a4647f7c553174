"""A sheet, its key and every other command draw the same numbers, and no sheet has the same numbers twice."""

import json
import re

import pytest

import tetrisproof
from tests.helpers import run, write
from tetrisproof.reduction.drawing_lots import Lots, draw

RANDOM = "kind: instance\nrandom: {s: 2, T: 40, answer: no}"
SHEET = "---\nkind: chapter\nhomework: true\n---\nFirst {{p1.numbers}}.\n\nSecond {{p2.numbers}}."


def first_draw(name, seed):
    return list(draw(2, 40, "no", Lots(f"{name} {seed}")).numbers)


def on_the_sheet(folder, *options):
    assert run("build", "specs", "--strict", *options, cwd=folder).returncode == 0
    page = (folder / "site/sheet.html").read_text("utf-8")
    numbers = [list(map(int, found.split(","))) for found in re.findall(r"(?:First|Second) ([\d, ]+)\.", page)]
    return int(re.search(r"seed (\d+)", page)[1]), numbers


def project(folder, seed, **others):
    files = {"site.yaml": f"kind: site\nseed: {seed}", "sheet.md": SHEET, "a/p1.yaml": RANDOM, "a/p2.yaml": RANDOM}
    write(folder / "specs", files | {f"a/{name}.yaml": text for name, text in others.items()})
    return folder


def test_the_site_spec_holds_the_seed_and_the_option_replaces_it(tmp_path):
    expected = (7, [first_draw("p1", 7), first_draw("p2", 7)])
    assert on_the_sheet(project(tmp_path, 7)) == on_the_sheet(tmp_path, "--answers") == expected
    assert on_the_sheet(tmp_path, "--seed", 0) == (0, [first_draw("p1", 0), first_draw("p2", 0)])


def test_twins_are_told_apart_by_every_command(tmp_path):
    assert sorted(first_draw("p1", 2)) == sorted(first_draw("p2", 2))
    _, (first, second) = on_the_sheet(project(tmp_path, 2))
    assert (first, sorted(second) != sorted(first)) == (first_draw("p1", 2), True)
    (checked,) = json.loads(run("check", "specs/a/p2.yaml", "--json", cwd=tmp_path).stdout)
    assert checked["numbers"] == tetrisproof.figure(tmp_path / "specs/a/p2.yaml").results["numbers"] == second
    write(tmp_path, {"talk.yaml": "kind: deck\nslides: [{title: A, figure: p2, part: sequence}]"})
    assert run("render", "talk.yaml", "-o", "a.svg", cwd=tmp_path).returncode == 0
    write(tmp_path, {"specs/a/p2.yaml": f"kind: instance\nnumbers: {second}"})
    assert run("render", "talk.yaml", "-o", "b.svg", cwd=tmp_path).returncode == 0
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_a_draw_avoids_a_problem_that_is_typed(tmp_path):
    typed = sorted(first_draw("p1", 5))
    _, (first, second) = on_the_sheet(project(tmp_path, 5, p2=f"kind: instance\nnumbers: {typed}"))
    assert (sorted(first) != typed, second) == (True, typed)


@pytest.mark.parametrize("command", ["build", "check"])
def test_problems_that_cannot_differ_are_refused_at_the_sheets_line(tmp_path, command):
    tiny = "kind: instance\nrandom: {s: 1, T: 10}"
    result = run(command, "specs", cwd=project(tmp_path, 0, p1=tiny, p2=tiny))
    assert (result.returncode, "sheet.md:7:1: every draw of `p2` repeats" in result.stderr) == (2, True)
