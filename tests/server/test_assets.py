"""Static files: hashed, compressed and never stale."""

import gzip
import hashlib

import pytest
from django.templatetags.static import static

from projects.config import assets


@pytest.fixture
def sheet(tmp_path, monkeypatch):
    (tmp_path / "static").mkdir()
    (tmp_path / "outside.txt").write_text("not for serving")
    monkeypatch.setattr(assets, "FOLDER", tmp_path / "static")
    (path := tmp_path / "static" / "a.min.css").write_text("p { color: red }")
    return path


def test_a_name_holds_the_digest_and_is_cached_for_good(client, sheet):
    digest = hashlib.sha256(b"p { color: red }").hexdigest()[:12]
    assert static("a.min.css") == f"/static/a.min.{digest}.css"
    response = client.get(static("a.min.css"), headers={"Accept-Encoding": "gzip, br"})
    assert gzip.decompress(response.content) == b"p { color: red }"
    assert response["Cache-Control"] == "public, max-age=31536000, immutable"
    assert response["Content-Type"] == "text/css; charset=utf-8"
    assert response["Vary"] == "Accept-Encoding"
    assert list(sheet.parent.iterdir()) == [sheet]


@pytest.mark.parametrize("accepted", ["", "identity", "br, gzip;q=0"])
def test_a_client_without_gzip_gets_the_plain_file(client, sheet, accepted):
    response = client.get(static("a.min.css"), headers={"Accept-Encoding": accepted})
    assert response.content == b"p { color: red }"


def test_an_upgrade_changes_the_name_and_retires_the_old_one(client, sheet):
    old, tag = static("a.min.css"), client.get("/static/a.min.css")["ETag"]
    assert client.get("/static/a.min.css", headers={"If-None-Match": tag}).status_code == 304
    sheet.write_text("p { color: green }")
    assert client.get(static("a.min.css")).content == b"p { color: green }"
    assert (client.get(old).status_code, client.get(old)["Cache-Control"]) == (404, "no-store")
    plain = client.get("/static/a.min.css", headers={"If-None-Match": tag})
    assert (plain.content, plain["Cache-Control"]) == (b"p { color: green }", "no-cache")


@pytest.mark.parametrize("name", ["", "none.css", "../outside.txt", "..%5Coutside.txt", "a%00.css"])
def test_nothing_else_is_served(client, sheet, name):
    assert client.get(f"/static/{name}").status_code == 404


def test_a_new_font_renames_the_stylesheet_that_uses_it(client, sheet):
    (font := sheet.with_name("b.woff2")).write_bytes(b"one")
    sheet.with_name("c.css").write_text('/* Why. */ @font-face { src: url("b.woff2"); }')
    old, digest = static("c.css"), hashlib.sha256(b"one").hexdigest()[:12]
    assert client.get(old).text == f'@font-face{{src:url("b.{digest}.woff2")}}'
    font.write_bytes(b"another")
    assert static("c.css") != old


def test_a_brotli_copy_is_served_only_for_the_bytes_it_was_made_from(client, sheet):
    digest = hashlib.sha256(sheet.read_bytes()).hexdigest()[:12]
    sheet.with_name(f"a.min.css.{digest}.br").write_bytes(b"copy")
    both = {"Accept-Encoding": "gzip, br"}
    assert client.get(static("a.min.css"), headers=both).content == b"copy"
    sheet.write_text("p { color: green }")
    assert client.get(static("a.min.css"), headers=both)["Content-Encoding"] == "gzip"
