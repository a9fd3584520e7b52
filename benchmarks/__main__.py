"""Print the table of docs/performance.md."""

import compileall
from itertools import chain

from benchmarks import commands, solver
from notecompiler.paths import PACKAGE

compileall.compile_dir(PACKAGE, quiet=1)  # as an installed package is
print("| Work | Target | Measured |\n|---|---|---|")
for row in chain(commands.rows(), [solver.against_opensees()], solver.growth()):
    print(f"| {' | '.join(row)} |", flush=True)
