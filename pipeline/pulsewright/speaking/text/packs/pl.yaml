format: 1
language: pl

numbers:
  # CLDR has no Polish ordinals. Each form adds its ending to these stems.
  part-stem:
    {0: zerow, 1: pierwsz, 4: czwart, 5: piąt, 6: szóst, 7: siódm, 8: ósm, 9: dziewiąt, 10: dziesiąt, 11: jedenast,
     12: dwunast, 13: trzynast, 14: czternast, 15: piętnast, 16: szesnast, 17: siedemnast, 18: osiemnast, 19: dziewiętnast}
  part-tens: {2: dwudziest, 3: trzydziest, 4: czterdziest, 5: =%part-cardinal-tens=}
  part-hundredth: {1: setn, 2: dwusetn, 3: trzechsetn, 4: czterechsetn, 5: =%cardinal-masculine=setn}
  part-hundreds: {1: sto, 2: dwieście, 3: =%cardinal-masculine=sta, 5: =%cardinal-masculine=set}
  part-thousandth: {1: tysięczn, 2: dwutysięczn, 3: trzytysięczn, 4: czterotysięczn, 5: =%prefix=tysięczn}
  part-thousands: {1: tysiąc, 2: "=%cardinal-masculine= $(cardinal,few{tysiące}other{tysięcy})$"}
  ordinal-masculine:
    {0: =%part-stem=y, 2: drugi, 3: trzeci, 4: =%part-stem=y, 20: "<%part-tens<y[ >>]", 100: <%part-hundredth<y,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<y, 1001: <%part-thousands< >>, 1000000: milionowy}
  ordinal-masculine-genitive:
    {0: =%part-stem=ego, 2: drugiego, 3: trzeciego, 4: =%part-stem=ego, 20: "<%part-tens<ego[ >>]", 100: <%part-hundredth<ego,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<ego, 1001: <%part-thousands< >>, 1000000: milionowego}
  ordinal-masculine-dative:
    {0: =%part-stem=emu, 2: drugiemu, 3: trzeciemu, 4: =%part-stem=emu, 20: "<%part-tens<emu[ >>]", 100: <%part-hundredth<emu,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<emu, 1001: <%part-thousands< >>, 1000000: milionowemu}
  ordinal-masculine-locative:
    {0: =%part-stem=ym, 2: drugim, 3: trzecim, 4: =%part-stem=ym, 20: "<%part-tens<ym[ >>]", 100: <%part-hundredth<ym,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<ym, 1001: <%part-thousands< >>, 1000000: milionowym}
  ordinal-feminine:
    {0: =%part-stem=a, 2: druga, 3: trzecia, 4: =%part-stem=a, 20: "<%part-tens<a[ >>]", 100: <%part-hundredth<a,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<a, 1001: <%part-thousands< >>, 1000000: milionowa}
  ordinal-feminine-genitive:
    {0: =%part-stem=ej, 2: drugiej, 3: trzeciej, 4: =%part-stem=ej, 20: "<%part-tens<ej[ >>]", 100: <%part-hundredth<ej,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<ej, 1001: <%part-thousands< >>, 1000000: milionowej}
  ordinal-feminine-accusative:
    {0: =%part-stem=ą, 2: drugą, 3: trzecią, 4: =%part-stem=ą, 20: "<%part-tens<ą[ >>]", 100: <%part-hundredth<ą,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<ą, 1001: <%part-thousands< >>, 1000000: milionową}
  ordinal-neuter:
    {0: =%part-stem=e, 2: drugie, 3: trzecie, 4: =%part-stem=e, 20: "<%part-tens<e[ >>]", 100: <%part-hundredth<e,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<e, 1001: <%part-thousands< >>, 1000000: milionowe}
  ordinal-plural-genitive:
    {0: =%part-stem=ych, 2: drugich, 3: trzecich, 4: =%part-stem=ych, 20: "<%part-tens<ych[ >>]", 100: <%part-hundredth<ych,
     101: <%part-hundreds< >>, 1000: <%part-thousandth<ych, 1001: <%part-thousands< >>, 1000000: milionowych}
  ordinal-masculine-instrumental: {0: =%ordinal-masculine-locative=}
  ordinal-feminine-locative: {0: =%ordinal-feminine-genitive=}
  ordinal-feminine-dative: {0: =%ordinal-feminine-genitive=}
  ordinal-feminine-instrumental: {0: =%ordinal-feminine-accusative=}
  ordinal-neuter-genitive: {0: =%ordinal-masculine-genitive=}
  ordinal-neuter-locative: {0: =%ordinal-masculine-locative=}
  ordinal-neuter-instrumental: {0: =%ordinal-masculine-locative=}
  ordinal-plural: {0: =%ordinal-neuter=}
  ordinal-plural-locative: {0: =%ordinal-plural-genitive=}
  cardinal-collective:
    {0: zero, 1: jedno, 2: dwoje, 3: troje, 4: czworo, 5: pięcioro, 6: sześcioro, 7: siedmioro, 8: ośmioro,
     9: dziewięcioro, 10: dziesięcioro, 11: =%part-stem=oro, 20: dwadzieścioro, 21: =%cardinal-masculine=}
  # This is the first half of a word such as `pięcioletni`.
  prefix:
    {1: jedno, 2: dwu, 3: trzy, 4: cztero, 5: pięcio, 6: sześcio, 7: siedmio, 8: ośmio, 9: dziewięcio, 10: dziesięcio,
     11: =%part-stem=o, 20: "<%part-tens<o[>>]", 50: "<%part-prefix-tens<[>>]", 100: "stu[>>]", 200: "dwustu[>>]",
     300: =%cardinal-masculine-genitive=, 1000: tysiąc}
  part-prefix-tens: {5: =%cardinal-masculine=dziesięcio}
  thousands: {1: =%part-thousands=}
  thousands-genitive: {1: tysiąca, 2: =%cardinal-masculine-genitive= tysięcy}
  year: {1: =%ordinal-masculine-genitive= roku}
  year-nominative: {1: =%ordinal-masculine= rok}
  year-locative: {1: =%ordinal-masculine-locative= roku}
  year-instrumental: {1: =%ordinal-masculine-locative= rokiem}
  century: {1: =%ordinal-masculine-genitive= wieku}
  century-nominative: {1: =%ordinal-masculine= wiek}
  century-locative: {1: =%ordinal-masculine-locative= wieku}
  century-instrumental: {1: =%ordinal-masculine-locative= wiekiem}
  day: {1: =%ordinal-masculine-genitive=}
  day-nominative: {1: =%ordinal-masculine=}
  day-locative: {1: =%ordinal-masculine-locative=}
  day-instrumental: {1: =%ordinal-masculine-locative=}
  hour: {0: zero, 1: =%ordinal-feminine=}
  hour-genitive: {0: zero, 1: =%ordinal-feminine-genitive=}
  hour-accusative: {0: zero, 1: =%ordinal-feminine-accusative=}
  minutes: {0: "", 1: zero =%numbering=, 10: =%numbering=}
  # These are the decimals of `3,05` and `3,25`.
  hundredths: {0: zero =%numbering=, 10: =%numbering=}

