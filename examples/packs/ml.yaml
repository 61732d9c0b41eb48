# This is a worked example of a language pack. It teaches a voice to read Malayalam, for which
# Unicode's CLDR has the names of months and units, but no words for numbers.
# A language model wrote it, and no speaker of Malayalam has checked it.
#
#   pulsewright language test ml.yaml                         checks it, and reads its examples
#   pulsewright language apply ml.yaml anna.pwv -o anna.pwv   puts it into a voice
#
# A line that starts with # is a comment. Indent with spaces. docs/packs.md describes each section.
format: 1
language: ml

numbers:
  # A rule holds from its number up to the next rule. >> says the rest of the number, and << says
  # how many thousands, lakhs or crores there are. >%name> and <%name< use another set of rules.
  # A round number has one form alone and another when more follows, so each has two rules.
  cardinal:
    0: പൂജ്യം
    1: ഒന്ന്
    2: രണ്ട്
    3: മൂന്ന്
    4: നാല്
    5: അഞ്ച്
    6: ആറ്
    7: ഏഴ്
    8: എട്ട്
    9: ഒമ്പത്
    10: പത്ത്
    11: പതിനൊന്ന്
    12: പന്ത്രണ്ട്
    13: പതിമൂന്ന്
    14: പതിനാല്
    15: പതിനഞ്ച്
    16: പതിനാറ്
    17: പതിനേഴ്
    18: പതിനെട്ട്
    19: പത്തൊമ്പത്
    20: ഇരുപത്
    21: ഇരുപത്തി>%joined>
    30: മുപ്പത്
    31: മുപ്പത്തി>%joined>
    40: നാൽപ്പത്
    41: നാൽപ്പത്തി>%joined>
    50: അമ്പത്
    51: അമ്പത്തി>%joined>
    60: അറുപത്
    61: അറുപത്തി>%joined>
    70: എഴുപത്
    71: എഴുപത്തി>%joined>
    80: എൺപത്
    81: എൺപത്തി>%joined>
    90: തൊണ്ണൂറ്
    91: തൊണ്ണൂറ്റി>%joined>
    100: <%hundreds<റ്
    101: <%hundreds<റ്റി >>
    900: തൊള്ളായിരം
    901: തൊള്ളായിരത്തി >>
    1000: <%thousands<ം
    1001: <%thousands<ത്തി >>
    100000: <%cardinal-counting< ലക്ഷം
    100001: <%cardinal-counting< ലക്ഷത്തി >>
    # What stands in [ ] is left out if the rest is 0.
    10000000: <%cardinal-counting< കോടി[ >>]

  # After the tens, a number that starts with a vowel is joined by യ.
  # =%cardinal= means "as the set `cardinal` says it".
  joined:
    1: യൊന്ന്
    2: =%cardinal=
    5: യഞ്ച്
    6: യാറ്
    7: യേഴ്
    8: യെട്ട്
    9: യൊമ്പത്

  # These are the hundreds and the thousands without their endings.
  hundreds:
    1: നൂ
    2: ഇരുനൂ
    3: മുന്നൂ
    4: നാനൂ
    5: അഞ്ഞൂ
    6: അറുനൂ
    7: എഴുനൂ
    8: എണ്ണൂ
  thousands:
    1: ആയിര
    2: രണ്ടായിര
    3: മൂവായിര
    4: നാലായിര
    5: അയ്യായിര
    6: =%cardinal=ായിര
    8: എണ്ണായിര
    9: ഒമ്പതിനായിര
    10: പതിനായിര
    11: =%cardinal=ായിര

  # Before what is counted, one is ഒരു. The section `agreement` says where this set is used.
  cardinal-counting:
    0: =%cardinal=
    1: ഒരു
    2: =%cardinal=

  # 5-ാം and 5-ാമത്തെ are each read by the set whose words have that ending.
  ordinal:
    1: =%cardinal=ാം
  ordinal-long:
    1: =%cardinal=ാമത്തെ

agreement:
  # A hyphen stands for the rest of a word, so കിലോ- is also കിലോമീറ്റർ.
  - {form: counting, before: "രൂപ-, പൈസ-, ശതമാന-, കിലോ-, മീറ്റർ, ലിറ്റർ, ലക്ഷ-, കോടി-, മണി-"}

# The left side is replaced by the right, in the text and in what the rules above say.
# These mend the seam where an ending that starts with a vowel is added to a word.
spellings:
  ്ാ: ാ
  ്ി: ി
  ്ും: ും
  പത്ായിര: പതിനായിര
  ംാ: ാ
  ംി: ത്തി
  ംും: വും
  ിാ: ിയാ
  ിി: ിയി
  ിും: ിയും
  ൽി: ലി
  ൽും: ലും
  # These turn rare spellings into the usual ones.
  ൻ്റ: ന്റ
  ൌ: ൗ
  ൎ: ർ
  ഽ: ""

