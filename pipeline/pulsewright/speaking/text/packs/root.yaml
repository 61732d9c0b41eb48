# Every language has these, unless its own pack or CLDR has something better.
format: 1
language: root

decimals:
  other: "{whole} {point} {part:digits}"

phrases:
  price: "{whole} {part}"

patterns:
  - written: "{hour}:00"
    said: "{hour}"
  # Without its pause, 2:10 would be twenty in Chinese, and 4:20 eighty in French.
  - written: "{hour}:{minute}"
    said: "{hour}, {minute:padded}"
  - written: "{hour}:{minute}:{second}"
    said: "{hour}, {minute:padded}, {second:padded}"
  # A lone I, V or X is likelier to be a letter, and so are numerals with L, C, D or M.
  - written: ["{roman 2-4}", "{roman 6-9}", "{roman 11-39}"]
    said: "{roman:numbering}"
    not after: "{number}"
