# A single capital in what is said is the name of a letter.
# Addresses, codes, sums and capitals need more than patterns, and are read in reading/english/.
format: 1
language: en

numbers:
  minutes: {0: "", 1: oh =%cardinal=, 10: =%cardinal=}
  shortyear: {0: oh oh, 1: =%minutes=}
  pairs: {0: =%cardinal=, 100: "<< >%part-pair>", 1000/100: "<< >%part-pair>", 10000: =%cardinal=}
  part-pair: {0: hundred, 1: =%minutes=}
  fraction: {2: half, 3: =%ordinal=, 4: quarter, 5: =%ordinal=, 100: hundredth, 101: =%ordinal=}
  fractions: {2: halves, 3: =%fraction=s}
  days: {0: "=%cardinal= $(cardinal,one{day}other{days})$"}
  feet: {0: "=%cardinal= $(cardinal,one{foot}other{feet})$"}
  inches: {0: "=%cardinal= $(cardinal,one{inch}other{inches})$"}

phrases:
  plus: plus
  range: to
  score: to
  per: "{measure} per {unit}"
  price: "{whole} and {part}"

units:
  y, yr, yrs: year, years
  mo: month, months
  wk, wks: week, weeks
  hr, hrs: {same as: h}
  mins: {same as: min}
  sec, secs: {same as: s}
  m: meter, meters
  km: kilometer, kilometers
  cm: centimeter, centimeters
  mm: millimeter, millimeters
  mi: mile, miles
  in.: inch, inches
  ft.: {same as: ft}
  mi², mi2, sq mi, sq. mi: square mile, square miles
  ft², ft2, sq ft, sq. ft, sq. ft., sqft: square foot, square feet
  yd², yd2, sq yd, sq. yd: square yard, square yards
  in², in2, sq in, sq. in: square inch, square inches
  mm², mm2, sq mm: square millimeter, square millimeters
  sq m, sq. m, sqm: {same as: m²}
  sq km, sq. km: {same as: km²}
  sq cm: {same as: cm²}
  ft³, ft3, cu ft, cu. ft: cubic foot, cubic feet
  in³, in3, cu in: cubic inch, cubic inches
  mm³, mm3: cubic millimeter, cubic millimeters
  cu m: {same as: m³}
  cc: C C
  t: ton, tons
  mcg: {same as: µg}
  lb., lbs.: {same as: lb}
  oz.: {same as: oz}
  fl oz, fl. oz, fl. oz.: fluid ounce, fluid ounces
  tsp: teaspoon, teaspoons
  tbsp: tablespoon, tablespoons
  qt: quart, quarts
  kph, kmh: {same as: km/h}
  mpg: mile per gallon, miles per gallon
  rpm: R P M
  bpm: beat per minute, beats per minute
  fps: frame per second, frames per second
  psi: P S I
  dB: decibel, decibels
  ¢: cent, cents
  ‰: per mille
  A: amp, amps
  # The dictionary lacks some of CLDR's names, and has their parts.
  kHz: kilo hertz
  mW: milli watt, milli watts
  Wh: watt hour, watt hours
  MWh: megawatt hour, megawatt hours
  GWh: gigawatt hour, gigawatt hours
  mV: milli volt, milli volts
  kV: kilo volt, kilo volts
  mA: milli amp, milli amps
  mAh: milli amp hour, milli amp hours
  Ah: amp hour, amp hours
  kΩ: kilo ohm, kilo ohms
  kJ: kilo joule, kilo joules
  kcal: kilo calorie, kilo calories
  hPa: hecto pascal, hecto pascals
  kPa: kilo pascal, kilo pascals
  MPa: mega pascal, mega pascals
  kN: kilo newton, kilo newtons
  KiB: kibibyte, kibibytes
  MiB: mebibyte, mebibytes
  GiB: gibibyte, gibibytes
  TiB: tebibyte, tebibytes
  kbps: kilobit per second, kilobits per second
  Mbps: megabit per second, megabits per second
  Gbps: gigabit per second, gigabits per second

