"""Homework gives nothing away, and its key comes from the same source."""

import json
import re

import pytest

from tests.helpers import BUCKET, NARROW, YES, run, tree, write
from tests.publish.notes import FRONT
from tests.publish.test_site import broken_links

HOMEWORK = "---\nkind: chapter\ntitle: Sheet\nhomework: true\n---\n"  # so the text starts on line 6
SHEET = """::: problem
Can {{p.numbers}} be split into {{p.s}} triples of sum {{p.T}}? See [[figure:p]].

::: figure p board sequence
:::
::: hint
Count cells.
:::
::: solution
Secret: {{p.answer}}.[^a] ![Secret](secret.png)

## Secret heading
::: lemma 7 Secret lemma
:::
::: figure p partition
:::
::: figure secret
:::
:::
:::

[^a]: Secret note.
"""
# Both have s = 2 and T = 20, and they share their first number.
ANSWERS = {
    "yes": "kind: instance\nnumbers: 6 6 6 7 7 8  # Secret\nexpect: yes\npartition: [[6, 6, 8], [6, 7, 7]]",
    "no": "kind: instance\nnumbers: 6 6 6 6 7 9\nexpect: no\nstatements: [Secret]\n"
    "show: overflow partition board sequence",
}


def course(folder, problem, sheet=SHEET, **others):
    files = {
        "sheet.md": HOMEWORK + sheet,
        "p.yaml": problem,
        "secret.yaml": BUCKET + "title: Secret",
        "secret.png": "x",
    }
    write(folder / "specs", files | {name.replace("_", "."): text for name, text in others.items()})
    return folder


def built(folder, *options):
    result = run("build", "specs", "--strict", *options, cwd=folder)
    assert (result.returncode, result.stderr) == (0, "")
    return tree(folder / "site")


def words(data):
    """A file's text without its digits, and without the shapes of its drawings, which follow the numbers."""
    text = re.sub(r"<path[^>]*>|\?v=\w+|^\\path.*|^  \(.*|checksum \w+", "", data.decode(), flags=re.M)
    return set(re.findall(r"[^\W\d_]+", text))


def test_a_yes_instance_and_a_no_instance_give_the_same_files_but_for_their_numbers(tmp_path):
    yes, no = (built(course(tmp_path / answer, spec), "--slides") for answer, spec in ANSWERS.items())
    assert sorted(yes) == sorted(no)
    texts = [path for path in yes if not path.endswith((".png", ".pdf", ".pptx", ".tetrisproof.json"))]
    assert {path: words(yes[path]) ^ words(no[path]) for path in texts} == {path: set() for path in texts}
    assert [path for path, data in (yes | no).items() if b"secret" in data.lower() or "secret" in path] == []
    assert (json.loads(yes["verdicts.json"])["figures"], list(broken_links(tmp_path / "yes/site"))) == ([], [])
    assert b"Can 6, 6, 6, 7, 7, 8 be split into 2 triples of sum 20?" in yes["sheet.html"]
    assert (b"Count cells" in yes["sheet.html"], b"Solution" in yes["sheet.html"]) == (True, False)


def test_the_slide_formats_hold_the_board_and_no_more(tmp_path):
    site = built(course(tmp_path, ANSWERS["yes"]), "--slides")
    for extension in ("png", "pdf", "pptx"):
        run("render", "specs/p.yaml", "--part", "board", "-o", f"a.{extension}", cwd=tmp_path)
        assert site[f"figures/p.{extension}"] == (tmp_path / f"a.{extension}").read_bytes()


@pytest.mark.parametrize(
    ("spec", "telltale"),
    [
        (BUCKET + "piece: Sq\nexpect: fillable", "fillable"),
        ("kind: game\nrows: ['##..##']\npieces: Sq\nobjective: height\nexpect: 2", "best"),
        (NARROW + "expect: complete", r"[sS]ound|\b[cC]omplete"),
        ("kind: instance\nrandom: {answer: no}", "random"),
    ],
)
def test_other_kinds_show_their_question_alone(tmp_path, spec, telltale):
    site = built(course(tmp_path, spec, "::: figure p\n:::", secret_yaml="kind: pieces"))
    own = {path: data for path, data in site.items() if re.match(r"(figures|embed)/p\b|sheet|print|proof", path)}
    assert b"<svg" in own["sheet.html"]
    assert [path for path, data in own.items() if re.search(f"{telltale}|expect|holds|fails".encode(), data)] == []
    assert run("check", tmp_path / "site/figures/p/spec.yaml").returncode == 0


def test_the_key_has_it_all_and_leaves_nothing_behind(tmp_path):
    sheet = built(course(tmp_path, ANSWERS["no"]))
    key = built(tmp_path, "--answers")
    for shown in (b"Secret: no.", b"Secret note", b"<details open", b"with answers"):
        assert shown in key["sheet.html"]
    assert ("figures/secret.html" in key, built(tmp_path) == sheet) == (True, True)


