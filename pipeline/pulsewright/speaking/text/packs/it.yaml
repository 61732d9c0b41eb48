format: 1
language: it

numbers:
  # Before a noun only 1 itself changes: `un chilo` and `una ora`, but `ventuno chili`.
  cardinal-counted-masculine: {0: zero, 1: un, 2: =%numbering=}
  cardinal-counted-feminine: {0: zero, 1: una, 2: =%numbering=}
  day: {1: primo, 2: =%numbering=}
  day-elided: {1: =%numbering=}
  hour: {0: zero, 1: una, 2: =%numbering=}
  minutes: {0: "", 1: e =%numbering=}
  thousands: {2: =%part-msc-no-final=mila}
  millions: {1: un milione, 2: =%numbering= milioni}

phrases:
  plus: più
  range: a
  score: a
  round: "{number} di {unit}"
  price: "{whole} e {part}"

decimals:
  2: "{whole} {point} {part:padded}"

contractions:
  mila di: mila
  una ora: un'ora
  una oncia: un'oncia
  al ora: all'ora

units:
  "%": per cento
  kg: {one: chilo, other: chili, per: "{0} al chilo"}
  l: {one: litro, other: litri, per: "{0} al litro"}
  m²: {one: metro quadrato, other: metri quadrati, per: "{0} al metro quadrato"}
  t: tonnellata, tonnellate
  hg: etto, etti
  Kg: {same as: kg}
  Km: {same as: km}
  gr: {same as: g}
  lt: {same as: l}
  mt: {same as: m}
  mq: {same as: m²}
  kmq: {same as: km²}
  mc: {same as: m³}
  cc: {same as: cm³}
  sec: {same as: s}
  km/h, Km/h: chilometro all'ora, chilometri all'ora
  mm², mm2: millimetro quadrato, millimetri quadrati
  CV, cv: cavallo, cavalli
  kW: chilowatt
  MWh: megawattora
  GWh: gigawattora
  mAh: milliampere ora
  dB: decibel
  Mbps: megabit al secondo
  tazza: tazza, tazze
  pz: pezzo, pezzi

currencies:
  EUR: {name: euro, part: "centesimo, centesimi"}
  USD: {name: "dollaro, dollari", part: "centesimo, centesimi"}
  GBP: {name: "sterlina, sterline", part: penny}
  CHF: {name: "franco svizzero, franchi svizzeri", part: "centesimo, centesimi"}
  JPY: yen
  CNY: yuan
  INR: rupia, rupie
  RUB: rublo, rubli

scales:
  k: {same as: mila}
  M, mln, mio.: {same as: milioni}
  mld, mrd: {same as: miliardi}

