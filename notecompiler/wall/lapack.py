"""LAPACK's banded Cholesky solver, from SciPy.

Importing `scipy.linalg` takes longer than solving a whole project, so its compiled module is loaded by itself.
If SciPy ever moves that module, the ordinary import takes over.
"""

from contextlib import suppress
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from typing import Any

import scipy


def _routine(name: str) -> Any:
    with suppress(ImportError, AttributeError, OSError):
        spec = PathFinder.find_spec("_flapack", [str(Path(scipy.__file__).parent / "linalg")])
        if spec and spec.loader:
            module = module_from_spec(spec)
            spec.loader.exec_module(module)
            return getattr(module, name)
    from scipy.linalg import lapack

    return getattr(lapack, name)


dpbsv = _routine("dpbsv")
dpbtrf = _routine("dpbtrf")
