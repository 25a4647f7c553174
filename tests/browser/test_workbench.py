"""The workbench, served under a sub-path. Its runtime is fetched once, with npm and pip."""

import os
import re
import shutil
import subprocess
import urllib.request
from itertools import pairwise
from urllib.parse import quote

import pytest
from filelock import FileLock
from playwright.sync_api import expect

from tests.browser.test_pages import OVERFLOW
from tests.helpers import BUCKET, COMMAND, NARROW, ROOT, YES, run, served, tree, write
from tests.publish.test_site import broken_links
from tests.tools import need, unavailable
from tetrisproof.cache import Cache
from tetrisproof.errors import TetrisproofWarning
from tetrisproof.publish.workbench.archives import unpacked
from tetrisproof.publish.workbench.engine import engine

LONG = 120_000
SPECS = {"game.yaml": YES + "gadget: two-column   # mine\nexpect: yes", "bucket.yaml": BUCKET}


@pytest.fixture(scope="module")
def folder(common):
    need("npm")
    shared = common / "workbench"
    with FileLock(f"{shared}.lock"):
        if not (shared / "www").exists():
            write(shared / "specs", SPECS)
            result = run("build", "specs", "--workbench", "-o", "www/sub/path", cwd=shared)
            if "could not fetch" in result.stderr:
                unavailable(result.stderr)
            assert result.returncode == 0, result.stderr
    return shared


@pytest.fixture(scope="module")
def address(folder):
    with served(folder / "www") as root:
        yield f"{root}/sub/path/"


