# CLDR declines the word for a thousand, which joins its number unchanged.
format: 1
language: sk

numbers:
  cardinal-masculine:
    2000: dvetisíc[ >>]
    3000: <<tisíc[ >>]
    1000000000: <%cardinal-feminine< $(cardinal,one{miliarda}few{miliardy}other{miliárd})$[ >>]

examples:
  "2024": dvetisíc dvadsaťštyri
  "2000021000": dve miliardy dvadsaťjedentisíc
