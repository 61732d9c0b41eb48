format: 1
language: pt_PT

numbers:
  day: {1: =%numbering=}

units:
  km: quilómetro, quilómetros
  km²: quilómetro quadrado, quilómetros quadrados
  km³: quilómetro cúbico, quilómetros cúbicos
  km/h: quilómetro por hora, quilómetros por hora

currencies:
  EUR: {name: "euro, euros", part: "cêntimo, cêntimos"}
  USD: {name: "dólar, dólares", part: "cêntimo, cêntimos"}

patterns:
  - {written: km, said: quilómetro, before: "{number}", not after: "{number}"}

abbreviations:
  tlm., telem.: telemóvel

letters:
  k: capa
  w: dâblio

keys:
  delete: apagar

examples:
  Pagou 16,19 € a 1/6/2021.: Pagou dezasseis euros e dezanove cêntimos a um de junho de dois mil e vinte e um.
  Faltam 17 km.: Faltam dezassete quilómetros.
