# CLDR names the forms of `ein` and of the ordinals by their last letter: `m` is `einem` and `ersten` is `n`.
format: 1
language: de

numbers:
  # Only a lone 1 takes the ending of its case.
  cardinal-m: {100: =%cardinal-masculine=, 1000: =%cardinal-masculine=}
  cardinal-n: {100: =%cardinal-masculine=, 1000: =%cardinal-masculine=}
  cardinal-r: {100: =%cardinal-masculine=, 1000: =%cardinal-masculine=}
  # CLDR has `eine Millionste`.
  ordinal:
    1000000: millionste
    1000001: eine Million >>
    2000000: <%cardinal-masculine<millionste
    2000001: <%cardinal-feminine< Millionen >>
    1000000000: milliardste
    1000000001: eine Milliarde >>
  fraction: {2: halb, 3: =%ordinal=l, 100: hundertstel, 101: =%ordinal=l, 1000: tausendstel}
  half: {1: ein halber}
  half-feminine: {1: eine halbe}
  half-neuter: {1: ein halbes}
  half-m: {1: einem halben}
  half-n: {1: einen halben}
  half-r: {1: einer halben}
  clock: {0: =%cardinal-masculine= Uhr}
  minutes: {0: "", 1: =%numbering=}
  shortyear: {0: null =%numbering=, 10: =%numbering=}

phrases:
  plus: plus
  point: Punkt
  range: bis
  score: zu

decimals:
  other: "{whole:numbering} {point} {part:digits}"

units:
  Std, Stdn.: {same as: h}
  Min, min.: {same as: min}
  Sek, sek, sek., sec: {same as: s}
  Mon.: Monat, Monate
  Wo.: Woche, Wochen
  qm: {same as: m²}
  qkm: {same as: km²}
  cbm: {same as: m³}
  ccm: {same as: cm³}
  mm², mm2: Quadratmillimeter
  kmh: {same as: km/h}
  Ltr., ltr.: {same as: l}
  gr., gr: {same as: g}
  dag: Dekagramm
  Pfd.: Pfund
  Ztr.: Zentner
  EL, Essl.: Esslöffel
  TL, Teel.: Teelöffel
  Msp.: Messerspitze, Messerspitzen
  Pck., Pkg., Päck.: Päckchen
  Stk., Stck., Stk: Stück
  Pers.: Person, Personen
  Pkt.: Punkt, Punkte
  Einw.: Einwohner
  Zi.: Zimmer
  ct, Ct., ct.: Cent
  Rp.: Rappen
  PS: PS
  dB: Dezibel
  kV: Kilovolt
  mV: Millivolt
  Ah: Amperestunde, Amperestunden
  mAh: Milliamperestunde, Milliamperestunden
  Wh: Wattstunde, Wattstunden
  MWh: Megawattstunde, Megawattstunden
  GWh: Gigawattstunde, Gigawattstunden
  TWh: Terawattstunde, Terawattstunden
  U/min: Umdrehung pro Minute, Umdrehungen pro Minute
  Vol.-%, "% vol": Volumenprozent
  MP: Megapixel

currencies:
  EUR: {name: Euro, part: Cent}
  USD: {name: Dollar, part: Cent}
  GBP: {name: Pfund, part: "Penny, Pence"}
  CHF: {name: Franken, part: Rappen}
  DM: {name: Mark, part: Pfennig}
  JPY: Yen
  CNY: Yuan
  RUB: Rubel
  PLN: Złoty
  INR: Rupie, Rupien
  TRY, ₺: Lira
  US$: US-Dollar
  Euro: {same as: EUR}
  Franken, Fr., SFr., sFr.: {same as: CHF}

scales:
  Tsd., Tsd: {same as: Tausend}
  Mio, Mill.: {same as: Millionen}
  Mrd, Mia.: {same as: Milliarden}

