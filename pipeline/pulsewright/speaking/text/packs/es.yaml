format: 1
language: es

numbers:
  # Monarchs and popes are counted by ordinals up to the tenth.
  monarch: {1: =%ordinal-masculine=, 11: =%numbering=}
  monarch-feminine: {1: =%ordinal-feminine=, 11: =%numbering=}
  fraction: {2: medio, 3: tercio, 4: =%ordinal-masculine=, 11: =%numbering=avo, 100: centésimo, 101: =%numbering=avo}
  fractions: {2: =%fraction=s}

phrases:
  plus: más
  range: a
  score: a
  per: "{measure} por {unit}"
  round: "{number} de {unit}"
  price: "{whole} con {part}"

decimals:
  2: "{whole} {point} {part:padded}"

contractions:
  mil de: mil

currencies:
  USD: {name: "dólar, dólares", part: "centavo, centavos"}
  EUR: {name: "euro, euros", part: "céntimo, céntimos"}
  GBP: {name: "libra, libras", part: "penique, peniques"}
  JPY: yen, yenes

lists:
  not nouns: >
    a, al, ante, con, contra, de, del, desde, en, entre, hacia, hasta, para, por, sin, sobre, tras,
    y, e, o, u, ni, que, es, son, era, fue, está, más, menos, la, las, el, los, lo, una, un, no, se

agreement:
  - {form: plain, before: "{not nouns}"}
  - {form: feminine, after: "la, las"}
  - {form: masculine, before: "día, días, mapa, mapas, planeta, planetas, -ema, -emas, -grama, -gramas"}
  - {form: feminine, before: "-a, -as, -ción, -ciones, -sión, -siones, -dad, -dades, vez, veces"}
  - {form: masculine, before: "{word}"}

patterns:
  - written: ["{day}(/|-|.){month}(/|-|.){year}", "{year}-{month}-{day}"]
    said: "{day:numbering} de {month:month} de {year:numbering}"
  - written: "{hour}:00 (h|horas|)"
    said: "{hour:cardinal-feminine}"
  - written: "{hour}:{minute} (h|horas|)"
    said: "{hour:cardinal-feminine} y {minute:numbering}"
  - {written: 1/2, said: medio, before: "{word}", then: one}
  - {written: "{roman}", said: "{roman:numbering}", after: "siglo, siglos"}
  - {written: "{roman 1-24}", said: "{roman:monarch}", after: "{name}"}

abbreviations:
  Sr.: señor
  Sra.: señora

closing abbreviations:
  etc.: etcétera
  Ud.: usted

examples:
  Vinieron 200 personas y 21 niños.: Vinieron doscientas personas y veintiún niños.
  Cuesta 3,50 € o $1.: Cuesta tres euros con cincuenta céntimos o un dólar.
  Son 3 M€ y 1 h.: Son tres millones de euros y una hora.
  Vivo en el 3.er piso, 2.ª puerta.: Vivo en el tercer piso, segunda puerta.
  La Sra. Ruiz llega el 15/03/2024 a las 9:00.: La señora Ruiz llega el quince de marzo de dos mil veinticuatro a las nueve.
  Añade ½ l a 90 km/h.: Añade medio litro a noventa kilómetros por hora.
