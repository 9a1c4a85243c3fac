"""Field types that take a plain number, or a string with its unit, and hold N, mm and MPa."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, isfinite
from numbers import Real
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BeforeValidator, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from fem_rc.inputs.context import current
from fem_rc.inputs.numerals import NUMBER, parse_number
from fem_rc.inputs.units import DIMENSIONS, unit_size

_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)\s*(\D.*|)")
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:ft|['′’])[\s-]*(\d.*(?:in|[\"″”]))")


def quantity(value: object, dimension: str | None = None) -> float:
    """A number in N and mm, from a plain number in the file's units or a string with its own."""
    if type(value) is not float and type(value) is not int:
        if isinstance(value, str):
            return _from_text(value.strip(), dimension)
        if isinstance(value, bool) or not isinstance(value, Real):
            raise ValueError("must be a number" + (", with or without a unit" if dimension else ""))
    try:
        return float(value) * current().scales.get(dimension or "", 1.0)
    except OverflowError:
        raise ValueError("is too large") from None


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit. Both are empty where the text does not start with a number."""
    match = _QUANTITY.fullmatch(text)
    return (match[1], match[2]) if match else ("", "")


def _from_text(text: str, dimension: str | None) -> float:
    if len(text) > 100:
        raise ValueError("is too long for a number")
    if dimension == "length" and (match := _FEET_AND_INCHES.fullmatch(text)):
        return int(match[1]) * unit_size("ft", "length") + _from_text(match[2], "length")
    if match := _FRACTION.fullmatch(text):
        number, unit = int(match[1] or 0) + int(match[2]) / int(match[3]), match[4]
    else:
        numeral, unit = split_quantity(text)
        if not numeral:
            example = f'"12.5 {DIMENSIONS[dimension].unit}"' if dimension else "12.5"
            raise ValueError(f"is not a number; write it like {example}")
        number = parse_number(numeral)
    if not unit:
        return quantity(number, dimension)
    if dimension is None:
        raise ValueError("must be a plain number, without a unit")
    return number * unit_size(unit, dimension)


@dataclass(frozen=True)
class Measured:
    """Marks a float as a quantity of a dimension in `units.DIMENSIONS`, or as a pure number."""

    dimension: str | None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        dimension = self.dimension
        return core_schema.no_info_before_validator_function(
            lambda value: _bounded(quantity(value, dimension)), handler(source)
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        if self.dimension is None:
            return {"type": "number"}
        kind = self.dimension.replace("_", " ")
        note = f"{kind}: {DIMENSIONS[self.dimension].unit} by default, or text with a unit"
        return {"type": ["number", "string"], "description": note}


@dataclass(frozen=True)
class Profile:
    """Marks a quantity that is one value, or a list of values along something."""

    dimension: str
    longest: int = 2

    def read(self, value: object) -> float | tuple[float, ...]:
        if isinstance(value, str) or not isinstance(value, Iterable):
            return self._finite(value)
        values = tuple(value)
        if not 2 <= len(values) <= self.longest:
            count = "two" if self.longest == 2 else f"2 to {self.longest}"
            raise ValueError(f"must be one value, or a list of {count}")
        return tuple(map(self._finite, values))

    def _finite(self, value: object) -> float:
        if not isfinite(number := _bounded(quantity(value, self.dimension))):
            raise ValueError("must be a finite number")
        return number

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        one = Measured(self.dimension).__get_pydantic_json_schema__(schema, handler)
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": self.longest}]}


def _bounded(number: float) -> float:
    """Products of a few inputs must neither overflow nor vanish."""
    size = abs(number)
    if 1e30 < size < inf:
        raise ValueError("is too large: the limit is 1e30 in N and mm")
    return 0.0 if size <= 1e-30 else number


def _whole(value: object) -> int:
    number = quantity(value)
    if not number.is_integer():
        raise ValueError("must be a whole number")
    return int(number)


if TYPE_CHECKING:
    # Reads as a float, and lets a script pass "4.8 m".
    _Float = float | Any
else:
    _Float = float

Count = Annotated[int, BeforeValidator(_whole)]
Number = Annotated[float, Measured(None)]
Length = Annotated[_Float, Measured("length")]
Area = Annotated[_Float, Measured("area")]
Force = Annotated[_Float, Measured("force")]
Moment = Annotated[_Float, Measured("moment")]
Stress = Annotated[_Float, Measured("stress")]
Strain = Annotated[_Float, Measured("strain")]
Ratio = Strain
LineForce = Annotated[_Float, Measured("line_force")]
Stiffness = Annotated[_Float, Measured("stiffness")]
RotationalStiffness = Annotated[_Float, Measured("rotational_stiffness")]
Curvature = Annotated[_Float, Measured("curvature")]
Angle = Annotated[_Float, Measured("angle")]
Days = Annotated[_Float, Measured("time")]
