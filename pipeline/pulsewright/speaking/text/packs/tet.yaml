# CLDR has no number words for Tetum.
format: 1
language: tet

numbers:
  cardinal: {
    0: mamuk, 1: ida, 2: rua, 3: tolu, 4: haat,
    5: lima, 6: neen, 7: hitu, 8: ualu, 9: sia,
    10: "sanulu[ resin >>]", 20: "<<nulu[ resin >>]",
    60: "neenulu[ resin >>]", 70: "<<nulu[ resin >>]",
    100: "atus <<[ >>]",
    # The count follows its thousand, so only a pause tells 101,000 from 100,001.
    1000: "rihun <<[, >>]",
    1000000: "miliaun <<[, >>]",
  }

phrases: {minus: menus, point: vírgula, comma: vírgula}

examples:
  "2562": rihun rua atus lima neenulu resin rua
  "-7,5": menus hitu vírgula lima