currencies:
  USD: {name: "dollar, dollars", part: "cent, cents"}
  GBP: {name: "pound, pounds", part: "penny, pence"}
  EUR: {name: "euro, euros", part: "cent, cents"}
  JPY: yen
  CNY, RMB: yuan
  INR, Rs, Rs.: rupee, rupees
  RUB: ruble, rubles
  KRW: won
  BRL: real, reais
  $, US$: {same as: USD}

scales:
  k, K: thousand
  m, M, mn, mln: million
  b, B, bn, Bn: billion
  tn, trn: trillion

lists:
  numbered: >
    act, appendix, article, book, chapter, part, phase, section, volume, war, type, stage, title,
    class, grade, level, schedule, division, episode, series, table, figure, annex, scene, tier,
    category, mark, bowl, vatican, apollo, factor, canto, psalm, vol, round, league, corps
  monarchs: >
    elizabeth, henry, george, charles, edward, james, william, richard, mary, louis, philip, peter,
    catherine, nicholas, alexander, napoleon, francis, frederick, wilhelm, leo, pius, benedict,
    ferdinand, isabella, constantine, ivan, otto, felipe, ramses, darius, mohammed, gregory
  grades: an, a, got, get, gets, grade, earned, scored, of, to, from, with
  rating: >
    rate, rated, rates, rating, score, scored, scores, scoring, give, gave, gives, given, got, solid
  marks: score, scored, scores, scoring, rated, rating, grade, graded, marked, got, result
  ratio: ratio, ratios, scale, odds, dilution, diluted, mix, mixed, aspect
  on a day: on, by, until, till, from, since, due, before, through, starting, dated
  counted in millions: >
    people, users, viewers, customers, residents, voters, visitors, passengers, workers, jobs,
    homes, households, children, adults, subscribers, followers, copies, units, shares, tonnes,
    tons, barrels, doses, dollars, pounds, euros, years
  zones: utc, gmt