lists:
  feminine: >
    -ung, -heit, -keit, -schaft, -ion, -tät, -ik, -enz, -anz, -erin, -tin, -ur, -ie, -ei, -e, -zeit,
    -zahl, -fahrt, -stadt, -nacht, -bahn, -kraft, -welt, -wahl, -arbeit, -schicht, -frau, -tür, -hand,
    -person, -zwiebel, -kartoffel, -gabel, -tafel, -schachtel, -schüssel, -kugel, -nummer, -tochter,
    -mutter, -schwester, -kammer, -liga, -saison, -staffel, -regel, -insel, -wand, -bank, -nuss, -wurst,
    -form, -art, -antwort, -schrift, -burg, -kuh, -maus, aufl, mark, million, paprika, pizza, kiwi,
    avocado, mango, handvoll, kamera, firma, mahlzeit, tour, spur, oper, feier, mauer, steuer
  # These end as the feminine nouns do.
  not feminine: >
    uhr, ende, wochenende, auge, ei, gebäude, gemüse, käse, name, junge, kunde, kollege, experte, zeuge,
    buchstabe, gedanke, kaffee, tee, see, ampere, -byte, -joule, prozent, promille, finale,
    halbfinale, knie, stadion, sprung, flur, abitur, papagei, tote, verletzte, spion
  neuter: >
    -chen, -lein, -ment, -um, -jahr, -hundert, -tausend, -mal, -kind, -haus, -buch, -spiel, -tor, -zimmer,
    -gramm, -stück, -glas, -werk, -fest, -geschoss, -kapitel, -quartal, -semester, -album, -konzert,
    -prozent, -land, -auto, -bild, -blatt, -paket, -team, -gesetz, -finale, -rennen, -treffen, -ende,
    kilo, pfund, ei, bund, dutzend, brot, reich, drittel, viertel, gebot, baby, bier, grad, volt, watt
  dative: mit, nach, von, zu, bei, seit, aus, ab, vor, in, binnen, gegenüber, samt
  accusative: für, durch, gegen, ohne, um, pro, über, auf
  # These verbs take a measure in the accusative.
  measuring: >
    kostet, kosten, kostete, dauert, dauern, dauerte, wiegt, wog, misst, beträgt, betrug, gib, gibt, gab, geben, nimm,
    nimmt, nehmen, nehme, füge, gieße, gieß, hat, habe, haben, hatte, braucht, brauche, brauchen, benötigt, benötigen,
    zahlt, zahle, zahlen, zahlte, spart, sparen, kauft, kaufe, kaufte, trinkt, trank, bekommt, bekam, erhält, enthält,
    wartet, wartete, warten, lief, läuft, fuhr, fährt, bleibt, blieb, verdient, legt, fasst
  roughly: noch, je, rund, etwa, knapp, gut, fast, nur, circa, ungefähr, genau, mindestens, höchstens, über
  # After one of these a number is a name, as in `Gleis 1`.
  numbered: >
    nummer, -nummer, seite, gleis, platz, rang, kapitel, band, teil, absatz, artikel, paragraf, zimmer,
    raum, linie, halle, haus, tor, stufe, klasse, formel, gruppe, phase, version, folge, staffel, punkt,
    abbildung, tabelle, typ, terminal, schritt, satz, note, größe, -straße, -weg, -platz, -gasse, -allee
  # An ordinal after one of these ends in -en.
  weak: >
    am, im, vom, zum, zur, beim, dem, den, des, einem, einen, einer, eines, jedem, jeden, diesem, diesen,
    meinem, meinen, meiner, meines, deinem, deinen, deiner, seinem, seinen, seiner, seines, ihrem, ihren,
    ihrer, ihres, unserem, unseren, unserer, unseres, eurem, euren, eurer
  definite: der, die, das, ins, ans, aufs, fürs, jeder, jede, jedes, dieser, diese, dieses
  indefinite: ein, eine, mein, meine, dein, deine, sein, seine, ihr, ihre, unser, unsere, euer, eure, kein
  # These nouns show that the number and full stop before them are an ordinal.
  ordered: >
    -platz, -stock, -jahrhundert, -jahrtausend, -liga, -klasse, -auflage, -etage, -geschoss, -geburtstag,
    -jahrestag, -spieltag, -quartal, -halbzeit, -halbjahr, -semester, -weltkrieg, -lebensjahr, -runde,
    -minute, -kapitel, -advent, -sinfonie, -symphonie, -preis, -rang, -mal, -bezirk, -reihe, -etappe,
    -versuch, -teil, -akt, -satz, -gang, -hilfe, -wahl, -staffel, jh, og, ug, fc, fsv, aufl, jhd, jänner
  # These open a sentence, and never follow an ordinal.
  openers: >
    der, die, das, den, dem, ein, eine, er, sie, es, ich, du, wir, ihr, man, dann, danach, da, dort, dies,
    diese, dieser, damals, daher, deshalb, doch, aber, und, oder, auch, im, in, am, an, auf, bei, mit, nach,
    vor, für, wer, was, wie, wo, wann, warum, wenn, als, bitte, jetzt, nun, heute, so, hier, sein, seine
  counted: >
    -en, -er, leute, mann, tage, jahre, punkte, gäste, stück, tote, fälle, autos, plätze, fans, dollar,
    -zeuge, -plätze, -kräfte, -teile, -stücke, tiere, bäume, beschäftigte, verletzte, flüchtlinge, schritte
  of a year: >
    jahr, jahre, jahres, -jahr, jahrgang, anno, seit, ab, bis, anfang, mitte, ende, frühling, sommer,
    herbst, winter, saison, wurde, geboren, gestorben, gegründet
  weekdays: montag, dienstag, mittwoch, donnerstag, freitag, samstag, sonnabend, sonntag
  result: >
    gewann, gewannen, gewinnt, gewinnen, verlor, verloren, verliert, siegte, siegten, siegt, endete, führte,
    führt, unterlag, stand, steht, endstand, halbzeit, ergebnis, -verhältnis, maßstab, -format, quote
  kings: >
    albrecht, alexander, alfons, august, benedikt, carl, charles, christian, clemens, eduard, edward, felipe,
    ferdinand, franz, friedrich, georg, george, gregor, gustav, gustaf, harald, heinrich, henry, innozenz, iwan,
    jakob, johann, johannes, joseph, julius, karl, konrad, konstantin, leo, leopold, louis, ludwig,
    maximilian, napoleon, nikolaus, otto, paul, peter, philipp, pius, ramses, richard, rudolf, urban, wilhelm
  of kings: >
    alexanders, benedikts, friedrichs, georgs, gregors, heinrichs, josephs, karls, leopolds, leos, ludwigs,
    maximilians, napoleons, ottos, pauls, peters, philipps, richards, wilhelms
  queens: elisabeth, elizabeth, katharina, maria, mary, margrethe, isabella, victoria, viktoria, kleopatra
  titles: könig, königin, kaiser, kaiserin, papst, zar, zarin, herzog, kurfürst, queen, friedrich, johannes
  cities: >
    berlin, hamburg, münchen, köln, frankfurt, stuttgart, düsseldorf, leipzig, dortmund, essen, bremen,
    dresden, hannover, nürnberg, bonn, mainz, kiel, potsdam, erfurt, münster, karlsruhe, freiburg
  telephone: tel, telefon, fax, mobil, handy, hotline, -rufnummer, telefonnummer, plz, postleitzahl, pin

