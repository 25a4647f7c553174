"""Random projects with a marker in every private place. Each is refused, or nothing that is written has a marker."""

import random
import re
from contextlib import suppress

import pytest

from tests.helpers import tree, write
from tetrisproof.errors import SpecError, caught_warnings
from tetrisproof.publish.build import build
from tetrisproof.publish.options import Audience, Options
from tetrisproof.spec.files import source

MARKER = "zqsecret"
# What the engine writes of a figure that is solved. A question has none of it.
SOLVED = re.compile(rb"Found by exact search|The best play|can be filled with|The gadget is sound|boards examined")
PROBLEMS = [
    "kind: instance\nnumbers: {n} {n} {n} {n} {n} {n}\nshow: partition board\nexpect: yes",
    "kind: game\nrows: ['{row}']\nheight: 5\npieces: Sq\nobjective: height",
    "kind: bucket\nrows: [{rows}]\nnotches: 2",
    "kind: gadget\ninitiator: {squares}\nfiller: Sq\nterminator: Sq\nshape: {{repeat: ['..', '..']}}\n"
    "floors: [{{rows: []}}]\ncertify: false\nnotches: 2",
]
# Ways in which something public may use the figure NAME. Most must be refused, or must leave it out.
IN_A_CHAPTER = [
    "::: figure NAME\n:::",
    "::: figure NAME | none\n:::",
    "[[figure:NAME]]",
    "{{NAME.title}} {{NAME.verdict}}",
    "[a](NAME.yaml)",
    "[a](./sub/../NAME.yaml)",
    "[a](copy-of-NAME.txt)",
    "[a](NAME.yaml.bak)",
    "[a](figures/NAME/spec.yaml)",
    "![a](figures/NAME.svg)",
    "[a](sheet.md) [b](sheet.md~)",
]
IN_A_SPEC = [
    "kind: deck\nslides: [{title: A, figure: NAME}]",
    "kind: deck\nslides: [{title: A, figure: NAME, part: all}]",
    "kind: site\nhero: NAME",
    "kind: pieces\ncaption: '[a](NAME.yaml)'",
]


def problem(rng, n):
    """The spec of a problem that differs for each n."""
    row = f"{n:05b}.".replace("0", ".").replace("1", "#")
    fills = {"n": 2 * n + 2, "row": row, "rows": ", ".join(["'#..'"] * n), "squares": "Sq " * n}
    return rng.choice(PROBLEMS).format(**fills) + f"\nstatements: [{MARKER}]  # {MARKER}\n"


def project(rng):
    """Files in which no public figure is solved, so that any solved one in the site is a leak."""
    secret = f"title: {MARKER}\ncaption: {MARKER}\n"
    files = {
        "asked.yaml": problem(rng, 1) + f"caption: Open <!-- {MARKER} -->",
        "worked.yaml": problem(rng, 2) + secret,
        "later.yaml": problem(rng, 3) + secret + f"draft: {rng.choice(['true', 'yes', 'On'])}",
        "mixed.yaml": f"kind: pieces\nname: open\n# {MARKER}\n---\n{problem(rng, 4)}{secret}name: mixed\ndraft: true",
        "lent.yaml": problem(rng, 5) + secret,
        "talk.yaml": f"kind: deck\nslides: [{{title: {MARKER}, figure: lent, notes: {MARKER}}}]",
        "next.md": f"---\nkind: chapter\ntitle: {MARKER}\ndraft: true\n---\n{MARKER}",
        "secret.png": MARKER,
    }
    answer = f"{MARKER}[^a] ![](secret.png)\n\n## {MARKER}\n::: figure worked\n:::\n::: figure talk\n:::"
    front = "kind: chapter\ntitle: Sheet\nhomework: true" + rng.choice(["", "", "\ndraft: true"])
    files["sheet.md"] = (
        f"---\n{front}\n---\n<!-- {MARKER} -->\n::: figure asked\n:::\n\n"
        f":::: {rng.choice(['answer', 'solution', '{.solution}'])}\n{answer}\n::::\n\n[^a]: {MARKER}"
    )
    files["sheet.md~"] = files["sheet.md"] + "\n"
    names = ["asked", "worked", "later", "mixed", "lent", "talk"]
    for name in names:
        files[f"copy-of-{name}.txt"] = files[f"{name}.yaml"]
        files[f"{name}.yaml.bak"] = files[f"{name}.yaml"] + "\n"
    uses = [rng.choice(IN_A_CHAPTER).replace("NAME", rng.choice(names)) for _ in range(rng.choice([0, 1, 1, 2]))]
    files["notes.md"] = "---\nkind: chapter\ntitle: Notes\n---\n" + "\n\n".join(uses)
    files["sub/empty.txt"] = ""
    if rng.random() < 0.3:
        files["other.yaml"] = rng.choice(IN_A_SPEC).replace("NAME", rng.choice(names))
    elif rng.random() < 0.15:  # The same problem, under another name.
        files["twin.yaml"] = files[rng.choice(["asked.yaml", "worked.yaml", "lent.yaml"])].replace(MARKER, "Twin")
    return files


def leaks(folder, files, cache, audience):
    """The written files that give something away. Raises SpecError if the project is refused."""
    with caught_warnings():
        sources, problems = source.read([write(folder / "specs", files)])
        built = build(sources, problems, folder / "site", Options(jobs=1, cache=cache, audience=audience))
    assert built.failures == []
    site = tree(folder / "site")
    return [path for path, data in site.items() if MARKER.encode() in data.lower() or SOLVED.search(data)]


@pytest.mark.parametrize("seed", range(6))
def test_no_random_project_leaks(tmp_path, common_cache, seed):
    rng = random.Random(seed)
    built = 0
    for n in range(25):
        files = project(rng)
        with suppress(SpecError):
            assert leaks(tmp_path / str(n), files, common_cache, Audience()) == [], files
            built += 1
    assert built >= 8  # Refusing them all would pass too.


def test_the_search_finds_every_private_spec_once_it_is_shown(tmp_path, common_cache):
    files = project(random.Random(0)) | {"notes.md": "---\nkind: chapter\n---\n", "other.yaml": "kind: pieces"}
    found = leaks(tmp_path, files, common_cache, Audience(answers=True, drafts=True))
    figures = [f"figures/{name}.html" for name in ("asked", "worked", "later", "mixed", "lent", "talk")]
    assert {"sheet.html", "next.html", "files/secret.png", *figures} <= set(found)
