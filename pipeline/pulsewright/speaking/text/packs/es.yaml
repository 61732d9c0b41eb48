format: 1
language: es

numbers:
  # CLDR has `doscientos mil personas` and `octingésimo`.
  cardinal-feminine: {200000/1000: "<< mil[ >>]"}
  ordinal-masculine: {800: "octingentésimo[ >>]"}
  ordinal-masculine-adjective: {800: "octingentésimo[ >>]"}
  ordinal-feminine: {800: "octingentésima[ >>]"}
  # Monarchs and popes are counted by ordinals up to the tenth.
  monarch: {1: =%ordinal-masculine=, 11: =%numbering=}
  monarch-feminine: {1: =%ordinal-feminine=, 11: =%numbering=}
  fraction: {2: medio, 3: tercio, 4: =%ordinal-masculine=, 11: =%numbering=avo, 100: centésimo}
  fractions: {2: =%fraction=s}
  millions: {1: un millón, 2: =%cardinal-masculine= millones}
  minutes: {0: "", 1: y =%numbering=}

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

units:
  kg: kilo, kilos
  Kg, kgs: {same as: kg}
  Km, kms: {same as: km}
  gr, grs: {same as: g}
  mts: {same as: m}
  lt, lts: {same as: l}
  cc: {same as: cm³}
  hs, hr, hrs: {same as: h}
  mins: {same as: min}
  seg: {same as: s}
  Km/h, kmh: {same as: km/h}
  º C: {same as: °C}
  º: {same as: °}
  mm², mm2: milímetro cuadrado, milímetros cuadrados
  hm³, hm3: hectómetro cúbico, hectómetros cúbicos
  CV: caballo, caballos
  dB: decibelio, decibelios
  kV: kilovoltio, kilovoltios
  Wh: vatio hora, vatios hora
  MWh: megavatio hora, megavatios hora
  GWh: gigavatio hora, gigavatios hora
  mAh: miliamperio hora, miliamperios hora
  Mbps: megabit por segundo, megabits por segundo
  Gbps: gigabit por segundo, gigabits por segundo
  rpm: revolución por minuto, revoluciones por minuto
  cda, cdas: cucharada, cucharadas
  cdta, cdtas, cdita, cditas: cucharadita, cucharaditas
  taza: taza, tazas
  ud, uds: unidad, unidades
  pts, ptos: punto, puntos
  ¢: centavo, centavos

currencies:
  USD: {name: "dólar, dólares", part: "centavo, centavos"}
  EUR: {name: "euro, euros", part: "céntimo, céntimos"}
  GBP: {name: "libra, libras", part: "penique, peniques"}
  MXN, ARS, COP, CLP, UYU, DOP, CUP: {name: "peso, pesos", part: "centavo, centavos"}
  PEN, S/, S/.: {name: "sol, soles", part: "céntimo, céntimos"}
  BRL: {name: "real, reales", part: "centavo, centavos"}
  JPY: yen, yenes
  CNY: yuan, yuanes
  INR: rupia, rupias
  RUB: rublo, rublos
  ptas, pta: peseta, pesetas
  U$S: {same as: USD}

scales:
  k, K: mil
  mill., mill, MM: {same as: millones}

