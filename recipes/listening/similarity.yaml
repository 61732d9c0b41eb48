# Which of two systems sounds more like the speaker.
format: 1
kind: similarity
