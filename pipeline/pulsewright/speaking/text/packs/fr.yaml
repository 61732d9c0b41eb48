format: 1
language: fr

numbers:
  # CLDR has `cent-et-unième` and `quatre-vingt-et-onzième`.
  part-cents-o: {1: " unième", 11: " onzième"}
  part-subcents-o: {1: -unième, 11: -onzième}
  part-mille-o: {1: e unième, 11: e onzième}
  # Only the first day of a month, and the first monarch of a name, has an ordinal.
  first: {1: premier, 2: =%numbering=}
  first-feminine: {1: première, 2: =%numbering=}
  fraction: {2: demi, 3: tiers, 4: quart, 5: =%ordinal-masculine=}
  fractions: {2: demis, 3: tiers, 4: =%fraction=s}
  millions: {1: un million, 2: =%numbering= millions}
  minutes: {0: "", 1: =%cardinal-feminine=}

phrases:
  plus: plus
  range: à
  score: à
  round: "{number} de {unit}"
  price: "{whole} et {part}"

decimals:
  2: "{whole} {point} {part:padded}"
  3: "{whole} {point} {part:padded}"

contractions:
  de euros: d'euros
  de heures: d'heures
  de hectares: d'hectares
  de hectolitres: d'hectolitres
  mille de: mille
  mille d'euros: mille euros

units:
  kg: kilo, kilos
  Kg, kgs: {same as: kg}
  Km, kms: {same as: km}
  gr: {same as: g}
  mn: {same as: min}
  H: {same as: h}
  km/h: kilomètre heure, kilomètres heure
  kWh: kilowattheure, kilowattheures
  MWh: mégawattheure, mégawattheures
  GWh: gigawattheure, gigawattheures
  TWh: térawattheure, térawattheures
  mAh: milliampère heure, milliampères heure
  ch: cheval, chevaux
  Ko: {same as: kB}
  mm², mm2: millimètre carré, millimètres carrés
  dB: décibel, décibels
  kV: kilovolt, kilovolts
  tr/min: tour par minute, tours par minute
  Mbps: mégabit par seconde, mégabits par seconde
  c. à s., c. à soupe, c.à.s., càs: cuillère à soupe, cuillères à soupe
  c. à c., c. à café, c.à.c., càc: cuillère à café, cuillères à café
  tasse: tasse, tasses
  pt, pts: point, points
  ct, cts: centime, centimes

currencies:
  EUR: {name: "euro, euros", part: "centime, centimes"}
  USD, CAD: {name: "dollar, dollars", part: "cent, cents"}
  GBP: {name: "livre, livres", part: "penny, pence"}
  CHF: {name: "franc suisse, francs suisses", part: "centime, centimes"}
  XOF, XAF: franc cé effe a, francs cé effe a
  JPY: yen, yens
  CNY: yuan, yuans
  INR: roupie, roupies
  RUB: rouble, roubles

scales:
  mille: mille
  millier: millier, milliers
  K: {same as: mille}
  Mds, Mrd, Mrds: {same as: milliards}
  Mio: {same as: millions}

