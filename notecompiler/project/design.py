"""The `design` and `seismic` blocks: the assumptions shared by all walls."""

from typing import Annotated, Literal

from pydantic import Field

from notecompiler.catalog import corrosion
from notecompiler.project.fields import Factor, Flag, Level, Lookup, Model, Unit, UnitWeight

Exposure = Annotated[float, Unit("mm", ge=0, le=50, usual=(0.05, 10))] | Annotated[str, Lookup("exposure")]


class Corrosion(Model):
    """The loss of thickness on each face: an exposure's name, or mm."""

    back: Exposure = 0.0
    """On the retained side."""
    front: Exposure = 0.0
    """On the dug side."""


class Zone(Model):
    """A height of wall with its own exposure, such as the splash zone, low water or the buried part."""

    top: Level
    """Its upper level."""
    bottom: Level
    """Its lower level."""
    back: Exposure | None = None
    """On the retained side; the wall's by default."""
    front: Exposure | None = None
    """On the dug side."""


class WallCorrosion(Model):
    """One wall's loss of thickness on each face."""

    back: Exposure | None = None
    """On the retained side; the project's by default."""
    front: Exposure | None = None
    """On the dug side."""
    zones: Annotated[tuple[Zone, ...], Field(max_length=20)] = ()
    """Heights that differ. Where two overlap, the greater loss holds."""


class Factors(Model):
    """Partial factors. The defaults are those of NF P94-282 (approach 2), NF EN 1993-5 and TA 2020."""

    effects: Factor = 1.35
    """γ_E, on forces in the staged model, and on active and water pressure in limit equilibrium."""
    variable: Factor = 1.11
    """γ_Q, on variable loads, before γ_E."""
    accidental: Factor = 1.00
    """Replaces γ_E in accidental stages."""
    passive_durable: Factor = 1.40
    """γ_pb, on passive pressure in durable stages."""
    passive_transient: Factor = 1.10
    """γ_pb, on passive pressure in transient, accidental and seismic stages."""
    kranz: Factor = 1.10
    """γ_krz, on the force that destabilises the anchor block."""
    m0: Factor = 1.00
    """γ_M0, on the resistance of steel sections."""
    m1: Factor = 1.00
    """γ_M1, on buckling."""
    m2: Factor = 1.25
    """γ_M2, on rupture."""
    concrete: Factor = 1.50
    """γ_c, on the strength of concrete."""
    rebar: Factor = 1.15
    """γ_s, on the yield strength of reinforcement."""
    timber: Factor = 1.30
    """γ_M, on the strength of timber."""
    concrete_accidental: Factor = 1.20
    """γ_c in accidental stages."""
    rebar_accidental: Factor = 1.00
    """γ_s of reinforcement in accidental stages."""
    timber_accidental: Factor = 1.00
    """γ_M of timber in accidental stages."""
    concrete_seismic: Factor = 1.30
    """γ_c in seismic stages."""
    rebar_seismic: Factor = 1.00
    """γ_s of reinforcement in seismic stages."""
    tendon: Factor = 1.15
    """γ_s, on the yield force of a tendon."""
    tendon_model: Factor = 1.05
    """γ_Rd;STR, the model factor of a tendon."""
    bond: Factor = 1.10
    """γ_a;ELU, on the pull-out resistance."""
    bond_model: Factor = 1.40
    """γ_Rd, the model factor of a pull-out resistance taken from charts."""
    creep: Factor = 1.35
    """γ_serv, from the design pull-out resistance to the creep load."""

    def of_materials(self, situation: str) -> "Factors":
        """Return these factors, with those of concrete, reinforcement and timber that hold in a situation."""
        if situation == "accidental":
            own = {"concrete": self.concrete_accidental, "rebar": self.rebar_accidental}
            return self.model_copy(update=own | {"timber": self.timber_accidental})
        if situation == "seismic":
            return self.model_copy(update={"concrete": self.concrete_seismic, "rebar": self.rebar_seismic})
        return self