lists:
  not nouns: >
    a, ad, al, alla, alle, ai, all', con, contro, da, dal, dalla, dai, di, del, della, delle, dei, degli,
    dell', in, nel, nella, nei, per, su, sul, sulla, tra, fra, senza, sopra, sotto, verso, e, ed, o,
    ma, che, se, come, è, era, sono, ha, hanno, sarà, il, lo, la, l', i, gli, le, un, uno, una, non, si,
    più, meno, circa, ancora, già, oggi, domani, virgola, barra, x
  masculine: >
    problema, sistema, tema, schema, poema, clima, diploma, cinema, pianeta, poeta, papa, atleta,
    pilota, collega, -gramma, turista, artista, giornalista, ciclista, autista, chilowattora,
    megawattora, gigawattora, giga, mega
  feminine: >
    -a, -tà, -tù, -zione, -sione, -gione, -trice, -udine, notte, parte, classe, chiave, nave, torre,
    fonte, serie, specie, madre, moglie, legge, luce, voce, croce, noce, rete, sede, fase, frase, base,
    dose, arte, estate, canzone, riunione, immagine, indagine, mano, foto, moto, auto, crisi, tesi
  numbered: numero, pagina, articolo, linea, binario, canale, sala, stanza, camera, piano, figura, tabella, comma, livello, gruppo, porta
  parts: capitolo, canto, libro, tomo, volume, titolo, atto, capo, allegato, secolo, municipio, vaticano, cap, vol, sec
  feminine parts: parte, scena, sezione, classe, appendice, legislatura
  articles: il, al, del, dal, nel, sul, un, suo, loro, nostro, mio, tuo, questo, l', all', dell', nell', dall'
  feminine articles: la, alla, della, dalla, nella, sulla, una, sua, nostra, questa
  kings: >
    alberto, alessandro, alfonso, amedeo, benedetto, bonifacio, carlo, celestino, clemente, cosimo,
    edoardo, emanuele, enrico, federico, ferdinando, filippo, francesco, giacomo, giorgio, giovanni,
    giulio, giuseppe, gregorio, guglielmo, innocenzo, leone, leopoldo, luigi, napoleone, niccolò,
    nicola, ottone, paolo, pietro, pio, ramses, riccardo, ruggero, sisto, umberto, urbano
  queens: anna, caterina, cleopatra, elisabetta, giovanna, isabella, margherita, maria
  hours: ore, le, alle, dalle, delle, sulle
  telephones: telefono, tel, cell, cellulare, fax, numero, verde, chiama, chiamare, chiamate, chiamami
  ratings: voto, votazione, valutazione, punteggio
  measures: litro, tazza, cucchiaio, cucchiaino, bicchiere, chilo, chilometro

agreement:
  - {form: elided, for: day, after: "l', all', dall', dell'"}
  - {form: feminine, for: ordinal, after: "{feminine articles}"}
  - {form: plain, for: cardinal, after: "{numbered}", not before: "{unit}"}
  - {form: counted feminine, for: cardinal, before: "a {number} persone, a {number} ore, - {number} ore, o {number} ore, - {number} volte"}
  - {form: plain, before: "{not nouns}"}
  - {form: counted masculine, before: "{masculine}", not before: schema}
  - {form: counted feminine, before: "{feminine}", not before: schema}
  - {form: plain, for: cardinal, before: "z-, x-, y-, gn-, ps-, sb-, sc-, sd-, sf-, sg-, sl-, sm-, sn-, sp-, sq-, sr-, st-, sv-"}
  - {form: masculine plain, for: cardinal, before: anni}
  - {form: counted masculine, for: cardinal, before: "{lower}, {unit}"}

