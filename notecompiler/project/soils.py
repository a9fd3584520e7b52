"""The `soils` block: layers from the top down."""

from typing import Annotated

from pydantic import Field

from notecompiler.project.fields import (
    Coefficient,
    Flag,
    Level,
    Lookup,
    Model,
    Pressure,
    Subgrade,
    Text,
    Unit,
    UnitWeight,
)

Sieve = tuple[Annotated[float, Unit("mm", gt=0, le=10_000)], Annotated[float, Unit("%", ge=0, le=100)]]


class LinearSubgrade(Model):
    """A subgrade modulus that runs linearly to the next layer, or to the toe."""

    top: Annotated[float, Unit("kN/m3", ge=0, le=1e9)]
    """At the top of the layer."""
    bottom: Subgrade
    """At its bottom."""


class SubgradeLaw(Model):
    """A subgrade modulus that is no single number: `top` with `bottom`, or `branches` with `breaks`."""

    top: Annotated[float, Unit("kN/m3", ge=0, le=1e9)] | None = None
    """At the top of the layer, from which it runs linearly to the next layer, or to the toe."""
    bottom: Subgrade | None = None
    """At its bottom."""
    branches: Annotated[tuple[Subgrade | LinearSubgrade, ...], Field(min_length=1, max_length=6)] | None = None
    """The tangent moduli, from the lowest pressures to the highest."""
    breaks: Annotated[tuple[Annotated[float, Unit("%", gt=0, le=100)], ...], Field(max_length=5)] | None = None
    """Where each branch gives way to the next, in per cent of the passive pressure."""

    @property
    def moduli(self) -> tuple[float | LinearSubgrade, ...]:
        return self.branches or (LinearSubgrade.model_construct(top=self.top, bottom=self.bottom),)


class Layer(Model):
    """A horizontal layer, which reaches down to the next one."""

    name: Text = ""
    """Its name in the note."""
    top: Level
    """The level of its top."""
    gamma: UnitWeight
    """Unit weight above water."""
    gamma_sat: UnitWeight | None = None
    """Unit weight below water; `gamma` by default."""
    gamma_prime: Annotated[float, Unit("kN/m3", ge=0.1, le=100, usual=(1, 15))] | None = None
    """Submerged unit weight γ', in place of `gamma_sat`."""
    gamma_dry: UnitWeight | None = None
    """Dry unit weight, for earthquakes; `gamma` by default, which is on the safe side."""
    phi: Annotated[float, Unit("deg", ge=0, le=50, usual=(5, 50))]
    """Effective friction angle φ'."""
    c: Pressure = 0.0
    """Effective cohesion c'."""
    cu: Annotated[float, Unit("kPa", ge=0.01, le=1e5, usual=(2, 1_000))] | None = None
    """Undrained strength, used in undrained stages. A layer without it stays drained."""
    cu_gradient: Annotated[float, Unit("kPa/m", ge=0, le=1_000, usual=(0.1, 30))] = 0.0
    """What `cu`, which is then that of the layer's top, gains for each metre of depth."""
    ocr: Annotated[float, Unit(ge=1, le=50)] = 1.0
    """Over-consolidation ratio, which raises K_0."""
    em: Annotated[float, Unit("MPa", ge=0.001, le=1e6, usual=(0.2, 1_000))] | None = None
    """Ménard modulus E_M."""
    pl: Annotated[float, Unit("MPa", ge=0.001, le=1e5, usual=(0.03, 20))] | None = None
    """Net limit pressure p_l*."""
    alpha: Annotated[float, Unit(ge=0.1, le=1)] | None = None
    """Rheological factor α."""
    delta_a: Annotated[float, Unit("deg", ge=0, le=50)] | None = None
    """Wall friction in the active state, in place of `design.wall_friction`."""
    delta_p: Annotated[float, Unit("deg", ge=0, le=50)] | None = None
    """Wall friction in the passive state, as a positive angle."""
    ka: Coefficient | None = None
    """Horizontal active coefficient under level ground, in place of the computed one."""
    k0: Coefficient | None = None
    """Coefficient at rest, in place of the computed one."""
    kp: Coefficient | None = None
    """Horizontal passive coefficient under level ground, in place of the computed one."""
    kac: Coefficient | None = None
    """The factor of c' in the active pressure under level ground, in place of the computed one."""
    kpc: Coefficient | None = None
    """The factor of c' in the passive pressure."""
    subgrade: Subgrade | SubgradeLaw | None = None
    """Subgrade modulus, in place of Schmitt's."""
    permeability: Annotated[float, Unit("m/s", ge=1e-14, le=10)] | None = None
    """For seepage. With none in any layer, the ground is taken as uniform, but for undrained clay, which is tight."""
    head: Level | None = None
    """The piezometric level of its own water, where that is not the wall's water level."""
    pervious: Flag = True
    """Whether pore water moves freely in an earthquake."""
    bond_soil: Annotated[str, Lookup("bond soil")] | None = None
    """The soil in the charts of q_s and α_s, such as `fine_sand`."""
    bearing_soil: Annotated[str, Lookup("bearing soil")] | None = None
    """The soil in the manufacturer's table of k_s for off-centre anchorages, such as `medium_dense_sand`."""
    grading: Annotated[tuple[Sieve, ...], Field(min_length=3, max_length=100)] | None = None
    """The grading curve, as [diameter in mm, per cent passing], for Kenney and Lau's criterion."""

    def saturated_weight(self, gamma_w: float) -> float:
        if self.gamma_sat is not None:
            return self.gamma_sat
        return self.gamma if self.gamma_prime is None else self.gamma_prime + gamma_w

    @property
    def dry_weight(self) -> float:
        return self.gamma if self.gamma_dry is None else self.gamma_dry


Layers = Annotated[tuple[Layer, ...], Field(min_length=1, max_length=200)]