phrases:
  plus: plus
  point: kropka
  range: do
  score: do

decimals:
  1: "{whole} przecinek {part:numbering}"
  2: "{whole} przecinek {part:hundredths}"

units:
  godz: {same as: h}
  min.: {same as: min}
  sek: {same as: s}
  mies.: miesiąc, miesiące, miesięcy, miesiąca
  tyg.: tydzień, tygodnie, tygodni, tygodnia
  "%": procent, procent, procent, procent
  proc., proc: {same as: "%"}
  pkt proc., pp., p.p.: punkt procentowy, punkty procentowe, punktów procentowych, punktu procentowego
  pkt, pkt.: punkt, punkty, punktów, punktu
  mkw., mkw, m kw.: {same as: m²}
  km kw.: {same as: km²}
  m sześc.: {same as: m³}
  st.: {same as: °}
  dag, dkg: dekagram, dekagramy, dekagramów, dekagrama
  gr, gr.: grosz, grosze, groszy, grosza
  szt., szt: {one: sztuka, few: sztuki, many: sztuk, other: sztuki, per: za sztukę}
  kg: {one: kilogram, few: kilogramy, many: kilogramów, other: kilograma, per: za kilogram}
  os.: osoba, osoby, osób, osoby
  egz.: egzemplarz, egzemplarze, egzemplarzy, egzemplarza
  dB: decybel, decybele, decybeli, decybela
  kV: kilowolt, kilowolty, kilowoltów, kilowolta
  mAh: miliamperogodzina, miliamperogodziny, miliamperogodzin, miliamperogodziny
  MWh: megawatogodzina, megawatogodziny, megawatogodzin, megawatogodziny
  obr./min: obrót na minutę, obroty na minutę, obrotów na minutę, obrotu na minutę

currencies:
  PLN: {name: "złoty, złote, złotych, złotego", part: "grosz, grosze, groszy, grosza"}
  USD: {name: "dolar, dolary, dolarów, dolara", part: "cent, centy, centów, centa"}
  EUR: {name: euro, part: "cent, centy, centów, centa"}
  GBP: {name: "funt, funty, funtów, funta", part: "pens, pensy, pensów, pensa"}
  CHF: frank, franki, franków, franka
  JPY: jen, jeny, jenów, jena
  RUB: rubel, ruble, rubli, rubla
  UAH: hrywna, hrywny, hrywien, hrywny
  CNY: juan, juany, juanów, juana
  TRY, ₺: lira, liry, lir, liry
  dol.: {same as: USD}

scales:
  tys: {same as: tysiąca}

