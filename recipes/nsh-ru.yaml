# 99 minutes of Russian, male, 16 kHz, with phone labels (Nickolay Shmyrev), from Debian's package:
#   apt install festvox-ru
# Its labels use phones of their own, so this voice speaks labels. For one that speaks text, add
#   --set use_labels=false --out work/nsh-ru-text
format: 1
corpus: /usr/share/festival/voices/russian/msu_ru_nsh_clunits
out: work/nsh-ru
text:
  language: ru