# A number, an entry of `words` or an entry of the lexicon is also found with these endings.
# The left side is how one is written, and the right how it is said. "" means "as it is written".
suffixes:
  ൽ: ിൽ
  ന്: ിന്
  ന്റെ: ിന്റെ
  ലെ: ിലെ
  ഉം: ും
  ിൽ, ിന്, ിന്റെ, ിലെ, ും: ""

phrases:
  point: ദശാംശം
  minus: മൈനസ്
  plus: പ്ലസ്
  range: മുതൽ

# CLDR has the other units and currencies. Its name for ₹ is the formal "Indian rupee".
currencies:
  INR: {name: രൂപ, part: പൈസ}
  Rs, Rs., രൂ.: {same as: INR}
units:
  "%": ശതമാനം

# A pattern says how to read something of a fixed form. {month:month} is the month's name.
patterns:
  - written: ["{day}-{month}-{year}", "{day}/{month}/{year}", "{day}.{month}.{year}"]
    said: "{year} {month:month} {day}"

# The full stop of these does not end the sentence.
abbreviations:
  ഡോ.: ഡോക്ടർ
  പ്രൊഫ.: പ്രൊഫസർ
  ഉദാ.: ഉദാഹരണം

# Any English word is said with the voice's nearest sounds. These get their usual spelling.
words:
  ok: ഓക്കെ
  facebook: ഫേസ്ബുക്ക്
  file: ഫയൽ
  email: ഇമെയിൽ

# A screen reader says these names. Other letters are said as they are, and vowel signs on ക.
letters:
  ്: ചന്ദ്രക്കല
  ം: അനുസ്വാരം
  ഃ: വിസർഗം
  ൺ: ചില്ല് ണ
  ൻ: ചില്ല് ന
  ർ: ചില്ല് ര
  ൽ: ചില്ല് ല
  ൾ: ചില്ല് ള
punctuation:
  ".": പൂർണവിരാമം
  ",": കോമ
  "?": ചോദ്യചിഹ്നം
keys:
  capital: വലിയക്ഷരം
  enter: എന്റർ
  tab: ടാബ്
  backspace: ബാക്ക്സ്പേസ്
  delete: ഡിലീറ്റ്
  escape: എസ്കേപ്പ്
  space: സ്പേസ്
  shift: ഷിഫ്റ്റ്
  control: കൺട്രോൾ
  alt: ആൾട്ട്
  caps lock: ക്യാപ്സ് ലോക്ക്
  home: ഹോം
  end: എൻഡ്
  insert: ഇൻസെർട്ട്
  page up: പേജ് അപ്പ്
  page down: പേജ് ഡൗൺ
  up: മുകളിൽ
  down: താഴെ
  left: ഇടത്
  right: വലത്
  keypad: കീപാഡ്
  menu: മെനു
  super: സൂപ്പർ

# These are used only if the recordings never had the letter on the left. Spaces divide letters.
stand-ins:
  ഋ: റ ി
  ഔ: അ വ ു
  ഃ: ഹ
  ഫ: പ

# `language test` reads the left side, and compares it with the right.
examples:
  25: ഇരുപത്തിയഞ്ച്
  342: മുന്നൂറ്റി നാൽപ്പത്തിരണ്ട്
  1947: ആയിരത്തി തൊള്ളായിരത്തി നാൽപ്പത്തിയേഴ്
  50,000: അമ്പതിനായിരം
  1,20,500: ഒരു ലക്ഷത്തി ഇരുപതിനായിരത്തി അഞ്ഞൂറ്
  3,00,00,000: മൂന്ന് കോടി
  ൧൨: പന്ത്രണ്ട്
  3.14: മൂന്ന് ദശാംശം ഒന്ന് നാല്
  5-ാം ക്ലാസ്: അഞ്ചാം ക്ലാസ്
  21-ാമത്തെ: ഇരുപത്തിയൊന്നാമത്തെ
  ₹1: ഒരു രൂപ
  ₹250.50: ഇരുനൂറ്റി അമ്പത് രൂപ അമ്പത് പൈസ
  Rs. 40: നാൽപ്പത് രൂപ
  18%: പതിനെട്ട് ശതമാനം
  15-08-2024: രണ്ടായിരത്തി ഇരുപത്തിനാല് ഓഗസ്റ്റ് പതിനഞ്ച്
  2000-ൽ: രണ്ടായിരത്തിൽ
  മേയ് 3-ന്: മേയ് മൂന്നിന്
  10ഉം 20ഉം: പത്തും ഇരുപതും
  ഡോ. രാധ വന്നു.: ഡോക്ടർ രാധ വന്നു
  Facebook-ൽ: ഫേസ്ബുക്കിൽ
  file-ന്റെ: ഫയലിന്റെ
  എൻ്റെ: എന്റെ
