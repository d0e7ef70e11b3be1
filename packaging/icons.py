"""Draws the program's icon in the forms that each system wants."""

from layout import ICONS, ROOT

SOURCE = ROOT / "resources" / "bracework_resources" / "icons" / "bracework.svg"
SIZES = (16, 24, 32, 48, 64, 128, 256)
_LARGEST = 1024


def draw() -> None:
    from PIL import Image
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    ICONS.mkdir(parents=True, exist_ok=True)
    for size in (*SIZES, _LARGEST):
        image = QImage(size, size, QImage.Format.Format_ARGB32)
        image.fill(0)
        with QPainter(image) as painter:
            QSvgRenderer(str(SOURCE)).render(painter)
        image.save(str(ICONS / f"{size}.png"))
    largest, *others = (Image.open(ICONS / f"{size}.png") for size in (_LARGEST, *SIZES))
    largest.save(ICONS / "bracework.ico", sizes=[(size, size) for size in SIZES], append_images=others)
    largest.save(ICONS / "bracework.icns", append_images=others)
    _installer_panel(largest).save(ICONS / "installer.bmp")


def _installer_panel(icon):
    """For the side of the Windows installer's last page: the icon on its own colour, at the size that NSIS asks for."""
    from PIL import Image

    panel = Image.new("RGB", (164, 314), icon.getpixel((_LARGEST // 2, _LARGEST // 50))[:3])
    mark = icon.resize((128, 128), Image.Resampling.LANCZOS)
    panel.paste(mark, (18, 30), mark)
    return panel


if __name__ == "__main__":
    draw()