lists:
  not nouns: >
    a, al, ante, bajo, con, contra, de, del, desde, durante, en, entre, hacia, hasta, para, por, según,
    sin, sobre, tras, y, e, o, u, ni, que, pero, si, como, cuando, mientras, pues, es, son, era, eran,
    fue, está, ha, han, hay, había, hubo, será, tiene, más, menos, la, las, el, los, le, les, lo, una,
    un, unas, unos, no, se, su, sus, me, te, nos, ya, esta, estas, estos, muchas, muchos, todas, todos,
    varias, varios, algunas, algunos, otras, otros, miles, ahora, nunca,
    cada, apenas, después, antes, coma, punto, barra, x
  masculine: >
    día, días, mapa, mapas, planeta, planetas, cometa, cometas, tranvía, tranvías, clima, climas,
    idioma, idiomas, aroma, aromas, diploma, diplomas, síntoma, síntomas, fantasma, fantasmas, tema,
    temas, lema, lemas, problema, problemas, sistema, sistemas, ecosistema, ecosistemas, esquema,
    esquemas, poema, poemas, dilema, dilemas, teorema, teoremas, drama, dramas, -grama, -gramas,
    atleta, atletas, poeta, poetas, policía, policías, guardia, guardias, colega, colegas, pirata,
    piratas, cura, curas, papa, astronauta, astronautas, indígenas, agua, águila, ala, alma, área, arma, aula, acta,
    hacha, mega, megas, giga, gigas, -ista,
    -istas, -crata, -cratas
  feminine: >
    -a, -ción, -sión, -xión, -dad, -tad, -tud, -umbre, vez, mujer, noche, tarde, calle, clase, parte,
    fase, frase, base, llave, clave, nave, torre, fuente, serie, especie, muerte, madre, flor, red,
    ley, luz, voz, cruz, nuez, raíz, imagen, razón, región, reunión, opinión, mano, foto, moto, pared,
    señal, sede, catedral, cárcel, sucursal, capital, actriz, dosis, crisis, tesis, nube, variante
  feminines: >
    -as, -ciones, -siones, -xiones, -dades, -tades, -tudes, -umbres, veces, mujeres, noches, tardes,
    calles, clases, partes, fases, frases, bases, llaves, claves, naves, torres, fuentes, series,
    especies, muertes, madres, flores, redes, leyes, luces, voces, cruces, nueces, raíces, imágenes,
    razones, regiones, reuniones, opiniones, manos, fotos, motos, paredes, señales, sedes, aves,
    catedrales, cárceles, sucursales, capitales, actrices, dosis, crisis, tesis, nubes, variantes,
    vacantes
  # These feminine nouns end as masculine ones do.
  exceptions: pista, pistas, lista, listas, revista, revistas, entrevista, entrevistas, vista, vistas, autopista, autopistas
  numbered: >
    número, página, capítulo, artículo, línea, puerta, sala, habitación, planta, piso, calle, vía,
    andén, canal, tomo, volumen, apartado, lección, tema, figura, tabla, nivel, fase, grupo, parte,
    acto, escena, título, libro, anexo, sección, tipo, clase, episodio, temporada, versión, talla,
    año, día, jornada, ruta, vuelo, paso, opción, canto, grado, categoría
  articles: el, la, del, al, su, este, esta, nuestro, nuestra, un, una
  kings: >
    abderramán, adriano, alberto, alejandro, alfonso, amadeo, benedicto, bonifacio, calixto, carlos,
    clemente, constantino, eduardo, enrique, federico, felipe, fernando, francisco, gregorio,
    guillermo, gustavo, hassan, inocencio, iván, jacobo, jaime, jorge, josé, juan, julio, león,
    leopoldo, luis, manuel, maximiliano, moctezuma, mohamed, napoleón, nicolás, pablo, pedro, pío,
    ramiro, ramsés, ricardo, sancho, sixto, urbano, vaticano
  queens: ana, catalina, cleopatra, isabel, juana, margarita, maría, victoria
  telephones: teléfono, tel, tfno, tlf, telf, móvil, celular, fax, whatsapp, llame, llama, llamar, llamando, llámanos, llámame
  ratings: nota, puntuación, valoración, calificación

agreement:
  - {form: feminine, for: "cardinal, ordinal", after: "la, las"}
  - {form: plain, for: cardinal, after: "{numbered}, {numbered} .", count: one, not before: "{unit}"}
  - {form: feminine, for: cardinal, before: "- {number} {feminines}, a {number} {feminines}, o {number} {feminines}, y {number} {feminines}", not before: "{word} {number} {masculine}, - {number} {masculine}", not after: "{numbered}"}
  - {form: plain, before: "{not nouns}", not before: "{unit}"}
  - {form: plain, before: por}
  - {form: feminine, for: "cardinal, ordinal", before: "{exceptions}"}
  - {form: masculine adjective, for: "cardinal, ordinal", before: "{masculine}"}
  - {form: feminine, for: cardinal, before: "{feminines}"}
  - {form: feminine, for: cardinal, count: one, before: "{feminine}"}
  - {form: feminine, for: ordinal, before: "{feminine}"}
  - {form: adjective, for: ordinal, before: "{word}", not before: "izq-, der-, dch-, b, c, d"}
  # Any number but 1 counts only a plural, so that `en 2021 llegó` keeps its `uno`.
  - {form: masculine, for: cardinal, count: one, before: "{lower}, {unit}"}
  - {form: masculine, for: cardinal, before: -s}

