"""French seismic zones and soil factors (order of 22 October 2010, for buildings)."""

ZONE_ACCELERATIONS = {1: 0.4, 2: 0.7, 3: 1.1, 4: 1.6, 5: 3.0}  # m/s²
_ZONES_1_TO_4 = {"A": 1.0, "B": 1.35, "C": 1.5, "D": 1.6, "E": 1.8}
_ZONE_5 = {"A": 1.0, "B": 1.2, "C": 1.15, "D": 1.35, "E": 1.4}


def soil_factor(soil_class: str, zone: int | None) -> float:
    """S. With no zone, the values of zones 1 to 4, which are the higher ones."""
    return (_ZONE_5 if zone == 5 else _ZONES_1_TO_4)[soil_class]
