# This pack of format 1 uses every section. Its words are made up from the letters that
# format2-small.pwv has heard. format4.pwv was made by
#   pulsewright language apply pack1.yaml format2-small.pwv -o format4.pwv
format: 1
language: es
numbers:
  numbering:
    {0: su, 1: ma, 2: me, 3: mu, 4: sa, 5: se, 6: mam, 7: mem, 8: mum, 9: sam, 10: "sem[ >>]",
     11: "sem >>", 12: "sem >>", 13: "sem >>", 14: "sem >>", 15: "sem >>", 16: "sem >>",
     17: "sem >>", 18: "sem >>", 19: "sem >>"}
  cardinal-soft:
    0: =%numbering=s
  score:
    0: =%numbering=
    20/20: "<< sum[ >>]"
phrases:
  minus: mas
  plus: mus
  point: ses
  comma: ses
  range: am
  score: em
  per: "{measure} um {unit}"
  round: "{number} as {unit}"
  price: "{whole} es {part}"
decimals:
  1: "{whole} {point} {part:digits} a"
contractions:
  ma um: mau
units:
  zz: mesa, mesas
  zzs: {same as: zz}
  qq: {other: "suma {0}"}
currencies:
  ZZD: {name: "masa, masas", part: "musa, musas"}
scales:
  zll: samu, samus
lists:
  soft words: sesa, -umu
agreement:
  - {form: soft, before: "{soft words}"}
  - {form: soft, after: usu, for: cardinal}
  - {form: plain, before: "{word}"}
declension:
  - {form: soft, count: other, from: one, endings: {-a: -e}}
patterns:
  - {written: "{whole 1-399}(~|¬)", said: "{whole:score} amu", not after: "{number}"}
abbreviations:
  Mz., Mzz.: mame
closing abbreviations:
  sz.: sese
symbols:
  ¤: seme
words:
  xyz: mafa
prefixes:
  ue: ""
suffixes:
  z: s
spellings:
  ß: ss
punctuation:
  "?": mesum
letters:
  m: emu
keys:
  capital: sasa
sounds:
  - {letters: u, said: e, after: s, before: m}
  - {letters: h, said: ""}
stand-ins:
  f: š
examples:
  "13": sem mu
  45~: me sum se amu
  -2,5: mas me ses se a
  +3: mus mu
  2-3: me am mu
  3-2: mu em me
  2 sesa: mes sesa
  2 zzs: me mesas
  usu 2 zz: usu mes mese
  3 qq: suma mu
  2 zz/zz: me mesas um mesa
  2,05 ZZD: me masas es se musas
  2 zll ZZD: me samus as masas
  Mzz. Su ¤ sz.: mame Su seme sese
  uexyzz maße: uemafas masse
  suhma suma: /s u m a s e m a/