patterns:
  # Dates
  - written: ["{day}(/|-|.){month}(/|-|.){year}", "{year}-{month}-{day}"]
    said: "{day:numbering} de {month:month} de {year:numbering}"
  - written: "{day}.{padded month}.{short year}"
    said: "{day:numbering} de {padded month:month} del {short year:padded}"
  - written: "{day}(/|-){month}(/|-){short year}"
    said: "{day:numbering} de {month:month} del {short year:padded}"
  - written: "{day}(/|-| ){month name}(/|-| ){year}"
    said: "{day:numbering} de {month name:month} de {year:numbering}"
  - written: "{day} (de |){month name}"
    said: "{day:numbering} de {month name:month}"
    closing: yes
  - {written: "{month name} {year}", said: "{month name:month} de {year:numbering}"}
  - {written: "{weekday}(.|)", said: "{weekday:weekday}", before: "{number} de, {number} {month name}, {number} /, , {number} de"}
  - {written: "{weekday}(.|) - {weekday2}", said: "{weekday:weekday} a {weekday2:weekday}"}
  - {written: 24/7, said: veinticuatro siete, not after: "el, del, al"}
  - written: "{day}/{month}"
    said: "{day:numbering} de {month:month}"
    after: el, del, al, día, fecha, lunes, martes, miércoles, jueves, viernes, sábado, domingo
    not before: de, partes
  - {written: "{month}/{year}", said: "{month:month} de {year:numbering}", not after: "ley, decreto, orden, orgánica, reglamento, resolución, sentencia, número"}

  # Times
  - {written: "{hour}(:|.){minute} (a. m.|am)", said: "{hour:cardinal-feminine} {minute:minutes} a eme", closing: yes}
  - {written: "{hour}(:|.){minute} (p. m.|pm)", said: "{hour:cardinal-feminine} {minute:minutes} pe eme", closing: yes}
  - {written: "{hour} (a. m.|am)", said: "{hour:cardinal-feminine} a eme", closing: yes}
  - {written: "{hour} (p. m.|pm)", said: "{hour:cardinal-feminine} pe eme", closing: yes}
  - {written: "{hour}:{minute}:{second}", said: "{hour:h}, {minute:min} y {second:s}"}
  - {written: "{hour}(:|.)00 (h|hs|hrs|horas)", said: "{hour:h}"}
  - {written: ["{hour}(:|.){minute} (h|hs|hrs|horas)", "{hour}:{minute}", "{hour}h{minute}"], said: "{hour:cardinal-feminine} {minute:minutes}", not after: "escala, proporción"}
  - {written: "{hour}.{minute}", said: "{hour:cardinal-feminine} {minute:minutes}", after: "la, las", not before: "{unit}"}
  - {written: "{whole}:{number}", said: "{whole:numbering} a {number:numbering}"}

  # Telephone numbers
  - written: ["{digits 600-999} {digits2 0-99} {digits3 0-99} {digits4 0-99}", "{digits 80-99} {digits2 100-999} {digits3 0-99} {digits4 0-99}"]
    said: "{digits:padded}, {digits2:padded}, {digits3:padded}, {digits4:padded}"
  - written: "{digits 10-999}( |-|.){digits2}( |-|.){digits3}"
    said: "{digits:padded}, {digits2:padded}, {digits3:padded}"
    after: "{telephones}, {telephones} al, {telephones} es, {telephones} es el, {telephones} :, {telephones} ., {telephones} . :, + {number}"
  - {written: "+{whole 1-999} {digits 10-999} {digits2} {digits3}", said: "más {whole:numbering}, {digits:padded}, {digits2:padded}, {digits3:padded}", not before: "{unit}, {number}"}
  - {written: "{whole 600000000-999999999}", said: "{whole:digits}", not before: "{unit}, de"}

  # Fractions and sums
  - {written: "{number}/{whole}", said: "{number:numbering} sobre {whole:numbering}", after: "{ratings}, {ratings} de, {ratings} :"}
  - {written: "{whole} 1/2 (taza|tazas)", said: "{whole:taza} y media"}
  - {written: "{whole} 1/2 (h|hora|horas)", said: "{whole:h} y media"}
  - {written: "{whole} 1/2 (kg|kilo|kilos)", said: "{whole:kg} y medio"}
  - {written: "{whole} 1/2 (l|litro|litros)", said: "{whole:l} y medio"}
  - {written: "{whole} 1/2", said: "{whole:cardinal-feminine} y media", before: "{feminine}, {feminines}"}
  - {written: "{whole} 1/2", said: "{whole:numbering} y medio"}
  - {written: "{whole} 1/{denominator 3-10}", said: "{whole:numbering} y un {denominator:fraction}"}
  - {written: "{whole} {numerator}/{denominator 3-10}", said: "{whole:numbering} y {numerator} {denominator:fractions}"}
  - {written: 1/2, said: media, before: "{feminine}", not before: "{not nouns}, {masculine}", then: one}
  - {written: 1/2, said: medio, before: "{word}", not before: "{not nouns}", then: one}
  - {written: "1/{denominator 3-10}", said: "un {denominator:fraction} de", before: "{unit}, taza, cucharada, cucharadita, litro, kilo, vaso, hora", then: one}
  - {written: "{numerator}/{denominator 3-10}", said: "{numerator} {denominator:fractions} de", before: "{unit}, taza, cucharada, cucharadita, litro, kilo, vaso, hora", then: one}
  - {written: "{numerator}/{denominator 3-10} partes", said: "{numerator:cardinal-feminine} {denominator:ordinal-feminine-plural} partes"}
  - {written: ["1/{denominator 2-16}", "1/{denominator 100-100}"], said: "un {denominator:fraction}"}
  - {written: ["{numerator}/{denominator 2-16}", "{numerator}/{denominator 100-100}"], said: "{numerator} {denominator:fractions}"}
  - {written: "{day 13-31}/{month}", said: "{day:numbering} de {month:month}"}
  - {written: "{whole}/{whole2}", said: "{whole:numbering} barra {whole2:numbering}"}
  - {written: "{day}/{month}", said: "{day:numbering} de {month:month}"}
  - {written: "{number} (x|*)", said: "{number:numbering} por", before: "{number}"}
  - {written: "{number}x{number2}", said: "{number:numbering} por {number2}"}
  - {written: x, said: por, after: "{number}, {number} {word}", before: "{number}"}
  - {written: "-", said: menos, after: "{number}", before: "{number} ="}
  - {written: "(/|:)", said: entre, after: "{number}", before: "{number} ="}
  - {written: "=", said: igual a, before: "{number}, - {number}"}
  - {written: "<", said: menor que, before: "{number}"}
  - {written: ">", said: mayor que, before: "{number}", after: "{word}, {number}"}
  - {written: "~", said: aproximadamente, before: "{number}"}
  - {written: "{number}²", said: "{number:numbering} al cuadrado"}
  - {written: "{number}³", said: "{number:numbering} al cubo"}

  # Ordinals and counts
  - {written: "{number}(º|°)", said: "{number:°}", after: "a, los, unos, hasta, de", not before: "c, f, piso, grado, curso, de primaria, de {name}"}
  - {written: "{whole 1-999}(.º|º|.°)", said: "{whole:ordinal-masculine}", not before: "c, f"}
  - {written: "{whole 1-9}(.º|º)", said: "{whole:ordinal-masculine}"}
  - {written: "{whole 1-999}°", said: "{whole:ordinal-masculine}", after: "el, del, al, su, un", not before: "c, f"}
  - {written: "{whole 1-9}°", said: "{whole:ordinal-masculine}", before: "piso, grado, lugar, puesto, año, curso, de {month name}"}
  - {written: "{whole}(.|)(ᵉʳ|er)", said: "{whole:ordinal-masculine-adjective}"}
  - {written: "{whole}(.|)(ª|era)", said: "{whole:ordinal-feminine}"}
  - {written: ["{whole 20-90}s", "{whole 1900-2020}s"], said: "{whole:numbering}", after: "los, años"}
  - {written: "{whole 2-999} mil", said: "{whole:cardinal-feminine} mil", before: "{feminines}", not before: "{masculine}, {not nouns}"}
  - {written: "{whole 1-999}(.000.000| 000 000)", said: "{whole:millions} de", before: -s, not before: "{not nouns}"}
  - {written: /mes, said: al mes, after: "{number}, {number} {word}, €, $"}
  - {written: /año, said: al año, after: "{number}, {number} {word}, €, $"}
  - {written: /día, said: al día, after: "{number}, {number} {word}, €, $"}
  - {written: /noche, said: por noche, after: "{number}, {number} {word}, €, $"}
  - {written: /persona, said: por persona, after: "{number}, {number} {word}, €, $"}

  # Roman numerals
  - {written: "s. {roman 1-21}", said: "siglo {roman:numbering}"}
  - {written: "{roman 1-39}-{roman2 1-39}", said: "{roman:numbering} a {roman2:numbering}"}
  - {written: "{roman 1-39}", said: "{roman:numbering}", after: "siglo, siglos, siglos {word} y, siglo {word} al, siglo {word} y el, siglos {word} ,"}
  - {written: ["{roman 1-39}", "{roman 41-49}", "{roman 51-99}"], said: "{roman:numbering}", after: "{numbered}, cap ., vol ."}
  - {written: "{roman 1000-2100}", said: "{roman:numbering}", after: año}
  - {written: "{roman 1-24}", said: "{roman:monarch-feminine}", after: "{queens}"}
  - {written: "{roman 1-24}", said: "{roman:monarch}", after: "{kings}"}
  - {written: ["{roman 2-4}", "{roman 6-9}", "{roman 11-39}"], said: "{roman:ordinal}", after: "{articles}, {edge}", before: "{word}", not before: "{not nouns}"}
  - {written: ["{roman 1-49}", "{roman 51-99}"], said: "{roman:ordinal}", after: "{articles}", before: "{name}, edición, congreso, centenario, aniversario, legislatura"}
  - {written: "{roman 2-39}", said: "{roman:ordinal-masculine-plural}", after: los, before: "{name}"}
  - {written: "{roman 2-39}", said: "{roman:ordinal-feminine-plural}", after: las, before: "{name}"}

  # Abbreviations that their neighbours decide
  - {written: "(n°|n.°|no.|nro.|nro|#|№)", said: número, before: "{number}", not after: "que, o, pues"}
  - {written: p., said: página, before: "{number}"}
  - {written: c., said: calle, before: "{name}", after: "la, en"}
  - {written: c/, said: calle, before: "{name}, de, del, {number}"}
  - {written: D., said: don, before: "{name}", not after: "{name}, vitamina, grupo, letra, plan, serie, tipo"}
  - {written: S., said: san, before: "juan, josé, pedro, pablo, miguel, francisco, antonio", not after: "{name}"}
  - {written: col., said: colonia, before: "{name}", after: ","}
  - {written: cap., said: capitán, before: "{name}", not before: "ii-, iv, ix, vi, vii-, x-, fed-"}
  - {written: ext., said: extensión, before: "{number}"}
  - {written: (máx|max)., said: máxima, after: "{feminine}, temp .", not after: "{not nouns}", closing: yes}
  - {written: mín., said: mínima, after: "{feminine}, temp .", not after: "{not nouns}", closing: yes}
  - {written: km, said: kilómetro, before: "{number}", not after: "{number}"}