agreement:
  - {form: plain, for: "cardinal, half", after: "{numbered}, nr ., abs ."}
  - {form: masculine plain, for: cardinal, before: "uhr, - {word}, mal"}
  - form: masculine plain
    for: cardinal
    count: one
    before: "- {number} {word}, – {number} {word}, bis {number} {name}, oder {number} {name}"
  - form: feminine plain
    for: cardinal, half
    after: bis zu
    before: "{feminine}"
    not before: "{not feminine}"
  - {form: neuter plain, for: "cardinal, half", after: bis zu, before: "{neuter}"}
  - {form: masculine plain, for: cardinal, after: bis zu, before: "{name}"}
  - form: r
    for: cardinal, half
    count: one
    after: "{dative}, {dative} {roughly}, innerhalb, während, wegen"
    before: "{feminine}"
    not before: "{not feminine}, {lower}"
  - {form: m, for: "cardinal, half", count: one, after: "{dative}, {dative} {roughly}", before: "{name}"}
  - {form: feminine, for: "cardinal, half", count: one, before: "{feminine}", not before: "{not feminine}, {lower}"}
  - {form: feminine, for: "cardinal, half", count: one, before: "-e {feminine}", not before: "{name}, die, eine"}
  - {form: neuter, for: "cardinal, half", count: one, before: "{neuter}", not before: "{lower}"}
  - {form: n, for: "cardinal, half", count: one, after: "{accusative}, {accusative} {roughly}", before: "{name}"}
  - form: n
    for: cardinal, half
    count: one
    after: "{measuring}, {measuring} {roughly}, {measuring} sie, {measuring} man, {measuring} es, {measuring} wir"
    before: "{name}"
  - {form: masculine, for: cardinal, count: one, before: "{name}, -es {name}, -er {name}", not before: "der, oder"}

  - {form: r, for: ordinal, after: -ter bis}
  - {form: n, for: ordinal, after: "{weak}, bis, {dative} der, an der, auf der, unter der, hinter der"}
  - {form: n, for: ordinal, after: "-ten und, -ten oder, für, {weak} {weekdays} ,"}
  - {form: n, for: ordinal, after: der, before: "{feminine}", not before: "{not feminine}, {month name}, {lower}"}
  - {form: plain, for: ordinal, after: "{definite}"}
  - {form: r, for: ordinal, after: "{dative}", before: "{feminine}", not before: "{not feminine}, {month name}"}
  - {form: m, for: ordinal, after: "{dative}"}
  - {form: r, for: ordinal, before: "{month name}"}
  - {form: plain, for: ordinal, before: "{feminine}", not before: "{not feminine}, {lower}"}
  - {form: s, for: ordinal, before: "{neuter}, og, ug, jh", not before: "{lower}"}
  - {form: plain, for: ordinal, after: -e, not after: "wurde, {name}"}
  - {form: r, for: ordinal}

declension:
  - form: "m"
    count: other
    endings: {-Liter: -Litern, -Meter: -Metern, -Monate: -Monaten, -Punkte: -Punkten, -liter: -litern, -meter: -metern}