patterns:
  # Dates
  - written: "{year}-{month}-{day}T{hour}:{minute}(:00|)Z"
    said: "{month:month} {day:ordinal} {year:numbering-year}, {hour} {minute:part-pair} U T C"
  - written: "{year}-{month}-{day}T{hour}:{minute}:{second}Z"
    said: "{month:month} {day:ordinal} {year:numbering-year}, {hour} {minute:part-pair} and {second:s} U T C"
  - written: "{year}-{month}-{day}T{hour}:{minute}(:00|)"
    said: "{month:month} {day:ordinal} {year:numbering-year}, {hour} {minute:part-pair}"
  - written: "{year}-{month}-{day}T{hour}:{minute}:{second}"
    said: "{month:month} {day:ordinal} {year:numbering-year}, {hour} {minute:part-pair} and {second:s}"
  - written:
      - "{month}/{day}/{year}"
      - "{day}(/|.|-){month}(/|.|-){year}"
      - "{month}(.|-){day}(.|-){year}"
      - "{year}(-|/|.){month}(-|/|.){day}"
    said: "{month:month} {day:ordinal} {year:numbering-year}"
  - written: ["{month}/{day}/{short year}", "{day}/{month}/{short year}"]
    said: "{month:month} {day:ordinal} {short year:shortyear}"
  - written:
      - "{day}(-|/){month name}(-|/){year}"
      - "{month name}(-| ){day}(st|nd|rd|th|)(, |-| ){year}"
    said: "{month name:month} {day:ordinal} {year:numbering-year}"
    closing: yes
  - written: "{day}(-|/){month name}(-|/){short year}"
    said: "{month name:month} {day:ordinal} {short year:shortyear}"
  - written: "{month name} {day}(st|nd|rd|th|) - {day2}(st|nd|rd|th|)(, | ){year}"
    said: "{month name:month} {day:ordinal} to {day2:ordinal} {year:numbering-year}"
  - written: "{month name} {day}(st|nd|rd|th|) - {day2}(st|nd|rd|th|)"
    said: "{month name:month} {day:ordinal} to {day2:ordinal}"
    not before: "{month name}"
  - written: "{month name} {day}(st|nd|rd|th|) - {month name2} {day2}(st|nd|rd|th|)"
    said: "{month name:month} {day:ordinal} to {month name2:month} {day2:ordinal}"
  - written: "{month name} {day}(st|nd|rd|th|)"
    said: "{month name:month} {day:ordinal}"
    not before: "{unit}"
  - written: "(the |){day}(st|nd|rd|th|) - {day2}(st|nd|rd|th|) (of |){month name}"
    said: "the {day:ordinal} to the {day2:ordinal} of {month name:month}"
    closing: yes
  - written: "(the |){day}(st|nd|rd|th|) (of |){month name}(, | ){year}"
    said: "the {day:ordinal} of {month name:month} {year:numbering-year}"
  - written: "(the |){day}(st|nd|rd|th|) (of |){month name}"
    said: "the {day:ordinal} of {month name:month}"
    closing: yes
  - written: "{month name} {year}"
    said: "{month name:month} {year:numbering-year}"
  - written: "{month name} - {month name2}"
    said: "{month name:month} to {month name2:month}"
    closing: yes
  - written: "{weekday} - {weekday2}"
    said: "{weekday:weekday} to {weekday2:weekday}"
    closing: yes
  - written: "{weekday}"
    said: "{weekday:weekday}"
    before: ["{number}", "{month name}", ", {number}", ", {month name}"]
  - {written: 9/11, said: nine eleven}
  - {written: 24/7, said: twenty four seven}
  - {written: 50/50, said: fifty fifty}
  - {written: 20/20, said: twenty twenty}
  - written: "{month}/{day}"
    said: "{month:month} {day:ordinal}"
    after: "{on a day}, -day"
    not before: "of, {unit}, inch, inches, cup, cups, acre, mile"
  - written: "{month}/{year}"
    said: "{month:month} {year:numbering-year}"
  - written: "{year}(/|-){short year}"
    said: "{year:numbering-year} to {short year:shortyear}"
    not before: "-"

  # Times
  - written: ["{hour 1-12}(:00|.00|) (am|a.m.|a.m)"]
    said: "{hour} A M"
    closing: yes
  - written: ["{hour 1-12}(:00|.00|) (pm|p.m.|p.m)"]
    said: "{hour} P M"
    closing: yes
  - written: "{hour}(:|.){minute} (am|a.m.|a.m)"
    said: "{hour} {minute:minutes} A M"
    closing: yes
  - written: "{hour}(:|.){minute} (pm|p.m.|p.m)"
    said: "{hour} {minute:minutes} P M"
    closing: yes
  - written: "{whole 0-59}:{second}.{digits}"
    said: "{whole:min} {second} point {digits:digits} seconds"
  - written: "{whole}:{whole2}"
    said: "{whole} to {whole2}"
    after: "{ratio}, {ratio} of, {ratio} is, {ratio} was, {ratio} are, {ratio} were, {ratio} it"
  - written: "{whole}:{whole2}"
    said: "{whole} to {whole2}"
    before: "{ratio}"
  - written: ["{hour 1-12}:00(:00|)"]
    said: "{hour} o'clock"
    not before: "o' clock"
  - written: "{hour}:00(:00|)"
    said: "{hour} hundred"
  - written: "{hour}:{minute}(:00|)"
    said: "{hour} {minute:minutes}"
  - written: "{hour}:{minute}:{second}"
    said: "{hour} {minute:minutes} and {second:s}"
  - written: "{whole}:{number}"
    said: "{whole} to {number}"
  - {written: "-", said: to, after: "am, pm, m ., noon", before: "noon, midnight"}
  - {written: "-", said: minus, after: "{zones}", before: "{number}"}
  - written: "{hour}h{minute}"
    said: "{hour:h} {minute:min}"
  - written: "{whole}m"
    said: "{whole:min}"
    before: ago, left, remaining, later
  - written: "{whole}d"
    said: "{whole:days}"
    before: ago, left, remaining, later

  # Scores, fractions and ordinals
  - written: ["{number}/{whole 5-5}", "{number}/{whole 10-10}", "{number}/{whole 100-100}"]
    said: "{number} out of {whole}"
    after: "{rating}, {rating} {word}, {rating} {word} {word}, {rating} {word} {word} {word}, {rating} :"
  - written: ["{number}/{whole 5-5}", "{number}/{whole 10-10}", "{number}/{whole 100-100}"]
    said: "{number} out of {whole}"
    before: stars, points, rating, overall
  - written: "{numerator}/{denominator 5-1000}"
    said: "{numerator} out of {denominator}"
    after: "{marks}, {marks} {word}, {marks} :"
    not before: "of, {unit}"
  - written: "{numerator}/{denominator 5-1000}"
    said: "{numerator} out of {denominator}"
    before: correct, right, marks, points, votes, questions
  - written: "{whole 10-99}(/|-){whole2 10-99}"
    said: "{whole} {whole2}"
    before: split, mix, blend, chance, rule, vision, portfolio
  - {written: 10/10, said: ten out of ten}
  - written: "{whole}( |-)1/{denominator 8-8}"
    said: "{whole} and an {denominator:fraction}"
  - written: "{whole}( |-)1/{denominator}"
    said: "{whole} and a {denominator:fraction}"
  - written: "{whole}( |-){numerator}/{denominator}"
    said: "{whole} and {numerator} {denominator:fractions}"
  - written: "1/{denominator}(st|nd|rd|th|)"
    said: "one {denominator:fraction}"
    then: one
  - written: "{numerator}/{denominator}(sts|nds|rds|ths|rd|th|)"
    said: "{numerator} {denominator:fractions}"
    then: one
  - written: "{number}(st|nd|rd|th)"
    said: "{number:ordinal}"

  # Measures
  - written: ["{whole 1-9}' {whole2 0-11}(\"|'')", "{whole 1-9} ft {whole2 0-11} in(.|)"]
    said: "{whole:feet} {whole2:inches}"
    closing: yes
  - written: "{number} in"
    said: "{number} inches"
    before: wide, long, tall, high, deep, thick, by, x
    not after: "1"
  - written: "{whole 0-180}° {whole2 0-59}' {number}(\"|'')"
    said: "{whole} degrees {whole2:min} {number:s}"
  - written: "{whole 0-180}° {number}'"
    said: "{whole} degrees {number:min}"
  - {written: N, said: north, after: "{number} °, ° {number} ', ' {number} \""}
  - {written: S, said: south, after: "{number} °, ° {number} ', ' {number} \""}
  - {written: E, said: east, after: "{number} °, ° {number} ', ' {number} \""}
  - {written: W, said: west, after: "{number} °, ° {number} ', ' {number} \""}
  - {written: "{whole 2-8}K", said: "{whole} K", not after: "{number}"}
  - written: "{number}k"
    said: "{number} thousand"
    not before: "{unit}, tv, video, monitor, display, screen, resolution"
  - {written: "{number}m", said: "{number} million", before: "{counted in millions}"}
  - written: "{number}(pp|ppt| pp| ppt)"
    said: "{number} percentage points"
    after: by, up, down, rose, fell
  - {written: "{number}M", said: "{number} million"}
  - {written: "{number}p", said: "{number} pence", after: "costs, cost, just, only, for"}
  - {written: "{whole 2-99}p", said: "{whole} pence"}
  - written: ["{whole 480-480}p", "{whole 720-720}p", "{whole 1080-1080}p", "{whole 1440-2160}p"]
    said: "{whole:pairs} P"
  - {written: "{number}x", said: "{number} times", before: "{lower}, {edge}"}
  - {written: "/(day|d)", said: per day, after: "{number}, {number} {word}"}
  - {written: /week, said: per week, after: "{number}, {number} {word}"}
  - {written: /month, said: per month, after: "{number}, {number} {word}"}
  - {written: /year, said: per year, after: "{number}, {number} {word}"}
  - {written: /hour, said: per hour, after: "{number}, {number} {word}"}
  - written: "{number}e(+|){whole}"
    said: "{number} times ten to the power of {whole}"
  - written: "{number}e-{digits}"
    said: "{number} times ten to the power of minus {digits:cardinal}"

  # Numbers that name something
  - written: "{whole 100-9999}"
    said: "{whole:pairs}"
    after: boeing, airbus, flight, room, route, highway, interstate, porsche, xbox, suite
    not before: "{unit}"
  - {written: "A{whole 200-399}", said: "A {whole:pairs}", after: airbus}
  - written: "{whole 1100-2099}"
    said: "{whole:numbering-year}"
    not before: "{unit}"
  - written: "{whole 1000000000-999999999999}"
    said: "{whole:digits}"
    not before: "{unit}"
  - written: ["{roman 2-99}"]
    said: "{roman}"
    after: "{numbered}, {numbered} ."
  - written: "{roman 1-1}"
    said: "{roman}"
    after: "{numbered}"
    not before: "am, was, have, had, will, would, can, think, do, like, want, need, read, wrote, saw, '"
  - written: ["{roman 1-24}"]
    said: "the {roman:ordinal}"
    after: "{monarchs}"
    not before: "am, have, think, want, need, said, '"
  - written: ["{roman 2-4}", "{roman 6-9}", "{roman 11-24}"]
    said: "the {roman:ordinal}"
    after: "{name}"
  - {written: IV, said: I V}
  - {written: XXX, said: X X X}
  - {written: "(no.|#|№)", said: number, before: "{number}"}
  - {written: nos., said: numbers, before: "{number}"}
  - {written: fig., said: figure, before: "{number}"}
  - {written: figs., said: figures, before: "{number}"}
  - {written: vol., said: volume, before: "{number}, {name}"}
  - {written: (ch|chap)., said: chapter, before: "{number}"}
  - {written: pp., said: pages, before: "{number}"}
  - {written: p., said: page, before: "{number}"}
  - {written: eq., said: equation, before: "{number}"}
  - {written: sec., said: section, before: "{number}"}
  - {written: art., said: article, before: "{number}"}
  - {written: para., said: paragraph, before: "{number}"}
  - {written: ext., said: extension, before: "{number}"}
  - {written: apt., said: apartment, before: "{number}"}
  - {written: ste., said: suite, before: "{number}"}
  - {written: tel., said: telephone, before: "{number}, +, ("}
  - {written: (ca|c)., said: circa, before: "{number}"}
  - {written: est., said: established, before: "{number}"}
  - {written: "~", said: about, before: "{number}, $, £, €"}
  - {written: √, said: the square root of, before: "{number}, {word}, ("}

  # A sign after a letter is part of a grade, a blood group or a note.
  - {written: "O-", said: O negative, before: "{edge}, and, or, is, blood, donor, donors"}
  - {written: "O+", said: O positive}
  - {written: "AB-", said: A B negative}
  - {written: "AB+", said: A B positive}
  - {written: "-", said: negative, after: "type is a, type is b, type a, type b, group a, group b", before: "{edge}, and, blood"}
  - {written: "+", said: positive, after: "type is a, type is b, type a, type b, group a, group b"}

