"""The images on slides."""

import os
import struct
import zlib
from io import BytesIO

import pytest
from PIL import Image
from pptx import Presentation

import tetrisproof
from tests.helpers import run, tree, write
from tetrisproof.spec.files.images import picture_of


def saved(image, format, **options):
    file = BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def noise(side=300):
    return saved(Image.frombytes("RGB", (side, side), os.urandom(3 * side * side)), "PNG")


def claiming_a_size(png, side):
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


def deck(folder, name, data, slides=1):
    (folder / name).write_bytes(data)
    return write(
        folder, {"talk.yaml": "kind: deck\nslides:\n" + f"- {{title: A, image: {name}, alt: A cat}}\n" * slides}
    )


def test_a_photograph_is_set_upright():
    sideways = Image.new("RGB", (60, 20), "white")
    sideways.paste("black", (0, 0, 20, 20))
    exif = Image.Exif()
    exif[0x0112] = 6  # Its left edge is the top.
    picture = picture_of(saved(sideways, "JPEG", exif=exif))
    shown = Image.open(BytesIO(picture.data)).convert("L")
    assert (shown.size, shown.getpixel((10, 5)) < 50, shown.getpixel((10, 55)) > 200) == ((20, 60), True, True)


@pytest.mark.parametrize(
    "data",
    [
        saved(Image.new("RGB", (8, 8), "grey"), "MPO", save_all=True, append_images=[Image.new("RGB", (8, 8))]),
        saved(Image.new("CMYK", (8, 8), (0, 0, 0, 127)), "JPEG"),
        saved(Image.new("I;16", (8, 8), 32768), "PNG"),
    ],
    ids=["two pictures", "CMYK", "16 bits"],
)
def test_an_unusual_file_is_shown_with_its_words(tmp_path, data):
    assert run("render", "talk.yaml", "-o", "a.pptx", "--strict", cwd=deck(tmp_path, "a.jpg", data)).returncode == 0
    (shape,) = (shape for shape in Presentation(tmp_path / "a.pptx").slides[0].shapes if hasattr(shape, "image"))
    grey = Image.open(BytesIO(shape.image.blob)).convert("L").getpixel((4, 4))
    assert (abs(grey - 128) < 5, shape._element.nvPicPr.cNvPr.get("descr")) == (True, "A cat")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda png: png[:5000], "is damaged"),
        (lambda png: claiming_a_size(png, 8000), "is past the limit of 50,000,000 pixels"),
        (lambda png: claiming_a_size(png, 30000), "is past the limit of 50,000,000 pixels"),
    ],
)
def test_a_bad_file_is_refused_by_name(tmp_path, damage, cause):
    result = run("render", "talk.yaml", "-o", "a.pdf", cwd=deck(tmp_path, "a.png", damage(noise())))
    assert (result.returncode, f"talk.yaml:3:21: the image `a.png` {cause}" in result.stderr) == (2, True), result


def test_a_picture_is_stored_once_however_many_slides_show_it(tmp_path):
    data = noise(600)
    assert run("build", "talk.yaml", "--slides", "--strict", cwd=deck(tmp_path, "a.png", data, 12)).returncode == 0
    site = tree(tmp_path / "site")
    (own,) = (path for path in site if site[path] == data)
    large = {path for path in site if len(site[path]) > len(data) / 2}
    assert large == {own, "figures/talk.svg", "figures/talk.pdf", "figures/talk.pptx"}
    assert max(map(len, site.values())) < 2 * len(data)
    assert site["figures/talk.html"].count(f'href="../{own}"'.encode()) == 12


@pytest.mark.parametrize(("name", "slides"), [("a.png", 1), ("a-002.png", 2)])
def test_an_image_that_a_deck_reads_is_not_written_over(tmp_path, name, slides):
    data = noise(10)
    result = run("render", "talk.yaml", "-o", "a.png", cwd=deck(tmp_path, name, data, slides))
    assert (result.returncode, "is an image that this deck shows" in result.stderr) == (2, True)
    with pytest.raises(tetrisproof.TetrisproofError):
        tetrisproof.figure(tmp_path / "talk.yaml").save(tmp_path / "a.png")
    assert (tree(tmp_path)[name], len(tree(tmp_path))) == (data, 2)
