"""Homework gives nothing away, and its key comes from the same source."""

import json
import re
import textwrap

import pytest
import yaml

from tests.helpers import BUCKET, NARROW, YES, run, tree, write
from tests.publish.notes import FRONT
from tests.publish.test_site import broken_links
from tetrisproof.publish.privacy.unhidden import unhidden_answers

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


@pytest.mark.parametrize(
    ("front", "line"),
    [
        ("---\nkind: chapter\nKEY: true\n----\n", 4),
        ("---\nkind: chapter\nKEY: true\n--\n", 4),
        ("--\nkind: chapter\nKEY: true\n--\n", 1),
        ("----\nkind: chapter\nKEY: true\n----\n", 1),
        ("—\nkind: chapter\nKEY: true\n—\n", 1),
        ("  ---\n  kind: chapter\n  KEY: true\n  ---\n", 4),
        ("---\nkind: chapter\nKEY: true\n\n", 1),
        ("---\nkind: chapter\nKEY:\n---\n", 3),
        ("---\nkind: chapter\n---\nKEY: true\n---\n", 4),
    ],
)
@pytest.mark.parametrize("key", ["homework", "draft"])
def test_front_matter_that_cannot_be_read_is_refused(tmp_path, front, line, key):
    course(tmp_path, YES, sheet_md=front.replace("KEY", key) + SHEET)
    for given in ("specs", "specs/sheet.md"):
        result = run("build", given, cwd=tmp_path)
        assert (result.returncode, f"sheet.md:{line}:" in result.stderr) == (2, True), result.stderr


@pytest.mark.parametrize(
    ("name", "front"),
    [("a.md", "---\nhomework: true\n---\n"), ("a.qmd", HOMEWORK), ("a.md", "+++\nhomework = true\n+++\n")],
)
def test_a_sheet_is_never_left_out_while_its_figures_are_published(tmp_path, name, front):
    result = run("build", ".", "-o", "../out", cwd=write(tmp_path / "specs", {name: front + SHEET, "p.yaml": YES}))
    assert (result.returncode, "this homework cannot be read as a chapter" in result.stderr) == (2, True)


def test_notes_may_show_front_matter_as_code(tmp_path):
    assert "notes.html" in built(course(tmp_path, ANSWERS["yes"], notes_md=f"{FRONT}```\n{HOMEWORK}```"))


HEADED_AS_ANSWERS = r"""## Solution 1
**Answer 1.** No.
Solution: it cannot.
Solution. It cannot.
## Solution to Problem 1
### Solutions to the exercises {#s}
## Answer key
## Problem 2: Solution
## Problem 2 (solution)
## 3. Model answer
*Solution* It cannot.
__Answer (b)__: no
- Answer: no
1. Ans: no
Can it be cleared? **Answer:** no
Can it be cleared? (Answer: no)
Solution sketch — count cells.
Solución: no
> [!SOLUTION]
> [!NOTE] Answer
::: {.callout-note .solution}
::: example Solution
<div class="solution">
\begin{proof}[Solution]
<!-- BEGIN SOLUTION -->
### BEGIN SOLUTION
% solution-start"""
ORDINARY = """Answer the following questions.
Answer 2 of these 3.
Answer questions 1–3.
Answer yes or no: can it be cleared?
Answer to the nearest row.
Answer Problem 1.
Answers are due on Friday.
## Solutions will be posted later
Justify your answer: count the cells.
Find a solution.
The solution is unique.
A solution of size 3 exists.
**Answer:** ________
::: figure solution
Begin solution checking early."""


@pytest.mark.parametrize("line", HEADED_AS_ANSWERS.split("\n"))
def test_an_answer_is_noticed_in_any_usual_spelling(line):
    assert set(unhidden_answers([(1, line)], [line])) == {1}


@pytest.mark.parametrize("line", ORDINARY.split("\n"))
def test_a_sentence_is_not_taken_for_an_answer(line):
    assert list(unhidden_answers([(1, line)], [line])) == []