abbreviations:
  sr., Sr: señor
  sra., Sra: señora
  sres., srs.: señores
  sras.: señoras
  srta.: señorita
  Dña., D.ª, Dª: doña
  dr., Dr: doctor
  dra., Dra: doctora
  dres.: doctores
  prof.: profesor
  profa., prof.ª: profesora
  lic., lcdo., ldo.: licenciado
  lcda., lda.: licenciada
  ing.: ingeniero
  arq.: arquitecto
  mtro.: maestro
  mtra.: maestra
  gral.: general
  cnel.: coronel
  tte.: teniente
  sgto.: sargento
  pdte.: presidente
  pdta.: presidenta
  excmo.: excelentísimo
  excma.: excelentísima
  ilmo.: ilustrísimo
  ilma.: ilustrísima
  mons.: monseñor
  hno.: hermano
  hna.: hermana
  sto.: santo
  sta.: santa
  ntra.: nuestra
  ntro.: nuestro
  M.ª, Mª: María
  Fco.: Francisco
  av., avd., avda., Avda: avenida
  pza., plza., pl.: plaza
  P.º, Pº: paseo
  ctra.: carretera
  blvr., blvd.: bulevar
  urb.: urbanización
  edif.: edificio
  esq.: esquina
  apdo.: apartado
  dpto., depto.: departamento
  ayto.: ayuntamiento
  univ.: universidad
  prov.: provincia
  C. P.: código postal
  n.º, nº, núm.: número
  núms.: números
  pág.: página
  págs., pp.: páginas
  cap.: capítulo
  art.: artículo
  arts.: artículos
  vol.: volumen
  fig.: figura
  ed.: edición
  ref.: referencia
  cód.: código
  tel., telf., tlf., tfno., teléf.: teléfono
  p. ej., p. e.: por ejemplo
  ej.: ejemplo
  v. gr.: verbigracia
  cf., cfr.: confróntese
  vs., vs: versus
  fdo.: firmado
  atte.: atentamente
  P. D.: posdata
  temp.: temperatura
  y/o: y o

