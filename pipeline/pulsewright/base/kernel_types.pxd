# What the compiler reads in place of kernel_types.py.

from libc.math cimport INFINITY, M_PI, ceil, cos, exp, isnan, log, sin, sqrt, sqrtf

cdef enum:
    LANES = 16

ctypedef Py_ssize_t Index
ctypedef bint Flag
ctypedef float Single
ctypedef long long Long

ctypedef double[::1] Doubles
ctypedef double[:, ::1] Doubles2D
ctypedef double[:, :, ::1] Doubles3D
ctypedef float[::1] Singles
ctypedef float[:, ::1] Singles2D
ctypedef float[:, :, ::1] Singles3D
ctypedef long long[::1] Longs
ctypedef long long[:, ::1] Longs2D
ctypedef int[::1] Int32s
ctypedef int[:, ::1] Int32s2D
ctypedef short[::1] Int16s
ctypedef short[:, ::1] Int16s2D
ctypedef signed char[:, ::1] Int8s2D
ctypedef unsigned char[::1] Flags
ctypedef unsigned char[:, ::1] Flags2D

ctypedef double[::1] OutDoubles
ctypedef double[:, ::1] OutDoubles2D
ctypedef float[::1] OutSingles
ctypedef float[:, ::1] OutSingles2D
ctypedef long long[::1] OutLongs


cdef inline Py_ssize_t whole(double value) noexcept nogil:
    return <Py_ssize_t>value


cdef inline float single(double value) noexcept nogil:
    return <float>value


# The C library's functions do not run in vector lanes, and these Taylor series do. They are right
# to about a millionth. They are written in C, since Cython would make their constants doubles.
cdef extern from "<string.h>" nogil:
    """
    static inline float quick_exp(float x) {
        float octaves = 1.442695041f * x, power;
        int exponent = (int)(octaves + 127.5f), bits = exponent > 0 ? exponent : 0;
        bits = (bits < 255 ? bits : 255) << 23;
        float y = 0.693147181f * (octaves - (exponent - 127));
        float higher = 1 / 6.f + y * (1 / 24.f + y * (1 / 120.f + y * (1 / 720.f)));
        memcpy(&power, &bits, 4);
        return power * (1 + y * (1 + y * (0.5f + y * higher)));
    }

    /* This is half of the angle, brought to within a right angle of 0. */
    static inline float halved(float radians) {
        float turns = 0.159154943f * radians, part = turns - (int)turns;
        return 3.141592654f * (part - (int)(2 * part));
    }
    static inline float near_cos(float x) {
        float z = -x * x, higher = 1 / 720.f + z * (1 / 40320.f + z * (1 / 3628800.f));
        return 1 + z * (0.5f + z * (1 / 24.f + z * higher));
    }
    static inline float near_sin(float x) {
        float z = -x * x, higher = 1 / 5040.f + z * (1 / 362880.f + z * (1 / 39916800.f));
        return x * (1 + z * (1 / 6.f + z * (1 / 120.f + z * higher)));
    }
    static inline float quick_cos(float radians) {
        float sine = near_sin(halved(radians));
        return 1 - 2 * sine * sine;
    }
    static inline float quick_sin(float radians) {
        return 2 * near_sin(halved(radians)) * near_cos(halved(radians));
    }
    """
    float quick_exp(float x)
    float quick_cos(float radians)
    float quick_sin(float radians)
