"""A cache that is damaged or cannot be written costs a compilation, and nothing else."""

import errno
from pathlib import Path

import pytest

from workstation.core.astro import kernel_cache
from workstation.core.astro.compiled import kernel


def double(x):
    return 2 * x


def is_compiled_anew():
    fresh = kernel(double)
    assert fresh(21) == 42
    return not fresh.stats.cache_hits


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "CACHE", tmp_path / "kernels")
    kernel_cache._warn_once.cache_clear()
    return tmp_path / "kernels"


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:900] + bytes([data[900] ^ 1]) + data[901:],
    ],
    ids=["empty", "cut short", "one bit"],
)
def test_a_damaged_kernel_is_compiled_and_kept_again(folder, damage):
    assert is_compiled_anew()
    (file,) = folder.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert is_compiled_anew()
    assert not is_compiled_anew()


def test_a_folder_that_cannot_be_made_is_mentioned_once(folder, caplog):
    folder.write_text("a file is in the way")
    assert is_compiled_anew() and is_compiled_anew()
    assert caplog.text.count("NUMBA_CACHE_DIR") == 1


def test_a_full_disk_leaves_no_part_of_a_kernel(folder, monkeypatch, caplog):
    def fill_up(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    assert is_compiled_anew()
    assert "No space left" in caplog.text and not list(folder.glob("*/*"))