abbreviations:
  Mr, Mr., MR., mr, mr.: mister
  Mrs, Mrs., mrs, mrs.: mrs
  Ms., ms.: ms
  Messrs.: messrs
  prof, prof.: professor
  Rev.: reverend
  Hon.: honorable
  Gov.: governor
  Sen.: senator
  Rep.: representative
  Pres.: president
  Gen.: general
  Col.: colonel
  Maj.: major
  Adm.: admiral
  Cmdr., Cdr.: commander
  Cpl.: corporal
  Pvt.: private
  Det.: detective
  Insp.: inspector
  Supt.: superintendent
  Fr.: father
  capt, capt.: captain
  Lt.: lieutenant
  sgt, sgt.: sergeant
  Mt, Mt.: mount
  Ft.: fort
  vs, vs.: versus
  cf, cf.: compare
  viz.: namely
  e.g, e.g.: for example
  i.e, i.e.: that is
  approx, approx.: approximately
  incl.: including
  excl.: excluding
  esp.: especially
  attn, attn.: attention
  asst, asst.: assistant
  w/: with
  w/o: without
  b/c: because
  c/o: care of
  and/or: and or
  n/a, N/A: N A
  mm-hmm, mm-hm: mhm
  ":), :-)": smiley
  ":(, :-(": sad face
  ;), ;-): wink
  ":D, :-D, :d": grin
  ":P, :-P, :p, :-p": tongue out

