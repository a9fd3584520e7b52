"""The types of the project file's values. A value is typed in its key's unit and held in kN, m and kPa."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

_TO_INTERNAL = {"MPa": 1e3, "MN/m2": 1e3, "mm": 1e-3, "mm2": 1e-6, "cm2": 1e-4, "cm2/m": 1e-4, "cm3": 1e-6}
_TO_INTERNAL |= {"cm3/m": 1e-6, "cm4/m": 1e-8}


class Model(BaseModel):
    """Attribute docstrings describe the keys in the JSON Schema and in the reference page."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True)


@dataclass(frozen=True)
class Unit:
    """Marks a number with the unit and the bounds in which it is typed and dumped."""

    name: str = ""
    ge: float | None = None
    gt: float | None = None
    le: float | None = None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        scale = _TO_INTERNAL.get(self.name, 1.0)
        return core_schema.no_info_after_validator_function(
            lambda value: value * scale,
            core_schema.float_schema(ge=self.ge, gt=self.gt, le=self.le, allow_inf_nan=False),
            serialization=core_schema.plain_serializer_function_ser_schema(lambda value: float(f"{value / scale:.12g}")),
        )


Text = str
Name = str
Flag = bool
Count = Annotated[int, Field(ge=1)]

Level = Annotated[float, Unit("m", ge=-12_000, le=12_000)]
Length = Annotated[float, Unit("m", gt=0, le=10_000)]
Distance = Annotated[float, Unit("m", ge=0, le=10_000)]
Millimetres = Annotated[float, Unit("mm", gt=0, le=10_000)]
Pressure = Annotated[float, Unit("kPa", ge=0, le=1e5)]
SignedPressure = Annotated[float, Unit("kPa", ge=-1e5, le=1e5)]
Megapascals = Annotated[float, Unit("MPa", gt=0, le=1e6)]
UnitWeight = Annotated[float, Unit("kN/m3", gt=0, le=100)]
Force = Annotated[float, Unit("kN", gt=0, le=1e6)]
LineForce = Annotated[float, Unit("kN/m", ge=-1e6, le=1e6)]
LineMoment = Annotated[float, Unit("kN.m/m", ge=-1e6, le=1e6)]
Subgrade = Annotated[float, Unit("kN/m3", gt=0, le=1e9)]
Factor = Annotated[float, Unit(ge=0.1, le=10)]
Coefficient = Annotated[float, Unit(ge=0, le=1_000)]