closing abbreviations:
  etc., etc: etcétera
  Ud., Vd.: usted
  Uds., Vds.: ustedes
  a. C., a. de C., a. J. C.: antes de Cristo
  d. C., d. de C., d. J. C.: después de Cristo
  EE. UU., EE UU, EEUU: Estados Unidos
  CC. AA.: comunidades autónomas
  JJ. OO.: Juegos Olímpicos
  RR. HH., RRHH: recursos humanos
  FF. AA.: Fuerzas Armadas
  CC. OO.: Comisiones Obreras
  Bs. As.: Buenos Aires
  S. A.: sociedad anónima
  S. L.: sociedad limitada
  cía.: compañía
  ltda.: limitada
  hnos.: hermanos
  admón.: administración
  aprox., aprox: aproximadamente
  máx.: máximo
  mín.: mínimo
  izq., izda., izqda.: izquierda
  dcha., der.: derecha
  s/n: sin número
  c/u: cada uno
  dto., dcto.: descuento
  cta.: cuenta
  hab.: habitantes
  vols.: volúmenes
  sig.: siguiente
  ss., sigs.: siguientes
  m s. n. m., msnm: metros sobre el nivel del mar
  q. e. p. d.: que en paz descanse
  ene.: enero
  feb.: febrero
  abr.: abril
  sept.: septiembre
  oct.: octubre
  nov.: noviembre
  dic.: diciembre

