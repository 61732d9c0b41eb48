"""These are the types and functions that a kernel uses when it runs as plain Python.

The compiler reads kernel_types.pxd instead. Every array is contiguous. An argument is converted to
its type, unless that starts with `Out`: the kernel writes to such an array.
"""

import numpy as np

LANES = 16  # This many single-precision numbers fill a cache line, or two AVX2 registers.
INFINITY, M_PI = np.inf, np.pi
ceil, cos, exp, isnan = np.ceil, np.cos, np.exp, np.isnan
log, sin, sqrt, sqrtf = np.log, np.sin, np.sqrt, np.sqrt
quick_cos, quick_exp, quick_sin = np.cos, np.exp, np.sin
whole, single = int, np.float32

Index = Long = int
Flag = bool
Single = float

Doubles = Doubles2D = Doubles3D = OutDoubles = OutDoubles2D = np.ndarray
Singles = Singles2D = Singles3D = OutSingles = OutSingles2D = np.ndarray
Longs = Longs2D = OutLongs = Int32s = Int32s2D = Int16s = Int16s2D = np.ndarray
Int8s2D = Flags = Flags2D = np.ndarray