closing abbreviations:
  etc, etc.: etc
  et al.: et al
  jr, jr.: junior
  Sr, Sr.: senior
  Esq.: esquire
  Inc.: incorporated
  ltd, ltd.: limited
  Co.: company
  Corp.: corporation
  Bros.: brothers
  dept, dept.: department
  govt, govt.: government
  Univ.: university
  Inst.: institute
  Assn., Assoc.: association
  natl, natl.: national
  intl, intl.: international
  bldg, bldg.: building
  appt, appt.: appointment
  acct, acct.: account
  amt, amt.: amount
  qty, qty.: quantity
  avg, avg.: average
  mgr, mgr.: manager
  mgmt, mgmt.: management
  mtg, mtg.: meeting
  msg, msg.: message
  pkg, pkg.: package
  misc, misc.: miscellaneous
  pls, plz: please
  thx: thanks
  Ave, Ave.: avenue
  Rd, Rd.: road
  blvd, blvd.: boulevard
  Ln.: lane
  Hwy, Hwy.: highway
  Pkwy, Pkwy.: parkway
  Sq.: square
  Ph.D, Ph.D., PhD: P H D
  Feb.: february
  Apr.: april
  Aug.: august
  Sept., Sep.: september
  Oct.: october
  Nov.: november
  Dec.: december
  Tue., Tues.: tuesday
  Thu., Thur., Thurs.: thursday
  Fri.: friday

