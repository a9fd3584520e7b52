"""The chapter of assumptions."""

from notecompiler.analysis import soils
from notecompiler.analysis.results import Results
from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks.section import REFERENCE_STRENGTH, Section
from notecompiler.project.design import Seismic


def facts(results: Results) -> dict[str, object]:
    sections = [wall.section for wall in results.walls.values() if wall.section]
    sections += [anchorage.connection.section for anchorage in results.anchorages.values()]
    by_steel: dict[str, Section] = {section.steel.name: section for section in sections}
    used = {soil for wall in results.walls.values() for soil in soils.soils_of(wall)}
    return {
        "sections": list(by_steel.values()),
        "young_modulus": YOUNG_MODULUS,
        "reference_strength": REFERENCE_STRENGTH,
        "u_walls": [wall for wall in results.walls.values() if wall.section and wall.section.new.shape == "U"],
        "soils": {
            soil: list(enumerate(soils.soil_coefficients(results.project, soil), start=1))
            for soil in results.project.soils
            if soil in used
        },
        "with_coefficients": {
            soil for wall in results.walls.values() if wall.wall.pressures != "culmann" for soil in soils.soils_of(wall)
        },
        "has_own_friction": any(
            layer.delta_a is not None or layer.delta_p is not None
            for soil in used
            for layer in results.project.soils[soil]
        ),
        "overconsolidated": {soil for soil in used if any(layer.ocr > 1 for layer in results.project.soils[soil])},
        "seismic_defaults": Seismic.model_construct(),
    }