def test_text_between_markers_in_comments_is_refused(tmp_path):
    sheet = "Q?\n<!-- BEGIN SOLUTION -->\nNo.\n<!-- END SOLUTION -->"
    result = run("build", "specs", cwd=course(tmp_path, YES, sheet))
    assert (result.returncode, "sheet.md:7:1: this looks like an answer" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("spec", "twin"),
    [
        (NARROW, NARROW + "credit: From the lecture\nmodels: srs"),
        (NARROW, "kind: instance\nnumbers: 3 3 4\ngadget:\n" + textwrap.indent(NARROW, "  ")),
        (BUCKET, "kind: buckets\npanels: [{name: a, rows: ['##.', '##.', '##.', '##.']}]"),
        ("kind: bucket\nrows: ['##.', '##.']", "kind: bucket\npiece: Sq"),  # one of the square's placements
        ("kind: instance\nnumbers: 4 4 5 4 4 5", "kind: instance\nnumbers: 8 8 8 8 10 10"),  # the same game
    ],
)
def test_the_same_problem_is_known_whatever_its_wording_or_kind(tmp_path, spec, twin):
    result = run("build", "specs", cwd=course(tmp_path, spec, "::: figure p\n:::", secret_yaml=twin))
    assert (result.returncode, "would show `p` solved" in result.stderr) == (2, True), result.stderr


def test_a_published_spec_keeps_only_what_is_known_to_be_safe(tmp_path):
    gadget = textwrap.indent(NARROW + "expect: sound\nexplorer: true", "  ")
    site = built(course(tmp_path, f"{YES}budget: 500000\ngadget:\n{gadget}", "::: figure p\n:::"))
    spec = yaml.safe_load(site["figures/p/spec.yaml"])
    assert (list(spec), {"expect", "explorer"} & set(spec["gadget"])) == (["kind", "numbers", "gadget"], set())


def test_a_kind_that_is_all_answer_is_refused_at_the_sheets_line(tmp_path):
    result = run("build", "specs", cwd=course(tmp_path, "kind: lock", "A\n\n::: figure p\n:::"))
    assert re.match(r"specs.sheet\.md:8:1: `p` is of kind `lock`", result.stderr)


@pytest.mark.parametrize(
    ("spec", "parts"),
    [
        ("kind: game\nrows: ['##..##']\npieces: Sq\nobjective: height", "question"),
        ("kind: game\nrows: ['##..##']\npieces: Sq\nobjective: height", ""),
        (BUCKET + "piece: Sq", ""),
        (YES + "show: partition", "sequence"),
        (NARROW, "floors"),
    ],
)
def test_the_key_asks_as_the_sheet_did_and_then_answers(tmp_path, spec, parts):
    text = f"::: figure p {parts}\n:::\n:::: solution\n::: figure p\n:::\n::::"
    course(tmp_path, spec, text, secret_yaml="kind: pieces")
    (asked,), (again, answered) = (
        re.findall(rb'<figure class="placed".*?<p class="verdict">.*?(?=<a href="figures)', site["sheet.html"], re.S)
        for site in (built(tmp_path), built(tmp_path, "--answers"))
    )
    assert (again == asked, b"The claim" in answered, list(broken_links(tmp_path / "site"))) == (True, True, [])


def test_a_file_left_from_a_key_draws_a_warning_until_it_is_gone(tmp_path):
    built(course(tmp_path, ANSWERS["no"]), "--answers")
    write(tmp_path, {"site/figures/secret.html": "edited"})
    for _ in range(3):
        assert "keeps figures/secret.html" in run("build", "specs", cwd=tmp_path).stderr
    (tmp_path / "site/figures/secret.html").unlink()
    built(tmp_path)
    assert b"secret" not in (tmp_path / "site/.tetrisproof.json").read_bytes()


def test_a_panel_that_the_sheet_does_not_name_is_kept_back(tmp_path):
    spec = "kind: board\npanels:\n- {title: Before, rows: ['##.']}\n- {title: Afterwards, rows: ['#..']}"
    sheet = "::: figure p board-1\n:::\n\n::: solution\n::: figure p\n:::\n:::"
    site = built(course(tmp_path, spec, sheet, secret_yaml="kind: pieces"))
    assert b"Before" in site["figures/p/spec.yaml"]
    assert [path for path, data in site.items() if b"Afterwards" in data or "board-2" in path] == []