@pytest.mark.parametrize(
    ("others", "place"),
    [
        ({"notes_md": FRONT + "::: figure p\n:::"}, "notes.md:5:"),
        ({"notes_md": FRONT + "{{p.partition}}"}, "notes.md:5:"),
        ({"copy_yaml": "kind: instance\nnumbers: 8 7 7 6 6 6"}, "copy.yaml:1:"),
        ({"site_yaml": "kind: site\nhero: p"}, "site.yaml:2:"),
        ({"talk_yaml": "kind: deck\nslides:\n  - title: A\n    figure: p\n    part: play"}, "talk.yaml:4:"),
        ({"talk_yaml": "kind: deck\nnumbers: 6 6 6 7 7 8\nslides: [{title: A}]"}, "talk.yaml:2:"),
        # Only the sheet's solution places `secret`.
        ({"notes_md": FRONT + "::: figure secret\n:::"}, "notes.md:5:"),
        ({"copy_yaml": BUCKET}, "copy.yaml:1:"),
        ({"talk_yaml": "kind: deck\nslides:\n  - title: A\n    figure: secret"}, "talk.yaml:4:"),
    ],
)
def test_a_problem_that_is_solved_elsewhere_is_refused(tmp_path, others, place):
    result = run("build", "specs", cwd=course(tmp_path, ANSWERS["yes"], **others))
    assert (result.returncode, place in result.stderr, "homework" in result.stderr) == (2, True, True), result.stderr
    assert not (tmp_path / "site").exists()


def test_an_answer_may_link_to_a_lectures_figure_and_place_one_that_has_no_answer(tmp_path):
    sheet = ":::: solution\nAs in [[figure:p]].\n\n::: figure shapes\n:::\n::::"
    notes = FRONT + "::: figure p\n:::\n::: figure shapes\n:::\n::: figure secret\n:::"
    site = built(course(tmp_path, ANSWERS["yes"], sheet, notes_md=notes, shapes_yaml="kind: pieces"))
    assert ("figures/p/partition.svg" in site, b"As in" in site["sheet.html"]) == (True, False)


def test_its_question_may_be_shown_elsewhere(tmp_path):
    talk = "kind: deck\nslides: [{title: A, figure: p, part: board}]"
    site = built(course(tmp_path, ANSWERS["yes"], talk_yaml=talk, notes_md=FRONT + "::: figure p | none\n:::"))
    assert [path for path, data in site.items() if b"6 + 6 + 8" in data] == []


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("::: figure p play\n:::", "it can show board or sequence, and not `play`"),
        ("{{p.answer}}", "quote it in an answer"),
        (":::: problem\n::: answer\nA\n\n## B\n::::", "never closed"),
        ("<details><summary>Solution</summary>", "laid open"),
        ('??? success "Solution"', "laid open"),
        ("::: problem\n\n    ::: solution\n    A\n    :::\n:::", "looks like an answer"),
        ('::: {.callout-tip collapse="true" title="Solution"}\nA\n:::', "looks like an answer"),
        ("\\begin{solution}A\\end{solution}", "looks like an answer"),
        ("Q? ::: answer A :::", "looks like an answer"),
        ("## Solutions", "looks like an answer"),
        ("**Solution.** A", "looks like an answer"),
        ("::: figure cases\n:::", "is all answer"),
    ],
)
def test_a_sheet_that_would_give_itself_away_is_refused(tmp_path, sheet, cause):
    result = run("build", "specs", cwd=course(tmp_path, ANSWERS["yes"], sheet, cases_yaml="kind: lock"))
    assert (result.returncode, cause in result.stderr) == (2, True), result.stderr


def test_a_link_does_not_copy_the_spec_and_a_misspelled_key_is_refused(tmp_path):
    result = run("build", "specs", cwd=course(tmp_path, ANSWERS["yes"], "[a](p.yaml)\n::: figure p\n:::"))
    assert ("not copied" in result.stderr, (tmp_path / "site/files").exists()) == (True, False)
    result = run("build", "specs", cwd=course(tmp_path, YES, sheet_md=HOMEWORK.replace("homework", "homwork")))
    assert (result.returncode, "did you mean `homework`" in result.stderr) == (2, True)


def test_check_tells_the_lecturer_the_answer(tmp_path):
    reports = json.loads(run("check", "specs", "--json", cwd=course(tmp_path, ANSWERS["no"])).stdout)
    assert (reports[0]["name"], reports[0]["answer"]) == ("p", "no")


def test_a_draft_is_left_out_and_draft_homework_takes_its_figures_along(tmp_path):
    draft = HOMEWORK.replace("homework:", "draft: true\nhomework:") + SHEET
    others = {
        "sheet_md": draft,
        "two_yaml": f"{YES}---\n{BUCKET}title: Secret\ndraft: yes",
        "bad_yaml": "kind: x\ndraft: on",
    }
    for options in [], ["--answers"]:
        site = built(course(tmp_path, ANSWERS["yes"], **others), *options)
        assert [path for path in site if re.fullmatch(r"figures/[^/]*\.html|sheet.*", path)] == ["figures/two-1.html"]


def test_a_sheet_may_speak_of_answers(tmp_path):
    sheet = "## Answer each question\n\n**Answer both.** The solution is unique.\n<!-- ::: solution -->"
    assert b"unique" in built(course(tmp_path, YES, sheet))["sheet.html"]


def test_a_preview_of_a_draft_sheets_problem_shows_the_question_alone(tmp_path):
    draft = HOMEWORK.replace("homework:", "draft: true\nhomework:") + SHEET
    site = built(course(tmp_path, ANSWERS["yes"], sheet_md=draft, notes_md=FRONT + "::: figure p board | none\n:::"))
    assert ("figures/p/board.svg" in site, "figures/p/partition.svg" in site) == (True, False)


def test_the_same_bucket_with_a_piece_to_place_is_the_same_problem(tmp_path):
    result = run("build", "specs", cwd=course(tmp_path, BUCKET, "::: figure p\n:::", secret_yaml=BUCKET + "piece: Sq"))
    assert (result.returncode, "would show `p` solved" in result.stderr) == (2, True)
