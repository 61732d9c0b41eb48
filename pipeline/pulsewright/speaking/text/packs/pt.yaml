# This is the Portuguese of Brazil, as in CLDR. pt_PT.yaml has what differs in Portugal.
format: 1
language: pt

numbers:
  ordinal-masculine: {300: "trecentésimo[ >>]", 900: "nongentésimo[ >>]"}
  ordinal-feminine: {300: "trecentésima[ >>]", 900: "nongentésima[ >>]"}
  day: {1: primeiro, 2: =%numbering=}
  # Monarchs, popes and centuries are counted by ordinals up to the tenth.
  monarch: {1: =%ordinal-masculine=, 11: =%numbering=}
  monarch-feminine: {1: =%ordinal-feminine=, 11: =%numbering=}
  fraction: {2: meio, 3: terço, 4: =%ordinal-masculine=, 11: =%numbering= avos, 100: centésimo}
  fractions: {2: =%fraction=s, 11: =%fraction=, 100: centésimos}
  millions: {1: um milhão, 2: =%numbering= milhões}
  minutes: {0: "", 1: e =%numbering=}

phrases:
  plus: mais
  range: a
  score: a
  round: "{number} de {unit}"
  price: "{whole} e {part}"

decimals:
  2: "{whole} {point} {part:padded}"

contractions:
  mil de: mil

units:
  kg: quilo, quilos
  t: tonelada, toneladas
  Kg: {same as: kg}
  Km, kms: {same as: km}
  gr: {same as: g}
  hs, hr, hrs: {same as: h}
  seg: {same as: s}
  Km/h: {same as: km/h}
  º C: {same as: °C}
  º: {same as: °}
  mm², mm2: milímetro quadrado, milímetros quadrados
  cv, CV: cavalo, cavalos
  dB: decibel, decibéis
  MWh: megawatt-hora, megawatts-hora
  GWh: gigawatt-hora, gigawatts-hora
  mAh: miliampere-hora, miliamperes-hora
  Mbps: megabit por segundo, megabits por segundo
  rpm: rotação por minuto, rotações por minuto
  xíc., xíc: xícara, xícaras
  un., unid.: unidade, unidades
  pts: ponto, pontos
  p.p.: ponto percentual, pontos percentuais

currencies:
  BRL: {name: "real, reais", part: "centavo, centavos"}
  USD: {name: "dólar, dólares", part: "centavo, centavos"}
  EUR: {name: "euro, euros", part: "centavo, centavos"}
  GBP: libra, libras
  JPY: iene, ienes
  CNY: yuan, yuans
  INR: rupia, rupias
  RUB: rublo, rublos
  U$: {same as: USD}

scales:
  k, K: {same as: mil}
  M: {same as: milhões}

