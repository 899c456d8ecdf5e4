"""The decorator for compiled kernels, with a disk cache that cannot go stale."""

import hashlib
import os
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs

F = TypeVar("F", bound=Callable[..., Any])

CACHE = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("rtcc-workstation"))


def kernel(function: F) -> F:
    """Compile a function that Python calls, or that makes arrays."""
    return _compile(function)


def inner(function: F) -> F:
    """Compile a function of an inner loop. It makes no arrays, and so counts no references."""
    return _compile(function, _nrt=False)


def inlined(function: F) -> F:
    """An `inner` function that is merged into its callers, because passing its arrays costs."""
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: F, **options: Any) -> F:
    # Numba picks the folder at decoration, and looks only at the function's own file.
    config: Any = numba.config
    outer, config.CACHE_DIR = config.CACHE_DIR, str(CACHE / _fingerprint(function.__module__))
    try:
        jit = numba.njit(
            cache=True, nogil=True, error_model="numpy", fastmath={"contract"}, **options
        )
        return cast(F, jit(function))
    finally:
        config.CACHE_DIR = outer


@cache
def _fingerprint(name: str) -> str:
    """A hash of a module's source, and of the kernels and constants that it has imported."""
    module = sys.modules[name]
    digest = hashlib.sha256(Path(module.__file__ or "").read_bytes() + Path(__file__).read_bytes())
    for value in list(vars(module).values()):
        if hasattr(value, "py_func"):
            digest.update(_fingerprint(value.py_func.__module__).encode())
        elif isinstance(value, int | float | np.ndarray):
            digest.update(np.asarray(value).tobytes())
    return digest.hexdigest()[:16]