class Design(Model):
    """General assumptions."""

    life: Annotated[float, Unit("years", gt=0, le=1_000)] | None = None
    """The design life; needed when corrosion is given by exposure."""
    corrosion: Corrosion = Field(default_factory=Corrosion)
    """The loss of steel on each face."""
    water_unit_weight: UnitWeight = 10.0
    """γ_w."""
    ka_min: Annotated[float, Unit(ge=0, le=1)] = 0.1
    """The active pressure never falls below this share of the vertical stress."""
    wall_friction: Literal["smooth_active", "rough_active", "none"] = "smooth_active"
    """(δ active, δ passive): (0, −2φ/3), (2φ/3, −φ/2) or (0, 0)."""
    kranz_point: Literal["zero_shear", "toe"] = "zero_shear"
    """Where the Kranz block meets the wall."""
    factors: Factors = Field(default_factory=Factors)
    """Partial factors."""

    def loss(self, side: Literal["back", "front"]) -> float:
        """The thickness lost on one face over the design life."""
        return self.thickness_lost(getattr(self.corrosion, side))

    def thickness_lost(self, exposure: float | str) -> float:
        if not isinstance(exposure, str):
            return exposure
        assert self.life is not None, "the reader refuses an exposure with no design life"
        return corrosion.loss(exposure, self.life)

    def exposure(self, wall: WallCorrosion | None, side: str, level: float) -> float | str:
        """Of one face of a wall. At the edge of a zone, the worse of the two sides of that edge."""
        usual: float | str = getattr(wall if wall and getattr(wall, side) is not None else self.corrosion, side)
        candidates: list[float | str] = []
        for near in (level + 1e-6, level - 1e-6):
            zones = (zone for zone in (wall.zones if wall else ()) if zone.bottom < near < zone.top)
            candidates += [getattr(zone, side) for zone in zones if getattr(zone, side) is not None] or [usual]
        return max(candidates, key=self.thickness_lost)

    def losses(self, wall: WallCorrosion | None, level: float) -> tuple[float, float]:
        """Of the back and of the front of a wall."""
        back, front = (self.thickness_lost(self.exposure(wall, side, level)) for side in ("back", "front"))
        return back, front

    @property
    def total_loss(self) -> float:
        return self.loss("back") + self.loss("front")

    @property
    def friction_ratios(self) -> tuple[float, float]:
        """|δ|/φ, active and passive."""
        return {"smooth_active": (0.0, 2 / 3), "rough_active": (2 / 3, 1 / 2), "none": (0.0, 0.0)}[self.wall_friction]


class Seismic(Model):
    """The pseudo-static earthquake of NF EN 1998-5. Give `agr`, `zone` or `kh`."""

    agr: Annotated[float, Unit("m/s2", ge=0, le=20, usual=(0.35, 5))] | None = None
    """The reference acceleration on rock."""
    zone: Annotated[int, Field(ge=1, le=5)] | None = None
    """The French seismic zone, which gives the acceleration for buildings."""
    kh: Annotated[float, Unit(ge=0, le=1, usual=(0.02, 0.5))] | None = None
    """The horizontal seismic coefficient itself, already divided by `r`."""
    kv: Annotated[float, Unit(ge=0, le=0.5)] | None = None
    """With `kh`, the vertical one; half of it by default."""
    soil_class: Literal["A", "B", "C", "D", "E"] | None = None
    """The ground type, which gives S. It goes with `agr` or `zone`."""
    soil_factor: Factor | None = None
    """S, in place of the value of the soil class."""
    importance: Annotated[float, Unit(ge=0.1, le=3)] = 1.0
    """γ_I."""
    topography: Factor = 1.0
    """S_T."""
    r: Annotated[float, Unit(ge=1, le=2)] = 1.0
    """Divides k_h. The standard allows more than 1 for free gravity walls only."""
    friction_factor: Factor = 1.25
    """Divides tan φ and c in seismic stages."""
    effects_factor: Factor = 1.0
    """Replaces γ_E in seismic stages."""
    passive_friction: Flag = False
    """Keep the wall friction of the static passive pressure."""
    increment: Literal["retained_height", "whole_wall"] = "retained_height"
    """The height over which the dynamic increment is replaced by its mean."""
