"""Print docs/validation.md. It needs OpenSeesPy, and takes some minutes."""

import inspect
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from notecompiler.catalog.piles import profiles
from notecompiler.catalog.steels import STEELS
from notecompiler.checks.section import Section
from notecompiler.workers import Pool
from validation import closed_forms, layered_sites, opensees, published, random_walls, structures, trials
from validation.common import Comparison

RANDOM_WALLS = 300
LAYERED_SITES = 300


def table(section: Callable[[], Iterator[Comparison]]) -> str:
    title, _, introduction = inspect.getdoc(section).partition("\n\n")
    rows = list(section())
    sourced = any(row.source for row in rows)
    lines = [f"### {title}", "", *([introduction, ""] if introduction else [])]
    lines += [
        "| Quantity | Ours | Reference | Gap | Allowed |" + " Source |" * sourced,
        "|---|--:|--:|--:|--:|" + "---|" * sourced,
    ]
    for row in rows:
        gap = "" if row.gap is None else f"{round(100 * row.gap, 1) + 0.0:+.1f} %"
        allowed = "" if row.allowed is None else f"{'+' * row.only_above}{100 * row.allowed:g} %"
        cells = [row.quantity, f"{row.ours:.5g}", f"{row.reference:.5g}", gap if row.holds else f"**{gap}**", allowed]
        lines.append(f"| {' | '.join(cells + [row.source] * sourced)} |")
    return "\n".join(lines)


def classes() -> str:
    listed = [(profile, grade, value) for profile in profiles().values() for grade, value in profile.classes.items()]
    worse = [
        f"{one.name} in {grade}" for one, grade, value in listed if Section(one, STEELS[grade]).design_class != value
    ]
    return (
        f"### Classes\n\nOf {len(listed)} classes of new piles in the catalogue, we find {len(worse)} one class worse, "
        f"each within 4 % of its limit, and keep the worse: {', '.join(worse)}."
    )


def random_sample() -> str:
    with Pool(random_walls.__name__) as pool:
        counts = sum(pool.map("examine", ((seed,) for seed in range(RANDOM_WALLS))), Counter())
    return (
        f"### Random walls\n\n{counts['walls']} seeded walls mix all the features. None gave an exception or a NaN. "
        f"In {counts['standing']} runs of a stage the shear and the moment close at the toe. "
        f"{counts['collapsed_walls']} walls collapse, in {counts['collapses']} runs; a linear programme confirms for "
        "each run that no pressures within their bounds can balance the wall."
    )


def layered_sample() -> str:
    with Pool(layered_sites.__name__) as pool:
        sites = list(pool.map("compare", ((seed,) for seed in range(LAYERED_SITES))))
    ratios = {
        "Passive resistance, smooth wall": [site.passive for site in sites if site.smooth],
        "Passive resistance, with wall friction": [site.passive for site in sites if not site.smooth],
        "Slip factor": [site.slip for site in sites],
    }
    lines = [
        "### Layered sites",
        "",
        f"{len(sites)} seeded sites with berms, banks, strip loads and soft seams, against a search of wedges, blocks "
        "and circles that shares no code with the program. A ratio above 1 is unsafe. Mechanisms overrate a passive "
        "resistance, most of all with wall friction and under a load in front; in soft clay without end, the program "
        f"tries deeper circles than the search. {sum(site.slip_wrongly_failed for site in sites)} sites fail in "
        "overall stability where the search passes them by 3 %.",
        "",
        "| Ours over the search's | Sites | Lowest | 5 % are below | Median | Highest |",
        "|---|--:|--:|--:|--:|--:|",
    ]
    for name, values in ratios.items():
        figures = " | ".join(f"{value:.3f}" for value in np.percentile(values, (0, 5, 50, 100)))
        lines.append(f"| {name} | {len(values)} | {figures} |")
    return "\n".join(lines)


if __name__ == "__main__":
    parts = [
        "# Validation",
        "Made by `make docs`. The tests assert every row, and run a sample of the random walls and sites. No "
        "input, tolerance or solver setting was tuned to a reference. [The check values](../validation/data/README.md) "
        "have their origins beside them.",
        "## Confirmed by outside sources",
        *map(table, (*published.SECTIONS, *structures.SECTIONS)),
        classes(),
        "## Held against closed forms",
        "These show that the code does what the method says. They do not confirm the method.",
        *map(table, closed_forms.SECTIONS),
        "## Held against our own trials only",
        "We wrote these references too, from the same method: they are no outside confirmation.",
        *map(table, (*trials.SECTIONS, opensees.against_opensees, opensees.changing_stiffness)),
        layered_sample(),
        random_sample(),
        (Path(__file__).parent / "unconfirmed.md").read_text(encoding="utf-8").strip(),
    ]
    print("\n\n".join(parts))