lists:
  not nouns: >
    à, au, aux, avec, chez, contre, dans, de, d', des, du, depuis, en, entre, par, pour, sans, sous, sur,
    vers, et, ou, ni, mais, que, qui, comme, est, a, ont, sont, le, la, l', les, un, une, ne, se, ce,
    cette, ces, il, elle, elles, plus, moins, puis, virgule, x
  masculine: >
    lycée, lycées, musée, musées, trophée, trophées, comité, comités, côté, côtés, été, étés, traité,
    traités, député, députés, invité, invités, pâté, pâtés, comté, comtés, incendie, incendies, génie,
    génies, parapluie, parapluies, silence, silences, squelette, squelettes, kilowattheure,
    mégawattheure, gigawattheure, térawattheure, murmure, mercure, bastion, modèle, millefeuille
  feminine: >
    -tion, -tions, -sion, -sions, -ité, -ités, -ée, -ées, -ie, -ies, -ette, -ettes, -elle, -elles, -ure,
    -ures, -ance, -ances, -ence, -ences, -esse, -esses, -ade, -ades, -ière, -ières, -euse, -euses,
    -trice, -trices, -enne, -ennes, -ille, -illes, -aille, -aine, -aines, -ine, -ines, -ise, -ises,
    -ache, -aches, -anche, -anches, -otte, -ottes, -aison, -aisons, fois, personne, personnes, femme,
    femmes, minute, minutes, seconde, secondes, nuit, nuits, page, pages, place, places, pièce, pièces,
    chambre, chambres, salle, salles, tasse, tasses, cuillère, cuillères, gousse, gousses, pomme,
    pommes, poire, poires, tomate, tomates, orange, oranges, banane, bananes, courge, botte, boîte,
    boîtes, noix, goutte, gouttes, dose, doses, part, parts, tonne, tonnes, once, onces, voix, victime,
    victimes, victoire, victoires, défaite, défaites, commune, communes, école, écoles, classe, classes,
    équipe, équipes, étape, étapes, étoile, étoiles, ligne, lignes, lettre, lettres, langue, langues,
    carte, cartes, photo, photos, image, images, table, tables, porte, portes, fenêtre, fenêtres, rue,
    rues, route, routes, île, îles, région, régions, réunion, réunions, chanson, chansons, leçon,
    leçons, boisson, boissons, fleur, fleurs, erreur, erreurs, couleur, couleurs, sœur, sœurs, mère,
    mères, espèce, espèces, offre, offres, demande, demandes, commande, commandes, réponse, réponses,
    plainte, plaintes, visite, visites, vente, ventes, paire, paires, loi, lois, main, mains, dent,
    dents, clé, clés, chose, choses, course, courses, note, notes, œuvre, œuvres, zone, zones, phrase,
    phrases, plante, plantes, balle, balles, gare, gares, voie, nouvelle, seule, petite, petites,
    grande, grandes, grosse, grosses, belle, bonne, bonnes, demi-heure, guerre, république
  numbered: >
    numéro, page, chapitre, article, ligne, porte, salle, quai, voie, tome, volume, livre, acte, scène,
    titre, annexe, partie, section, phase, type, classe, niveau, groupe, épisode, saison, figure,
    tableau, an, chant, vatican, catégorie
  kings: >
    albert, alexandre, baudouin, benoît, charles, clément, édouard, ferdinand, françois, frédéric,
    george, georges, grégoire, guillaume, hassan, henri, innocent, jacques, jean, jules, léon, léopold,
    louis, mohammed, napoléon, nicolas, paul, philippe, pie, pierre, ramsès, richard, urbain
  queens: anne, catherine, élisabeth, elisabeth, elizabeth, isabelle, marie
  ratings: note, noté, notée, moyenne, obtenu, eu, score
  measures: litre, tasse, cuillère, verre, kilo, l, kg

agreement:
  - {form: plain, for: cardinal, after: "{numbered}", not before: "{unit}"}
  - {form: plain, for: cardinal, before: "rue, avenue, allée, impasse, route, place de, place du"}
  - {form: feminine, for: cardinal, before: "- {number} {feminine}, à {number} {feminine}, ou {number} {feminine}", not after: "du, le"}
  - {form: feminine, for: ordinal, after: la}
  - {form: plain, before: "{not nouns}, {masculine}"}
  - {form: feminine, for: cardinal, count: one, before: "{feminine}"}
  # The unit has no word after it, which tells the pound from the book.
  - {form: feminine, for: cardinal, before: livre, not before: "livre {word}, livre {edge}"}
  # Any number but 1 counts only a plural, so that `en 2021 sortie` keeps its `un`.
  - {form: feminine, for: cardinal, before: "{feminine}", not before: -e}

