"""Pictures in the colours that the PDF's sRGB profile allows."""

from contextlib import suppress
from io import BytesIO


def in_rgb(content: bytes) -> bytes:
    """A CMYK picture, as a printer supplies a logo, in RGB. Anything else is left as it is."""
    from PIL import Image, ImageCms

    try:
        with Image.open(BytesIO(content), formats=("JPEG", "TIFF")) as image:
            if image.mode != "CMYK":
                return content
            rgb = image.convert("RGB")
            if profile := image.info.get("icc_profile"):
                with suppress(ImageCms.PyCMSError, OSError):
                    own, screen = BytesIO(profile), ImageCms.createProfile("sRGB")
                    rgb = ImageCms.profileToProfile(image, own, screen, outputMode="RGB") or rgb
            saved = BytesIO()
            rgb.save(saved, "JPEG", quality=95, subsampling=0, exif=image.getexif(), icc_profile=None)
    except (OSError, ValueError, Image.DecompressionBombError):
        return content
    return saved.getvalue()
