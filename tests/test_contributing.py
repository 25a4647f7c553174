"""The worked example of CONTRIBUTING.md, followed in a copy of the checkout."""

import os
import re
import shutil
import subprocess
import sys

from tests.helpers import ROOT, run, write


def test_a_new_kind_can_be_added_and_placed_in_a_chapter_with_or_without_a_verdict(tmp_path):
    model, kind, entry, spec, test = re.findall(
        r"```(?:python|yaml)\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text("utf-8"), re.S
    )
    for folder in ("generator", "templates", "specs", "editable"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    load = (ROOT / "generator/spec/load.py").read_text("utf-8")
    load = load.replace("from .kinds import ", "from .kinds import turns, ").replace(
        '"instance":', f'{entry}"instance":'
    )
    copy = {"PYTHONPATH": str(tmp_path / "editable")}
    chapter = "---\nkind: chapter\ntitle: A\n---\n::: figure turn\n:::"
    files = {
        "generator/spec/kinds/turns.py": model,
        "generator/spec/load.py": load,
        "mine/turn.yaml": spec,
        "mine/a.md": chapter,
    }
    write(tmp_path, files | {"generator/figures/kinds/half_turn.py": kind})
    script = f"from tests.figures.test_kinds import *\n{test}\ntest_a_half_turn_keeps_a_snake_but_not_a_t()"
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=os.environ | copy, check=True)
    for module, judged in (kind, True), (kind.replace("[verdict]", "[]"), False):
        write(tmp_path, files | {"generator/figures/kinds/half_turn.py": module})
        result = run("build", "mine", "--no-cache", cwd=tmp_path, env=copy)
        assert (result.returncode, result.stderr) == (0, "")
        for page in ("a.html", "gallery.html", "figures/turn.html"):
            assert ('class="status holds"' in (tmp_path / "site" / page).read_text("utf-8")) == judged
