# How much better one of two systems is, on seven points.
format: 1
kind: ccr
