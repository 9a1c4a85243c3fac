"""Eight numbers that move through the processor's vector instructions as one.

Each function is written twice: in NumPy, which is its meaning and what runs under
NUMBA_DISABLE_JIT=1, and as the LLVM vector instruction that replaces it in compiled code.
Arithmetic, comparisons, `&` and `|` work between lanes, and with plain floats.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

WIDTH = 8
Lanes = Any
Mask = Any
Sum = Any
"""A running sum over lanes. Compiled, it has half their width, so that six fit in registers."""


def load(field: Any) -> Lanes:
    """The lanes held in a field of a record."""
    return field.copy()


def store(field: Any, values: Lanes) -> None:
    field[:] = values


def lanes(*values: float) -> Lanes:
    """The given numbers in the first lanes, and zero in the rest."""
    return np.array(values + (0.0,) * (WIDTH - len(values)))


def broadcast(value: float) -> Lanes:
    return np.full(WIDTH, value)


def lane(values: Lanes, index: int) -> float:
    return values[index]


def where(mask: Mask, chosen: Lanes, other: Lanes) -> Lanes:
    return np.where(mask, chosen, other)


def any_of(mask: Mask) -> bool:
    return mask.any()


def all_of(mask: Mask) -> bool:
    return mask.all()


def reduce_sum(values: Lanes | Sum) -> float:
    return values.sum()


def new_sum() -> Sum:
    return np.zeros(1)


def add_products(total: Sum, a: Lanes, b: Lanes) -> Sum:
    return total + a.dot(b)


def minimum(a: Lanes, b: Lanes) -> Lanes:
    return np.minimum(a, b)


def maximum(a: Lanes, b: Lanes) -> Lanes:
    return np.maximum(a, b)


def power(base: Lanes, exponent: Lanes) -> Lanes:
    return np.power(base, exponent)


_LANES, _MASK, _SUM = (
    type(name, (types.Type,), {"__module__": __name__}) for name in ("_LANES", "_MASK", "_SUM")
)
_lanes, _mask, _sum = _LANES("lanes"), _MASK("mask"), _SUM("sum")
_VECTOR, _HALF = (ir.VectorType(ir.DoubleType(), width) for width in (WIDTH, WIDTH // 2))
_INDEX = ir.IntType(32)
_FUSED = ("contract",)
register_model(_LANES)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_SUM)(lambda manager, kind: models.PrimitiveModel(manager, kind, _HALF))
register_model(_MASK)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, ir.VectorType(ir.IntType(1), WIDTH))
)


def _define(function: Any, result: Any, signatures: list[tuple], emit: Callable[..., Any]) -> None:
    """Give `function` its types, and its instructions from `emit(builder, *arguments)`."""

    def typer(*given: Any) -> Any:
        return result if given in signatures else None

    typers = {
        0: lambda: typer(),
        1: lambda a: typer(a),
        2: lambda a, b: typer(a, b),
        3: lambda a, b, c: typer(a, b, c),
    }
    type_callable(function)(lambda context: typers[len(signatures[0])])
    for signature in signatures:
        lower_builtin(function, *signature)(lambda context, builder, _, args: emit(builder, *args))


def _broadcast(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(None), value, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, WIDTH)(None))


def _binary(function: Any, result: Any, emit: Callable[..., Any]) -> None:
    pairs: list[tuple] = [(_lanes, _lanes), (_lanes, types.float64), (types.float64, _lanes)]
    _define(function, result, pairs, lambda b, x, y: emit(b, _broadcast(b, x), _broadcast(b, y)))


def _call(builder: Any, name: str, *args: Any) -> Any:
    kind = ir.FunctionType(args[0].type, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}"), args)


def _power(builder: Any, base: Any, exponent: Any) -> Any:
    """No vector instruction does this. Lanes that only fill a block repeat the one before."""
    result, raised = base, cgutils.alloca_once(builder, ir.DoubleType())
    before = [ir.DoubleType()(float("nan"))] * 2
    for index in map(_INDEX, range(WIDTH)):
        pair = [builder.extract_element(each, index) for each in (base, exponent)]
        differ = [builder.fcmp_unordered("!=", a, b) for a, b in zip(pair, before, strict=True)]
        with builder.if_then(builder.or_(*differ)):
            builder.store(_call(builder, "pow.f64", *pair), raised)
        result, before = builder.insert_element(result, builder.load(raised), index), pair
    return result


def _reduce_sum(builder: Any, values: Any) -> Any:
    while values.type.count > 1:
        values = builder.fadd(*_halves(builder, values))
    return builder.extract_element(values, _INDEX(0))


def _add_products(builder: Any, total: Any, a: Any, b: Any) -> Any:
    for pair in zip(_halves(builder, a), _halves(builder, b), strict=True):
        total = builder.fadd(total, builder.fmul(*pair, flags=_FUSED), flags=_FUSED)
    return total


def _halves(builder: Any, values: Any) -> list[Any]:
    half = values.type.count // 2
    picks = (ir.VectorType(_INDEX, half)([*range(start, start + half)]) for start in (0, half))
    return [builder.shuffle_vector(values, values, pick) for pick in picks]


def _any(builder: Any, mask: Any) -> Any:
    bits = ir.IntType(WIDTH)
    return builder.icmp_unsigned("!=", builder.bitcast(mask, bits), bits(0))


def _all(builder: Any, mask: Any) -> Any:
    return builder.not_(_any(builder, builder.not_(mask)))


for _functions, _name in {
    (operator.add, operator.iadd): "fadd",
    (operator.sub, operator.isub): "fsub",
    (operator.mul,): "fmul",
    (operator.truediv,): "fdiv",
}.items():
    for _function in _functions:
        _binary(_function, _lanes, lambda b, x, y, op=_name: getattr(b, op)(x, y, flags=_FUSED))
for _function, _name in {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
    operator.ne: "!=",
}.items():
    _binary(_function, _mask, lambda b, x, y, op=_name: b.fcmp_ordered(op, x, y))
_binary(minimum, _lanes, lambda b, x, y: b.select(b.fcmp_ordered("<", x, y), x, y))
_binary(maximum, _lanes, lambda b, x, y: b.select(b.fcmp_ordered(">", x, y), x, y))
_define(power, _lanes, [(_lanes, _lanes)], _power)
_define(broadcast, _lanes, [(types.float64,)], _broadcast)
_define(abs, _lanes, [(_lanes,)], lambda b, x: _call(b, f"fabs.v{WIDTH}f64", x))
_define(operator.and_, _mask, [(_mask, _mask)], lambda b, x, y: b.and_(x, y))
_define(operator.or_, _mask, [(_mask, _mask)], lambda b, x, y: b.or_(x, y))
_define(any_of, types.boolean, [(_mask,)], _any)
_define(all_of, types.boolean, [(_mask,)], _all)
_define(reduce_sum, types.float64, [(_lanes,), (_sum,)], _reduce_sum)
_define(new_sum, _sum, [()], lambda b: _HALF(None))
_define(add_products, _sum, [(_sum, _lanes, _lanes)], _add_products)
_define(lane, types.float64, [(_lanes, types.intp)], lambda b, x, i: b.extract_element(x, i))
_define(
    where,
    _lanes,
    [(_mask, x, y) for x in (_lanes, types.float64) for y in (_lanes, types.float64)],
    lambda b, mask, x, y: b.select(mask, _broadcast(b, x), _broadcast(b, y)),
)
type_callable(load)(lambda context: lambda field: _lanes)
type_callable(store)(lambda context: lambda field, values: types.none)
type_callable(lanes)(
    lambda _: lambda a, b=None, c=None, d=None, e=None, f=None, g=None, h=None: _lanes
)


def _address(context: Any, builder: Any, kind: Any, field: Any) -> Any:
    return builder.bitcast(
        context.make_array(kind)(context, builder, field).data, _VECTOR.as_pointer()
    )


@lower_builtin(load, types.Array)
def _load(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.load(_address(context, builder, signature.args[0], args[0]), align=8)


@lower_builtin(store, types.Array, _LANES)
def _store(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    builder.store(args[1], _address(context, builder, signature.args[0], args[0]), align=8)
    return context.get_dummy_value()


@lower_builtin(lanes, types.VarArg(types.float64))
def _gather(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    vector = _VECTOR(None)
    for index, value in enumerate(args):
        vector = builder.insert_element(vector, value, _INDEX(index))
    return vector
