"""An organisation's logo. Only its pixels are kept, as a small PNG on white."""

import io
import warnings

from django.utils.translation import gettext as _
from PIL import Image, ImageChops, ImageOps, UnidentifiedImageError

MAX_MEGABYTES = 5
MAX_BYTES = MAX_MEGABYTES * 1024**2
MAX_MEGAPIXELS = 25
# About 300 dots an inch, at the size that it is printed.
KEPT_SIZE = (600, 200)


class Refused(Exception):
    """Its text says why, for the user."""


def prepared(content: bytes) -> bytes:
    """Preparing the result again changes nothing, so a project file brings back the same logo."""
    if len(content) > MAX_BYTES:
        text = _("This file is larger than %(most)s MB. Choose a smaller picture.")
        raise Refused(text % {"most": MAX_MEGABYTES})
    picture = _decoded(content)
    if not ImageChops.invert(picture).getbbox():
        raise Refused(_("This picture would not show on white paper. Choose a darker one."))
    kept = io.BytesIO()
    picture.save(kept, "PNG")
    return kept.getvalue()


def _decoded(content: bytes) -> Image.Image:
    too_large = _("This picture has more than %(most)s million pixels. Choose a smaller one.")
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        if picture.width * picture.height > MAX_MEGAPIXELS * 10**6:
            raise Image.DecompressionBombError
        return _on_white(ImageOps.exif_transpose(picture))
    except Image.DecompressionBombError:
        raise Refused(too_large % {"most": MAX_MEGAPIXELS}) from None
    except UnidentifiedImageError:
        if b"<svg" in content[:2000].lower():
            raise Refused(_("An SVG drawing cannot be used. Save it as a PNG first.")) from None
        raise Refused(_("This is not a PNG or JPEG picture.")) from None
    except (OSError, SyntaxError, ValueError):
        raise Refused(_("This picture is damaged. Save it again as a PNG or JPEG.")) from None


def _on_white(picture: Image.Image) -> Image.Image:
    if picture.mode == "I;16":
        # Converting would clip its greys to white instead of scaling them.
        picture = picture.point(lambda level: level / 257)
    picture = picture.convert("RGBA")
    picture.thumbnail(KEPT_SIZE, Image.Resampling.LANCZOS)
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    return paper