lists:
  genitive: >
    do, od, około, koło, dla, bez, u, spośród, wśród, powyżej, poniżej, oprócz, zamiast, według, wobec, podczas,
    obok, ciągu, wieku, okolicach, granicach, wysokości, długości, szerokości, powierzchni, odległości, wartości,
    pojemności, mocy, rzędu, kwocie, brakuje, potrzeba, sięga, sięgnie, okresie, terminie, przeciągu, upływie
  dative: dzięki, przeciw, przeciwko, wbrew, ku
  instrumental: przed, między, pomiędzy, nad, pod, poza
  accusative: na, przez, za, o, w, co, ma, mam, mamy, trwa, trwał, trwała, kosztuje, waży, dodaj, dodać
  in: w, we, na, o, po, przy
  from: z, ze
  roughly: ponad, około, prawie, blisko, niemal, zaledwie, ostatnich, kolejnych, pierwszych, najbliższych
  # These end as declined nouns do.
  not nouns: >
    a, i, o, na, za, do, po, to, co, bo, że, nie, się, ale, dla, ona, ono, one, ma, była, było, będzie, są, oraz,
    albo, jako, tylko, rano, około, ja, ta, te, ze, we, równa, może, już, jeszcze, razy, która, które
  masculine: >
    mężczyzna, kierowca, kolega, artysta, turysta, poeta, sędzia, tata, sprzedawca, dnia, roku, tygodnia,
    miesiąca, metra, litra, kilograma
  feminine: -ość, noc, rzecz, część, twarz, wieś, mysz, sieć, marchew, podróż, odpowiedź, łódź, pani
  # The plurals of masculine nouns have the same endings, so these must be listed.
  feminine plurals: >
    -cje, -sje, -zje, -ości, -ice, -nki, -czki, -żki, -tki, -wki, -lki, -iny, -ety, osoby, minuty, sekundy, doby,
    noce, rzeczy, części, książki, sztuki, strony, firmy, szkoły, klasy, grupy, córki, siostry, dziewczyny, panie,
    bramki, tony, cebule, marchewki, cytryny, papryki, puszki, gruszki, torby, paczki, kawy, herbaty, wody,
    sypialnie, kuchnie, sale, linie, serie, partie, kopie, drogi, trasy, rundy, gry, ofiary, rodziny, sprawy,
    zmiany, umowy, ustawy, próby, wersje, płyty, pary, ręce, nogi, karty, ceny, raty, nagrody, drużyny, maszyny,
    fabryki, apteki, wsie, wyspy, rzeki, góry, krowy, owce, ryby, bułki, pizze, kromki, krople, łyżki, szczypty,
    mile, wieże, windy, ściany, lampy, szafy, bazy, metody, zasady, grupki, godziny, kule, kary, rury, ligi
  not feminine plurals: >
    budynki, rynki, warunki, odcinki, przystanki, rachunki, gatunki, kierunki, ładunki, rysunki, punkty, bilety,
    pakiety, tablety, kotlety, portrety, statki, wydatki, podatki, dodatki, płatki, listki, wątki, zabytki,
    terminy, rodzice, kibice, boczki, pączki, ołówki, wilki, franki, sobie, wyjątki, początki, budżety
  men: >
    mężczyzn, ludzi, -ników, -owców, -orów, -istów, -entów, -arzy, -erzy, uczniów, studentów, chłopców, panów,
    braci, synów, gości, posłów, polaków, żołnierzy, policjantów, strażaków, pasażerów, kibiców, graczy,
    nauczycieli, przyjaciół, kolegów, mieszkańców, obywateli, kandydatów, członków, ekspertów, turystów, górników,
    rannych, widzów, świadków, sędziów, radnych, wyborców, naukowców, trenerów, ministrów
  not men: >
    procentów, centów, elementów, dokumentów, fragmentów, segmentów, instrumentów, prezentów, momentów,
    argumentów, apartamentów, składników, silników, czynników, wyników, pomników, zbiorników, ręczników, słowników,
    podręczników, pojemników, biurowców, wieżowców, śmigłowców, kolorów, sektorów, wzorów, utworów, pomidorów,
    motorów, monitorów, telewizorów, reaktorów, torów, wyborów, otworów, listów, talerzy, egzemplarzy, twarzy
  men nominative: >
    -owie, -nicy, -owcy, -iści, -enci, -orzy, mężczyźni, ludzie, chłopcy, bracia, goście, polacy, żołnierze,
    policjanci, strażacy, lekarze, piłkarze, gracze, nauczyciele, przyjaciele, koledzy, mieszkańcy, turyści
  collective: dzieci, drzwi, rodzeństwa, wnucząt, kurcząt, szczeniąt, kociąt, niemowląt
  numbered: >
    numer, nr, numerem, strona, stronie, pokój, pokoju, sala, sali, peron, peronu, linia, linii, punkt, artykuł,
    ustęp, paragraf, rozdział, tom, tabela, rysunek, mieszkania, lokal, pozycja
  # A number before one of these singulars is an ordinal.
  ordered: >
    wiek, wieku, piętro, piętrze, miejsce, miejscu, klasa, klasie, klasy, minucie, rocznica, rocznicę, rocznicy,
    edycja, edycji, edycję, urodziny, urodzin, kolejce, kolejka, rundzie, runda, liga, lidze, ligi, kwartale, kwartał,
    kwartału, sezonie, rzędzie, pozycji, dzień, dniu, tygodniu, wojna, wojny, wojnie, wojnę, stopnia, połowie, etapie,
    symfonia, symfonii, dywizja, dywizji, brygada, brygady, armia, armii
  feminine singulars: >
    -a, -ę, -ą, -ej, -cji, -sji, -ii, -icy, klasie, klasy, minucie, minuty, kolejce, kolejki, rundzie, rundy, lidze, ligi,
    wojny, wojnie, połowie, połowy, godzinie, godziny, osobie, osoby, stronie, części, część, sekundzie, grupie, grupy,
    nocy, doby, łyżki, szklanki, sztuki, rp
  neuter: -o, -um, miejsce, urodziny, mieszkanie, zdjęcie, pytanie, zadanie, wydanie, opakowanie, spotkanie, pole
  of a clock: godzina, godziny, godzinie, godzinę, godziną
  result: >
    wynik, wynikiem, -grał, -grała, -grali, -grały, -grywa, remis, zremisował, zremisowała, zremisowali,
    prowadzi, skali, proporcji, stosunku
  kings: >
    jan, paweł, zygmunt, władysław, kazimierz, bolesław, mieszko, henryk, ludwik, karol, august, fryderyk, piotr,
    aleksander, mikołaj, benedykt, pius, leon, napoleon, jerzy, ryszard, edward, filip, otton, wilhelm, iwan
  prefixed: >
    letni-, latek, latk-, leci-, dniow-, godzinn-, minutow-, osobow-, piętrow-, pokojow-, metrow-, kilometrow-,
    procentow-, krotn-, miesięczn-, tygodniow-, litrow-, calow-, kilogramow-, stopniow-, częściow-, gwiazdkow-
  streets: ul, al, ulica, ulicy, aleja, alei