words:
  email, e-mail: imeil
  online: onlain
  whatsapp: guasap
  wifi: güifi

symbols:
  "&": y
  "+": más
  "=": igual
  "@": arroba
  ×: por
  ÷: entre
  ±: más menos
  ≠: distinto de
  ≈: aproximadamente
  ≤: menor o igual que
  ≥: mayor o igual que
  √: raíz cuadrada de
  ∞: infinito
  §: sección

punctuation:
  " ": espacio
  ".": punto
  ",": coma
  ";": punto y coma
  ":": dos puntos
  "?": interrogación
  "!": exclamación
  "¿": abre interrogación
  "¡": abre exclamación
  "-": guion
  "(": abre paréntesis
  ")": cierra paréntesis
  "[": abre corchete
  "]": cierra corchete
  "{": abre llave
  "}": cierra llave
  "\"": comillas
  "'": apóstrofo
  "/": barra
  "\\": barra invertida
  "_": guion bajo
  "*": asterisco
  "#": almohadilla
  "|": barra vertical
  "^": circunflejo
  "`": acento grave
  "~": virgulilla
  "<": menor que
  ">": mayor que
  "$": dólar
  "%": por ciento
  "\t": tabulador
  "\n": nueva línea
  "«": abre comillas
  "»": cierra comillas
  "“": abre comillas
  "”": cierra comillas
  "‘": abre comilla simple
  "’": apóstrofo
  "–": semirraya
  "—": raya
  "…": puntos suspensivos
  "•": viñeta
  "·": punto medio
  "°": grados
  "©": derechos de autor
  "®": marca registrada
  "™": marca comercial
  "¶": calderón
  "→": flecha derecha
  "←": flecha izquierda
  "↑": flecha arriba
  "↓": flecha abajo

