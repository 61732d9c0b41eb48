# Which of two systems is preferred, if either. docs/listening.md lists the keys.
format: 1
kind: ab