lists:
  not nouns: >
    a, à, às, ao, aos, as, o, os, após, até, com, contra, de, da, das, do, dos, desde, em, na, nas, no,
    nos, entre, para, pra, pela, pelas, pelo, por, sem, sobre, e, ou, nem, mas, que, se, como, é, são,
    era, foi, está, há, havia, tinha, tem, será, mais, menos, um, uma, umas, não, já, ainda, agora,
    cada, apenas, essa, essas, esta, estas, sua, suas, ela, elas, muitas, todas, vírgula, barra, x
  masculine: >
    dia, dias, mapa, mapas, planeta, planetas, cometa, cometas, clima, climas, idioma, idiomas,
    diploma, diplomas, sintoma, sintomas, tema, temas, problema, problemas, sistema, sistemas, esquema,
    esquemas, poema, poemas, cinema, cinemas, dilema, dilemas, drama, dramas, -grama, -gramas,
    telefonema, telefonemas, atleta, atletas, poeta, poetas, guarda, guardas, colega, colegas, papa,
    papas, pijama, pijamas, astronautas, indígenas, mega, megas, giga, gigas, -ista, -istas, coração,
    corações, samba, sambas
  feminine: >
    -a, -as, -ção, -ções, -são, -sões, -dade, -dades, -agem, -agens, -tude, -tudes, vez, vezes, mulher,
    mulheres, colher, colheres, noite, noites, tarde, tardes, manhã, manhãs, maçã, maçãs, irmã, irmãs,
    mãe, mães, mão, mãos, parte, partes, fase, fases, frase, frases, base, bases, classe, classes,
    chave, chaves, torre, torres, fonte, fontes, ponte, pontes, série, séries, espécie, espécies,
    morte, mortes, flor, flores, cor, cores, rede, redes, parede, paredes, lei, leis, luz, luzes, voz,
    vozes, noz, nozes, raiz, raízes, dose, doses, foto, fotos, moto, motos, tribo, tribos, árvore,
    árvores, ave, aves, equipe, equipes, suíte, suítes, creche, creches, aeronave, aeronaves, crise,
    crises, questão, questões, região, regiões, reunião, reuniões, razão, razões, opinião, opiniões,
    ocasião, ocasiões, ordem, ordens, capitais, filial, filiais, atriz, atrizes, h
  # These feminine nouns end as masculine ones do.
  exceptions: pista, pistas, lista, listas, revista, revistas, entrevista, entrevistas, conquista, conquistas
  numbered: >
    número, página, capítulo, artigo, linha, porta, portão, sala, canal, tomo, volume, figura, tabela,
    nível, fase, grupo, parte, ato, cena, título, livro, anexo, seção, tipo, classe, episódio,
    temporada, versão, dia, voo, passo, opção, inciso, plataforma, apartamento
  articles: o, a, do, da, no, na, ao, à, pelo, pela, seu, sua, este, esta
  kings: >
    afonso, alexandre, bento, carlos, charles, clemente, dinis, duarte, eduardo, felipe, fernando,
    filipe, francisco, frederico, gregório, guilherme, henrique, inocêncio, joão, jorge, josé, júlio,
    leão, luís, luiz, manuel, miguel, napoleão, nicolau, paulo, pedro, pio, ramsés, ricardo, sancho,
    sebastião, urbano, vaticano
  queens: ana, catarina, cleópatra, elizabeth, isabel, maria, vitória
  telephones: telefone, tel, fone, celular, cel, telemóvel, whatsapp, fax, ligue, ligar
  ratings: nota, avaliação, pontuação, classificação
  measures: xícara, chávena, colher, copo, litro, quilo, hora, quilômetro

agreement:
  - {form: feminine, for: cardinal, after: "às, as, das, pelas, nas, à"}
  - {form: feminine, for: ordinal, after: "a, da, na, à, pela, sua, esta", not before: "{masculine}"}
  - {form: plain, for: cardinal, after: "{numbered}", not before: "{unit}, -s"}
  - {form: feminine, for: cardinal, before: "- {number} {feminine}, a {number} {feminine}, ou {number} {feminine}, e {number} {feminine}", not before: "{word} {number} {masculine}, - {number} {masculine}, {word} {number} {not nouns}, - {number} {not nouns}"}
  - {form: feminine, for: cardinal, count: one, before: "da manhã, da tarde, da madrugada"}
  - {form: plain, before: "{not nouns}"}
  - {form: feminine, before: "{exceptions}", for: "cardinal, ordinal"}
  - {form: plain, before: "{masculine}"}
  - {form: feminine, for: ordinal, before: "{feminine}"}
  - {form: feminine, for: cardinal, count: one, before: "{feminine}"}
  # Any number but 1 counts only a plural, so that `em 2022 começa` keeps its `dois`.
  - {form: feminine, for: cardinal, before: "{feminine}", not before: "-a, -ão, -e, -m, -r, -z, -o, -i"}

