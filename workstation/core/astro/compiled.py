"""The decorator for compiled kernels, with a disk cache that cannot go stale."""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

from workstation.core.astro.kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])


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
    compiled = numba.njit(nogil=True, error_model="numpy", fastmath={"contract"}, **options)(
        function
    )
    if hasattr(compiled, "py_func"):  # else NUMBA_DISABLE_JIT is set
        compiled._cache = KernelCache(_fingerprint(function.__module__), function.__name__)
    return cast(F, compiled)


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