agreement:
  # Gender
  - {form: plain, for: cardinal, after: "{numbered}"}
  - {form: masculine, for: "cardinal, ordinal", before: "{not nouns}, {masculine}, stopnia"}
  - {form: feminine, for: cardinal, count: one, before: "{feminine singulars}, {feminine}"}
  - {form: neuter, for: cardinal, count: one, before: "{neuter}, -e", not before: -ego}
  - form: feminine
    for: cardinal
    count: few
    before: "{feminine plurals}, -e {feminine plurals}"
    not before: "{not feminine plurals}"
  - {form: feminine, for: cardinal, before: "osobami, kobietami, córkami, godzinami, minutami, łyżkami, sypialniami"}
  - {form: plural, for: ordinal, before: "-ach, urodzin, urodziny, igrzyska, igrzysk, mistrzostwa, mistrzostw"}
  - {form: feminine, for: ordinal, before: "{feminine singulars}"}
  - {form: neuter, for: ordinal, before: "{neuter}", not before: -ego}

  # Case
  - form: instrumental
    for: cardinal
    before: "-ami, -ymi, -imi, dziećmi, ludźmi, gośćmi"
    not before: "nami, wami, {name}"
  - form: instrumental
    for: cardinal
    count: one
    after: "{from}, {instrumental}"
    before: "-em, -ą, -ym"
    not before: "{unit}"
  - {form: locative, for: cardinal, after: "{in}, {in} {roughly}", before: "-ach, -ych -ach, -ich -ach"}
  - form: locative
    for: cardinal
    count: one
    after: "{in}"
    before: "-u, -ie, -ce, -rze"
    not before: "{unit}, {not nouns}, {neuter}"
  - {form: locative, for: cardinal, after: po, before: "godzina, minuta, sekunda, kilometr, metr, miesiąc, tydzień"}
  - {form: locative, for: cardinal, after: "przy, temperaturze", before: "{unit}"}
  - {form: dative, for: cardinal, after: "{dative}"}
  - {form: dative, for: cardinal, before: -om, not before: "{unit}, {name}, dom, poziom, tom, atom"}
  - form: genitive
    for: cardinal, thousands
    after: "{genitive}, {from}, {genitive} {roughly}, {genitive} minus, {genitive} plus, {genitive} $, {genitive} €"
  - {form: collective, for: cardinal, before: "{collective}"}
  - {form: personal, for: cardinal, count: few, before: "{men nominative}"}
  - form: accusative personal
    for: cardinal
    count: few, many
    before: "{men}, -ych {men}, -ich {men}"
    not before: "{not men}"
  - {form: accusative, for: cardinal, count: one, before: "-ę, -ą", not before: "{not nouns}"}
  - {form: accusative, for: cardinal, after: "{accusative}", before: "{unit}"}
  - {form: instrumental, for: "day, year, century", after: "{instrumental}"}
  - {form: locative, for: day, after: "po, o"}
  - {form: nominative, for: day, after: "jest, to, był, mamy"}
  - {form: nominative, for: "year, century", after: "na, za, przez, to, jest, był, {edge}"}
  - {form: locative, for: "year, century", after: "{in}"}
  - {form: accusative, for: hour, after: "na, przed, między, pomiędzy, godzinę, godziną, -ą a, -ą {word} a"}
  - {form: genitive, for: hour, after: "o, po, od, do, około, koło, z, godziny, godzinie"}
  - {form: accusative, for: ordinal, before: "-ę, -ą", not before: "{not nouns}"}
  - {form: instrumental, for: ordinal, before: -em}
  - form: plain
    for: ordinal
    before: "{neuter}, -a, wiek, rok, dzień, raz, kwartał"
    not before: "-ego, stopnia, roku, dnia, tygodnia, miesiąca"
  - {form: plain, for: ordinal, before: rp, not after: "{in}, {genitive}, {from}, -ii, -ach"}
  - {form: locative, for: ordinal, after: "{in}", before: "-u, -e, -i, -y, -ach, -ej, -ym, -im"}
  - {form: genitive, for: ordinal, after: "{genitive}, {from}"}
  - form: genitive
    for: ordinal
    before: "-u, -ego, -ej, stopnia, dnia, tygodnia, miesiąca, urodzin, {feminine singulars}"
    not before: "{not nouns}, część"

declension:
  - {form: genitive, count: one, from: other}
  - {form: genitive, count: few, from: many}
  - {form: accusative, count: one, endings: {-ina: -inę, -uta: -utę, -nda: -ndę, -ona: -onę, -uka: -ukę, -oba: -obę}}
  - form: locative
    count: one
    endings: {-tr: -trze, -ina: -inie, -uta: -ucie, -nda: -ndzie, -siąc: -siącu, -ydzień: -ygodniu, -pień: -pniu, -gram: -gramie}
  - form: locative
    count: few, many
    from: few
    endings: {-y: -ach, -e: -ach, -ki: -kach, -ote: -otych, -owe: -owych, -ne: -nych}

