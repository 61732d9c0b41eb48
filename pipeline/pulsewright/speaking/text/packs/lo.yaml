# CLDR has some of these words in Thai letters.
format: 1
language: lo

numbers:
  cardinal:
    0: ສູນ
    100: <<ຮ້ອຍ[>>]
    1000: <<ພັນ[>>]
    10000: <<ໝື່ນ[>>]
    100000: <<ແສນ[>>]
    1000000: <<ລ້ານ[>>]

phrases: {minus: ລົບ, point: ຈຸດ, comma: ຈຸດ}

examples:
  "-2300": ລົບ ສອງພັນສາມຮ້ອຍ
