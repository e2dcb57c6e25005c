"""The units that users' data come in, as multiples of those of a species file."""

from typing import Literal

BiomassUnit = Literal["kg", "lb", "t", "thousand-t", "million-t"]
NumbersUnit = Literal["fish", "thousands", "millions", "billions"]
WeightUnit = Literal["kg", "g"]

THOUSAND_T: dict[BiomassUnit, float] = {
    "kg": 1e-6,
    "lb": 0.45359237e-6,
    "t": 1e-3,
    "thousand-t": 1.0,
    "million-t": 1e3,
}
MILLIONS: dict[NumbersUnit, float] = {
    "fish": 1e-6,
    "thousands": 1e-3,
    "millions": 1.0,
    "billions": 1e3,
}
KG: dict[WeightUnit, float] = {"kg": 1.0, "g": 1e-3}