patterns:
  # Dates
  - written: ["{day}(°|º|)(/|-|.){month}(/|-|.){year}", "{year}-{month}-{day}"]
    said: "{day:day} {month:month} {year:numbering}"
  - written: "{day}.{padded month}.{short year}"
    said: "{day:day} {padded month:month} {short year:padded}"
  - written: "{day}(/|-){month}(/|-){short year}"
    said: "{day:day} {month:month} {short year:padded}"
  - written: "{day}(°|º|)(/|-| ){month name}(/|-| ){year}"
    said: "{day:day} {month name:month} {year:numbering}"
  # A match has sets, and `set` is also short for September.
  - {written: "{whole 1-5} set", said: "{whole} set"}
  - {written: "{day}(°|º|) {month name}", said: "{day:day} {month name:month}", closing: yes}
  - {written: "{day}-{day2} {month name}", said: "{day:day} {day2:day} {month name:month}", closing: yes}
  - {written: "{day}(°|º|)", said: "{day:day}", before: "al {number} {month name}, e {number} {month name}, all' {number} {month name}"}
  - {written: "{month name} {year}", said: "{month name:month} {year:numbering}"}
  - {written: "{weekday}(.|)", said: "{weekday:weekday}", before: "{number} {month name}, {number} /"}
  - {written: "{weekday}(.|) - {weekday2}", said: "{weekday:weekday} {weekday2:weekday}"}
  - {written: "24 (h|ore|)/24", said: ventiquattro ore su ventiquattro}
  - {written: h24, said: acca ventiquattro}
  - {written: 24/7, said: ventiquattro sette, not after: "il, dal, al, del"}
  - written: "{day}/{month}"
    said: "{day:day} {month:month}"
    after: il, dal, al, del, l', dall', all', lunedì, martedì, mercoledì, giovedì, venerdì, sabato, domenica
    not before: di, del, della, dei, degli, delle
  - {written: "{month}/{year}", said: "{month:month} {year:numbering}", not after: "legge, decreto, numero, n ., lgs ., regolamento"}

  # Times
  - {written: "{hour}:{minute}:{second}", said: "{hour:h}, {minute:min} e {second:s}"}
  - {written: "{whole}h {minute}(min|m|)", said: "{whole:h} e {minute:min}"}
  - {written: "{hour}:{minute}", said: "{hour:hour} {minute:minutes}", not after: "scala, rapporto"}
  - {written: "{hour}.{minute}", said: "{hour:hour} {minute:minutes}", after: "{hours}, all', dall', {hours} {number} -", not before: "{unit}"}
  - {written: "{hour}.{minute}-{hour2}.{minute2}", said: "{hour:hour} {minute:minutes} a {hour2:hour} {minute2:minutes}", not before: "{unit}"}
  - {written: "{hour},{minute}", said: "{hour:hour} {minute:minutes}", after: "ore, alle, dalle", not before: "{unit}"}
  - {written: "{whole}:{number}", said: "{whole:numbering} a {number:numbering}"}
  - {written: h(.|), said: ore, before: "{number} :", not after: "{number}"}
  - {written: 1 ora, said: un'ora}

  # Telephone numbers
  - written: "{digits}( |-|.|/){digits2}( |-|.){digits3}"
    said: "{digits:digits}, {digits2:digits}, {digits3:digits}"
    after: "{telephones}, {telephones} il, {telephones} al, {telephones} lo, {telephones} è, {telephones} :, {telephones} ., {telephones} . :, + {number}"
  - {written: "+39 {digits} {digits2} {digits3}", said: "più trentanove, {digits:digits}, {digits2:digits}, {digits3:digits}"}
  - {written: "{digits 2-999}( |/|-){digits2 100000-99999999}", said: "{digits:digits}, {digits2:digits}", not before: "{unit}"}
  - {written: "{digits 2-399} {digits2 100-9999} {digits3 1000-9999}", said: "{digits:digits}, {digits2:digits}, {digits3:digits}"}
  - {written: "{whole 3000000000-3999999999}", said: "{whole:digits}", not before: "{unit}, di"}

  # Fractions and sums
  - {written: "{number}/{whole}", said: "{number:numbering} su {whole:numbering}", after: "{ratings}, {ratings} di, {ratings} :"}
  - {written: "{whole} (e |)1/2 (tazza|tazze)", said: "{whole:tazza} e mezza"}
  - {written: "{whole} (e |)1/2 (h|ora|ore)", said: "{whole:h} e mezza"}
  - {written: "{whole} (e |)1/2 (kg|chilo|chili)", said: "{whole:kg} e mezzo"}
  - {written: "{whole} (e |)1/2 (l|litro|litri)", said: "{whole:l} e mezzo"}
  - {written: "{whole} 1/2", said: "{whole:numbering} e mezzo"}
  - {written: "{whole} 1/{denominator 3-10}", said: "{whole:numbering} e un {denominator:ordinal-masculine}"}
  - {written: "{whole} {numerator}/{denominator 3-10}", said: "{whole:numbering} e {numerator} {denominator:ordinal-masculine-plural}"}
  - {written: "1/2 (h|ora)", said: mezz'ora}
  - {written: 1/2, said: mezza, before: "{feminine}", not before: "{not nouns}, {masculine}", then: one}
  - {written: 1/2, said: mezzo, before: "{word}", not before: "{not nouns}", then: one}
  - {written: 1/2, said: un mezzo}
  - {written: "1/{denominator 3-10}", said: "un {denominator:ordinal-masculine} di", before: "{measures}", then: one}
  - {written: "{numerator}/{denominator 3-10}", said: "{numerator} {denominator:ordinal-masculine-plural} di", before: "{measures}", then: one}
  - {written: ["1/{denominator 3-16}", "1/{denominator 100-100}"], said: "un {denominator:ordinal-masculine}", then: one}
  - {written: "{numerator}/{denominator 3-16}", said: "{numerator} {denominator:ordinal-masculine-plural}", then: one}
  - {written: "{day 13-31}/{month}", said: "{day:day} {month:month}"}
  - {written: ["{whole 1-999}/{year}"], said: "{whole:numbering} del {year:numbering}"}
  - {written: "{whole 1-110}/{whole2 2-110}", said: "{whole:numbering} su {whole2:numbering}"}
  - {written: "{whole}/{whole2}", said: "{whole:numbering} barra {whole2:numbering}"}
  - {written: "{day}/{month}", said: "{day:day} {month:month}"}
  - {written: "{number} (x|*)", said: "{number:numbering} per", before: "{number}"}
  - {written: "{number}x{number2}", said: "{number:numbering} per {number2}"}
  - {written: x, said: per, after: "{number}, {number} {word}", before: "{number}"}
  - {written: "-", said: meno, after: "{number}", before: "{number} ="}
  - {written: "(/|:)", said: diviso, after: "{number}", before: "{number} ="}
  - {written: "<", said: minore di, before: "{number}"}
  - {written: ">", said: maggiore di, before: "{number}", after: "{word}, {number}"}
  - {written: "~", said: circa, before: "{number}"}
  - {written: "{number}²", said: "{number:numbering} al quadrato"}
  - {written: "{number}³", said: "{number:numbering} al cubo"}

  # Ordinals and counts. The sign of degrees is also typed for an ordinal's.
  - {written: "{whole 1-999}(°|º)", said: "{whole:ordinal}", after: "{articles}, {feminine articles}, arrivò, arriva, arrivato, classificato, classifica, piazzato, finito, giunto", not before: "c, f"}
  - {written: "{whole 1-999}(°|º)", said: "{whole:ordinal}", before: "posto, piano, anno, anniversario, minuto, grado, secolo, premio, tempo, turno, giorno, classificato, edizione, posizione, reggimento, congresso, livello, trimestre, semestre"}
  - {written: "{number}º", said: "{number:°}", after: "a, di, i, ai, sui", not before: "c, f"}
  - {written: "{whole}(ª|^)", said: "{whole:ordinal-feminine}", not before: "{number}"}
  - {written: "{whole 2-999} mila", said: "{whole:thousands}"}
  - {written: "{whole 1-999}(.000.000| 000 000)", said: "{whole:millions} di", before: "{lower}", not before: "{not nouns}, {unit}"}
  - {written: /mese, said: al mese, after: "{number}, {number} {word}, €, $"}
  - {written: /anno, said: all'anno, after: "{number}, {number} {word}, €, $"}
  - {written: /giorno, said: al giorno, after: "{number}, {number} {word}, €, $"}
  - {written: /notte, said: a notte, after: "{number}, {number} {word}, €, $"}
  - {written: /persona, said: a persona, after: "{number}, {number} {word}, €, $"}

  # Roman numerals are ordinals, except in the dates that streets are named after.
  - {written: "{roman 2-31} {month name}", said: "{roman:day} {month name:month}", after: "via, viale, piazza, piazzale, corso, largo, ponte"}
  - {written: "{roman 1-21}(°|) sec.", said: "{roman:ordinal-masculine} secolo", closing: yes}
  - {written: "{roman 1-39}-{roman2 1-39}", said: "{roman:ordinal} {roman2:ordinal}"}
  - {written: "{roman 1-24}", said: "{roman:ordinal-feminine}", after: "{queens}, {feminine parts}"}
  - {written: "{roman 1-24}", said: "{roman:ordinal-masculine}", after: "{kings}"}
  - {written: ["{roman 1-49}", "{roman 51-99}"], said: "{roman:ordinal-masculine}", after: "{parts}, cap ., vol ., sec ."}
  - {written: "{roman 1000-2100}", said: "{roman:numbering}", after: "anno, nel"}
  - {written: ["{roman 1-39}(°|)", "{roman 41-49}(°|)", "{roman 51-99}(°|)"], said: "{roman:ordinal}", after: "{articles}, {feminine articles}", before: "{word}", not before: "{not nouns}, factor"}
  - {written: ["{roman 2-4}", "{roman 6-9}", "{roman 11-39}"], said: "{roman:ordinal}", after: "{articles}, {feminine articles}"}
  - {written: "{roman 2-39}", said: "{roman:ordinal}", before: "secolo, edizione, congresso, legislatura, guerra, e {word} secolo"}
  - {written: "l'{roman 8-11}", said: "l'{roman:ordinal}"}
  - {written: "all'{roman 8-11}", said: "all'{roman:ordinal}"}
  - {written: "dall'{roman 8-11}", said: "dall'{roman:ordinal}"}
  - {written: "dell'{roman 8-11}", said: "dell'{roman:ordinal}"}
  - {written: "nell'{roman 8-11}", said: "nell'{roman:ordinal}"}

  # Abbreviations that their neighbours decide
  - {written: "(n.|n°|nº|nr.|num.|#|№)", said: numero, before: "{number}"}
  - {written: p., said: pagina, before: "{number}"}
  - {written: S., said: santa, before: "maria, lucia, chiara, caterina, croce, rita, teresa, margherita"}
  - {written: S., said: santo, before: "stefano, spirito"}
  - {written: S., said: san, before: "pietro, paolo, marco, giovanni, francesco, giuseppe, lorenzo, giorgio, michele, martino, carlo, nicola, luca, siro"}
  - {written: on., said: onorevole, before: "{name}", after: "{edge}, {lower}"}
  - {written: col., said: colonnello, before: "{name}"}
  - {written: gen., said: generale, before: "{name}", not after: "{number}"}
  - {written: cap., said: capitano, before: "{name}", not before: "ii-, iv, ix, vi, vii-, x-"}
  - {written: int., said: interno, before: "{number}"}
  - {written: sec., said: secolo, not after: "{number}", closing: yes}
  - {written: min., said: minimo, not after: "{number}", closing: yes}
  - {written: max, said: massimo, before: "{number}, . {number}"}
  - {written: km, said: chilometro, before: "{number}", not after: "{number}"}

abbreviations:
  sig.: signor
  sig.ra, sig.a: signora
  sig.na: signorina
  sigg., sig.ri: signori
  dott., dr.: dottor
  dott.ssa, dr.ssa: dottoressa
  prof.: professor
  prof.ssa: professoressa
  proff.: professori
  avv.: avvocato
  l'avv.: l'avvocato
  dell'avv.: dell'avvocato
  all'avv.: all'avvocato
  dall'avv.: dall'avvocato
  ing.: ingegner
  l'ing.: l'ingegner
  dell'ing.: dell'ingegner
  all'ing.: all'ingegner
  dall'ing.: dall'ingegner
  arch.: architetto
  l'arch.: l'architetto
  dell'arch.: dell'architetto
  l'on.: l'onorevole
  dell'on.: dell'onorevole
  all'on.: all'onorevole
  geom.: geometra
  rag.: ragionier
  sen.: senatore
  pres.: presidente
  cav.: cavalier
  comm.: commendator
  mons.: monsignor
  ten.: tenente
  magg.: maggiore
  egr.: egregio
  gent.mo: gentilissimo
  gent.ma: gentilissima
  gent., gent.le: gentile
  spett., spett.le: spettabile
  ill.mo: illustrissimo
  f.lli: fratelli
  v.le: viale
  p.za, p.zza: piazza
  p.le: piazzale
  c.so: corso
  l.go: largo
  loc.: località
  fraz.: frazione
  prov.: provincia
  c/o: presso
  c.a.p.: codice di avviamento postale
  tel.: telefono
  cell.: cellulare
  pag.: pagina
  pagg., pp.: pagine
  cap.: capitolo
  capp.: capitoli
  art.: articolo
  l'art.: l'articolo
  all'art.: all'articolo
  dall'art.: dall'articolo
  dell'art.: dell'articolo
  nell'art.: nell'articolo
  artt.: articoli
  vol.: volume
  voll.: volumi
  fig.: figura
  tab.: tabella
  par.: paragrafo
  sez.: sezione
  lett.: lettera
  rif.: riferimento
  cod.: codice
  d.lgs., D.Lgs.: decreto legislativo
  D.L.: decreto legge
  P. IVA, p. IVA: partita iva
  C.F.: codice fiscale
  es.: esempio
  p. es., per es.: per esempio
  cfr.: confronta
  vs, vs.: versus
  N.B.: nota bene
  P.S.: post scriptum
  temp.: temperatura
  e/o: e o

closing abbreviations:
  ecc., ecc, etc.: eccetera
  a. C.: avanti Cristo
  d. C.: dopo Cristo
  ca.: circa
  q.b.: quanto basta
  S.p.A., s.p.a., SpA: esse pi a
  S.r.l., s.r.l., srl: esse erre elle
  S.n.c., s.n.c.: esse enne ci
  s.l.m.: sul livello del mare
  c.m.: corrente mese
  p.v.: prossimo venturo
  u.s.: ultimo scorso
  c/c: conto corrente
  a/r, A/R: andata e ritorno
  seg.: seguente
  segg., sgg.: seguenti
  ab.: abitanti
  cad.: cadauno
  gg, gg.: giorni
  dx: destra
  sx: sinistra
  ndr, n.d.r.: nota del redattore
  feb.: febbraio
  apr.: aprile
  lug.: luglio
  sett.: settembre
  ott.: ottobre
  nov.: novembre
  dic.: dicembre

words:
  email, e-mail: imeil

prefixes:
  l', all', dall', dell', nell', sull', quell', un', d': ""

symbols:
  "&": e
  "+": più
  "=": uguale
  "@": chiocciola
  ×: per
  ÷: diviso
  ±: più o meno
  ≠: diverso da
  ≈: circa
  ≤: minore o uguale a
  ≥: maggiore o uguale a
  √: radice quadrata di
  ∞: infinito
  §: paragrafo

punctuation:
  " ": spazio
  ".": punto
  ",": virgola
  ";": punto e virgola
  ":": due punti
  "?": punto interrogativo
  "!": punto esclamativo
  "-": trattino
  "(": aperta parentesi
  ")": chiusa parentesi
  "[": aperta quadra
  "]": chiusa quadra
  "{": aperta graffa
  "}": chiusa graffa
  "\"": virgolette
  "'": apostrofo
  "/": barra
  "\\": barra rovesciata
  "_": trattino basso
  "*": asterisco
  "#": cancelletto
  "|": barra verticale
  "^": accento circonflesso
  "`": accento grave
  "~": tilde
  "<": minore di
  ">": maggiore di
  "$": dollaro
  "%": per cento
  "\t": tabulazione
  "\n": a capo
  "«": aperte virgolette
  "»": chiuse virgolette
  "“": aperte virgolette
  "”": chiuse virgolette
  "‘": aperto apice
  "’": apostrofo
  "–": lineetta
  "—": lineetta lunga
  "…": puntini di sospensione
  "•": punto elenco
  "·": punto mediano
  "°": gradi
  "©": diritto d'autore
  "®": marchio registrato
  "™": marchio commerciale
  "¶": segno di paragrafo
  "→": freccia destra
  "←": freccia sinistra
  "↑": freccia su
  "↓": freccia giù

letters:
  a: a
  b: bi
  c: ci
  d: di
  e: e
  f: effe
  g: gi
  h: acca
  i: i
  j: i lunga
  k: cappa
  l: elle
  m: emme
  n: enne
  o: o
  p: pi
  q: cu
  r: erre
  s: esse
  t: ti
  u: u
  v: vu
  w: doppia vu
  x: ics
  y: ipsilon
  z: zeta
  à: a accentata
  è: e con accento grave
  é: e con accento acuto
  ì: i accentata
  ò: o accentata
  ó: o con accento acuto
  ù: u accentata

keys:
  capital: maiuscola
  enter: invio
  tab: tabulazione
  backspace: cancella indietro
  delete: cancella
  escape: esc
  space: spazio
  shift: maiuscolo
  control: control
  alt: alt
  caps lock: blocco maiuscole
  home: inizio
  end: fine
  insert: inserisci
  page up: pagina su
  page down: pagina giù
  up: freccia su
  down: freccia giù
  left: freccia sinistra
  right: freccia destra
  keypad: tastierino
  menu: menù
  super: super

examples:
  Ho 1 sorella, 1 zio e 1 cane.: Ho una sorella uno zio e un cane
  Ha 21 anni e pesa 61 kg.: Ha ventun anni e pesa sessantuno chili
  Manca 1 h, cioè l'1% del tempo.: Manca un'ora cioè l'uno per cento del tempo
  Conta 3.000.000 abitanti.: Conta tre milioni di abitanti
  Costa 7,40 € o $1.: Costa sette euro e quaranta centesimi o un dollaro
  Servono 2 mld di euro e 30 mila €.: Servono due miliardi di euro e trentamila euro
  Abita al 4° piano, nella 2ª scala.: Abita al quarto piano nella seconda scala
  Cuocere a 180° per 20 min.: Cuocere a centottanta gradi per venti minuti
  Parte il 01/08/2025 alle 7.45.: Parte il primo agosto duemilaventicinque alle sette e quarantacinque
  Torna l'8 ott. alle 18:00.: Torna l'otto ottobre alle diciotto
  È nata l'11/02/91.: È nata l'undici febbraio novantuno
  Apre il 1° giugno.: Apre il primo giugno
  Versa 1/2 tazza e 3/4 l di latte.: Versa mezza tazza e tre quarti di litro di latte
  Leggi le pagg. 10-15.: Leggi le pagine dieci a quindici
  Hanno vinto 2-0.: Hanno vinto due a zero
  Va a 130 km/h per 2,25 km.: Va a centotrenta chilometri all'ora per due virgola venticinque chilometri
  La casa è di 85 mq.: La casa è di ottantacinque metri quadrati
  Sa che 6 x 7 = 42.: Sa che sei per sette uguale quarantadue
  Chiama il 347 123 4567.: Chiama il tre quattro sette uno due tre quattro cinque sei sette
  Pio X ed Elisabetta II vissero nel XX secolo.: Pio decimo ed Elisabetta seconda vissero nel ventesimo secolo
  Abita in via XX Settembre n. 5.: Abita in via venti settembre numero cinque
  La III edizione parla dell'XI secolo.: La terza edizione parla dell'undicesimo secolo
  Il dott. Neri e la prof.ssa Galli citano l'art. 3.: Il dottor Neri e la professoressa Galli citano l'articolo tre
  Morì nel 44 a.C.: Morì nel quarantaquattro avanti Cristo
  Sale q.b. e pepe.: Sale quanto basta e pepe
  Resta dall'1 al 5 maggio.: Resta dall'uno al cinque maggio
