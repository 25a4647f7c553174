"""The tutorial, followed from its first command to its last."""

import re
import shlex

from pptx import Presentation

from tests.helpers import ROOT, run, tree, write

STEP = re.compile(
    r"`(?P<name>[\w/.]+)`[^`:]*(?:`specs/`)?:\n\n```(?:yaml|markdown)\n(?P<text>.*?)```|```sh\n(?P<lines>.*?)```", re.S
)


def test_the_tutorial(tmp_path):
    folder = tmp_path
    for step in STEP.finditer((ROOT / "docs/tutorial.md").read_text("utf-8")):
        if step["name"]:
            write(folder, {step["name"]: step["text"]})
        for program, *arguments in map(shlex.split, (step["lines"] or "").splitlines()):
            if program == "cd":
                folder /= arguments[0]
                continue
            result = run(*arguments, cwd=folder)
            assert (program, result.returncode, bool(result.stderr)) == ("tetrisproof", 0, arguments[0] == "new"), (
                result
            )
    site, key, versions = (tree(folder / name) for name in ("site", "key", "class"))
    assert b"Complexity 101" in site["week1.html"]
    assert [b"The answer is no." in files["sheet1.html"] for files in (site, key)] == [False, True]
    assert len({re.search(rb"from the numbers [\d, ]+", files["sheet1.html"])[0] for files in (site, key)}) == 1
    assert [files["sheet1-versions.html"].count(b'id="version-') for files in (versions, key)] == [30, 30]
    assert (key["sheet1-answers.csv"].count(b",no,"), r"\NP" in (folder / "beamer.tex").read_text("utf-8")) == (
        30,
        True,
    )
    assert (len(Presentation(folder / "talk.pptx").slides), "figures/talk.pptx" in site) == (34, True)