letters:
  a: a
  b: be
  c: ce
  d: de
  e: e
  f: efe
  g: ge
  h: hache
  i: i
  j: jota
  k: ka
  l: ele
  m: eme
  n: ene
  o: o
  p: pe
  q: cu
  r: erre
  s: ese
  t: te
  u: u
  v: uve
  w: uve doble
  x: equis
  y: ye
  z: zeta
  ñ: eñe
  á: a con acento
  é: e con acento
  í: i con acento
  ó: o con acento
  ú: u con acento
  ü: u con diéresis
  ç: ce cedilla

keys:
  capital: mayúscula
  enter: intro
  tab: tabulador
  backspace: retroceso
  delete: suprimir
  escape: escape
  space: espacio
  shift: mayúsculas
  control: control
  alt: alt
  caps lock: bloqueo de mayúsculas
  home: inicio
  end: fin
  insert: insertar
  page up: retroceder página
  page down: avanzar página
  up: flecha arriba
  down: flecha abajo
  left: flecha izquierda
  right: flecha derecha
  keypad: teclado numérico
  menu: menú
  super: súper

examples:
  Vinieron 200 personas y 21 niños.: Vinieron doscientas personas y veintiún niños
  Hay 300.000 viviendas y 1 mapa.: Hay trescientas mil viviendas y un mapa
  En 2021 llegó a la página 31.: En dos mil veintiuno llegó a la página treinta y uno
  Votaron 500 mil mujeres, el 21 %.: Votaron quinientas mil mujeres el veintiuno por ciento
  Tiene 2.000.000 habitantes.: Tiene dos millones de habitantes
  Cuesta 3,50 € o $1.: Cuesta tres euros con cincuenta céntimos o un dólar
  Son 3 M€ y 1 h.: Son tres millones de euros y una hora
  Vale 9,99 €/mes.: Vale nueve euros con noventa y nueve céntimos al mes
  Vivo en el 3.er piso, 2.ª puerta.: Vivo en el tercer piso segunda puerta
  Quedó en 1º lugar.: Quedó en primer lugar
  Hoy llegamos a 38º en Écija.: Hoy llegamos a treinta y ocho grados en Écija
  La Sra. Ruiz llega el 15/03/2024 a las 9:00.: La señora Ruiz llega el quince de marzo de dos mil veinticuatro a las nueve
  Cierra el 4 dic. a la 1:15.: Cierra el cuatro de diciembre a la una y quince
  Nació el 07/11/98.: Nació el siete de noviembre del noventa y ocho
  Abre de 9:30 a 21:00 h.: Abre de nueve y treinta a veintiuna horas
  Sale a las 7 p. m. del lunes.: Sale a las siete pe eme del lunes
  Añade ½ l a 90 km/h.: Añade medio litro a noventa kilómetros por hora
  Pon 1/2 cebolla y 3/4 taza de arroz.: Pon media cebolla y tres cuartos de taza de arroz
  Lee las págs. 12-18.: Lee las páginas doce a dieciocho
  Ganaron 3-1.: Ganaron tres a uno
  Mide 20x30 cm y pesa 1,25 kg.: Mide veinte por treinta centímetros y pesa uno coma veinticinco kilos
  Sabe que 9 - 4 = 5.: Sabe que nueve menos cuatro igual a cinco
  Llame al 612 345 678.: Llame al seiscientos doce trescientos cuarenta y cinco seiscientos setenta y ocho
  Carlos V e Isabel II no son del s. XX.: Carlos quinto e Isabel segunda no son del siglo veinte
  Acudió al XII Congreso y a la IV Feria.: Acudió al duodécimo Congreso y a la cuarta Feria
  Vive en C/ Olmo, n.º 4, 3.º izq.: Vive en calle Olmo número cuatro tercero izquierda
  Fue a EE. UU. en 1990.: Fue a Estados Unidos en mil novecientos noventa
  Data del 200 a. C.: Data del doscientos antes de Cristo