patterns:
  # Dates
  - written: ["{day}(º|°|)(/|-|.){month}(/|-|.){year}", "{year}-{month}-{day}"]
    said: "{day:day} de {month:month} de {year:numbering}"
  - written: "{day}.{padded month}.{short year}"
    said: "{day:day} de {padded month:month} de {short year:padded}"
  - written: "{day}(/|-){month}(/|-){short year}"
    said: "{day:day} de {month:month} de {short year:padded}"
  - written: "{day}(º|°|)(/|-|.| ){month name}(/|-| |){year}"
    said: "{day:day} de {month name:month} de {year:numbering}"
  - {written: "{day}(.º|º|°) de {month name}", said: "{day:ordinal-masculine} de {month name:month}", closing: yes}
  # A game has sets, and `set` is also short for September.
  - {written: "{whole 1-5} set", said: "{whole} set", not before: "."}
  - {written: "{day}( de |/| ){month name}", said: "{day:day} de {month name:month}", closing: yes}
  - {written: "{month name}(/| ){year}", said: "{month name:month} de {year:numbering}"}
  - {written: "{weekday}", said: "{weekday:weekday}", before: "{number} de {month name}, , {number} de {month name}, , {number} /"}
  - {written: "{weekday}( - | a ){weekday2}", said: "{weekday:weekday} a {weekday2:weekday}", closing: yes}
  - {written: 24/7, said: vinte e quatro por sete, not after: "dia, em, até"}
  - written: "{day}(º|)/{month}"
    said: "{day:day} de {month:month}"
    after: dia, em, até, desde, feira, sábado, domingo, feira (, sábado (, domingo (
    not before: "de, da, do, das, dos, {measures}"
  - {written: "{month}/{year}", said: "{month:month} de {year:numbering}", not after: "lei, decreto, número, portaria, resolução, edital"}

  # Times
  - {written: ["{hour}:{minute}:{second}", "{hour}h{minute}(min|m){second}(s|)"], said: "{hour:h}, {minute:min} e {second:s}"}
  - {written: ["{hour}h00(min|)", "{hour}:00 (h|hs|horas)"], said: "{hour:h}"}
  - {written: "{whole}h {minute} (min|m)", said: "{whole:h} e {minute:min}"}
  - {written: ["{hour}h{minute}", "{hour}:{minute} (h|hs|horas)", "{hour}:{minute}"], said: "{hour:cardinal-feminine} {minute:minutes}", not after: "escala, proporção"}
  - {written: "{hour}h", said: "{hour:h}"}
  - {written: "{whole}:{number}", said: "{whole:numbering} para {number:numbering}"}

  # Telephone numbers, postcodes and taxpayers' numbers
  - {written: "({whole 11-99}) {digits 2000-99999}(-| ){digits2}", said: "{whole:numbering}, {digits:digits}, {digits2:digits}"}
  - {written: "{digits 90000-99999}-{digits2 0-9999}", said: "{digits:digits}, {digits2:digits}", not before: "{unit}"}
  - {written: "{digits 2200-9999}-{digits2 0-9999}", said: "{digits:digits}, {digits2:digits}", not before: "{unit}, -s", not after: "de, entre"}
  - {written: "0800( |-){digits}( |-){digits2}", said: "zero oitocentos, {digits:digits}, {digits2:digits}"}
  - written: "{digits 100-999} {digits2} {digits3}"
    said: "{digits:digits}, {digits2:digits}, {digits3:digits}"
    after: "{telephones}, {telephones} para, {telephones} para o, {telephones} :, {telephones} ., {telephones} é, + {number}"
  - {written: "{digits}-{digits2}", said: "{digits:digits}, {digits2:digits}", after: "cep, cep :, cep é, postal, postal :, {telephones}, {telephones} :"}
  - {written: "{digits 1000-99999}-{digits2 0-999}", said: "{digits:digits}, {digits2:digits}", before: "{name}", after: ","}
  - {written: "{digits 0-999}.{digits2}.{digits3}-{digits4 0-99}", said: "{digits:digits}, {digits2:digits}, {digits3:digits}, {digits4:digits}"}

  # Fractions and sums
  - {written: "{number}/{whole}", said: "{number:numbering} de {whole:numbering}", after: "{ratings}, {ratings} de, {ratings} :"}
  - {written: "{whole} (e |)1/2 (xícara|xícaras)", said: "{whole:xíc} e meia"}
  - {written: "{whole} (e |)1/2 (h|hora|horas)", said: "{whole:h} e meia"}
  - {written: "{whole} (e |)1/2 (kg|quilo|quilos)", said: "{whole:kg} e meio"}
  - {written: "{whole} (e |)1/2 (l|litro|litros)", said: "{whole:l} e meio"}
  - {written: "{whole} (e |)1/2", said: "{whole:cardinal-feminine} e meia", before: "{feminine}", not before: "{masculine}, {not nouns}"}
  - {written: "{whole} (e |)1/2", said: "{whole:numbering} e meio"}
  - {written: "{whole} 1/{denominator 3-10}", said: "{whole} e um {denominator:fraction}"}
  - {written: "{whole} {numerator}/{denominator 3-10}", said: "{whole} e {numerator:numbering} {denominator:fractions}"}
  - {written: 1/2, said: meia, before: "{feminine}", not before: "{not nouns}, {masculine}", then: one}
  - {written: 1/2, said: meio, before: "{word}", not before: "{not nouns}", then: one}
  - {written: "1/{denominator 3-10}", said: "um {denominator:fraction} de", before: "{measures}", then: one}
  - {written: "{numerator}/{denominator 3-10}", said: "{numerator:numbering} {denominator:fractions} de", before: "{measures}", then: one}
  - {written: ["1/{denominator 2-16}", "1/{denominator 100-100}"], said: "um {denominator:fraction}", then: one}
  - {written: "{numerator}/{denominator 2-16}", said: "{numerator:numbering} {denominator:fractions}", then: one}
  - {written: "{day 13-31}/{month}", said: "{day:day} de {month:month}"}
  - {written: "{whole}/{whole2}", said: "{whole:numbering} barra {whole2:numbering}"}
  - {written: "{day}/{month}", said: "{day:day} de {month:month}"}
  - {written: "{number} (x|×|*) {number2}", said: "{number:numbering} vezes {number2:numbering}", before: "=, +, é, são"}
  - {written: "{whole 0-199} (x|×) {whole2 0-199}", said: "{whole:numbering} a {whole2:numbering}", after: "por, placar, placar de, venceu, ganhou, perdeu, empate, empatou, empataram, terminou, vitória de, derrota de, ganhou de, perdeu de, empate em, empatou em, empataram em, empate de"}
  - {written: "{whole 0-199} (x|×) {whole2 0-199}", said: "{whole:numbering} a {whole2:numbering}", after: "{name}", before: "{name}"}
  - {written: "{number} x {number2}", said: "{number:numbering} por {number2}", not before: "x"}
  - {written: "{number} x", said: "{number:numbering} por", before: "{number}"}
  - {written: "{whole 2-999}x", said: "{whole:cardinal-feminine} vezes"}
  - {written: x, said: por, after: "{number} {word}", before: "{number}"}
  - {written: "-", said: menos, after: "{number}", before: "{number} ="}
  - {written: "(/|:)", said: dividido por, after: "{number}", before: "{number} ="}
  - {written: "=", said: igual a, before: "{number}, - {number}"}
  - {written: "<", said: menor que, before: "{number}"}
  - {written: ">", said: maior que, before: "{number}", after: "{word}, {number}"}
  - {written: "~", said: cerca de, before: "{number}"}
  - {written: "{number}²", said: "{number:numbering} ao quadrado"}
  - {written: "{number}³", said: "{number:numbering} ao cubo"}

  # Ordinals and counts. The signs of degrees and of ordinals are typed for each other.
  - {written: "{whole 1-999}(º|°)", said: "{whole:ordinal-masculine}", before: "andar, lugar, ano, grau, colocado, turno, tempo, aniversário, trimestre, semestre, dia, salário"}
  - {written: "{number}º", said: "{number:°}", after: "a, aos, os, de, até, faz, fez", not before: "c, f"}
  - {written: "{whole 1-999}(.º|º)", said: "{whole:ordinal-masculine}", not before: "c, f"}
  - {written: "{whole 1-999}°", said: "{whole:ordinal-masculine}", after: "o, do, no, ao, pelo, seu, artigo, art .", not before: "c, f"}
  - {written: "{whole}(.|)ª", said: "{whole:ordinal-feminine}"}
  - {written: R$ 1 mil, said: mil reais}
  - {written: 1 mil, said: mil, not after: "$, €, £"}
  - {written: "{whole 2-999} mil", said: "{whole:cardinal-feminine} mil", before: "{feminine}", not before: "{masculine}, {not nouns}"}
  - {written: "{whole 1-999}(.000.000| 000 000)", said: "{whole:millions} de", before: -s, not before: "{not nouns}"}
  - {written: /mês, said: por mês, after: "{number}, {number} {word}, €, $"}
  - {written: /ano, said: por ano, after: "{number}, {number} {word}, €, $"}
  - {written: /dia, said: por dia, after: "{number}, {number} {word}, €, $"}
  - {written: /noite, said: por noite, after: "{number}, {number} {word}, €, $"}
  - {written: /pessoa, said: por pessoa, after: "{number}, {number} {word}, €, $"}

  # Roman numerals
  - {written: "{roman 1-39}-{roman2 1-39}", said: "{roman:numbering} a {roman2:numbering}"}
  - {written: "{roman 1-39}", said: "{roman:monarch}", after: "século, séculos, séc ., séculos {word} e, século {word} ao, {kings}"}
  - {written: "{roman 1-24}", said: "{roman:monarch-feminine}", after: "{queens}"}
  - {written: ["{roman 1-39}", "{roman 41-49}", "{roman 51-99}"], said: "{roman:numbering}", after: "{numbered}, cap ., vol ."}
  - {written: "{roman 2-31}", said: "{roman:numbering}", before: "de {month name}, de {name}"}
  - {written: "{roman 1000-2100}", said: "{roman:numbering}", after: "ano, ano de"}
  - {written: ["{roman 2-4}", "{roman 6-9}", "{roman 11-39}"], said: "{roman:ordinal}", after: "{articles}, {edge}", before: "{word}", not before: "{not nouns}"}
  - {written: ["{roman 1-49}", "{roman 51-99}"], said: "{roman:ordinal}", after: "{articles}", before: "{name}, edição, congresso"}

  # Abbreviations that their neighbours decide
  - {written: "(n°|n.°|n.|#|№)", said: número, before: "{number}"}
  - {written: p., said: página, before: "{number}"}
  - {written: R., said: rua, before: "{name}, {number}, da, das, do, dos, de", after: "na, da, a, à, pela, {edge}"}
  - {written: D., said: dona, before: "{queens}, -a", not after: "{kings}, vitamina, série, grupo"}
  - {written: D., said: dom, before: "{kings}", not after: "{kings}, vitamina, série, grupo"}
  - {written: S., said: são, before: "paulo, pedro, joão, josé, jorge, francisco, bento, miguel"}
  - {written: (apto|apto.|ap.|apt.), said: apartamento, before: "{number}"}
  - {written: apto., said: apartamento, before: "{lower}, ,"}
  - {written: (máx|max)., said: máxima, after: "{feminine}, temp .", not after: "{not nouns}", closing: yes}
  - {written: mín., said: mínima, after: "{feminine}, temp .", not after: "{not nouns}", closing: yes}
  - {written: km, said: quilômetro, before: "{number}", not after: "{number}"}
  - {written: cel., said: celular, before: "{number}, (, :, +"}
  - {written: cap., said: capitão, before: "{name}", not before: "ii-, iv, ix, vi, vii-, x-"}
  - {written: c/, said: com, before: "{word}, {number}", not before: c}
  - {written: p/, said: para, before: "{word}, {number}"}
  - {written: s/, said: sem, before: "{word}", not before: "n, nº, a"}

abbreviations:
  sr., Sr: senhor
  sra., Sra, sr.ª, srª: senhora
  srs.: senhores
  sras.: senhoras
  srta.: senhorita
  dr., Dr: doutor
  dra., Dra, dr.ª, drª: doutora
  drs.: doutores
  prof.: professor
  profa., prof.ª, profª, profª.: professora
  profs.: professores
  eng., eng.º: engenheiro
  eng.ª, enga.: engenheira
  arq.: arquiteto
  adv.: advogado
  Pe.: padre
  Mons.: monsenhor
  gen.: general
  Cel.: coronel
  maj.: major
  ten.: tenente
  sgt.: sargento
  gov.: governador
  pres.: presidente
  sen.: senador
  dep.: deputado
  exmo.: excelentíssimo
  exma.: excelentíssima
  ilmo.: ilustríssimo
  ilma.: ilustríssima
  sto.: santo
  sta.: santa
  N. Sra.: Nossa Senhora
  av.: avenida
  Al.: alameda
  trav.: travessa
  pça., pç.: praça
  rod.: rodovia
  estr.: estrada
  lgo.: largo
  jd.: jardim
  pq.: parque
  edif.: edifício
  bl.: bloco
  cj., conj.: conjunto
  qd.: quadra
  cx.: caixa
  depto., dept.: departamento
  univ.: universidade
  n.º, nº, núm.: número
  pág.: página
  págs., pp.: páginas
  cap.: capítulo
  art.: artigo
  arts.: artigos
  vol.: volume
  fig.: figura
  tab.: tabela
  séc.: século
  sécs.: séculos
  ref.: referência
  cód.: código
  tel.: telefone
  cel.: celular
  obs.: observação
  p. ex., por ex.: por exemplo
  ex.: exemplo
  i. e.: isto é
  cf.: confira
  vs., vs: versus
  att., atte.: atenciosamente
  a/c, A/C: aos cuidados de
  temp.: temperatura
  e/ou: e ou

closing abbreviations:
  etc., etc: et cetera
  a. C.: antes de Cristo
  d. C.: depois de Cristo
  V. Exa., V. Ex.ª: Vossa Excelência
  V. Sa., V. S.ª: Vossa Senhoria
  Jr., Jr: Júnior
  ltda., ltda, Lda.: limitada
  cia.: companhia
  S. A., S/A: esse á
  EUA, E.U.A.: Estados Unidos
  aprox.: aproximadamente
  máx.: máximo
  mín.: mínimo
  s/n, s/nº, s/n.º: sem número
  r/c: rés do chão
  dto.: direito
  esq.: esquerdo
  hab.: habitantes
  qtd., qtde.: quantidade
  pgto.: pagamento
  q.b.: quanto baste
  vc: você
  vcs: vocês
  tb, tbm: também
  fev.: fevereiro
  abr.: abril
  jun.: junho
  jul.: julho
  nov.: novembro
  sáb.: sábado

words:
  email, e-mail: imeio

symbols:
  "&": e
  "+": mais
  "=": igual
  "@": arroba
  ×: vezes
  ÷: dividido por
  ±: mais ou menos
  ≠: diferente de
  ≈: aproximadamente
  ≤: menor ou igual a
  ≥: maior ou igual a
  √: raiz quadrada de
  ∞: infinito
  §: parágrafo
  §§: parágrafos

punctuation:
  " ": espaço
  ".": ponto
  ",": vírgula
  ";": ponto e vírgula
  ":": dois pontos
  "?": interrogação
  "!": exclamação
  "-": hífen
  "(": abre parênteses
  ")": fecha parênteses
  "[": abre colchetes
  "]": fecha colchetes
  "{": abre chaves
  "}": fecha chaves
  "\"": aspas
  "'": apóstrofo
  "/": barra
  "\\": barra invertida
  "_": sublinhado
  "*": asterisco
  "#": cardinal
  "|": barra vertical
  "^": circunflexo
  "`": acento grave
  "~": til
  "<": menor que
  ">": maior que
  "$": cifrão
  "%": por cento
  "\t": tabulação
  "\n": nova linha
  "«": abre aspas
  "»": fecha aspas
  "“": abre aspas
  "”": fecha aspas
  "‘": abre aspas simples
  "’": apóstrofo
  "–": meia-risca
  "—": travessão
  "…": reticências
  "•": marcador
  "·": ponto médio
  "°": graus
  "©": direitos autorais
  "®": marca registrada
  "™": marca comercial
  "¶": marca de parágrafo
  "→": seta para a direita
  "←": seta para a esquerda
  "↑": seta para cima
  "↓": seta para baixo

letters:
  a: á
  b: bê
  c: cê
  d: dê
  e: é
  f: efe
  g: gê
  h: agá
  i: i
  j: jota
  k: cá
  l: ele
  m: eme
  n: ene
  o: ó
  p: pê
  q: quê
  r: erre
  s: esse
  t: tê
  u: u
  v: vê
  w: dáblio
  x: xis
  y: ípsilon
  z: zê
  á: á agudo
  à: á com crase
  â: á circunflexo
  ã: á com til
  ç: cê cedilha
  é: é agudo
  ê: é circunflexo
  í: i agudo
  ó: ó agudo
  ô: ó circunflexo
  õ: ó com til
  ú: u agudo
  ü: u com trema

keys:
  capital: maiúscula
  enter: ênter
  tab: tabulação
  backspace: retrocesso
  delete: excluir
  escape: escape
  space: espaço
  shift: chífite
  control: controle
  alt: alt
  caps lock: fixa maiúsculas
  home: início
  end: fim
  insert: inserir
  page up: página acima
  page down: página abaixo
  up: seta para cima
  down: seta para baixo
  left: seta para a esquerda
  right: seta para a direita
  keypad: teclado numérico
  menu: menu
  super: súper

examples:
  Vieram 2 mulheres e 200 crianças.: Vieram duas mulheres e duzentas crianças
  Levou 2 dias e 500 g de farinha.: Levou dois dias e quinhentos gramas de farinha
  Em 2022 começa com 2 mil vagas.: Em dois mil e vinte e dois começa com duas mil vagas
  Espere de 1 a 2 horas.: Espere de uma a duas horas
  Tem 2.000.000 habitantes.: Tem dois milhões de habitantes
  Custa R$ 12,90 ou US$ 1.: Custa doze reais e noventa centavos ou um dólar
  Gastou R$ 2,5 bi e R$ 40 mil.: Gastou dois vírgula cinco bilhões de reais e quarenta mil reais
  Pague em 12x sem juros.: Pague em doze vezes sem juros
  Mora no 3º andar, na 2ª porta.: Mora no terceiro andar na segunda porta
  Asse a 180º por 20 min.: Asse a cento e oitenta graus por vinte minutos
  Chega em 01/05/2025 às 14h30.: Chega em primeiro de maio de dois mil e vinte e cinco às catorze e trinta
  Sai em 5 de out. às 2h.: Sai em cinco de outubro às duas horas
  Nasceu em 07/11/98.: Nasceu em sete de novembro de noventa e oito
  Abre das 8:00 às 12:15.: Abre das oito às doze e quinze
  Junte 1/2 xícara e 3/4 l de leite.: Junte meia xícara e três quartos de litro de leite
  Leia as págs. 10-15.: Leia as páginas dez a quinze
  Venceu por 2 x 1.: Venceu por dois a um
  Faz -2 °C a 1,75 m do chão.: Faz menos dois graus Celsius a um vírgula setenta e cinco metro do chão
  Sabe que 6 x 7 = 42.: Sabe que seis vezes sete igual a quarenta e dois
  Ligue (21) 98765-4321.: Ligue vinte e um nove oito sete seis cinco quatro três dois um
  O CEP é 04567-010.: O CEP é zero quatro cinco seis sete zero um zero
  D. Pedro II viveu no séc. XIX.: dom Pedro segundo viveu no século dezenove
  A II Guerra passou pela Rua XV de Novembro.: A segunda Guerra passou pela Rua quinze de Novembro
  A Dra. Lima mora na Av. Brasil, nº 20, apto. 31.: A doutora Lima mora na avenida Brasil número vinte apartamento trinta e um
  Morreu em 44 a.C.: Morreu em quarenta e quatro antes de Cristo
  Use 1 1/2 xícara de arroz.: Use uma xícara e meia de arroz