patterns:
  # Telephone numbers and postcodes
  - written: "+48 {digits}( |-){digits2}( |-){digits3}"
    said: "plus czterdzieści osiem, {digits:padded}, {digits2:padded}, {digits3:padded}"
  - written: "{digits}( |-){digits2}( |-){digits3}"
    said: "{digits:padded}, {digits2:padded}, {digits3:padded}"
    after: "tel, tel ., tel . :, telefon-, telefon- :, numer, numerem"
  - written: "{short year}-{digits}"
    said: "{short year:padded}, {digits:padded}"
    before: "{name}"
    not before: "{unit}"

  # Dates. One that opens its sentence does not close it, as in `W 1410 r. Jagiełło`.
  - written: "{day} {month name} {year} r."
    said: "{day:day} {month name:month} {year:ordinal-masculine-genitive} roku"
    not after: "{word}, {number}, :, ,, —, –, )"
  - written: "{day}(.|) {month name} {year} (r.|r|roku)"
    said: "{day:day} {month name:month} {year:ordinal-masculine-genitive} roku"
    closing: yes
  - {written: "{day}(.|) {month name} {year}", said: "{day:day} {month name:month} {year:ordinal-masculine-genitive}"}
  - written: "{day}(.|/|-){month}(.|/|-){year} (r.|r|roku)"
    said: "{day:day} {month:month} {year:ordinal-masculine-genitive} roku"
    closing: yes
  - written: ["{day}(.|/|-){month}(.|/|-){year}", "{year}-{month}-{day}"]
    said: "{day:day} {month:month} {year:ordinal-masculine-genitive} roku"
  - written: "{day}( |.){roman 1-12}( |.){year} (r.|r|roku)"
    said: "{day:day} {roman:month} {year:ordinal-masculine-genitive} roku"
    closing: yes
  - written: "{day}( |.){roman 1-12}( |.){year}"
    said: "{day:day} {roman:month} {year:ordinal-masculine-genitive} roku"
  - {written: "{day}(.|-go|) {month name}", said: "{day:day} {month name:month}"}
  - {written: "{day} - {day2} {month name}", said: "od {day:day} do {day2:day} {month name:month}", not after: od}
  - written: "{day}"
    said: "{day:day}"
    before: >
      do {number} {month name}, i {number} {month name}, a {number} {month name}, na {number} {month name}, -
      {number} {month name}

  # Years, decades and centuries
  - written: "{year} - {year2}"
    said: "{year:ordinal-masculine-plain}, {year2:ordinal-masculine-plain}"
    after: "latach, lata, lat, sezonie, (, okresie"
  - written: "{year}/{whole 1-2199}"
    said: "{year:numbering}, {whole:numbering}"
    after: sezon, sezonie, sezonu, szkolny, szkolnym, szkolnego, akademicki, akademickim
  - written: "{year} r."
    said: "{year:year}"
    after: "{edge} w, {edge} od, {edge} do, {edge} po, {edge} w {word}"
    not after: ", w"
  - {written: "{whole 100-2199} (r.|r)", said: "{whole:year}", closing: yes}
  - {written: "{whole 1-99} r.", said: "{whole:year}", before: "p . n, n . e"}
  - {written: "{whole 100-2199}", said: "{whole:ordinal-masculine}", before: "rok, roku, rokiem"}
  - written: "{whole 100-2199}"
    said: "{whole:ordinal-masculine-locative}"
    after: "{in} roku, rokiem"
    not before: "{unit}"
  - written: "{year}"
    said: "{year:ordinal-masculine-genitive}"
    after: "roku, {month name}, -niu, lutym, marcu, maju, czerwcu, lipcu, październiku, listopadzie"
    not before: "{unit}, -ów, osób"
  - {written: "{year}", said: "{year:ordinal-masculine-plain}", after: rok}
  - written: "{year 1700-2099}"
    said: "{year:ordinal-masculine-locative}"
    after: w, po, przed, między
    not before: "{unit}, -ach, -ami, -ów, osób"
  - written: "{year 1700-2099}"
    said: "{year:ordinal-masculine-genitive}"
    after: od, do, z
    before: "{edge}, {not nouns}"
  - written: "{whole 10-90}."
    said: "{whole:ordinal-plural-genitive}"
    after: lat, latach
    before: "{name} wieku, {name} w ."
  - {written: "{whole 10-90}.", said: "{whole:ordinal-plural-plain}", after: lata, before: "{name} wieku, {name} w ."}
  - written: "{whole 10-90}(.|-tych|)"
    said: "{whole:ordinal-plural-genitive}"
    after: "latach, początku lat, połowie lat, końcu lat, koniec lat, z lat, -ych i"
    not before: "{unit}, - {number}"
    closing: yes
  - written: "{whole 10-90}(.|-tych)"
    said: "{whole:ordinal-plural-genitive}"
    after: lat
    not after: ma lat, mam lat, miał lat, miała lat
    closing: yes
  - {written: "{whole 10-90}(.|-te)", said: "{whole:ordinal-plural-plain}", after: "lata", closing: yes}
  - {written: "{roman 1-30} w.", said: "{roman:century}", closing: yes}

  # Times and scores
  - written: "{whole}:{number}"
    said: "{whole:numbering} do {number:cardinal-masculine-genitive}"
    after: "{result}, {result} {word}, {result} z {word}"
    not after: o, od, do
  - written: "(w godz. |w godzinach |godz. |){hour}(:|.){minute} - {hour2}(:|.){minute2}"
    said: "od {hour:hour-genitive} {minute:minutes} do {hour2:hour-genitive} {minute2:minutes}"
    not after: od
    not before: "{unit}"
  - written: "w (godz.|godzinach) {hour} - {hour2}"
    said: "w godzinach od {hour:hour-genitive} do {hour2:hour-genitive}"
  - {written: "{hour}:{minute}:{second}", said: "{hour:hour} {minute:minutes} i {second:s}"}
  - {written: "0(0|):00", said: zero zero}
  - {written: "{hour}:{minute}", said: "{hour:hour} {minute:minutes}"}
  - written: "{hour}.{minute}"
    said: "{hour:hour} {minute:minutes}"
    after: "{of a clock}, godz ., o, od, do, po, przed"
    not before: "{unit}"
  - written: "{hour 1-24}"
    said: "{hour:hour}"
    after: "{of a clock}, godz ., godz . {number} do"
    not before: "{unit}, minut, minuty"
  - written: "{hour 1-24}"
    said: "{hour:hour}"
    after: o, od, do, po, przed
    before: rano, wieczorem, w nocy, po południu, nad ranem
  - {written: "{whole} : {whole2}", said: "{whole:numbering} podzielić przez {whole2:numbering}", before: "="}
  - {written: "{whole}:{number}", said: "{whole:numbering} do {number:cardinal-masculine-genitive}"}

  # Ordinals
  - {written: "{whole 1-999}.", said: "{whole:ordinal}", before: "{lower}, {ordered}"}
  - {written: "{whole 1-999}.", said: "{whole:ordinal}", after: "{in}", before: "-ym, -im, -ej, -ych, festiwal-"}
  - {written: "{whole 1-999}", said: "{whole:ordinal-masculine-plain}", after: po raz}
  - written: "{whole 5-99}"
    said: "{whole:ordinal}"
    before: >
      wiek, wieku, piętro, piętrze, miejsce, miejscu, klasa, klasie, minucie, rocznica, rocznicę, edycja,
      urodziny, kolejce, rzędzie
  - {written: "{whole 1-4}", said: "{whole:ordinal}", before: "piętro, piętrze, klasie, kwartale, lidze"}
  - {written: "{whole 2-4}", said: "{whole:ordinal}", before: "miejsce, miejscu, klasa, minucie, rzędzie"}
  - {written: "{whole}-(go|ego|tego)", said: "{whole:ordinal-masculine-genitive}"}
  - {written: "{whole}-(ciu|miu|tu|ch|óch)", said: "{whole:cardinal-masculine-genitive}", then: many}
  - {written: "{whole}-", said: "{whole:prefix}", before: "{prefixed}"}
  - {written: "{whole}-proc.", said: "{whole:prefix}procentowy"}

  # Roman numerals
  - {written: "{roman 1-30}", said: "{roman:ordinal-masculine-plain}", after: "{kings}, rozdział, tom, akt, wiek"}
  - written: "{roman 1-30}"
    said: "{roman:ordinal-feminine-plain}"
    after: elżbieta, katarzyna, maria, izabela, część, klasa, księga
  - written: "{roman 1-30}"
    said: "{roman:ordinal-feminine-genitive}"
    after: elżbiety, elżbiecie, katarzyny, katarzynie, części, klasy, klasie, księdze
  - written: "{roman 1-30}"
    said: "{roman:ordinal-feminine-accusative}"
    after: elżbietę, elżbietą, katarzynę, katarzyną, klasę
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-genitive}"
    after: >
      jana, pawła, zygmunta, władysława, kazimierza, bolesława, mieszka, henryka, ludwika, karola, augusta,
      fryderyka, piotra, aleksandra, mikołaja, benedykta, piusa, leona, napoleona, jerzego, ryszarda, ottona,
      rozdziału, tomu, aktu
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-dative}"
    after: janowi, pawłowi, zygmuntowi, karolowi, ludwikowi, henrykowi, mieszkowi
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-locative}"
    after: >
      pawle, pawłem, janie, janem, zygmuncie, zygmuntem, karolu, karolem, ludwiku, ludwikiem, henryku,
      henrykiem, mieszku, mieszkiem, rozdziale, tomie, akcie, w wieku
  - {written: "{roman 1-1}", said: "{roman:ordinal}", after: "{word}", before: "{ordered}, rzecz-, lo, liceum"}
  - {written: "{roman 1-1}", said: "{roman:ordinal}", before: "wojna światowa"}
  - written: "{roman 2-39}"
    said: "{roman:ordinal}"
    before: >
      {ordered}, wiekiem, rp, rzecz-, rzesz-, liceum, kadencj-, festiwal-, zjazd-, igrzysk-, tom, tomie,
      część, części, -owy, -owa, -owego, -owej, -owym
  - written: "{roman 2-30}"
    said: "{roman:ordinal-masculine-genitive}"
    before: "i {name} wieku, do {name} wieku, i {name} w ."
    not after: "w"
  - {written: "{roman 2-30}", said: "{roman:ordinal-masculine-locative}", before: "i {name} wieku, i {name} w ."}
  - {written: "{roman 2-30}-", said: "{roman:prefix}", before: wieczn-}

  # Fractions, ranges and sums
  - {written: 24/7, said: dwadzieścia cztery na siedem}
  - written: "{whole}/{whole2}"
    said: "{whole:numbering} przez {whole2:numbering}"
    after: "{numbered}, {streets} . {name}, {streets} {name}, . {name} {name}"
  - {written: "1 1/2", said: półtorej, before: "{feminine plurals}, godzina, minuta, tona"}
  - {written: "1 1/2", said: półtora}
  - written: "{whole} 1/2"
    said: "{whole:cardinal-feminine} i pół"
    before: "{feminine plurals}, godzina, minuta, tona"
  - {written: "{whole} 1/2", said: "{whole} i pół"}
  - {written: 1/2, said: pół, before: "{word}", not before: "{not nouns}, finału"}
  - {written: "{whole}", said: "{whole} i", before: "{number} / {number}", not after: "{numbered}"}
  - written: "{numerator 1-1}/{denominator}"
    said: "{numerator:cardinal-feminine} {denominator:ordinal-feminine-genitive}"
    after: "{genitive}, {from}"
  - written: "{numerator 1-1}/{denominator}"
    said: "{numerator:cardinal-feminine-accusative} {denominator:ordinal-feminine-accusative}"
    after: o, na, przez
  - written: "{numerator 1-1}/{denominator}"
    said: "{numerator:cardinal-feminine-plain} {denominator:ordinal-feminine-plain}"
  - written: "{numerator}/{denominator}"
    said: "{numerator:cardinal-feminine-genitive} {denominator:ordinal-plural-genitive}"
    after: "{genitive}, {from}"
  - written: "{numerator 2-4}/{denominator}"
    said: "{numerator:cardinal-feminine-plain} {denominator:ordinal-plural-plain}"
  - written: "{numerator}/{denominator}"
    said: "{numerator:cardinal-feminine-plain} {denominator:ordinal-plural-genitive}"
  # The noun of `2–3 dni` agrees with the 3, which `do` would not allow.
  - written: "{whole 1-3}-{whole2 2-4}"
    said: "{whole:cardinal-feminine}, {whole2:cardinal-feminine}"
    before: "{feminine plurals}, godzina, minuta, tona"
    not before: "{not feminine plurals}"
    then: few
  - written: "{whole 1-3}-{whole2 2-4}"
    said: "{whole}, {whole2}"
    before: "{lower}"
    not before: "{not nouns}, w, z"
    not after: "{result}"
    then: few
  - written: "{number} - {whole 5-999999}"
    said: "od {number:cardinal-genitive} do {whole:cardinal-genitive}"
    before: "{unit}, -ów, lat, dni, minut, godzin, sekund, osób, tygodni, miesięcy, stopni, sztuk, razy"
    not after: "{genitive}, {from}, {in}, za, przez, co, -, –"
    then: many
  - {written: "-", said: minus, after: "{number}", before: "{number} ="}
  - {written: (×|*|·|x), said: razy, after: "{number}", before: "{number} ="}
  - {written: "{number} (×|x|*)", said: "{number} na", before: "{number}", not before: "{number} ="}
  - {written: "{whole 2-999} (×|x)", said: "{whole} razy"}
  - {written: (/|:), said: podzielić przez, after: "{number}", before: "{number} ="}
  - {written: "<", said: mniej niż, before: "{number}"}
  - {written: ">", said: więcej niż, before: "{number}"}
  - {written: "~", said: około, before: "{number}"}
  - {written: "{number}²", said: "{number} do kwadratu"}
  - {written: "{number}³", said: "{number} do sześcianu"}
  - written: "{whole}.{digits}"
    said: "{whole:numbering} kropka {digits:padded}"
    after: "wersj-, punkt-, pkt, android, ios"
  - {written: "{number},- (zł|)", said: "{number:PLN}"}
  - {written: /(mies.|mc|miesiąc), said: na miesiąc, closing: yes}
  - {written: /rok, said: na rok}

  # Abbreviations whose word or case depends on their neighbours
  # After a number, the `m` would be read as metres.
  - {written: m. in., said: między innymi}
  - {written: "{number} m. in.", said: "{number} między innymi"}
  - {written: godz., said: godzinie, after: "o, po"}
  - {written: godz., said: godziny, after: "{genitive}, z"}
  - {written: godz., said: godziną, after: "{instrumental}"}
  - {written: godz., said: godzinę, after: na}
  - {written: godz., said: godzinach, after: w}
  - {written: ul., said: ulicy, after: "{in}, {genitive}, {from}"}
  - {written: al., said: alei, after: "{in}, {genitive}, {from}"}
  - {written: pl., said: placu, after: "{in}, {genitive}, {from}"}
  - {written: pl., said: plac, before: "{name}", not after: .}
  - {written: os., said: osiedlu, after: "{in}", before: "{name}"}
  - {written: os., said: osiedle, before: "{name}", not after: "{number}"}
  - {written: woj., said: województwie, after: "{in}"}
  - {written: woj., said: województwa, after: "{genitive}, {from}"}
  - {written: "{whole} m. {whole2}", said: "{whole:numbering} mieszkania {whole2:numbering}", after: "{name}"}
  # The name of a people after one of these full stops opens no sentence.
  - {written: "{number} proc.", said: "{number:%}", before: "-ów, -an, -ek, pkb"}
  - {written: "{whole} tys.", said: "{whole:thousands}", before: "-ów, -an, -ek", not before: "{unit}"}
  - {written: m., said: mieszkania, after: "{number}", before: "{number}"}
  - {written: (s.|str.), said: stronie, after: "{in}", before: "{number}"}
  - {written: s., said: strona, before: "{number}"}
  - {written: nr, said: numerem, after: pod}
  - {written: (dr|dr.), said: doktora, after: "{genitive}, przez", before: "{name}", not before: -y}
  - {written: prof., said: profesora, after: "{genitive}, przez", before: "{name}", not before: -y}
  - {written: św., said: świętej, before: "anny, barbary, katarzyny, jadwigi, trójcy, marii, elżbiety, teresy"}
  - {written: św., said: święta, before: "anna, barbara, katarzyna, jadwiga, maria, teresa"}
  - {written: św., said: świętego, before: "-a, -ego"}
  - {written: tzw., said: tak zwana, before: -a}
  - {written: tzw., said: tak zwane, before: "-e, -o"}
  - {written: tzw., said: tak zwanej, before: -ej}
  - {written: tzw., said: tak zwanego, before: "-ego, -u"}
  - {written: tzw., said: tak zwanych, before: "-ych, -ich, -ów, -ach"}
  - {written: tzw., said: tak zwaną, before: "-ą, -ę"}
  - {written: ok., said: około, before: "{number}, {lower}"}
  - written: "im."
    said: imienia
    before: "-ego, -a, -ej, -ii, św, ks, gen, {word} ."
    after: "{name}, {number}, szkoł-, teatr-, szpital-, park-, muzeum, liceum"
  - {written: min., said: minimum, before: "{number}", not after: "{number}"}
  - {written: (maks|max)., said: maksymalnie, before: "{number}, {lower}"}
  - {written: ust., said: ustęp, before: "{number}"}
  - {written: par., said: paragraf, before: "{number}"}
  - {written: rys., said: rysunek, before: "{number}"}
  - {written: t., said: tom, before: "{number}", not after: "{number}"}
  - {written: pt., said: pod tytułem, before: ["„", '"', «]}
  - {written: "#", said: numer, before: "{number}"}
  - {written: (pon|pn)(.|) - pt(.|), said: od poniedziałku do piątku}
  - {written: (pon|pn)(.|) - sob(.|), said: od poniedziałku do soboty}