@pytest.fixture(scope="module")
def session(browser, address):
    """One page for most tests, because the engine takes seconds to load."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    trouble = []

    def watch(request):
        if not request.url.startswith((address, "blob:")):
            trouble.append(request.url)

    context.on("request", watch)
    page = context.new_page()
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("dialog", lambda dialog: trouble.append(dialog.message))
    page.goto(f"{address}workbench.html#numbers=4,5,5,6,4,4")
    settled(page)
    yield page, trouble, page.locator(".result h2").inner_text()
    context.close()


@pytest.fixture
def page(session):
    page, trouble, _ = session
    page.set_viewport_size({"width": 1280, "height": 900})
    opened(page, YES)
    yield page
    assert trouble == []


def settled(page, state="done"):
    expect(page.locator(".bench")).to_have_attribute("data-state", state, timeout=LONG)


def opened(page, text, state="done"):
    page.evaluate("(hash) => { location.hash = hash; dispatchEvent(new Event('hashchange')); }", f"spec={quote(text)}")
    settled(page, state)


def downloaded(page, words):
    with page.expect_download() as download:
        page.get_by_role("button", name=f"Download {words}").click()
    return download.value.path().read_bytes()


def test_a_link_of_numbers_opens_on_their_board(session):
    assert session[2] == "The game for 4, 5, 5, 6, 4, 4"


@pytest.mark.parametrize(("gadget", "objective"), [("paper", "tetrises"), ("hard-drop", "height")])
def test_typed_numbers_give_the_command_lines_bytes(page, tmp_path, gadget, objective):
    page.locator("[name=numbers]:visible").fill("5, 4, 5, 6, 4, 4")
    page.locator("[name=gadget]").select_option(gadget)
    page.locator("[name=objective]:visible").select_option(objective)
    settled(page)
    page.wait_for_url(f"**#numbers=5,4,5,6,4,4&gadget={gadget}&objective={objective}")
    for words, name in ("SVG", "a.svg"), ("TikZ", "a.tex"):
        run("render", "-n", "5,4,5,6,4,4", "--gadget", gadget, "--objective", objective, "-o", name, cwd=tmp_path)
        assert downloaded(page, words) == (tmp_path / name).read_bytes()
    png = downloaded(page, "PNG")
    width = int.from_bytes(png[16:20])
    assert png.startswith(b"\x89PNG")
    assert width > 1000
    assert len(png) > 20_000
    assert downloaded(page, "Spec").decode() == page.locator("textarea").input_value()


def test_the_player_and_the_verdicts_of_a_no_instance(page):
    page.locator("[name=part]").select_option("play")
    page.get_by_role("button", name="Step one piece").click()
    expect(page.locator(".readout")).to_contain_text("Piece 1 of 153")
    page.locator("[name=numbers]:visible").fill("50 50 50 50 50 70")
    settled(page)
    expect(page.locator(".judged")).to_contain_text("a certificate that the checker accepted")


def test_a_painted_bucket_gets_its_verdict(page):
    page.get_by_role("button", name="A bucket").click()
    settled(page)
    expect(page.locator(".judged .status").first).to_have_text("holds")
    page.get_by_role("button", name="row 5, column 2", exact=True).click()
    settled(page)
    expect(page.locator(".judged")).to_contain_text("spurned notch")
    assert "  .#...\n  ##." in page.locator("textarea").input_value()


def test_each_tab_keeps_its_draft(page):
    page.get_by_role("button", name="A gadget").click()
    settled(page)
    expect(page.locator(".judged .status")).to_have_text(["holds", "holds"])
    expect(page.locator("[name=filler]")).to_have_value("Sq LG Sq")
    drafts = {"A gadget": NARROW + "# mine", "Other": "kind: pieces", "A bucket": "kind: bucket\nrows: ["}
    for text in drafts.values():
        page.get_by_role("button", name="Numbers").click()
        page.locator("textarea").fill(text)
    page.get_by_role("button", name="Numbers").click()
    for tab, text in {"Numbers": YES, **drafts}.items():
        page.get_by_role("button", name=tab).click()
        expect(page.locator("textarea")).to_have_value(text)
    opened(page, BUCKET)


def test_ticked_pieces_get_a_bundled_game_or_one_by_search(page):
    page.get_by_role("button", name="Some pieces").click()
    settled(page)
    expect(page.locator(".judged")).to_contain_text("The valve makes a reduction")
    page.get_by_role("checkbox", name="T", exact=True).check()
    page.get_by_role("checkbox", name="I", exact=True).uncheck()
    settled(page)
    expect(page.locator(".shown")).to_contain_text("For hard drops only")
    page.get_by_role("checkbox", name="LG").check()
    page.get_by_role("combobox", name="Use").select_option("search")
    settled(page)
    expect(page.locator(".judged")).to_contain_text("Its game needs a timer")
    page.get_by_role("checkbox", name="LG").uncheck()
    settled(page)
    expect(page.locator(".judged")).to_contain_text("That does not show that none exists")
    page.get_by_role("checkbox", name="LG").check()
    page.get_by_role("checkbox", name="LS").check()
    settled(page)
    expect(page.locator(".result h2")).to_have_text("A game of LG, LS, T and Sq")
    expect(page.locator(".judged .status")).to_have_text(["holds"] * 5)
    expect(page.locator(".readout")).to_contain_text("Start")


def test_typing_changes_the_address_seldom_and_ends_on_the_text(page):
    page.evaluate("""() => {
      const replace = history.replaceState.bind(history);
      window.changes = [];
      history.replaceState = (...given) => { changes.push(performance.now()); replace(...given); };
    }""")
    page.locator("textarea").press_sequentially("# a comment of some thirty keys")
    page.wait_for_url("**thirty%20keys**")
    assert all(later - earlier > 300 for earlier, later in pairwise(page.evaluate("changes")))
    assert len(page.evaluate("changes")) < 20


def test_formulas_are_left_as_typed_with_a_note(page):
    opened(page, BUCKET + "caption: Take $\\sqrt23$.")
    expect(page.locator(".shown .prose").first).to_contain_text("Take $\\sqrt23$.")
    expect(page.locator("#problems")).to_contain_text("the workbench sets no LaTeX")


def test_a_small_game_by_keyboard_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 800})
    page.get_by_role("button", name="A small game").press("Enter")
    settled(page)
    page.get_by_role("button", name="row 1, column 1", exact=True).focus()
    for key in ["ArrowRight"] * 4 + ["Space"]:
        page.keyboard.press(key)
    for name in ("Remove last", "Remove last", "Sq"):
        page.locator(".picks").get_by_role("button", name=name).press("Enter")
    settled(page)
    assert "  #####.\n  #####.\n  #####.\n" in page.locator("textarea").input_value()
    expect(page.locator(".judged")).to_contain_text("The best play clears 0 rows")
    assert page.evaluate(OVERFLOW) == 0


@pytest.mark.parametrize("text", [YES + "objective: height\n", "{kind: instance, numbers: 3 3 4, objective: height}"])
def test_the_forms_and_the_yaml_are_one_spec(page, text):
    page.locator("textarea").fill(text)
    settled(page)
    expect(page.locator("[name=objective]:visible")).to_have_value("height")
    page.locator("[name=numbers]:visible").fill("{5, 5, 6}")
    settled(page)
    expect(page.locator(".judged")).to_contain_text("fill nothing above row 118")


def test_a_bad_spec_is_shown_at_its_line(page):
    page.locator("textarea").fill(YES + "objectiv: height\n")
    settled(page, "wrong")
    expect(page.locator("#problems")).to_contain_text("Line 3 unknown key")
    assert page.locator(".source .bad").inner_text().strip() == "3"
    expect(page.get_by_role("button", name="Download SVG")).to_be_disabled()


def test_text_from_a_link_stays_text(page):
    bad = "<img src=x onerror=alert(1)></textarea><script>alert(1)</script>"
    opened(page, f"{BUCKET}title: '{bad}'\ncaption: '{bad} [a](javascript:alert(1))'\n")
    expect(page.locator(".result h2")).to_have_text(bad)
    opened(page, f"{BUCKET}'{bad}': 1\n", "wrong")
    assert page.locator(".bench :is(img, script, [href^=javascript])").count() == 0


def test_what_is_imported_late_is_there(page):
    opened(page, f"{BUCKET}caption: '$\\alpha^2$ &copy; <https://bücher.example>'\n")
    expect(page.locator(".shown .prose").first).to_contain_text("©")
    expect(page.locator(".shown .prose a")).to_have_attribute("href", "https://xn--bcher-kva.example")
    for text in ("kind: [", "kind: bukket", "kind: site", "kind: instance\nnumbers: x"):
        opened(page, text, "wrong")
        expect(page.locator("#problems")).to_contain_text("Line")


def test_a_long_search_can_be_stopped(page):
    opened(page, "kind: bucket\nnotches: 40\npiece: LG\n", "working")
    page.wait_for_timeout(1000)
    page.get_by_role("button", name="Stop").click()
    settled(page, "stopped")
    page.locator("textarea").fill(BUCKET)
    settled(page)
    expect(page.locator(".judged")).to_contain_text("can be filled")


def test_the_ways_in_and_a_shared_link(browser, address):
    with browser.new_context() as context:
        page = context.new_page()
        requests = []
        context.on("request", lambda request: requests.append(request.url))
        page.goto(f"{address}figures/game.html")
        link = page.get_by_role("link", name="Edit this figure").evaluate("(a) => a.href")
        page.goto(f"{address}index.html")
        assert not any("workbench" in url for url in requests)
        page.get_by_label("Your own numbers", exact=True).last.fill("5 5 6")
        page.keyboard.press("Enter")
        expect(page.locator(".state progress")).to_be_visible()
        expect(page.locator(".shown svg")).to_be_visible()
        settled(page)
        expect(page.locator(".result h2")).to_have_text("The game for 5, 5, 6")
        page.goto(link)
        expect(page.locator("[name=gadget]")).to_have_value("two-column", timeout=LONG)
        assert "# mine" in page.locator("textarea").input_value()


def test_the_download_is_bytecode_and_small(folder):
    built = folder / "www/sub/path"
    shipped = unpacked((built / "workbench/engine.zip").read_bytes())
    libraries = unpacked((built / "workbench/libraries.zip").read_bytes())
    assert not any(name.endswith(".py") for name in shipped | libraries)
    assert any("/compiled-templates/" in name for name in shipped)


def test_without_node_the_engine_runs_from_source(browser, folder, tmp_path, monkeypatch):
    site = shutil.copytree(folder / "www/sub/path", tmp_path / "site")
    monkeypatch.setenv("PATH", "")
    with pytest.warns(TetrisproofWarning, match="Node.js"):
        (site / "workbench/engine.zip").write_bytes(engine({}, Cache(None)))
    with served(site) as root, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{root}/workbench.html#spec={quote(BUCKET)}")
        settled(page)
        expect(page.locator(".judged")).to_contain_text("can be filled")


def test_where_the_engine_cannot_run_the_page_says_what_to_do(browser, address, folder):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((folder / "www/sub/path/workbench.html").as_uri())
        expect(page.locator(".state")).to_contain_text("python -m http.server")
        page.add_init_script("delete window.WebAssembly")
        page.goto(f"{address}workbench.html")
        expect(page.locator(".state")).to_contain_text("WebAssembly turned off")


def test_the_site_is_whole_and_the_default_has_no_workbench(folder, site):
    built = folder / "www/sub/path"
    assert [link for link in broken_links(built) if "workbench.html#spec=" not in link[1]] == []
    assert b"Mozilla Public License" in (built / "workbench/licences.txt").read_bytes()
    assert not any("workbench" in path.read_text("utf-8").lower() for path in site.rglob("*.html"))


def test_its_html_validates(folder, invalid_html):
    assert invalid_html(folder / "www/sub/path") == []


def test_its_forms_and_messages_are_accessible(page, browser, folder, serious_violations):
    page.locator("textarea").fill(YES + "objectiv: height\n")
    settled(page, "wrong")
    assert serious_violations(page) == []
    page.set_viewport_size({"width": 360, "height": 800})
    page.get_by_role("button", name="A small game").click()
    settled(page)
    assert serious_violations(page) == []
    with browser.new_context() as context:
        unserved = context.new_page()
        unserved.goto((folder / "www/sub/path/workbench.html").as_uri())
        expect(unserved.locator(".state")).to_contain_text("python -m http.server")
        assert serious_violations(unserved) == []


def test_the_runtime_is_cached_and_its_absence_leaves_the_site_whole(folder, tmp_path, common_cache, own_cache):
    write(tmp_path, {"b.yaml": BUCKET})
    assert run("build", "b.yaml", cwd=tmp_path).returncode == 0
    before = tree(tmp_path / "site")
    offline = {"npm_config_offline": "true", "npm_config_cache": str(tmp_path / "npm")}
    for env, message in ({"PATH": ""}, "needs npm"), (offline, "npm could not fetch"):
        result = run("build", "b.yaml", "--workbench", cwd=tmp_path, env=env)
        assert result.returncode == 2
        assert message in result.stderr
        assert tree(tmp_path / "site") == before
    cached = {"PATH": "", "TETRISPROOF_CACHE": str(common_cache)}
    assert run("build", "b.yaml", "--workbench", cwd=tmp_path, env=cached).returncode == 0
    assert (tmp_path / "site/workbench.html").is_file()
    assert tree(tmp_path / "site/workbench") == tree(folder / "www/sub/path/workbench")


def test_serve_sets_the_types_itself(folder, tmp_path):
    wrong = "import mimetypes\nfor e in '.wasm', '.js': mimetypes.add_type('text/plain', e)"
    write(tmp_path, {"sitecustomize.py": wrong})
    # The rest of the path stays, or another copy of the package might run and find nothing cached.
    path = filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")])
    env = {"PYTHONPATH": os.pathsep.join(path)}
    command = [*COMMAND, "serve", folder / "specs", "--workbench", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | env) as server:
        try:
            root = next(line for line in server.stdout if line.startswith("Serving")).split()[2]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            requests = (
                urllib.request.Request(f"{root}workbench/pyodide.asm.{e}", method="HEAD") for e in ("wasm", "js")
            )
            types = [direct.open(request).headers["Content-Type"] for request in requests]
        finally:
            server.terminate()
    assert types == ["application/wasm", "text/javascript"]


GAME = "kind: game\ntitle: Mine\ncaption: Kept\nwidth: 6\nheight: 20\nrows: |\n  ##..##\npieces: Sq\n"


def test_a_form_keeps_the_title_and_skipping_keeps_the_address(page):
    opened(page, GAME)
    page.locator("[data-kind=game] [name=pieces]").fill("Sq I")
    expect(page.locator("textarea")).to_have_value(GAME.replace("Sq", "Sq I"))
    page.locator(".skip").press("Enter")
    assert "Kept" in page.url


def test_a_width_out_of_range_is_reported_and_a_drag_along_the_top_paints_one_row(page):
    opened(page, GAME)
    page.locator("[name=width]").fill("99")
    expect(page.locator("[data-kind=game] .doubt")).to_contain_text("from 4 to 12")
    cells = page.locator("[data-kind=game] .cells")
    boxes = [cells.locator(f"[value='8,{column}']").bounding_box() for column in (1, 2, 3)]
    for n, box in enumerate(boxes):
        page.mouse.move(box["x"] + 5, box["y"] + 5)
        if n == 0:
            page.mouse.down()
        settled(page, "wrong")  # The rows between are empty.
    page.mouse.up()
    assert page.locator("textarea").input_value().count("  ###...\n") == 1


def test_a_link_restores_a_part_that_is_computed_late(page):
    page.evaluate("location.hash = 'numbers=5,5,5,5,5,7&part=search'")
    expect(page.locator(".shown")).to_contain_text("After each piece the search keeps", timeout=LONG)
    settled(page)


def test_a_typed_board_and_a_valve_are_drawn(page):
    for name, words in ("examples/board", "A T falls here"), ("valves/valve-t-i", "The valve meets every condition"):
        opened(page, (ROOT / f"specs/{name}.yaml").read_text("utf-8"))
        expect(page.locator(".result")).to_contain_text(words)


def test_back_keeps_the_drafts_and_a_spec_with_an_error_keeps_its_grid(browser, address):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{address}workbench.html#spec={quote(BUCKET + '# mine')}")
        page.get_by_role("button", name="A small game").click()
        page.locator("textarea").fill(GAME.replace("Sq", "Sq X"))
        page.wait_for_url(re.compile("Sq%20X"))
        page.goto(f"{address}gallery.html")
        page.go_back()
        settled(page, "wrong")
        expect(page.locator("[data-kind=game] .cells [aria-pressed=true]")).to_have_count(4)
        page.locator("[name=width]").fill("7")
        expect(page.locator("textarea")).to_have_value(re.compile(r"##\.\.##\."))
        page.get_by_role("button", name="A bucket").click()
        expect(page.locator("textarea")).to_have_value(re.compile("# mine"))
