"""Findings as plain numbers, lists and dicts."""

from math import isfinite
from typing import Any

import numpy as np

from fem_rc.inputs.errors import blame, suggest
from fem_rc.results.findings import Findings
from fem_rc.results.lookup import At, Step
from fem_rc.results.types import Place

_SIMPLE = {str, int, bool, type(None)}


def plain(value: Any) -> Any:
    """A number that is not finite becomes None, which JSON can hold."""
    if isinstance(value, float):
        return float(value) if isfinite(value) else None
    if type(value) in _SIMPLE:
        return value
    if type(value) in (tuple, list):
        return [plain(item) for item in value]
    if isinstance(value, (np.ndarray, np.generic)):
        sound = value.dtype.kind != "f" or np.isfinite(value).all()
        return value.tolist() if sound else plain(value.tolist())
    fields = value._asdict() if hasattr(value, "_asdict") else getattr(value, "__dict__", value)
    return {key: item if type(item) in _SIMPLE else plain(item) for key, item in fields.items()}


def to_dict(result: Findings) -> dict[str, Any]:
    step = result.peak.step
    return plain(
        {
            "title": result.model.title,
            "stop": result.stop,
            "peak": result.peak,
            "peak_factor": result.peak_factor,
            "ranges": result.ranges,
            "curve": result.curve,
            "events": result.events,
            "reactions": result.reactions(),
            "soil": result.soil(),
            "warnings": result.warnings,
            "failure_mode": result.failure_mode,
            "failure_code": result.failure_code,
            "criteria": result.criteria,
            "bending_peak": result.bending_peak,
            "hinges": result.hinges,
            "mechanism": result.mechanism,
            "rotation_capacity": result.rotation_capacity,
            "hinge_length": result.hinge_length,
            "ductility": result.ductility,
            "dissipated_energy": result.dissipated_energy,
            "redistribution": result.redistribution,
            "deflection_parts": {name: by[step] for name, by in vars(result.parts).items()},
            "drifts": result.drifts(),
            "cycles": result.cycles,
            "envelope": result.envelope if result.cycles else None,
            "residual_deflection": result.residual_deflection,
            "constant_deflection": result.constant_deflection,
            "long_term": result.long_term,
            "service": result.service,
            "transfer": result.transfer,
            "decompression": result.decompression,
            "losses": result.losses(),
            "secant": result.secant,
            "defaults": result.defaults,
        }
    )


def curve_columns(result: Findings) -> dict[str, list[float]]:
    """Under headers that carry their units, so that the file reads back as a measured curve."""
    is_factor = result._solution.load_is_factor
    return {
        "deflection_mm": result.curve.deflection.tolist(),
        "load_factor" if is_factor else "load_N": result.curve.load.tolist(),
    }


def to_pandas(result: Findings, table: str, step: Step, at: At) -> Any:
    tables: dict[str, Any] = {
        "curve": lambda: vars(result.curve) | vars(result.parts),
        "events": lambda: _records(result.events),
        "hinges": lambda: _records(result.hinges),
        "cycles": lambda: _records(result.cycles),
        "reactions": lambda: _records(result.reactions(step)),
        "cracks": lambda: _records(result.cracks(step)),
        "drifts": lambda: _records(result.drifts(step)),
        "losses": lambda: _records(result.losses(at)),
        "diagrams": lambda: _columns(result.diagrams(step), "stiffness", "shear_resistance"),
        "layers": lambda: _columns(result.layers(at, step)),
    }
    if table not in tables:
        raise blame("table", suggest(table, tables), table)
    try:
        import pandas
    except ImportError:
        raise ImportError("to_pandas needs pandas: pip install pandas") from None
    return pandas.DataFrame(tables[table]())


def _records(findings: tuple[Any, ...]) -> list[dict[str, Any]]:
    """With a column for each part of a place or a point."""
    records: list[dict[str, Any]] = [{} for _ in findings]
    for record, finding in zip(records, findings, strict=True):
        for key, value in vars(finding).items():
            if isinstance(value, Place):
                record |= {"place": value.label, "member": value.member, "x": value.x}
            elif hasattr(value, "__dict__"):
                record |= {f"{key}_{name}": part for name, part in vars(value).items()}
            else:
                record[key] = value
    return records


def _columns(state: Any, *computed: str) -> dict[str, np.ndarray]:
    columns = {}
    for key in (*(name for name in vars(state) if not name.startswith("_")), *computed):
        value = getattr(state, key)
        if np.ndim(value) == 1:
            columns[key] = value
        elif np.ndim(value) == 2:
            columns |= {f"{key}_x": value[:, 0], f"{key}_y": value[:, 1]}
    return columns