abbreviations:
  np.: na przykład
  tj.: to jest
  tzn.: to znaczy
  tzw.: tak zwany
  wg, wg.: według
  ww.: wyżej wymieniony
  ds.: do spraw
  dot.: dotyczy
  zob.: zobacz
  ew., ewent.: ewentualnie
  ang.: angielski
  łac.: łaciński
  niem.: niemiecki
  ul.: ulica
  al.: aleja
  woj.: województwo
  pow.: powiat
  gm.: gmina
  lok.: lokal
  pok.: pokój
  nr, nr., №: numer
  tel.: telefon
  wew.: wewnętrzny
  godz.: godzina
  str.: strona
  rozdz.: rozdział
  art.: artykuł
  pkt: punkt
  poz.: pozycja
  tab.: tabela
  cz.: część
  wyd.: wydanie
  zał.: załącznik
  przyp.: przypis
  red.: redakcja
  oprac.: opracowanie
  fot.: fotografia
  reż.: reżyseria
  Dz. U.: Dziennik Ustaw
  dr, dr.: doktor
  hab.: habilitowany
  prof.: profesor
  doc.: docent
  mgr: magister
  inż.: inżynier
  mec.: mecenas
  adw.: adwokat
  dyr.: dyrektor
  ks.: ksiądz
  bp: biskup
  abp: arcybiskup
  kard.: kardynał
  św.: święty
  bł.: błogosławiony
  śp.: świętej pamięci
  gen.: generał
  płk: pułkownik
  ppłk: podpułkownik
  mjr: major
  kpt.: kapitan
  ppor.: podporucznik
  sierż.: sierżant
  asp.: aspirant
  p.o.: pełniący obowiązki
  Sz. P.: szanowni państwo
  ur.: urodzony
  zm.: zmarł
  dn.: dnia
  płn.: północny
  płd.: południowy
  wsch.: wschodni
  zach.: zachodni
  temp.: temperatura
  dł.: długość
  szer.: szerokość
  wys.: wysokość
  i/lub: i lub

