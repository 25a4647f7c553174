"""A sheet for each student, with the keys and a table for marking."""

import csv
import re
from itertools import combinations, combinations_with_replacement

import pytest

from tests.helpers import run, tree, write
from tests.publish.notes import FRONT
from tests.publish.test_site import broken_links
from tetrisproof.reduction import drawing_lots

SHEET = """---
kind: chapter
title: Sheet
homework: true
---
## Part one
First {{p.numbers}}.[^a] Second {{1-2.numbers}}.

::: figure p sequence
:::
:::: solution
It is {{p.answer}}.
::: figure p partition
:::
::::

[^a]: A note.
"""


def project(folder, keys="T: 40", **others):
    problem = f"kind: instance\nrandom: {{{keys}}}"
    files = {"sheet.md": SHEET, "p.yaml": problem, "1-2.yaml": problem, "site.yaml": "kind: site\nseed: 4"}
    write(folder / "specs", files | {name.replace("_", "."): text for name, text in others.items()})
    return folder


def numbers_in(page, which):
    return [tuple(map(int, found.split(","))) for found in re.findall(rf"{which} ([\d, ]+)\.", page.decode())]


def built(folder, *options):
    result = run("build", "specs", "--strict", *options, cwd=folder)
    assert (result.returncode, result.stderr, list(broken_links(folder / "site"))) == (0, "", [])
    return tree(folder / "site")


def splits(numbers):
    return any(2 * sum(triple) == sum(numbers) for triple in combinations(numbers, 3))


def test_versions_differ_and_match_their_keys_and_the_table(tmp_path):
    sheets = built(project(tmp_path), "--versions", 12)
    keys = built(tmp_path, "--versions", 12, "--answers")
    page = sheets["sheet-versions.html"]
    first, second = numbers_in(page, "First"), numbers_in(page, "Second")
    assert [len({tuple(sorted(each)) for each in lists}) for lists in (first, second)] == [12, 12]
    assert all(sorted(a) != sorted(b) for a, b in zip(first, second, strict=True))
    assert (first[:1], first) == (
        numbers_in(sheets["sheet.html"], "First"),
        numbers_in(keys["sheet-versions.html"], "First"),
    )
    assert (b"It is" in page, b"stacked" in page, "sheet-answers.csv" in sheets) == (False, False, False)
    assert re.findall(rb"first number is (\d+)</text>", page) == [str(each[0]).encode() for each in first]
    ids = re.findall(rb' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))

    rows = list(csv.DictReader(keys["sheet-answers.csv"].decode().splitlines()))
    assert [(row["version"], row["figure"]) for row in rows] == [
        (str(n), name) for n in range(1, 13) for name in ("'1-2", "p")
    ]
    for row, numbers in zip(rows[1::2], first, strict=True):
        triples = [list(map(int, each.split(","))) for each in re.findall(r"\{(.*?)\}", row["partition"])]
        assert (row["numbers"], row["answer"]) == (f"{{{str(numbers)[1:-1]}}}", "yes" if splits(numbers) else "no")
        assert [sum(triple) for triple in triples] == [40, 40] * splits(numbers)
    assert re.findall(r"It is (\w+)", keys["sheet-versions.html"].decode()) == [row["answer"] for row in rows[1::2]]
    assert numbers_in(built(tmp_path, "--versions", 3)["sheet-versions.html"], "First") == first[:3]


def test_too_few_are_counted_at_the_sheets_line(tmp_path):
    lists = [each for each in combinations_with_replacement(range(6, 10), 6) if sum(each) == 40 and splits(each)]
    result = run("build", "specs", "--versions", 30, cwd=project(tmp_path, "T: 20, answer: yes"))
    assert result.returncode == 2
    assert re.match(
        rf"\S*sheet.md:7:1: .* only {len(lists)} different versions, and not 30; raise its T", result.stderr
    )


def test_no_version_has_numbers_that_a_lecture_solves(tmp_path):
    second = numbers_in(built(project(tmp_path), "--versions", 2)["sheet-versions.html"], "First")[1]
    project(tmp_path, lecture_yaml=f"kind: instance\nnumbers: {sorted(second)}\nshow: board")
    for options in [], ["--answers"]:
        assert sorted(
            numbers_in(built(tmp_path, "--versions", 2, *options)["sheet-versions.html"], "First")[1]
        ) != sorted(second)


@pytest.mark.parametrize(("text", "cause"), [(FRONT, "needs a sheet"), (SHEET.partition("##")[0], "only 1 version")])
def test_versions_need_a_sheet_with_a_random_problem(tmp_path, text, cause):
    result = run("build", "specs", "--versions", 2, cwd=project(tmp_path, sheet_md=text))
    assert (result.returncode, cause in result.stderr) == (2, True)


def test_draws_differ_even_when_they_are_too_many_to_list(monkeypatch):
    monkeypatch.setattr(drawing_lots, "MOST_LISTS", 0)
    draws = [tuple(sorted(each)) for each in drawing_lots.different_draws(2, 24, "yes", drawing_lots.Lots("a"))]
    lists = [each for each in combinations_with_replacement(range(7, 12), 6) if sum(each) == 48 and splits(each)]
    assert sorted(draws) == lists
