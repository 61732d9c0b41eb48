format: 2
kind: mushra
sentences: 1
sample_rate: 24000
language: he
wording:
  next: הבא
  trial: "שאלה {number} מתוך {count}"