words:
  ctrl: control
  cmd: command
  esc: escape
  pgup: page up
  pgdn: page down
  prtsc: print screen
  altgr: alt G R
  fn: function

spellings:
  "\u02BB": ""
  Sept.: Sep.

symbols:
  "&": and
  "+": plus
  "@": at
  "=": equals
  ×: times
  ÷: divided by
  ±: plus or minus
  ©: copyright
  §: section
  §§: sections
  ¶: paragraph
  ¶¶: paragraphs
  ♯: sharp
  ♭: flat
  ♮: natural
  ≠: is not equal to
  ≈: approximately
  ≤: less than or equal to
  ≥: greater than or equal to

# Unicode's names serve for every other symbol.
punctuation:
  " ": space
  ".": dot
  ",": comma
  ";": semicolon
  ":": colon
  "?": question mark
  "!": exclamation mark
  "-": dash
  "(": left parenthesis
  ")": right parenthesis
  "[": left bracket
  "]": right bracket
  "{": left brace
  "}": right brace
  '"': quote
  "'": apostrophe
  "/": slash
  '\': backslash
  "_": underscore
  "*": star
  "#": hash
  "|": bar
  "^": caret
  "`": backtick
  "\t": tab
  "\n": new line
  "\r": return
  "\e": escape
  °: degrees
  →: right arrow
  ←: left arrow
  ↑: up arrow
  ↓: down arrow
  ™: trademark
  ∑: sum
  ⌘: command
  "\uFFFD": unknown character

examples:
  It costs $3.50, or £2.5 million.: it costs three dollars and fifty cents, or two point five million pounds
  We walked 8 000 m on Jan. 5th, 1999.: we walked eight thousand meters on january fifth nineteen ninety nine
  Add 1-1/2 cups at 3:05 p.m.: add one and a half cups at three oh five P M
  It fell to –4 in Act IV.: it fell to minus four in act four
