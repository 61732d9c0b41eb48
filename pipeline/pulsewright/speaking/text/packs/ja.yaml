# CLDR writes numbers in kanji, which a voice that reads kana cannot say.
format: 1
language: ja

numbers:
  cardinal:
    0: ゼロ
    1: いち
    2: に
    3: さん
    4: よん
    5: ご
    6: ろく
    7: なな
    8: はち
    9: きゅう
    10: じゅう[>>]
    20: <<じゅう[>>]
    100: ひゃく[>>]
    200: <<ひゃく[>>]
    300: さんびゃく[>>]
    400: <<ひゃく[>>]
    600: ろっぴゃく[>>]
    700: <<ひゃく[>>]
    800: はっぴゃく[>>]
    900: <<ひゃく[>>]
    1000: せん[>>]
    2000: <<せん[>>]
    3000: さんぜん[>>]
    4000: <<せん[>>]
    8000: はっせん[>>]
    9000: <<せん[>>]
    10000: <<まん[>>]
    100000000: <<おく[>>]
    1000000000000: いっちょう[>>]
    2000000000000: <<ちょう[>>]
  ordinal: {0: だい=%cardinal=}
  numbering-year: {1: =%cardinal=, 1000: =%cardinal=}
  # Before these counters, 4, 7 and 9 have other readings.
  month: {1: =%cardinal=がつ, 4: しがつ, 5: =%cardinal=がつ, 7: しちがつ, 8: はちがつ, 9: くがつ, 10: =%cardinal=がつ}
  hour: {0: れいじ, 1: =%cardinal=じ, 4: よじ, 5: =%cardinal=じ, 7: しちじ, 8: はちじ, 9: くじ, 10: じゅう>%part-hour>, 20: にじゅう>%part-hour>}
  part-hour: {0: じ, 1: =%hour=}
  minute: {1: いっぷん, 2: にふん, 3: さんぷん, 4: よんぷん, 5: ごふん, 6: ろっぷん, 7: ななふん, 8: はっぷん, 9: きゅうふん, 10: じゅ>%part-minute>, 20: <%cardinal<じゅ>%part-minute>}
  part-minute: {0: っぷん, 1: う=%minute=}
  day:
    1: ついたち
    2: ふつか
    3: みっか
    4: よっか
    5: いつか
    6: むいか
    7: なのか
    8: ようか
    9: ここのか
    10: とおか
    11: じゅう>%part-day>
    20: はつか
    21: <%cardinal<じゅう>%part-day>
    30: さんじゅう>%part-day>
  part-day: {0: にち, 1: =%cardinal=にち, 4: よっか, 5: =%cardinal=にち, 7: しちにち, 8: はちにち, 9: くにち}

phrases:
  point: てん
  plus: プラス
  range: から
  score: たい

spellings: {よんねん: よねん}

units:
  "°": ど
  °C: ど
  h: じかん
  s: びょう
  km/h: {other: "じそく {0} キロメートル"}

currencies:
  JPY: えん
  円: {same as: JPY}
  USD: ドル
  GBP: ポンド

patterns:
  - written: ["{year}(/|-|.){month}(/|-|.){day}", "{year}年{month}月{day}日"]
    said: "{year}ねん {month:month} {day:day}"
  - {written: "{month}月{day}日", said: "{month:month} {day:day}"}
  - {written: "{month}月", said: "{month:month}"}
  - {written: "{year}年", said: "{year}ねん"}
  - {written: "{hour}:00", said: "{hour:hour}"}
  - {written: ["{hour}:{minute}", "{hour}時{minute}分"], said: "{hour:hour} {minute:minute}"}
  - {written: "{numerator}⁄{denominator}", said: "{denominator} ぶんの {numerator}"}

examples:
  "3868": さんぜんはっぴゃくろくじゅうはち
  "-3.5": マイナス さん てん ご
  2024/04/20に: にせんにじゅうよねん しがつ はつか に
  9月17日: くがつ じゅうしちにち
  "14:30": じゅうよじ さんじゅっぷん
  600円です: ろっぴゃく えん です
  5kmです: ご キロメートル です