closing abbreviations:
  itd.: i tak dalej
  itp.: i tym podobne
  etc.: et cetera
  i in.: i inni
  jw.: jak wyżej
  cd.: ciąg dalszy
  cdn.: ciąg dalszy nastąpi
  br.: bieżącego roku
  bm.: bieżącego miesiąca
  ub. r.: ubiegłego roku
  p.n.e.: przed naszą erą
  n.e.: naszej ery
  n.p.m.: nad poziomem morza
  sp. z o.o.: spółka z ograniczoną odpowiedzialnością
  S.A.: spółka akcyjna
  tys., tys: tysięcy
  mln: milionów
  mld: miliardów
  proc.: procent
  szt.: sztuk
  pon., pn.: poniedziałek
  wt.: wtorek
  śr.: środa
  czw.: czwartek
  pt.: piątek
  sob.: sobota
  niedz., ndz.: niedziela

symbols:
  "&": i
  "+": plus
  "=": równa się
  "@": małpa
  ×: razy
  ÷: podzielić przez
  ±: plus minus
  §: paragraf
  ©: prawa autorskie
  ≈: w przybliżeniu
  ≠: nie równa się
  ≤: mniejsze lub równe
  ≥: większe lub równe
  √: pierwiastek z
  ∞: nieskończoność

