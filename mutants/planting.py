"""Planting a fault in the running program. It is for a forked process, which ends with it."""

import ast
import inspect
import sys
import warnings
from pathlib import Path

from mutants.faults import Fault


def plant(fault: Fault) -> None:
    """Functions and methods keep their identity, so that every table that holds one sees the fault."""
    warnings.simplefilter("ignore")
    forget(fault.path if fault.path.startswith(("notecompiler/checks", "notecompiler/analysis")) else "")
    namespace = vars(sys.modules[fault.path.removesuffix(".py").replace("/", ".")])
    if isinstance(fault.statement, ast.FunctionDef | ast.ClassDef):
        _swap_code(namespace[fault.statement.name], _run(fault, [fault.statement], namespace)[fault.statement.name])
        return
    later = ast.parse(Path(fault.path).read_text(encoding="utf-8")).body[fault.position + 1 :]
    constants = [fault.statement, *(one for one in later if isinstance(one, ast.Assign | ast.AnnAssign))]
    for name, value in _run(fault, constants, namespace).items():
        if value is not namespace[name]:
            _rebind(name, namespace[name], value)


def forget(path: str = "") -> None:
    """Empty the caches that a fault in this file could reach; all of them by default."""
    own = path.removesuffix(".py").replace("/", ".")
    for name, module in list(sys.modules.items()):
        is_spared = path and name != own and name.startswith(("notecompiler.soil", "notecompiler.checks.bishop"))
        if name.startswith(("notecompiler.soil", "notecompiler.checks", "validation")) and not is_spared:
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.__module__ == name:
                    value.cache_clear()


def _run(fault: Fault, statements: list[ast.stmt], namespace: dict) -> dict:
    names = dict(namespace)
    exec(compile(ast.fix_missing_locations(ast.Module(statements, [])), fault.path, "exec"), names)
    return names


def _swap_code(old: object, new: object) -> None:
    if inspect.isclass(old):
        for name, member in vars(new).items():
            if not name.startswith("__") or name == "__init__":
                _swap_code(vars(old)[name], member)
        return
    old, new = (inspect.unwrap(getattr(one, "fget", None) or getattr(one, "func", one)) for one in (old, new))
    if inspect.isfunction(old):
        old.__code__, old.__defaults__ = new.__code__, new.__defaults__


def _rebind(name: str, old: object, new: object) -> None:
    for module in list(sys.modules.values()):
        if module.__name__.startswith("notecompiler.") and vars(module).get(name) is old:
            setattr(module, name, new)
