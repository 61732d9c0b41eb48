"""Adding short rows in one SIMD step, which numba's own loops do only for long ones."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

LANES = 16


@intrinsic  # type: ignore[untyped-decorator]
def add_row(_: Any, target: Any, to: Any, source: Any, of: Any) -> Any:
    """`target[to] += source[of]` within a kernel, for float32 arrays (rows, LANES). Unchecked."""
    if any(a.dtype != types.float32 or a.ndim != 2 or a.layout != "C" for a in (target, source)):
        return None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        row = ir.VectorType(ir.FloatType(), LANES)

        def address(at: int) -> Any:
            data = context.make_array(signature.args[at])(context, builder, arguments[at]).data
            return builder.gep(builder.bitcast(data, row.as_pointer()), [arguments[at + 1]])

        total = builder.fadd(*(builder.load(address(at), align=4) for at in (0, 2)))
        builder.store(total, address(0), align=4)

    return types.void(target, types.intp, source, types.intp), generate