punctuation:
  " ": spacja
  ".": kropka
  ",": przecinek
  ";": średnik
  ":": dwukropek
  "?": znak zapytania
  "!": wykrzyknik
  "-": łącznik
  "–, —": myślnik
  "(": lewy nawias
  ")": prawy nawias
  "[": lewy nawias kwadratowy
  "]": prawy nawias kwadratowy
  "{": lewa klamra
  "}": prawa klamra
  "<": mniejsze niż
  ">": większe niż
  '", “, ”, «, »': cudzysłów
  „: cudzysłów dolny
  "', ’, ‘": apostrof
  "/": ukośnik
  '\': ukośnik wsteczny
  "_": podkreślnik
  "*": gwiazdka
  "#": krzyżyk
  "$": dolar
  "%": procent
  "|": kreska pionowa
  "^": daszek
  "`": odwrócony apostrof
  "~": tylda
  …: wielokropek
  •: punktor
  °: stopień
  →: strzałka w prawo
  ←: strzałka w lewo
  "\t": tabulator
  "\n": nowy wiersz

letters: {a: a, ą: a z ogonkiem, b: be, c: ce, ć: cie, d: de, e: e, ę: e z ogonkiem, f: ef, g: gie, h: ha,
  i: i, j: jot, k: ka, l: el, ł: eł, m: em, n: en, ń: eń, o: o, ó: o z kreską, p: pe, q: ku, r: er, s: es,
  ś: eś, t: te, u: u, v: fał, w: wu, x: iks, y: igrek, z: zet, ź: ziet, ż: żet}

keys:
  capital: wielka
  enter: enter
  tab: tabulator
  backspace: bekspejs
  delete: usuń
  escape: eskejp
  space: spacja
  shift: szyft
  control: kontrol
  alt: alt
  caps lock: kaps lok
  home: początek
  end: koniec
  insert: wstaw
  page up: strona w górę
  page down: strona w dół
  up: strzałka w górę
  down: strzałka w dół
  left: strzałka w lewo
  right: strzałka w prawo
  keypad: klawiatura numeryczna
  menu: meni
  super: super

examples:
  Weź 2 łyżki miodu, 1 cytrynę i 1 jajko.: Weź dwie łyżki miodu, jedną cytrynę i jedno jajko.
  Na sali było 12 studentów i 3 dzieci.: Na sali było dwunastu studentów i troje dzieci.
  Sieć działa w 14 miastach.: Sieć działa w czternastu miastach.
  Przyjechał z 4 walizkami.: Przyjechał z czterema walizkami.
  Do schroniska jest ok. 3 km.: Do schroniska jest około trzech kilometrów.
  Po 20 min wyjmij ciasto.: Po dwudziestu minutach wyjmij ciasto.
  Paczka waży 2,4 kg.: Paczka waży dwa przecinek cztery kilograma.
  Chleb kosztuje 6,22 zł.: Chleb kosztuje sześć złotych dwadzieścia dwa grosze.
  Most kosztował 43 mln zł.: Most kosztował czterdzieści trzy miliony złotych.
  Ceny wzrosły o 7 proc.: Ceny wzrosły o siedem procent.
  Biuro jest na 6. piętrze.: Biuro jest na szóstym piętrze.
  Zajęła 2. miejsce w 23. edycji biegu.: Zajęła drugie miejsce w dwudziestej trzeciej edycji biegu.
  Szkołę otwarto w 1967 r.: Szkołę otwarto w tysiąc dziewięćset sześćdziesiątym siódmym roku.
  Pracuje tu od 2000 roku.: Pracuje tu od dwutysięcznego roku.
  Umowę zawarto 08.02.2021 r.: Umowę zawarto ósmego lutego dwa tysiące dwudziestego pierwszego roku.
  Targi trwają od 4 do 7 października.: Targi trwają od czwartego do siódmego października.
  To przebój z lat 70.: To przebój z lat siedemdziesiątych.
  Prom odpływa o godz. 17.45.: Prom odpływa o godzinie siedemnastej czterdzieści pięć.
  Wróć przed 22:00.: Wróć przed dwudziestą drugą.
  Mecz zakończył się wynikiem 4:2.: Mecz zakończył się wynikiem cztery do dwóch.
  Gotuj 10–15 min.: Gotuj od dziesięciu do piętnastu minut.
  Wlej ½ l mleka i ¾ szklanki wody.: Wlej pół litra mleka i trzy czwarte szklanki wody.
  Zamek powstał w XIV w.: Zamek powstał w czternastym wieku.
  To portret Zygmunta III.: To portret Zygmunta trzeciego.
  Zginął podczas II wojny światowej.: Zginął podczas drugiej wojny światowej.
  Dr Lis mieszka przy ul. Lipowej 8/3.: Doktor Lis mieszka przy ulicy Lipowej osiem przez trzy.
  Pomógł jej 35-letni sąsiad.: Pomógł jej trzydziestopięcio letni sąsiad.
  Nocą będzie −4 °C, tzn. mróz.: Nocą będzie minus cztery stopnie Celsjusza, to znaczy mróz.
  Sprawdź, czy 6 × 7 = 42.: Sprawdź, czy sześć razy siedem równa się czterdzieści dwa.