patterns:
  # Dates
  - written: ["{day}. {month}. {year}", "{day}(/|-){month}(/|-){year}", "{year}-{month}-{day}"]
    said: "{day:ordinal} {month:month} {year:numbering-year}"
  - written: "{day}.{month}.{short year}"
    said: "{day:ordinal} {month:month} {short year:shortyear}"
    not after: version, kapitel, abschnitt
  - written: "{day}. {month name} {year}"
    said: "{day:ordinal} {month name:month} {year:numbering-year}"
  - written: "{day}. {month name}"
    said: "{day:ordinal} {month name:month}"
    closing: yes
  - written: "{day}.{month}."
    said: "{day:ordinal} {month:month}"
    after: "am, ab, vom, zum, bis, dem"
    before: "{name}"
    not before: "{openers}"
  - written: "{day}.{month}."
    said: "{day:ordinal} {month:month}"
    not before: "{number}"
    not after: version, kapitel, abschnitt, punkt, um
    closing: yes
  - written: "{month name} {year}"
    said: "{month name:month} {year:numbering-year}"
    not before: "{unit}"
  - written: "{month}/{year}"
    said: "{month:month} {year:numbering-year}"
    after: "{dative}, bis, stand, stand :"
  - written: "{whole 1-999}. -"
    said: "{whole:ordinal} bis"
    before: "{number} ."
  - written: "{whole 1-999}./"
    said: "{whole:ordinal} und"
    before: "{number} ."
  - written: ["{weekday} - {weekday2}"]
    said: "{weekday:weekday} bis {weekday2:weekday}"
    closing: yes
  - written: "{weekday} bis {weekday2}"
    said: "{weekday:weekday} bis {weekday2:weekday}"
    closing: yes
  - written: "{weekday}"
    said: "{weekday:weekday}"
    before: ["{number} .", "{number} :", "{number} -", "{number} –", ", {number}", ", den", ": {number}", "geschlossen"]
    not before: "{number} . -"
  - written: "{weekday}"
    said: "{weekday:weekday}"
    after: am, ab, bis, jeden
    closing: yes

  # Times and scores
  - written: "{hour}(:|.){minute} (Uhr|) - {hour2}(:|.){minute2} (Uhr|h)"
    said: "{hour:clock} {minute:minutes} bis {hour2:clock} {minute2:minutes}"
  - written: "{hour}:{minute} - {hour2}:{minute2}"
    said: "{hour:clock} {minute:minutes} bis {hour2:clock} {minute2:minutes}"
  - written: "{hour} - {hour2} Uhr"
    said: "{hour:numbering} bis {hour2:clock}"
  - written: "{whole}:{minute} (Std.|Stunden)"
    said: "{whole:h} {minute:min}"
    closing: yes
  - written: "{whole}:{second} (min|Min.|Minuten)"
    said: "{whole:min} {second:s}"
    closing: yes
  - written: "{hour}:{minute}:{second} Uhr"
    said: "{hour:clock} {minute:minutes} und {second:s}"
  - {written: "{hour}:{minute}:{second}", said: "{hour:clock} {minute:minutes} und {second:s}", after: um}
  - {written: "{hour}:{minute}:{second}( h| Stunden|)", said: "{hour:h} {minute:min} {second:s}"}
  - written: "{hour}(:|.){minute} (Uhr|h)"
    said: "{hour:clock} {minute:minutes}"
  - written: "{hour}.{minute}"
    said: "{hour:clock} {minute:minutes}"
    before: "bis {number} uhr, und {number} uhr"
  - written: "{whole}:{number}"
    said: "{whole:numbering} zu {number:numbering}"
    after: "{result}, mit, {result} {word}, {result} {word} {word}"
    not after: um, ab, bis, gegen, von, seit, vor, nach, erst
  - written: "{hour}:{minute}"
    said: "{hour:clock} {minute:minutes}"
    not before: "- sieg, - niederlage, - erfolg"
  - written: ["{whole}:{number}", "{whole} : {number}"]
    said: "{whole:numbering} geteilt durch {number:numbering}"
    before: "="
  - written: "{whole}:{number}"
    said: "{whole:numbering} zu {number:numbering}"
  - written: "{hour} (Uhr|h)"
    said: "{hour:clock}"
    after: um, gegen

  # Prices and measures
  - written: ["{number}(,|.)(-|--) (€|EUR|Euro)", "(€|EUR) {number}(,|.)(-|--)"]
    said: "{number:EUR}"
  - written: ["{number}(,|.)(-|--) (CHF|Fr.|Franken)", "(CHF|Fr.) {number}(,|.)(-|--)"]
    said: "{number:CHF}"
    closing: yes
  - {written: "{number},(-|--)", said: "{number}"}
  # A noun after one of these full stops is what is counted, and opens no sentence.
  - {written: 1 Mio., said: eine Million, before: "{name}", not before: "{openers}, {unit}", not after: "{dative}"}
  - {written: 1 Mio., said: einer Million, before: "{name}", not before: "{openers}, {unit}"}
  - {written: 1 Mrd., said: eine Milliarde, before: "{name}", not before: "{openers}, {unit}"}
  - {written: "{number} Mio.", said: "{number} Millionen", before: "{name}", not before: "{openers}, {unit}"}
  - {written: "{number} Mrd.", said: "{number} Milliarden", before: "{name}", not before: "{openers}, {unit}"}
  - {written: "{number} Tsd.", said: "{number} Tausend", before: "{name}", not before: "{openers}, {unit}"}
  - {written: "{number} Std.", said: "{number:h}", before: "{name}", not before: "{openers}"}
  - {written: "{number} Min.", said: "{number:min}", before: "{name}", not before: "{openers}"}
  - {written: "{number} (Pck.|Pkg.|Päck.)", said: "{number:Pck.}", before: "{name}"}
  - {written: "{number} Msp.", said: "{number:Msp.}", before: "{name}"}
  - {written: "{number} (Stk.|Stck.)", said: "{number:Stk.}", before: "{name}", not before: "{openers}"}
  - {written: "{number} (T€|TEUR)", said: "{number} tausend Euro"}
  - {written: "{number}(\"|'')", said: "{number} Zoll", before: "display, monitor, bildschirm, - {name}"}
  - written: "{number} (x|×|*) {number2}"
    said: "{number:cardinal-masculine} mal {number2}"
    not before: "{unit}, x, ×"
  - {written: "{number} (x|×)", said: "{number:cardinal-masculine} mal", before: "{number}"}
  - {written: "{whole} (x|×)", said: "{whole:cardinal-masculine}mal"}
  - {written: x, said: mal, after: "{number} {word}", before: "{number}"}
  - {written: "{whole}%(ig|-ig)e", said: "{whole:cardinal-masculine}prozentige"}
  - {written: "{whole}%(ig|-ig)en", said: "{whole:cardinal-masculine}prozentigen"}
  - {written: "{whole}%(ig|-ig)er", said: "{whole:cardinal-masculine}prozentiger"}
  - {written: "{whole}%(ig|-ig)", said: "{whole:cardinal-masculine}prozentig"}
  - written: /
    said: pro
    after: "€, euro, $, %, km, kg, g, l, kwh, eur, chf"
    before: "monat, jahr, tag, woche, nacht, person, stück, stunde, kopf, {number}"

  # Fractions and sums
  - {written: 24/7, said: vierundzwanzig sieben}
  - {written: "1 1/2", said: eineinhalb}
  - {written: "{whole} 1/2", said: "{whole:numbering}einhalb"}
  - written: "{whole} {numerator}/{denominator 3-16}"
    said: "{whole:cardinal-masculine} {numerator:cardinal-masculine} {denominator:fraction}"
  - {written: 1/2, said: halbe, after: eine, then: one}
  - {written: 1/2, said: halben, after: "einen, einem, einer", then: one}
  - {written: 1/2, said: halbes, after: ein, before: "{neuter}", then: one}
  - {written: 1/2, said: halber, after: ein, then: one}
  - {written: "{numerator 1-1}/2", said: "{numerator:half}", before: "{name}, {unit}", then: one}
  - written: "{numerator}/{denominator}"
    said: "{numerator:cardinal-masculine} {denominator:fraction}"
    not after: "{numbered}, nr ."
    then: one
  - written: "{whole}/{whole2}"
    said: "{whole:numbering} von {whole2:numbering}"
    after: seite, teil, schritt, folge
  - {written: "-", said: minus, after: "{number}", before: "{number} ="}
  - {written: "(*|·)", said: mal, after: "{number}", before: "{number}"}
  - {written: "(/|:)", said: geteilt durch, after: "{number}", before: "{number} ="}
  - {written: "<", said: kleiner als, before: "{number}"}
  - {written: ">", said: größer als, before: "{number}"}
  - {written: "~", said: circa, before: "{number}"}
  - {written: "{number}²", said: "{number:numbering} hoch zwei"}
  - {written: "{number}³", said: "{number:numbering} hoch drei"}
  - {written: "{number}^{whole}", said: "{number:numbering} hoch {whole:numbering}"}

  # Ordinals
  - written: "{whole 1-31}."
    said: "{whole:ordinal}"
    after: am, vom, zum, dem, den
    before: "{openers}"
    not before: "{lower}"
    closing: yes
  - written: "{whole 1-9999}."
    said: "{whole:ordinal}"
    after: "{weak}, {definite}, {indefinite}, -ten und, -ten bis, -ten oder"
    not before: "{openers}, {edge}"
  - {written: "{whole 1-999}.", said: "{whole:ordinal}", after: "{weak}, der", before: "{edge}"}
  - written: "{whole 1-999}."
    said: "{whole:ordinal}"
    before: "{ordered}, {lower}, {month name}"
    not after: "{numbered}"
  - {written: "{whole}(te|ste|-te)", said: "{whole:ordinal-plain}"}

  # Years, and numbers that name something
  - written: "{digits 100-999999999999}"
    said: "{digits:digits}"
    after: "{telephone}, {telephone} :, {telephone} ., {telephone} . :, 0-, 0- /, 0- ), + {number} {number}"
    not after: "0, 0,-, 0.-, 00"
    not before: "{unit}, uhr"
  - {written: "{whole 10000-99999}", said: "{whole:digits}", before: "{cities}"}
  - written: "{whole 10000-99999}"
    said: "{whole:digits}"
    after: ['{numbered} {number} ,', 'str . {number} ,']
    before: "{name}"
  - {written: "{whole}(-|)er", said: "{whole:numbering-year}er"}
  - {written: "{whole}(-|)ern", said: "{whole:numbering-year}ern"}
  - written: "{year 1100-2099} - {year2}"
    said: "{year:numbering-year} bis {year2:numbering-year}"
    not before: "{unit}"
  - {written: "{year}/{short year}", said: "{year:numbering-year} {short year:shortyear}"}
  - {written: "{year}/{year2}", said: "{year:numbering-year} {year2:numbering-year}"}
  - written: "{year 1100-1999}"
    said: "{year:numbering-year}"
    after: "{of a year}, {month name}"
    not before: "{unit}, {counted}"
  - written: "{year 1100-1999}"
    said: "{year:numbering-year}"
    not after: "{numbered}, rund, etwa, knapp, fast, über, nr ., ca ., €, $"
    not before: "{unit}, {name}"
  - written: "{year 1801-1999}"
    said: "{year:numbering-year}"
    not after: "{numbered}, {roughly}, nr ., ca ., €, $"
    not before: "{unit}, {counted}"

  # Roman numerals
  - {written: "{roman 1-30}.", said: "des {roman:ordinal-n}", after: "{of kings}", closing: yes}
  - written: "{roman 1-30}."
    said: "der {roman:ordinal-n}"
    after: "{dative} {queens}, unter {queens}, {dative} {titles} {queens}, unter {titles} {queens}"
    closing: yes
  - {written: "{roman 1-30}.", said: "die {roman:ordinal-plain}", after: "{queens}", closing: yes}
  - written: "{roman 1-30}."
    said: "dem {roman:ordinal-n}"
    after: >
      {dative} {kings}, unter {kings}, {dative} {titles} {kings}, unter {titles} {kings},
      {dative} {titles} {titles} {kings}
    closing: yes
  - written: "{roman 1-30}."
    said: "den {roman:ordinal-n}"
    after: "{accusative} {kings}, {accusative} {titles} {kings}"
    closing: yes
  - {written: "{roman 1-30}.", said: "der {roman:ordinal-plain}", after: "{kings}, {titles} {name}", closing: yes}
  - {written: "{roman 1-39}.", said: "{roman:ordinal}", before: "{ordered}"}
  - {written: "{roman 2-39}.", said: "{roman:ordinal}", after: "{weak}, {definite}", not before: "{openers}, {edge}"}
  - written: "{roman 1-49}"
    said: "{roman:numbering}"
    after: "{numbered}, akt, buch, anhang, abschnitt, hartz, sekundarstufe"
  - {written: "{roman 1100-2099}", said: "{roman:numbering-year}", after: "{of a year}"}

  # Abbreviations whose word or ending depends on their neighbours
  - {written: S., said: Seite, before: "{number}"}
  - {written: s., said: siehe, before: "{name}, auch, oben, unten", after: "(, ;"}
  - {written: Art., said: Artikel, before: "{number}, -"}
  - {written: f., said: folgende, after: "{number}", closing: yes}
  - {written: "#", said: Nummer, before: "{number}"}
  - {written: "*", said: geboren, after: (, before: "{number}"}
  - {written: †, said: gestorben, before: "{number}"}
  - {written: (Jh.|Jhd.), said: Jahrhunderts, after: "des {number} ., des {word} .", closing: yes}
  - {written: Hr., said: Herrn, after: "{dative}, {accusative}, an"}
  - {written: Fr., said: Frau, before: "{name}", not after: "{number}"}
  - {written: St., said: Stück, after: "{number}", not before: "{name}", closing: yes}
  - {written: sog., said: sogenannten, after: "{weak}, {dative} der"}
  - {written: hl., said: heiligen, after: "{weak}, {dative} der", not after: "{number}"}
  - {written: min., said: mindestens, before: "{number}", not after: "{number}"}
  - {written: max., said: maximal, before: "{number}, {lower}"}
  - {written: Kap., said: Kapitel, before: "{number}"}
  - {written: Tab., said: Tabelle, before: "{number}"}
  - {written: Abt., said: Abteilung, before: "{number}, {name}, für", not before: "{openers}"}

abbreviations:
  Abb.: Abbildung
  Abk.: Abkürzung
  Abs.: Absatz
  Abschn.: Abschnitt
  Adr.: Adresse
  allg.: allgemein
  Anh.: Anhang
  Anm.: Anmerkung
  Az.: Aktenzeichen
  Bd.: Band
  bes.: besonders
  betr.: betrifft
  Bj.: Baujahr
  Bsp.: Beispiel
  bspw.: beispielsweise
  bzgl.: bezüglich
  bzw., bzw: beziehungsweise
  ca.: circa
  d. h.: das heißt
  Dipl.-Ing.: Diplomingenieur
  Dipl.-Kfm.: Diplomkaufmann
  Dr.: Doktor
  Dr. med.: Doktor med
  Dr. phil.: Doktor phil
  ehem.: ehemals
  eigtl.: eigentlich
  einschl.: einschließlich
  engl.: englisch
  entspr.: entsprechend
  evtl.: eventuell
  exkl.: exklusive
  Fa.: Firma
  Fam.: Familie
  Frl.: Fräulein
  frz.: französisch
  geb.: geboren
  gegr.: gegründet
  gem.: gemäß
  gest.: gestorben
  gez.: gezeichnet
  ggf., ggfs.: gegebenenfalls
  ggü.: gegenüber
  griech.: griechisch
  hl.: heilige
  Hr.: Herr
  Hrn.: Herrn
  Hrsg., Hg.: Herausgeber
  i. A.: im Auftrag
  i. d. R.: in der Regel
  i. H. v.: in Höhe von
  i. V.: in Vertretung
  Ing.: Ingenieur
  inkl.: inklusive
  insb., insbes.: insbesondere
  insg.: insgesamt
  ital.: italienisch
  Kto.: Konto
  lat.: lateinisch
  lt.: laut
  m. E.: meines Erachtens
  Mag.: Magister
  mind.: mindestens
  Nr., Nr, №: Nummer
  o. g.: oben genannte
  Prof.: Professor
  rd.: rund
  sog.: sogenannte
  St.: Sankt
  stellv.: stellvertretend
  Tel.: Telefon
  u.: und
  u. a.: unter anderem
  u. U.: unter Umständen
  urspr.: ursprünglich
  v. a.: vor allem
  verh.: verheiratet
  vgl.: vergleiche
  vs.: versus
  wg.: wegen
  z. B., zB: zum Beispiel
  z. H., z. Hd.: zu Händen
  z. T.: zum Teil
  z. Z., z. Zt., zzt.: zurzeit
  Ziff.: Ziffer
  zw.: zwischen
  zzgl.: zuzüglich
  abzgl.: abzüglich
  a. M.: am Main
  MfG: mit freundlichen Grüßen

closing abbreviations:
  a. D.: außer Dienst
  Aufl.: Auflage
  Bhf., Bf.: Bahnhof
  Hbf., Hbf: Hauptbahnhof
  Co.: Co
  d. J.: dieses Jahres
  dgl.: dergleichen
  e. V.: e Vau
  ebd.: ebenda
  etc., etc: et cetera
  ff.: fortfolgende
  Jg.: Jahrgang
  Jh., Jhd., Jahrh.: Jahrhundert
  jr., jun.: junior
  sen.: senior
  Mio., Mio: Millionen
  Mrd., Mrd: Milliarden
  Tsd.: Tausend
  Min.: Minuten
  Std.: Stunden
  mtl.: monatlich
  tägl., tgl.: täglich
  jährl.: jährlich
  MwSt., MwSt, Mwst.: Mehrwertsteuer
  USt.: Umsatzsteuer
  n. Chr.: nach Christus
  v. Chr.: vor Christus
  o. Ä., o. ä.: oder Ähnliches
  u. Ä., u. ä.: und Ähnliches
  OG: Obergeschoss
  p. a.: pro Jahr
  p. P.: pro Person
  Pl.: Platz
  PLZ: Postleitzahl
  s. o.: siehe oben
  s. u.: siehe unten
  Str.: Straße
  u. v. m., uvm.: und vieles mehr
  usf.: und so fort
  usw., usw: und so weiter
  Feb., Febr.: Februar
  Apr.: April
  Aug.: August
  Sep., Sept.: September
  Okt.: Oktober
  Nov.: November
  Dez.: Dezember

suffixes:
  fach, fache, fachen, facher, faches, mal, malig, malige, maligen, maliger: ""
  jährig, jährige, jährigen, jähriger, jähriges, jährigem, Jährige, Jährigen, Jähriger: ""
  tägig, tägige, tägigen, tägiger, stündig, stündige, stündigen, minütig, minütige, minütigen: ""
  köpfig, köpfige, köpfigen, stellig, stellige, stelligen, teilig, teilige, teiligen, teiliges: ""
  prozentig, prozentige, prozentigen, stöckig, stöckige, stöckigen, seitig, seitige, seitigen: ""

spellings:
  "*innen, :innen, _innen, /-innen, /innen, ·innen, (innen)": innen
  # The star is also written before `in` in markup, so only the usual stems are joined.
  "er*in, er:in, er_in, er/-in, er(in)": erin
  "t*in, t:in, t_in, t/-in": tin
  "r*in, r:in, r_in": rin
  "ede*r, ede:r": eder
  "ein*e, ein:e": eine
  "g*in, g:in": gin
  "d*in, d:in": din
  "f*in, f:in": fin
  # The abbreviation in `Gartenstr. 4` ends a word, where no other section would see it.
  str.: " Str."
  Instr.: Instr.
  instr.: instr.

symbols:
  "&": und
  "+": plus
  "=": gleich
  "@": ät
  ×: mal
  ÷: geteilt durch
  ±: plus minus
  §: Paragraf
  §§: Paragrafen
  ©: Copyright
  ≈: ungefähr
  ≠: ungleich
  ≤: kleiner oder gleich
  ≥: größer oder gleich
  √: Wurzel aus
  ∞: unendlich
  Ø, ⌀: Durchmesser

punctuation:
  " ": Leerzeichen
  ".": Punkt
  ",": Komma
  ";": Semikolon
  ":": Doppelpunkt
  "?": Fragezeichen
  "!": Ausrufezeichen
  "-": Bindestrich
  "–, —": Gedankenstrich
  "(": Klammer auf
  ")": Klammer zu
  "[": eckige Klammer auf
  "]": eckige Klammer zu
  "{": geschweifte Klammer auf
  "}": geschweifte Klammer zu
  "<": kleiner als
  ">": größer als
  '", “, ”, «, »': Anführungszeichen
  „: Anführungszeichen unten
  "', ’, ‘, ‚": Apostroph
  "/": Schrägstrich
  '\': umgekehrter Schrägstrich
  "_": Unterstrich
  "*": Stern
  "#": Raute
  "$": Dollar
  "%": Prozent
  "|": senkrechter Strich
  "^": Zirkumflex
  "`": Gravis
  ´: Akut
  "~": Tilde
  …: Auslassungspunkte
  •: Aufzählungspunkt
  ·: Mittelpunkt
  °: Grad
  ¶: Absatzzeichen
  →: Pfeil nach rechts
  ←: Pfeil nach links
  "\t": Tabulator
  "\n": neue Zeile

letters: {a: a, b: be, c: ze, d: de, e: e, f: eff, g: ge, h: ha, i: i, j: jott, k: ka, l: ell, m: emm,
  n: enn, o: o, p: pe, q: ku, r: err, s: ess, t: te, u: u, v: fau, w: we, x: iks, y: üpsilon, z: zett,
  ä: ä, ö: ö, ü: ü, ß: eszett}

keys:
  capital: groß
  enter: Eingabe
  tab: Tabulator
  backspace: Rücktaste
  delete: Entfernen
  escape: Escape
  space: Leertaste
  shift: Umschalt
  control: Steuerung
  alt: Alt
  caps lock: Feststelltaste
  home: Position eins
  end: Ende
  insert: Einfügen
  page up: Bild auf
  page down: Bild ab
  up: Pfeil nach oben
  down: Pfeil nach unten
  left: Pfeil nach links
  right: Pfeil nach rechts
  keypad: Ziffernblock
  menu: Menü
  super: Super

examples:
  Der Kran hebt 1 t in 1 Minute.: Der Kran hebt eine Tonne in einer Minute.
  Sie wartet mit 1 Koffer an Gleis 1.: Sie wartet mit einem Koffer an Gleis eins.
  Nach 12 km biegen Sie ab.: Nach zwölf Kilometern biegen Sie ab.
  Die Praxis liegt im 4. Stock.: Die Praxis liegt im vierten Stock.
  Das ist ihr 3. Buch und sein 2. Film.: Das ist ihr drittes Buch und sein zweiter Film.
  Der Verein spielt in der 3. Liga.: Der Verein spielt in der dritten Liga.
  Heute ist der 9. November.: Heute ist der neunte November.
  Die Messe dauert vom 6. bis 8. Juni.: Die Messe dauert vom sechsten bis achten Juni.
  Die Frist endet am 30.09.2026.: Die Frist endet am dreißigsten September zweitausendsechsundzwanzig.
  Die Brücke wurde 1874 gebaut.: Die Brücke wurde achtzehnhundertvierundsiebzig gebaut.
  Es kamen 1874 Gäste.: Es kamen eintausendachthundertvierundsiebzig Gäste.
  Er sammelt Platten der 1970er und 80er.: Er sammelt Platten der neunzehnhundertsiebziger und achtziger.
  Die Fähre legt um 7.05 Uhr ab.: Die Fähre legt um sieben Uhr fünf ab.
  Geöffnet ist Di.–Sa. 10–18 Uhr.: Geöffnet ist Dienstag bis Samstag zehn bis achtzehn Uhr.
  Kiel gewann mit 24:21.: Kiel gewann mit vierundzwanzig zu einundzwanzig.
  Der Teig ruht 1–2 Std.: Der Teig ruht ein bis zwei Stunden.
  Hinein kommen ½ TL Salz, ¾ l Brühe und 2½ Tassen Reis.: Hinein kommen ein halber Teelöffel Salz, drei viertel Liter Brühe und zweieinhalb Tassen Reis.
  Das Heft kostet 4,20 € inkl. MwSt.: Das Heft kostet vier Euro zwanzig Cent inklusive Mehrwertsteuer.
  Der Eintritt beträgt 8,– €.: Der Eintritt beträgt acht Euro.
  Der Tunnel kostet 1,3 Mrd. €.: Der Tunnel kostet eins Komma drei Milliarden Euro.
  Nachts sind es −6 °C.: Nachts sind es minus sechs Grad Celsius.
  Der Raum misst 3 x 4 m.: Der Raum misst drei mal vier Meter.
  Es gilt 9 - 4 = 5.: Es gilt neun minus vier gleich fünf.
  Otto III. starb jung.: Otto der Dritte starb jung.
  Das Schloss entstand unter Katharina II.: Das Schloss entstand unter Katharina der Zweiten.
  Lies Kapitel IX, S. 40.: Lies Kapitel neun, Seite vierzig.
  Das regelt § 12 Abs. 3.: Das regelt Paragraf zwölf Absatz drei.
  Dr. Lang wohnt in der Gartenstr. 4, 24103 Kiel.: Doktor Lang wohnt in der Garten Straße vier, zwei vier eins null drei Kiel.
  Die Leser*innen und Autor:innen treffen sich z. B. hier.: Die Leserinnen und Autorinnen treffen sich zum Beispiel hier.
  Eine 34-jährige Pilotin flog 3x.: Eine vierunddreißigjährige Pilotin flog dreimal.
