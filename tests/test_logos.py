import io

import pytest
from PIL import Image

from projects import logos
from tests.reports import picture


def kept(content):
    return Image.open(io.BytesIO(logos.prepared(content)))


def test_a_photograph_is_turned_upright_made_small_and_loses_its_notes():
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "The photographer"
    content = logos.prepared(picture((2000, 1000), "JPEG", exif=exif) + b"Appended")
    logo = Image.open(io.BytesIO(content))
    assert (logo.format, logo.size) == ("PNG", (100, 200))
    assert b"photographer" not in content
    assert b"Appended" not in content
    assert logos.prepared(content) == content


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "seen"),
    [
        ("PNG", "RGBA", (0, 0, 0, 51), (204, 204, 204)),
        ("PNG", "P", (0, 0, 128), (0, 0, 128)),
        ("PNG", "1", 0, (0, 0, 0)),
        ("PNG", "I;16", 257 * 100, (100, 100, 100)),
        ("JPEG", "CMYK", (255, 0, 0, 0), (0, 255, 255)),
    ],
)
def test_colours_are_those_seen_on_white_paper(kind, mode, colour, seen):
    logo = kept(picture(kind=kind, mode=mode, colour=colour))
    assert logo.getpixel((5, 5)) == pytest.approx(seen, abs=2)


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (b'<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>', "SVG"),
        (b"%PDF-1.7", "not a PNG or JPEG"),
        (b"", "not a PNG or JPEG"),
        (picture(kind="GIF"), "not a PNG or JPEG"),
        (picture((400, 400))[:200], "damaged"),
        (picture((5001, 5000), mode="1", colour=0), "25 million pixels"),
        (picture() + bytes(5 * 1024**2), "larger than 5 MB"),
        (picture(mode="RGBA", colour=(255, 255, 255, 128)), "would not show"),
    ],
    ids=["svg", "pdf", "empty", "gif", "cut", "pixels", "bytes", "white"],
)
def test_refusals_say_why(content, why):
    with pytest.raises(logos.Refused, match=why):
        logos.prepared(content)