patterns:
  # Telephone numbers
  - written: "{digits 1-9}( |.|-){digits2 0-99}( |.|-){digits3 0-99}( |.|-){digits4 0-99}( |.|-){digits5 0-99}"
    said: "{digits:padded}, {digits2:padded}, {digits3:padded}, {digits4:padded}, {digits5:padded}"
  - written: "0 {digits 800-899} {digits2} {digits3}"
    said: "zéro {digits}, {digits2:padded}, {digits3:padded}"

  # Dates
  - written: ["{day}(/|-|.){month}(/|-|.){year}", "{year}-{month}-{day}"]
    said: "{day:first} {month:month} {year:numbering}"
  - written: "{day}.{padded month}.{short year}"
    said: "{day:first} {padded month:month} {short year:padded}"
  - written: "{day}(/|-){month}(/|-){short year}"
    said: "{day:first} {month:month} {short year:padded}"
  - written: "{day}(er|)(/|-| ){month name}(/|-| ){year}"
    said: "{day:first} {month name:month} {year:numbering}"
  - {written: "{day}(er|) {month name}", said: "{day:first} {month name:month}", closing: yes}
  - {written: "{day}(er|) - {day2} {month name}", said: "{day:first} au {day2:first} {month name:month}", closing: yes}
  - {written: "{day}", said: "{day:first}", before: "au {number} {month name}, et {number} {month name}"}
  - {written: "{month name} {year}", said: "{month name:month} {year:numbering}"}
  - {written: "{weekday}", said: "{weekday:weekday}", before: "{number} {month name}, {number} /, {number} er", not after: "la, en, de"}
  - {written: "{weekday} - {weekday2}", said: "{weekday:weekday} au {weekday2:weekday}", closing: yes}
  - {written: "24 h/24", said: vingt-quatre heures sur vingt-quatre}
  - {written: "{whole 1-7} j/7", said: "{whole} jours sur sept"}
  - {written: 24/24, said: vingt-quatre sur vingt-quatre}
  - {written: 24/7, said: vingt-quatre sept, not after: "le, du, au"}
  - written: "{day}/{month}"
    said: "{day:first} {month:month}"
    after: le, du, au, lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche
    not before: de, des, du, d'
  - {written: "{month}/{year}", said: "{month:month} {year:numbering}", not after: "°, numéro, règlement, loi, décret"}

  # Times
  - {written: "{hour}:{minute}:{second}", said: "{hour:h}, {minute:min} et {second:s}"}
  - {written: "{whole} h {minute} (min|mn)", said: "{whole:h} {minute:min}"}
  - {written: ["{hour} h {minute}", "{hour}:{minute} h", "{hour}:{minute}"], said: "{hour:h} {minute:minutes}", not after: "échelle, ratio"}
  - {written: "{whole}h{minute}", said: "{whole:h} {minute:minutes}"}
  - {written: "{hour} h", said: "{hour:h}", before: "-"}
  - {written: "{whole}:{number}", said: "{whole} pour {number}"}

  # Fractions and sums
  - {written: "{number}/{whole}", said: "{number} sur {whole}", after: "{ratings}, {ratings} de, {ratings} :"}
  - {written: "{whole} 1/2 (tasse|tasses)", said: "{whole:tasse} et demie"}
  - {written: ["{whole} 1/2 (h|heure|heures)", "{whole} h 1/2"], said: "{whole:h} et demie"}
  - {written: "{whole} 1/2 (kg|kilo|kilos)", said: "{whole:kg} et demi"}
  - {written: "{whole} 1/2 (l|litre|litres)", said: "{whole:l} et demi"}
  - {written: "{whole} 1/2", said: "{whole:cardinal-feminine} et demie", before: "{feminine}"}
  - {written: "{whole} 1/{denominator 3-10}", said: "{whole} et un {denominator:fraction}"}
  - {written: "{whole} 1/2", said: "{whole} et demi"}
  - {written: "{whole} {numerator}/{denominator 3-10}", said: "{whole} et {numerator} {denominator:fractions}"}
  - {written: 1/2, said: demi, after: "un, une", then: one}
  - {written: 1/2, said: une demi, before: "{feminine}", not before: "{not nouns}, {masculine}", then: one}
  - {written: "1/4 (h|heure)", said: un quart d'heure}
  - {written: "3/4 (h|heure)", said: trois quarts d'heure}
  - {written: "1/{denominator 3-10}", said: "un {denominator:fraction} de", before: "{measures}, kilomètre", then: one}
  - {written: "{numerator}/{denominator 3-10}", said: "{numerator} {denominator:fractions} de", before: "{measures}", then: one}
  - {written: ["1/{denominator 2-16}(e|)", "1/{denominator 100-100}(e|)", "1/{denominator 1000-1000}(e|)"], said: "un {denominator:fraction}", then: one}
  - {written: "{numerator}/{denominator 2-16}(e|)", said: "{numerator} {denominator:fractions}", then: one}
  - {written: "{day 13-31}/{month}", said: "{day} {month:month}"}
  - {written: "{year}/{year2}", said: "{year:numbering} {year2:numbering}"}
  - {written: "{day 1-9}/{month}", said: "{day:first} {month:month}", after: "date, date :, avant, dès"}
  - {written: "{whole}/{whole2}", said: "{whole} sur {whole2}"}
  - {written: "{number}/20", said: "{number} sur vingt"}
  - {written: "{day}/{month}", said: "{day:first} {month:month}"}
  - {written: "{number} (x|*)", said: "{number} fois", before: "{number}"}
  - {written: "{number}x{number2}", said: "{number} fois {number2}"}
  - {written: x, said: par, after: "{number} {word}", before: "{number}"}
  - {written: "-", said: moins, after: "{number}", before: "{number} ="}
  - {written: "(/|:)", said: divisé par, after: "{number}", before: "{number} ="}
  - {written: "<", said: inférieur à, before: "{number}"}
  - {written: ">", said: supérieur à, before: "{number}", after: "{word}, {number}"}
  - {written: "~", said: environ, before: "{number}"}
  - {written: "{number}²", said: "{number} au carré"}
  - {written: "{number}³", said: "{number} au cube"}

  # Ordinals and counts
  - {written: "(1|I)(er|ᵉʳ|ier)", said: premier}
  - {written: "1(re|ère|ere|ʳᵉ|ière)", said: première}
  - {written: "(Ire|Ière|Iʳᵉ)", said: première, after: "{name}, la"}
  - {written: "(2|II)(nd|d)", said: second}
  - {written: "(2|II)(nde|de)", said: seconde}
  - {written: "{whole 2-999999}(e|è|ème|eme|ième|ieme|ᵉ|ᵉᵐᵉ)", said: "{whole:ordinal}"}
  - {written: "{whole 1-999}( 000 000|.000.000) habitants", said: "{whole:millions} d'habitants"}
  - {written: "{whole 1-999}( 000 000|.000.000)", said: "{whole:millions} de", before: -s, not before: "{not nouns}, a-, e-, é-, i-, o-, u-, h-"}
  - {written: "{whole}€{digits 1-99}", said: "{whole:EUR} {digits:padded}"}
  - {written: /mois, said: par mois, after: "{number}, {number} {word}, €, $"}
  - {written: /an, said: par an, after: "{number}, {number} {word}, €, $"}
  - {written: /(jour|j), said: par jour, after: "{number}, {number} {word}, €, $"}
  - {written: /semaine, said: par semaine, after: "{number}, {number} {word}, €, $"}
  - {written: /nuit, said: par nuit, after: "{number}, {number} {word}, €, $"}
  - {written: /(personne|pers.), said: par personne, after: "{number}, {number} {word}, €, $", closing: yes}

  # Roman numerals. `Le`, `Ce`, `De`, `Me` and `Vie` are words.
  - {written: "{roman 2-39}(e|ème|ᵉ) s.", said: "{roman:ordinal} siècle", closing: yes}
  - {written: ["{roman 2-49}(e|è|ème|eme|ième|ᵉ)", "{roman 51-99}(e|ème|ᵉ)"], said: "{roman:ordinal}", not after: "{edge}"}
  - {written: "{roman 2-39}(e|ème|ᵉ)", said: "{roman:ordinal}", before: "siècle, siècles, arrondissement, république, congrès, -"}
  - {written: "{roman 2-39}", said: "{roman:ordinal}", before: "siècle, siècles, arrondissement"}
  - {written: "{roman 1-24}", said: "{roman:first-feminine}", after: "{queens}"}
  - {written: "{roman 1-24}", said: "{roman:first}", after: "{kings}"}
  - {written: ["{roman 1-39}", "{roman 41-49}", "{roman 51-99}"], said: "{roman:numbering}", after: "{numbered}, chap ., vol ."}
  - {written: "{roman 1000-2100}", said: "{roman:numbering}", after: "an, année, en"}

  # Abbreviations that their neighbours decide
  - {written: M., said: monsieur, before: "{name}, le, de", not after: "{kings}, {queens}"}
  - {written: Me, said: maître, before: "{name}"}
  - {written: "(n°|nº|no|#|№)", said: numéro, before: "{number}"}
  - {written: "(n°s|nos)", said: numéros, before: "{number} et {number}", after: "les, aux"}
  - {written: p., said: page, before: "{number}"}
  - {written: t., said: tome, before: "{number}", not after: "{number}"}
  - {written: art., said: article, before: "{number}, l ., l {number}, r ."}
  - {written: l'art., said: l'article, before: "{number}, l ., l {number}, r ."}
  - {written: vol., said: volume, before: "{number}, i, ii, iii, iv", not after: "le, un, du, en, de, ce"}
  - {written: app., said: appartement, before: "{number}"}
  - {written: sq., said: square, before: "{name}"}
  - {written: ex., said: exemple, before: ":"}
  - {written: min., said: minimum, not after: "{number}", closing: yes}
  - {written: max., said: maximum, after: "{lower}, {number}, €, (", not after: "avec, à, de, et, pour, chez, est", closing: yes}
  - {written: av., said: avant, before: "jésus, notre, {number}"}
  - {written: l'av., said: l'avenue}

abbreviations:
  MM.: messieurs
  Mr, Mr.: monsieur
  Mme, Mme.: madame
  Mmes: mesdames
  Mlle, Mlle.: mademoiselle
  Mlles: mesdemoiselles
  Dr, Dr.: docteur
  Dre: docteure
  Drs: docteurs
  Pr, Pr.: professeur
  Mgr, Mgr.: monseigneur
  Vve: veuve
  Cdt: commandant
  Lt, Lt.: lieutenant
  St, St.: saint
  Ste: sainte
  Sts: saints
  Stes: saintes
  N.-D.: Notre-Dame
  av., Ave.: avenue
  bd., boul., bld.: boulevard
  pl.: place
  imp.: impasse
  rte: route
  fg, fbg: faubourg
  bât.: bâtiment
  appt, appt., apt.: appartement
  esc.: escalier
  rés.: résidence
  B. P.: boîte postale
  Z. I.: zone industrielle
  dépt, dép.: département
  univ.: université
  tél., tél: téléphone
  pp.: pages
  chap.: chapitre
  fig.: figure
  éd.: édition
  réf.: référence
  coll.: collection
  trad.: traduction
  dir.: direction
  p. ex., par ex.: par exemple
  c.-à-d., c-à-d, c.-à-d, c.à.d.: c'est-à-dire
  cf., cf: confère
  vs, vs.: versus
  N. B.: nota bene
  P.-S., P. S.: post-scriptum
  Ets: établissements
  Sté: société
  temp.: température
  et/ou: et ou

closing abbreviations:
  etc., etc: et cétéra
  av. J.-C., av. J.C., av. JC, avant J.-C.: avant Jésus-Christ
  apr. J.-C., ap. J.-C., apr. J.C., après J.-C.: après Jésus-Christ
  J.-C.: Jésus-Christ
  É.-U.: États-Unis
  bd, bld, blvd: boulevard
  arr., arrdt: arrondissement
  rdc, r.-d.-c.: rez-de-chaussée
  Cie: compagnie
  env.: environ
  approx.: approximativement
  hab.: habitants
  pers.: personnes
  suiv.: suivantes
  ibid.: ibidem
  svp, s.v.p., S.V.P.: s'il vous plaît
  stp: s'il te plaît
  rdv, r.-v.: rendez-vous
  TTC: toutes taxes comprises
  HT: hors taxes
  qté: quantité
  qqn: quelqu'un
  qqch: quelque chose
  bcp: beaucoup
  tjs, tjrs: toujours
  pdt: pendant
  cdlt: cordialement
  càd: c'est-à-dire
  NDLR: note de la rédaction
  janv.: janvier
  févr., fév.: février
  avr.: avril
  juil., juill.: juillet
  oct.: octobre
  nov.: novembre
  déc.: décembre
  lun.: lundi
  ven.: vendredi

prefixes:
  d', l', qu': ""

symbols:
  "&": et
  "+": plus
  "=": égale
  "@": arobase
  ×: fois
  ÷: divisé par
  ±: plus ou moins
  ≠: différent de
  ≈: environ
  ≤: inférieur ou égal à
  ≥: supérieur ou égal à
  √: racine carrée de
  ∞: infini
  §: paragraphe

punctuation:
  " ": espace
  ".": point
  ",": virgule
  ";": point virgule
  ":": deux points
  "?": point d'interrogation
  "!": point d'exclamation
  "-": tiret
  "(": parenthèse ouvrante
  ")": parenthèse fermante
  "[": crochet ouvrant
  "]": crochet fermant
  "{": accolade ouvrante
  "}": accolade fermante
  "\"": guillemet
  "'": apostrophe
  "/": barre oblique
  "\\": barre oblique inversée
  "_": tiret bas
  "*": étoile
  "#": dièse
  "|": barre verticale
  "^": accent circonflexe
  "`": accent grave
  "~": tilde
  "<": inférieur à
  ">": supérieur à
  "$": dollar
  "%": pour cent
  "\t": tabulation
  "\n": nouvelle ligne
  "«": guillemet ouvrant
  "»": guillemet fermant
  "“": guillemet ouvrant
  "”": guillemet fermant
  "‘": apostrophe ouvrante
  "’": apostrophe
  "–": tiret moyen
  "—": tiret long
  "…": points de suspension
  "•": puce
  "·": point médian
  "°": degré
  "©": droit d'auteur
  "®": marque déposée
  "™": marque de commerce
  "¶": pied de mouche
  "→": flèche droite
  "←": flèche gauche
  "↑": flèche haut
  "↓": flèche bas

letters:
  a: a
  b: bé
  c: cé
  d: dé
  e: euh
  f: effe
  g: gé
  h: hache
  i: i
  j: ji
  k: ka
  l: elle
  m: emme
  n: enne
  o: o
  p: pé
  q: ku
  r: erre
  s: esse
  t: té
  u: u
  v: vé
  w: double vé
  x: ixe
  y: i grec
  z: zède
  à: a accent grave
  â: a accent circonflexe
  ä: a tréma
  æ: euh dans l'a
  ç: cé cédille
  é: euh accent aigu
  è: euh accent grave
  ê: euh accent circonflexe
  ë: euh tréma
  î: i accent circonflexe
  ï: i tréma
  ô: o accent circonflexe
  ö: o tréma
  œ: euh dans l'o
  ù: u accent grave
  û: u accent circonflexe
  ü: u tréma
  ÿ: i grec tréma

keys:
  capital: majuscule
  enter: entrée
  tab: tabulation
  backspace: retour arrière
  delete: supprimer
  escape: échappement
  space: espace
  shift: majuscule
  control: contrôle
  alt: alt
  caps lock: verrouillage majuscule
  home: début
  end: fin
  insert: insertion
  page up: page précédente
  page down: page suivante
  up: flèche haut
  down: flèche bas
  left: flèche gauche
  right: flèche droite
  keypad: pavé numérique
  menu: menu
  super: super

examples:
  Il reste 21 places et 1 musée.: Il reste vingt et une places et un musée
  Comptez 1 h 30 pour 41 pages.: Comptez une heure trente pour quarante et une pages
  Elle habite 1 rue Haute.: Elle habite un rue Haute
  La ville a 2 000 000 habitants.: La ville a deux millions d'habitants
  Cela coûte 4,20 € ou 3 M€.: Cela coûte quatre euros et vingt centimes ou trois millions d'euros
  Le budget atteint 2 Mds€.: Le budget atteint deux milliards d'euros
  Il gagne 45 k€ par an.: Il gagne quarante cinq mille euros par an
  C'est la 1re fois, et le 91e jour.: C'est la première fois et le quatre vingt onzième jour
  Il est en 2nde.: Il est en seconde
  Rendez-vous le 01/04/2025 à 21h05.: Rendez vous le premier avril deux mille vingt cinq à vingt et une heures cinq
  Il part le 1 oct. à 8:00.: Il part le premier octobre à huit heures
  Elle est née le 09/02/87.: Elle est née le neuf février quatre vingt sept
  Ouvert 7j/7 de 9h à 18h.: Ouvert sept jours sur sept de neuf heures à dix huit heures
  Versez 1/2 tasse et 3/4 l de lait.: Versez une demi tasse et trois quarts de litre de lait
  Ajoutez 2 c. à s. de miel.: Ajoutez deux cuillères à soupe de miel
  Il a eu 14/20.: Il a eu quatorze sur vingt
  Lisez les pp. 10-15.: Lisez les pages dix à quinze
  Ils ont gagné 2-0.: Ils ont gagné deux à zéro
  Il fait -3 °C, à 1,75 m du sol.: Il fait moins trois degrés Celsius à un virgule soixante quinze mètre du sol
  On sait que 6 x 7 = 42.: On sait que six fois sept égale quarante deux
  Appelez le 06 12 05 44 80.: Appelez le zéro six douze zéro cinq quarante quatre quatre vingts
  François Ier précède Henri IV.: François premier précède Henri quatre
  Le XIXe siècle précède la Ve République.: Le dix neuvième siècle précède la cinquième République
  M. Roux et Mme Petit voient le Dr Blanc.: monsieur Roux et madame Petit voient le docteur Blanc
  Voyez l'art. 12 au n° 8, bd Voltaire.: Voyez l'article douze au numéro huit boulevard Voltaire
  Il mourut en 44 av. J.-C.: Il mourut en quarante quatre avant Jésus Christ
  Il reste moins d'1 h.: Il reste moins d'une heure
