# How natural each system sounds, on five points.
format: 1
kind: mos
