"""A lecturer's own deck."""

import json

import pytest

from tests.helpers import YES, figure, run, write
from tetrisproof.draw.mathematics import plain

DECK = "kind: deck\nnumbers: [3, 3, 4, 3, 3, 4]\nslides:\n"
BORROWING = DECK + "  - {title: Mine, figure: no-instance, part: stacks}"


def no_instance(numbers):
    return f"kind: instance\nnumbers: {numbers}\n"


@pytest.mark.parametrize(
    "files",
    [
        {"no-instance.yaml": no_instance("6 6 6 6 7 9")},
        {"specs/a.yaml": f"{YES}---\n{no_instance('6 6 6 6 7 9')}name: No instance"},
    ],
)
def test_render_takes_a_figure_from_the_decks_folder_first(tmp_path, files):
    assert run("render", "talk.yaml", "-o", "a.svg", cwd=write(tmp_path, {"talk.yaml": BORROWING})).returncode == 0
    assert ">9<" not in (tmp_path / "a.svg").read_text("utf-8")
    assert run("render", "talk.yaml", "-o", "a.svg", cwd=write(tmp_path, files)).returncode == 0
    assert ">9<" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize("given", ["specs", "specs/talk.yaml"])
def test_a_built_deck_follows_an_edit_of_its_figure(tmp_path, given):
    for largest, numbers in (">9<", "6 6 6 6 7 9"), (">11<", "7 7 7 7 9 11"):
        write(tmp_path / "specs", {"talk.yaml": BORROWING, "no-instance.yaml": no_instance(numbers)})
        assert run("build", given, cwd=tmp_path).returncode == 0
        assert largest in (tmp_path / "site/figures/talk.svg").read_text("utf-8")


def test_a_faulty_figure_is_not_passed_over_for_the_bundled_one(tmp_path):
    result = run("check", "talk.yaml", cwd=write(tmp_path, {"talk.yaml": BORROWING, "no-instance.yaml": "kind: ["}))
    assert (result.returncode, result.stderr.startswith("no-instance.yaml:1")) == (2, True)
    write(tmp_path, {"no-instance.yaml": no_instance("6 6 6 6 7 9") + "expect: yes"})
    (report,) = json.loads(run("check", "talk.yaml", "--json", cwd=tmp_path).stdout)
    assert report["verdict"] == "fails"


def test_double_braces_are_filled_in_within_a_formula_too():
    (slide,) = figure(DECK + r"  - title: '{T} {{T}} $\frac{T}{4} < \frac{{T}}{3} + {{ rows }}$'").slides
    assert plain(slide.title) == "10 10 T/4 < 10/3 + 82"
