# CLDR has a circle for zero, which is a digit and no word. It has no words for fractions.
format: 1
language: zh

spellings: {〇: 零}

phrases:
  range: 到

patterns:
  - {written: "{number} %", said: "百分之{number}"}
  - {written: "{numerator}/{denominator}", said: "{denominator}分之{numerator}"}
  - {written: "{year} 年", said: "{year:digits} 年"}

examples:
  25%: 百分之二十五
  3/4: 四分之三
  "0": 零
