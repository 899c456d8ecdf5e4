"""Reading text as people save it, and writing so that a failure leaves the old file whole."""

import codecs
import contextlib
import gzip
import hashlib
import io
import os
import re
import shutil
import stat
import uuid
import zlib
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
_AS_WINDOWS = "rtcc-windows-1252"
_GZIP = b"\x1f\x8b"
_UNPACK, _AS_CSV = "unpack it first", "save the sheet as CSV"
_AS_OEM = "export the orbit as a CCSDS OEM, or ask Horizons for a vector table"
_AS_SPK = "IMPORT takes an unpacked file that begins DAF/SPK"
_BINARIES = (  # where a mark stands, the mark, what it means, and what would work
    (0, (b"DAF/", b"NAIF/DAF", b"DAS/"), "a packed, old or other SPICE kernel", _AS_SPK),
    (0, (b"PK\x03\x04",), "a zip archive or a workbook", f"{_UNPACK}, or {_AS_CSV}"),
    (0, (b"\xd0\xcf\x11\xe0",), "an Excel or Word file", _AS_CSV),
    (4, (b"1AY&SY",), "packed by bzip2", _UNPACK),
    (0, (b"\xfd7zXZ", b"7z\xbc\xaf"), "packed by xz or 7-Zip", _UNPACK),
    (0, (b"\x28\xb5\x2f\xfd", b"\x1f\x9d", b"Rar!\x1a", _GZIP), "a packed file", _UNPACK),
    (257, (b"ustar\0", b"ustar  \0"), "a tar archive", _UNPACK),
    (0, (b"%PDF-",), "a PDF", "copy its text into a text file"),
    (0, (b"\x89HDF", b"MATLAB ", b"\x93NUMPY"), "an HDF5, MATLAB or NumPy file", _AS_OEM),
    (0, (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"), "a picture", "give a text file"),
)


def decode(data: bytes, name: str) -> str:
    """Text with plain line ends, from UTF-8, UTF-16 or the Western Windows code page, or gzip."""
    if data.startswith(_GZIP):
        data = _unpack(data, name)
    for place, marks, what, remedy in _BINARIES:
        if data.startswith(marks, place):
            raise Refusal(f"{name} is {what}, which is not read; {remedy}", "file")
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 0 in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        text = data.decode(encoding, _AS_WINDOWS if encoding.startswith("utf-8") else "strict")
    except UnicodeDecodeError:
        raise Refusal(f"{name} is not text, or is cut short; save it as UTF-8") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise Refusal(
            f"{name} is binary or damaged: line {line} holds a zero byte; give a text file"
        )
    fenced = re.match(r"\s*```\w*(?=\n)", text)  # as copied from a chat or a web page
    return text[fenced.end() :].rstrip().removesuffix("```") if fenced else text


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    """Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_WINDOWS, _as_windows)


def _unpack(data: bytes, name: str) -> bytes:
    parts, size = [], 0
    try:
        with gzip.open(io.BytesIO(data)) as file:
            while size <= LARGEST_FILE and (part := file.read(2**20)):
                parts.append(part)
                size += len(part)
    except (OSError, EOFError, zlib.error):
        raise Refusal(
            f"{name} is gzip that is damaged or cut short; fetch it again", "file"
        ) from None
    if size > LARGEST_FILE:
        raise Refusal(f"{name} unpacks to more than the limit of {LARGEST_FILE >> 20} MiB", "file")
    return b"".join(parts)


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
    with contextlib.suppress(OSError, Refusal, zlib.error), path.open("rb") as file:
        if (data := file.read(4096)).startswith(_GZIP):
            data = zlib.decompressobj(wbits=31).decompress(data, 4096)
        return decode(data, "")
    return ""


def digest(path: Path) -> str | None:
    """To tell later whether a file has changed; None if there is none."""
    with contextlib.suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def is_read_only(path: Path) -> bool:
    """Swapping a new file in needs only the folder's permission, so the file's is asked here."""
    with contextlib.suppress(OSError, ValueError):
        return path.is_file() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)
    return False


def make_writable(path: Path) -> None:
    try:
        path.chmod(path.stat().st_mode | stat.S_IWRITE)
    except OSError as error:
        raise Refusal(f"cannot write {path}: {error.strerror}; choose another name") from None


def write_atomically(path: Path, content: str | bytes) -> None:
    if is_read_only(path):
        raise Refusal(f"{path} is read-only; choose another name, or make it writable", "file")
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
