# What the compiler reads in place of kernel_types.py.

from libc.math cimport INFINITY, M_PI, acos, atan2, ceil, cos, exp, isnan, log, sin, sqrt, sqrtf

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
