"""The command line: arguments, progress and exit status."""

import gc
import io
import os
import sys


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and idle threads slow the start
    gc.set_threshold(100_000)  # importing makes many objects and little garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows would be in a code page that lacks Greek
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    from notecompiler.cli.app import app

    try:
        app(prog_name="notecompiler")
    finally:
        gc.freeze()  # spares the interpreter a last collection
