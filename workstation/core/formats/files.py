"""Reading text as people save it, and writing so that a failure leaves the old file whole."""

import codecs
import contextlib
import hashlib
import os
import shutil
import uuid
from pathlib import Path

from workstation.core.schema.errors import Refusal

LARGEST_FILE = 256 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, name: str) -> str:
    """Text with plain line ends, from UTF-8, UTF-16 or the Western Windows code page."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and 0 in data[:2]:
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise Refusal(f"{name} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe has no size, and a read reserves all that it is allowed.
            data = file.read((size or LARGEST_FILE) + 1) if size <= LARGEST_FILE else b""
    except (OSError, ValueError) as error:
        raise Refusal(f"cannot read {path}: {getattr(error, 'strerror', error)}", "file") from None
    if max(size, len(data)) > LARGEST_FILE:
        raise Refusal(f"{path} is larger than the limit of {LARGEST_FILE >> 20} MiB", "file")
    return decode(data, str(path))


def opening_of(path: Path) -> str:
    """Enough of a file to tell what it is; empty if it cannot be read as text."""
    with contextlib.suppress(OSError, Refusal), path.open("rb") as file:
        return decode(file.read(4096), "")
    return ""


def digest(path: Path) -> str | None:
    """To tell later whether a file has changed; None if there is none."""
    with contextlib.suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def write_atomically(path: Path, content: str | bytes) -> None:
    try:
        _replace(path.resolve(), content.encode() if isinstance(content, str) else content)
    except (OSError, ValueError) as error:
        raise Refusal(f"cannot write {path}: {getattr(error, 'strerror', error)}", "file") from None


def _replace(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a device or a pipe must not be swapped for a file
        path.write_bytes(data)
        return
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
