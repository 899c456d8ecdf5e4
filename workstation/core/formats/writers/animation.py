"""Frames of red, green and blue bytes, written as an animated GIF or an MP4 video."""

import importlib.util
import io
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from workstation.core.formats.files import write_atomically
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

Pixels = NDArray[np.uint8]  # rows, columns and the three colours

_MOST_GIF_PIXELS = 10**9  # Pillow holds a byte for each until the file is whole
_PALETTE_FRAMES = 8
_GIF_TICK = 10  # ms; a GIF times its frames in these


class Film:
    """Frames of one size, kept compressed."""

    def __init__(self, rate: float) -> None:
        self.rate = rate  # frames in a second
        self.size = (0, 0)
        self._frames: list[bytes] = []

    def __len__(self) -> int:
        return len(self._frames)

    def add(self, pixels: Pixels) -> None:
        """A frame of another size than the first is scaled to match."""
        image = Image.fromarray(pixels)
        self.size = self.size if self._frames else image.size
        self._frames.append(zlib.compress(image.resize(self.size).tobytes(), 1))

    def image(self, number: int) -> Image.Image:
        return Image.frombytes("RGB", self.size, zlib.decompress(self._frames[number]))

    def images(self) -> Iterator[Image.Image]:
        for number in range(len(self)):
            progress.report(number / len(self), f"frame {number + 1} of {len(self)}")
            yield self.image(number)


def check_animation(path: Path, frames: int, size: tuple[int, int]) -> None:
    """Refuse, before any frame is drawn, what could not be written."""
    if (suffix := path.suffix.lower()) not in (".gif", ".mp4"):
        raise Refusal("end the animation's name with .gif or .mp4", "file")
    if not path.parent.is_dir():
        raise Refusal(f"there is no folder {path.parent}; choose another", "file")
    if suffix == ".mp4" and not importlib.util.find_spec("imageio_ffmpeg"):
        raise Refusal("MP4 needs an encoder: run `pip install imageio-ffmpeg`, or save as .gif")
    if suffix == ".gif" and frames > (most := _MOST_GIF_PIXELS // (size[0] * size[1])):
        raise Refusal(
            f"a GIF of this size holds {most} frames, not {frames}; shorten it, or save as .mp4"
        )


def write_animation(path: Path, film: Film) -> None:
    """The format follows the name. If it is cancelled or fails, an older file stays whole."""
    check_animation(path, len(film), film.size)
    write_atomically(path, _gif(film) if path.suffix.lower() == ".gif" else _mp4(film))


def _gif(film: Film) -> bytes:
    """With one palette, so that what stands still neither flickers nor is stored again."""
    numbers = np.unique(np.linspace(0, len(film) - 1, _PALETTE_FRAMES).astype(int))
    sample = Image.fromarray(np.vstack([np.asarray(film.image(n)) for n in numbers.tolist()]))
    palette = sample.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    frames = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in film.images())
    ends = _GIF_TICK * np.round(np.arange(len(film) + 1) * 1000 / film.rate / _GIF_TICK)
    out, durations = io.BytesIO(), np.diff(ends).astype(int).tolist()
    next(frames).save(out, "GIF", save_all=True, append_images=frames, duration=durations, loop=0)
    return out.getvalue()


def _mp4(film: Film) -> bytes:
    import imageio_ffmpeg  # an optional extra

    width, height = (side + side % 2 for side in film.size)  # H.264 needs even sides
    try:
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder) / "draft.mp4"
            encoder = imageio_ffmpeg.write_frames(
                str(draft), (width, height), fps=film.rate, quality=8, macro_block_size=2
            )
            try:
                encoder.send(None)
                for image in film.images():
                    encoder.send(image.crop((0, 0, width, height)).tobytes())
            finally:
                encoder.close()
            return draft.read_bytes()
    except (OSError, RuntimeError) as error:
        reason = str(error).strip().partition("\n")[0]
        raise Refusal(f"the video encoder failed ({reason}); save as .gif") from None
