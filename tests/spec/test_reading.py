import codecs
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import BUCKET, YES, specs
from tetrisproof.errors import SpecError, TetrisproofWarning
from tetrisproof.resources import bundled_specs
from tetrisproof.rules.pieces import Piece
from tetrisproof.spec.files import source
from tetrisproof.spec.load import KINDS, load
from tetrisproof.spec.schema import json_schema

CAFE = YES + "title: Café – “six”\n"
GAME = "kind: game\npieces: T\n"


def spec(text):
    loaded = specs(text)[0]
    loaded.warn()
    return loaded.spec


@pytest.mark.parametrize(
    "data",
    [
        *(CAFE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        codecs.BOM_UTF16_BE + CAFE.encode("utf-16-be"),
        *(CAFE.replace("\n", end).encode() for end in ("\r\n", "\r", "  \t\n")),
        CAFE.replace(": ", ":\u00a0").encode(),
        CAFE.replace("kind: instance", "KIND: Instance").replace("numbers", "Numbers").encode(),
        *(
            CAFE.replace("[3, 3, 4, 3, 3, 4]", n).encode()
            for n in ("3,3,4,3,3,4", "3 3 4 3 3 4", "'3, 3, 4 3 3 4'", "[3 3 4, 03, 3, 4]")
        ),
        f"---\n{CAFE}...\n---\n".encode(),
    ],
)
def test_an_ordinary_file_reads_like_a_clean_one(data):
    assert spec(data) == spec(CAFE)


def test_yamls_guesses_are_disarmed():
    assert spec("kind: instance\nnumbers: [010, 010, 010]").numbers == (10, 10, 10)
    assert [spec(f"{YES}title: {title}").title for title in ("no", "0011", "null", "1:30")] == [
        "no",
        "0011",
        "null",
        "1:30",
    ]
    assert spec(GAME + "rows: [0011, 0011]").board.rows == (0b1100, 0b1100)
    assert spec(GAME + "rows:\n  - ..##\n  - ..##  # a comment\n# ####\nheight: 9").board.rows == (0b1100, 0b1100)


@pytest.mark.parametrize(
    "row",
    [
        "##.",
        "XX_",
        "xx.",
        "JL.",
        "oo_",
        "# # .",
        "110",
        "GG_",
        "|##.|",
        "|## |",
        "| # # . |",
        "[1, 1, 0],",
        "🟦🟧⬛",
        "🟦🟧⬜\ufe0f",
        "■■□",
    ],
)
def test_ways_of_drawing(row):
    assert spec(BUCKET.replace("##.", row)).bucket == spec(BUCKET).bucket


@pytest.mark.parametrize(
    "numbers",
    [
        *(
            "{4, 5, 5, 5, 5, 6}",
            "{4, 5, 5, 5, 5, 6}.",
            "[4, 5, 5, 5, 5, 6].",
            "(4, 5, 5, 5, 5, 6)",
            "⟨4, 5, 5, 5, 5, 6⟩",
        ),
        *("S = {4, 5, 5, 5, 5, 6}.", "S_1 := [4;5;5;5;5;6]", "4, 5, 5, 5, 5, and 6.", "{4, 5, 5, 5, 5 and 6}"),
        *("4，5，5，5，5，6。", "｛４、５、５、５、５、６｝", r"$\mathcal{A} = \left\{ 4,\, 5,\ 5, 5,~5, 6 \right\}$."),
        r"\( \langle 4, 5, 5, 5, 5 \text{ and } 6 \rangle \)",
    ],
)
def test_numbers_as_people_bring_them(numbers):
    assert spec(f"kind: instance\nnumbers: {numbers}").numbers == (4, 5, 5, 5, 5, 6)
    assert load(source.from_mapping("-n", {"kind": "instance", "numbers": numbers}))[0].spec.numbers == (
        4,
        5,
        5,
        5,
        5,
        6,
    )


def test_triples_in_braces_and_close_commas_that_are_no_thousands():
    assert spec(YES + "partition: {{3, 3, 4}, {3, 4, 3}}").partition == ((3, 3, 4), (3, 4, 3))
    assert spec("kind: instance\nnumbers: [99,100,101, 99,100,101]").numbers == (99, 100, 101) * 2


@pytest.mark.parametrize(
    ("written", "meant"),
    [("TIO", "T I Sq"), ("tjlso", "T LG RG RS Sq"), ("LS", "LS"), ("LGLSSq", "LG LS Sq"), ("OZ TLS", "Sq LS T RG RS")],
)
def test_pieces_run_together(written, meant):
    assert " ".join(spec(f"kind: game\nwidth: 5\npieces: {written}").pieces) == meant


@pytest.mark.parametrize(
    "rows", ["[[1, 0, 0], [1, 1, 0]]", "|\n  [[1 0 0]\n   [1 7 0]]", "|\n  |X  |\n  |XX |\n  +---+"]
)
def test_matrices_and_walls(rows):
    assert spec(f"{GAME}rows: {rows}").board.rows == (0b011, 0b001)


def test_a_guess_is_never_silent(tmp_path):
    with pytest.warns(TetrisproofWarning, match="spec.yaml:3: reading black squares as filled"):
        assert spec(GAME + "rows: ⬛⬛⬜").board.rows == (0b011,)
    (tmp_path / "a.yaml").write_bytes((YES + "title: 日本").encode("shift_jis"))
    with pytest.warns(TetrisproofWarning, match="a.yaml:3: not UTF-8, so read as Windows-1252"):
        source.read([tmp_path])


def test_a_divider_after_a_drawing_is_a_comment():
    assert spec(BUCKET + "##########\n# a note\n").bucket == spec(BUCKET).bucket


def test_names_in_any_case():
    made = spec("kind: GAME\nWidth: 5\npieces: o, j lg;Z\nobjective: Cleared_Rows\nrotation: SRS")
    assert (made.pieces, made.objective, made.rotation) == (
        (Piece.SQ, Piece.LG, Piece.LG, Piece.LS),
        "cleared-rows",
        "srs",
    )


def test_several_documents_get_their_own_names():
    assert [loaded.name for loaded in specs(f"{YES}---\n{BUCKET}name: My Bucket\n---\n{YES}")] == [
        "spec-1",
        "my-bucket",
        "spec-3",
    ]


BOMB = (
    YES
    + "a: &a [x, x, x, x, x, x, x, x, x]\n"
    + "".join(f"{b}: &{b} [{f'*{a}, ' * 9}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True))
)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("- a\n", 1, "mapping"),
        ("numbers: 1 1 1", 1, "`kind` is missing"),
        ("kind: instanse", 1, "did you mean `instance`"),
        ("kind: instance", 1, "`numbers` is missing"),
        (YES + "objectiv: height", 3, "did you mean `objective`"),
        (YES + "Numbers: 1 1 1", 3, "repeated (first on line 2)"),
        (YES + "rotation: tetirs", 3, "did you mean `tetris`"),
        (YES + "title: Case #3", 3, "in quotes"),
        (YES + "title: a: b", 3, "needs quotes"),
        (YES + "\ttitle: a", 3, "tabs"),
        (YES + "title: !!python/object/apply:os.getcwd []", 3, "tag"),
        (YES + 'title: "a\\x01b"', 3, "control character"),
        (YES + "name: ../up", 3, "not a path"),
        (YES + "format: 2", 3, "limit of 1"),
        (YES + "expect: {fillable: true}", 3, "no result `fillable`"),
        (YES + "partition: [[3, 3, 3], [3, 4, 4]]", 3, "sums to 9"),
        (YES + "key: LS", 3, "use one of RG, T, RS"),
        (YES + "mirror: yes\nkey: RG", 4, "use one of LG, T, LS"),
        (YES + "reservoir: 7", 3, "use 6 or 8"),
        (YES + "objective: placed-pieces\nloss: none", 4, "another objective"),
        (YES.replace("instance", "inapproximability") + "epsilon: 1", 3, "between 0 and 1"),
        ("kind: instance\nnumbers:\n  - 3\n  - 3.5\n  - 4", 4, "whole number"),
        ("kind: instance\nnumbers: 1,000 1,000 1,000", 2, "thousands"),
        *(
            (f"kind: instance\nnumbers: {numbers}", 2, "thousands")
            for numbers in (
                "[1,200, 1,300, 1,500]",
                "1 000 1 050 1 000",
                r"1\,200, 1\,300, 1\,500",
                "{1,200, 1,300, 1,500}",
            )
        ),
        ("kind: instance\nnumbers: 1 2 3 4 5 6", 2, "cannot be split into 2 triples"),
        ("kind: instance\nnumbers: 3 -3 4", 2, "at least 0"),
        ("kind: instance\nnumbers: S = {3, 3, 4}, T = 10", 2, "T follows from"),
        ("kind: instance\nnumbers: 2² 3 4", 2, "whole number"),
        ("kind: instance\nnumbers: 1 1 900000", 2, "added to each number"),
        (YES + "label: #3", 3, "put the label in quotes"),
        (YES + "label: Figure #3", 3, "put the label in quotes"),
        (GAME + "rows: v115@9gF8DeF8DeF8DeF8NeAgH", 3, "fumen"),
        (GAME + "rows: https://fumen.zui.jp/?v115@vhAAgH", 3, "fumen"),
        (GAME + "width: 9\nfumen: v115@vhAAgH", 4, "fumen string"),
        ("kind: game\nwidth: 5\npieces: TILS", 3, "could be one piece"),
        ((YES + "title: テト").encode("shift_jis"), 3, "save as UTF-8"),
        ("kind: bucket\nrows:\n  - ..#\n  - ##.", 4, 'quote it, as "##."'),
        ("kind: bucket\nrows:\n  ..#\n  ##.", 4, "as a comment"),
        ("kind: bucket\nrows: ##.", 2, "as a comment"),
        ("kind: bucket\nrows: [..#, ##.]\npiece: I", 2, "as a comment"),
        ("kind: bucket\nrows: |\n    ..#\n  ##.\npiece: I", 4, "as a comment"),
        ("kind: bucket\nrows: |\n  ..#\n##.\npiece: I", 4, "as a comment"),
        ("kind: bucket\nrows: |\n  ..#\n###\npiece: I", 4, "as a comment"),
        ("kind: buckets\npanels:\n  - name: a\n  - name: A", 4, "already taken"),
        ("kind: bucket\nrows: >\n  ..#\n  .##", 2, "own line"),
        ("kind: bucket\nrows: |\n  ..#\n\n  .##", 4, "blank"),
        ("kind: bucket\nrows: |\n  ..#\n  .#", 4, "ragged"),
        ("kind: bucket\nrows: |\n  ..###\n  .##", 3, "in the wall"),
        ("kind: bucket\nrows: |\n  .?#", 3, "not a cell"),
        (BUCKET + "placed:\n  - {piece: O, cells: [[4, 1], [4, 2], [5, 1], [5, 2]]}", 8, "overlaps"),
        (BUCKET + "placed:\n  - {piece: O, cells: [[5, 3], [5, 4], [6, 3], [6, 4]]}", 8, "in a wall"),
        (BUCKET + "placed:\n  - {piece: T, cells: [[5, 1], [5, 2], [6, 1], [6, 2]]}", 8, "shape of T"),
        (BUCKET + "placed:\n  - {peice: T}", 8, "did you mean `piece`"),
        (GAME + "rows: |\n  #...\n  ####", 5, "full row"),
        (GAME + "rows: |\n  #...\n  ....", 5, "empty row"),
        (GAME + "rows: |\n  #...\n  #..\n  #...", 5, "ragged"),
        ("kind: game\nwidth: 5\npieces: T Q", 3, "`Q` is not a piece"),
        (YES + "title: " + "[" * 100_000, 3, "nesting limit"),
        (BOMB, 8, "alias expansion"),
        (YES + "title: &a [*a]", 3, "alias"),
        (GAME + "width: 100000", 3, "limit of 64"),
        ("kind: game\nwidth: 5\npieces: " + "T " * 201, 3, "limit of 200"),
        ("kind: instance\nnumbers: 900000 900000 900000", 2, "piece count limit"),
        ("kind: instance\nnumbers: [" + "9" * 5000 + "]", 2, "past the limit"),
        ((YES + "title: é").encode() + b"\xff", 3, "save as UTF-8"),
        ((YES + "title: Тетрис").encode("cp1251"), 3, "save as UTF-8"),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_a_problem_names_its_line_and_cause(text, line, cause):
    with pytest.raises(SpecError) as caught:
        specs(text)
    assert any(problem.line == line and cause in problem.cause for problem in caught.value.problems), caught.value


values = st.recursive(
    st.sampled_from([None, "", "0", "3", "-1", "T", "##.", "yes", "overflat", "3 3 4", "²", "1e9"]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["rows", "piece", "cells", "repeat", "name"]), inner)
    ),
    max_leaves=6,
)


def mappings(kind):
    keys = st.sampled_from([key for key in KINDS[kind].model_fields if key != "kind"])
    return st.tuples(st.just(kind), st.dictionaries(keys, values, max_size=4))


@settings(max_examples=1500)
@given(st.one_of(*map(mappings, KINDS)))
def test_any_data_loads_or_gives_a_spec_error(drawn):
    kind, keys = drawn
    try:
        assert spec(json.dumps({"kind": kind, **keys})).kind == kind
    except SpecError as error:
        assert error.problems
        assert all(problem.line for problem in error.problems)


def test_the_schema_accepts_the_bundled_specs_and_rejects_a_stray_key():
    import jsonschema
    import yaml

    validator = jsonschema.Draft202012Validator(json_schema())
    for bundled in source.read(bundled_specs(slides=True))[0]:
        assert load(bundled)
        validator.validate(yaml.safe_load(bundled.spec_and_body()[0]))
    assert not validator.is_valid({"kind": "instance", "numbers": [1, 1, 1], "colour": "red"})
