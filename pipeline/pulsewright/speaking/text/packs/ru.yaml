# CLDR calls the instrumental case `ablative`, and the prepositional case `locative`.
format: 1
language: ru

numbers:
  # CLDR has no ordinals of the hundreds, starts a year with `одна`, and misspells a few forms.
  ordinal-masculine:
    {200: <%part-hundreds<ый, 201: двести >>, 300: <%part-hundreds<ый, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ый, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-neuter:
    {80: восьмидесятое, 200: <%part-hundreds<ое, 201: двести >>, 300: <%part-hundreds<ое, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ое, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-feminine:
    {0: нулевая, 200: <%part-hundreds<ая, 201: двести >>, 300: <%part-hundreds<ая, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ая, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-plural:
    {80: восьмидесятые, 200: <%part-hundreds<ые, 201: двести >>, 300: <%part-hundreds<ые, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ые, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-masculine-genitive:
    {200: <%part-hundreds<ого, 201: двести >>, 300: <%part-hundreds<ого, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ого, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-feminine-genitive:
    {200: <%part-hundreds<ой, 201: двести >>, 300: <%part-hundreds<ой, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ой, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-plural-genitive:
    {200: <%part-hundreds<ых, 201: двести >>, 300: <%part-hundreds<ых, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ых, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-masculine-dative:
    {3: третьему, 80: восьмидесятому, 200: <%part-hundreds<ому, 201: двести >>, 300: <%part-hundreds<ому, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ому, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-feminine-accusative:
    {200: <%part-hundreds<ую, 201: двести >>, 300: <%part-hundreds<ую, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ую, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-masculine-locative:
    {40: сороковом, 200: <%part-hundreds<ом, 201: двести >>, 300: <%part-hundreds<ом, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ом, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-masculine-ablative:
    {200: <%part-hundreds<ым, 201: двести >>, 300: <%part-hundreds<ым, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ым, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  ordinal-plural-ablative:
    {40: сороковыми, 200: <%part-hundreds<ыми, 201: двести >>, 300: <%part-hundreds<ыми, 301: <%cardinal-masculine<ста >>,
     500: <%part-hundreds<ыми, 501: <%cardinal-masculine<сот >>, 1001: тысяча >>}
  part-hundreds: {2: =%cardinal-feminine-genitive=сот}
  # A lone thousand is said without `одна`.
  cardinal-masculine: {1000: "тысяча[ >>]", 2000: "<%cardinal-feminine< $(cardinal,one{тысяча}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-neuter: {1000: "тысяча[ >>]", 2000: "<%cardinal-feminine< $(cardinal,one{тысяча}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-feminine: {1000: "тысяча[ >>]", 2000: "<%cardinal-feminine< $(cardinal,one{тысяча}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-masculine-accusative: {1000: "тысячу[ >>]", 2000: "<%cardinal-feminine-accusative< $(cardinal,one{тысячу}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-neuter-accusative: {1000: "тысячу[ >>]", 2000: "<%cardinal-feminine-accusative< $(cardinal,one{тысячу}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-feminine-accusative: {1000: "тысячу[ >>]", 2000: "<%cardinal-feminine-accusative< $(cardinal,one{тысячу}few{тысячи}other{тысяч})$[ >>]"}
  cardinal-masculine-genitive: {1000: "тысячи[ >>]", 2000: "<%cardinal-feminine-genitive< $(cardinal,one{тысячи}other{тысяч})$[ >>]"}
  cardinal-feminine-genitive: {1000: "тысячи[ >>]", 2000: "<%cardinal-feminine-genitive< $(cardinal,one{тысячи}other{тысяч})$[ >>]"}
  # CLDR leaves these two tens undeclined.
  cardinal-masculine-locative: {20: "двадцати[ >>]", 30: "тридцати[ >>]"}
  # These are the endings of `целая` and `десятая`, and of a noun such as `километрах`.
  part-adjective: {0: "$(cardinal,one{ая}other{ых})$"}
  part-adjective-accusative: {0: "$(cardinal,one{ую}other{ых})$"}
  part-adjective-genitive: {0: "$(cardinal,one{ой}other{ых})$"}
  part-adjective-locative: {0: =%part-adjective-genitive=}
  part-adjective-dative: {0: "$(cardinal,one{ой}other{ым})$"}
  part-adjective-ablative: {0: "$(cardinal,one{ой}other{ыми})$"}
  part-noun: {0: "$(cardinal,one{е}other{ах})$"}
  # A fraction with another denominator is read as two numbers.
  part-denominator:
    {2: втор, 3: =%part-none=, 4: четвёрт, 5: пят, 6: шест, 7: седьм, 8: восьм, 9: девят, 10: десят, 11: одиннадцат,
     12: двенадцат, 13: тринадцат, 14: четырнадцат, 15: пятнадцат, 16: шестнадцат, 17: =%part-none=, 20: двадцат,
     21: =%part-none=, 100: сот, 101: =%part-none=, 1000: тысячн}
  part-third: {1: ь, 2: и}
  part-none: {1001: ""}
  # This is the first half of a word such as `пятиэтажный`.
  prefix: {0: =%part-thousandsprefixconjoined=, 1000: тысяче}
  day: {1: =%ordinal-neuter-genitive=}
  day-nominative: {1: =%ordinal-neuter=}
  day-dative: {1: =%ordinal-neuter-dative=}
  day-locative: {1: =%ordinal-neuter-locative=}
  day-ablative: {1: =%ordinal-neuter-ablative=}
  year: {1: =%ordinal-masculine-genitive= года}
  year-nominative: {1: =%ordinal-masculine= год}
  year-dative: {1: =%ordinal-masculine-dative= году}
  year-locative: {1: =%ordinal-masculine-locative= году}
  year-ablative: {1: =%ordinal-masculine-ablative= годом}
  century: {1: =%ordinal-masculine-genitive= века}
  century-nominative: {1: =%ordinal-masculine= век}
  century-dative: {1: =%ordinal-masculine-dative= веку}
  century-locative: {1: =%ordinal-masculine-locative= веке}
  century-ablative: {1: =%ordinal-masculine-ablative= веком}

phrases:
  plus: плюс
  point: точка
  # A range that no pattern reads has a pause, since `до` would change the case of its noun.
  range: ","
  per: "{measure} на {unit}"

decimals:
  1: "{whole:cardinal-feminine} цел{whole:part-adjective} {part:cardinal-feminine} десят{part:part-adjective}"
  2: "{whole:cardinal-feminine} цел{whole:part-adjective} {part:cardinal-feminine} сот{part:part-adjective}"
  3: "{whole:cardinal-feminine} цел{whole:part-adjective} {part:cardinal-feminine} тысячн{part:part-adjective}"
  4: "{whole:cardinal-feminine} цел{whole:part-adjective} {part:cardinal-feminine} десятитысячн{part:part-adjective}"

# CLDR writes no ё, which bears the stress.
contractions: {трех: трёх, четырех: четырёх, трем: трём, четырем: четырём, трехсот: трёхсот,
  четырехсот: четырёхсот, трехстах: трёхстах, четырехстах: четырёхстах, тремстам: трёмстам,
  четыремстам: четырёмстам, четвертый: четвёртый, четвертая: четвёртая, четвертое: четвёртое,
  четвертые: четвёртые, четвертого: четвёртого, четвертому: четвёртому, четвертом: четвёртом,
  четвертым: четвёртым, четвертой: четвёртой, четвертую: четвёртую, четвертых: четвёртых}

units:
  # After a number this is mostly the preposition, and a pattern reads the seconds.
  с: ""
  А: ""
  сл: ""
  гл: ""
  kg: {one: килограмм, few: килограмма, many: килограммов, other: килограмма, per: за килограмм}
  мг/кг: миллиграмм на килограмм, миллиграмма на килограмм, миллиграммов на килограмм, миллиграмма на килограмм
  g: грамм, грамма, граммов, грамма
  mg: миллиграмм, миллиграмма, миллиграммов, миллиграмма
  gal: галлон, галлона, галлонов, галлона
  гр, гр.: {same as: g}
  ч., час.: {same as: h}
  мин.: {same as: min}
  сек, сек.: {same as: s}
  сут, сут.: {one: сутки, other: суток, per: в сутки}
  дн.: день, дня, дней, дня
  нед.: неделя, недели, недель, недели
  мес, мес.: {one: месяц, few: месяца, many: месяцев, other: месяца, per: в месяц}
  м2, кв. м, кв.м, кв м: {same as: m²}
  км2, кв. км, кв.км: {same as: km²}
  см2, кв. см: {same as: cm²}
  м3, куб. м, куб.м: {same as: m³}
  см3, куб. см: {same as: cm³}
  км/час: {same as: km/h}
  °С, ° С, ºС: {same as: °C}
  л.с.: {same as: hp}
  кВт·ч, кВтч, кВт-ч, кВт*ч: {same as: kWh}
  мм рт.ст.: {same as: mmHg}
  Кб, КБ, Кбайт: {same as: kB}
  Мб, Мбайт: {same as: MB}
  Гб, Гбайт: {same as: GB}
  Тб, Тбайт: {same as: TB}
  Мбит/с: мегабит в секунду, мегабита в секунду, мегабит в секунду, мегабита в секунду
  Гбит/с: гигабит в секунду, гигабита в секунду, гигабит в секунду, гигабита в секунду
  км/с: километр в секунду, километра в секунду, километров в секунду, километра в секунду
  об/мин: оборот в минуту, оборота в минуту, оборотов в минуту, оборота в минуту
  мАч, мА·ч: миллиампер-час, миллиампер-часа, миллиампер-часов, миллиампер-часа
  кВ: киловольт, киловольта, киловольт, киловольта
  дБ, dB: децибел, децибела, децибел, децибела
  Мп: мегапиксель, мегапикселя, мегапикселей, мегапикселя
  ц: центнер, центнера, центнеров, центнера
  барр.: баррель, барреля, баррелей, барреля
  шт, шт.: {one: штука, few: штуки, many: штук, other: штуки, per: за штуку}
  чел, чел.: человек, человека, человек, человека
  экз.: экземпляр, экземпляра, экземпляров, экземпляра
  коп, коп.: копейка, копейки, копеек, копейки
  ст. л., ст.л.: столовая ложка, столовые ложки, столовых ложек, столовой ложки
  ч. л., ч.л.: чайная ложка, чайные ложки, чайных ложек, чайной ложки
  п. п., п.п.: процентный пункт, процентных пункта, процентных пунктов, процентного пункта

currencies:
  RUB: {name: "рубль, рубля, рублей, рубля", part: "копейка, копейки, копеек, копейки"}
  USD: {name: "доллар, доллара, долларов, доллара", part: "цент, цента, центов, цента"}
  EUR: {name: евро, part: "цент, цента, центов, цента"}
  GBP: {name: "фунт, фунта, фунтов, фунта", part: "пенс, пенса, пенсов, пенса"}
  UAH: {name: "гривна, гривны, гривен, гривны", part: "копейка, копейки, копеек, копейки"}
  JPY: иена, иены, иен, иены
  CNY: юань, юаня, юаней, юаня
  INR: рупия, рупии, рупий, рупии
  TRY, ₺: лира, лиры, лир, лиры
  KZT: тенге
  руб, руб., р., RUR: {same as: RUB}
  долл, долл.: {same as: USD}
  грн, грн.: {same as: UAH}

scales:
  тыс: {same as: тысячи}
  млн.: {same as: миллиона}
  млрд.: {same as: миллиарда}
  трлн.: {same as: триллиона}

lists:
  genitive: >
    около, до, от, из, у, без, для, после, более, менее, свыше, больше, меньше, старше, младше, моложе,
    выше, ниже, дороже, дешевле, дольше, позже, позднее, ранее, порядка, среди, против, кроме, вместо, возле,
    вокруг, сверх, течение, протяжении, пределах, районе, размере, возрасте, достиг, достигла, достигло,
    достигли, достигает, достигают, достигнет, хватит, хватает
  dative: к, ко, благодаря, согласно, вопреки, равен, равна, равняется
  ablative: между, перед, над
  accusative: в, во, на, за, через, про, спустя, составил, составила, составило, составит, составляет, стоит
  in: в, во, на, о, об, при
  from: с, со
  # These end as declined nouns do.
  not nouns: >
    а, и, или, ли, я, мы, вы, ты, он, она, оно, они, его, ее, её, их, это, эта, эти, то, что, кто, но, не, ни,
    же, бы, на, за, по, до, о, со, во, ко, у, при, про, для, после, уже, еще, ещё, было, была, были, будет,
    равно, там, вам, нам, сам, вами, нами, сами, когда, тогда, туда, сюда, всего, только, около, где, все,
    утра, вечера, дня, ночи, если, ради, почти, раза, можно, нужно, надо, из
  feminine: >
    -ость, ночь, часть, площадь, дверь, вещь, жизнь, смерть, медаль, модель, деталь, тетрадь, дочь, мать,
    цель, роль, степень, четверть, треть, очередь, запись, подпись, кровать, лошадь, морковь, отрасль, сеть
  masculine: мужчина, мужчины, юноша, юноши, папа, дядя, дедушка, судья, судьи, коллега, коллеги, евро, кофе, тенге
  # In the locative and dative, these end as masculine nouns do.
  feminine oblique: >
    -ии, -ой, -ости, неделе, минуте, секунде, стране, комнате, квартире, школе, книге, группе, команде,
    машине, странице, улице, игре, ложке, таблетке, штуке, упаковке, тысяче, главе, полосе, лиге, войне
  plural genitive: -ов, -ев, -ей, человек, лет, женщин, мужчин, стран
  numbered: номер, дом, квартира, корпус, кабинет, страница, пункт, статья, глава, рисунок, таблица, маршрут
  # A number before one of these singulars is an ordinal.
  ordered: >
    век, веке, веку, веком, этаж, этаже, класс, классе, курс, курсе, место, месте, ряд, ряду, туре, квартал,
    квартале, сезоне, разряд, столетие, столетии, подъезд, подъезде, вагоне
  neuter: -ие, -ия, -ии, место, месте, числа, число
  result: >
    счётом, счетом, счёт, счет, счёте, счете, выиграл, выиграла, проиграл, проиграла, победил, победила,
    соотношении, пропорции, масштабе
  kings: >
    пётр, петр, иван, николай, александр, павел, василий, карл, людовик, генрих, фридрих, георг, эдуард, ричард,
    вильгельм, наполеон, филипп, бенедикт, пий, лев, алексий, рамзес, константин, иоанн, яков
  queens: екатерина, елизавета, мария, анна, изабелла, маргрете, виктория
  prefixed: >
    -ный, -ная, -ное, -ные, -ного, -ной, -ному, -ном, -ным, -ную, -ных, -ными, летн-, лети-, часов-, метров-,
    километров-, килограммов-, литров-, дюймов-, рублёв-, рублев-, граммов-, миллиметров-, сантиметров-

agreement:
  # Gender
  - {form: masculine, for: cardinal, before: "{not nouns}, {masculine}"}
  - {form: feminine, for: cardinal, count: one, after: "{genitive}, {from}", before: "-ы, -и, -ой"}
  - {form: masculine, for: cardinal, count: one, after: "{genitive}, {from}", not before: "{unit}"}
  - {form: feminine, for: cardinal, count: one, after: "{in}, {dative}, по", before: "{feminine oblique}"}
  - {form: masculine, for: cardinal, count: one, after: "{dative}, по", not before: "{unit}"}
  - {form: masculine, for: cardinal, count: one, before: "году, часу, ряду, шагу, -ые, -ие -ы"}
  - {form: feminine, for: cardinal, count: one, before: "-а, -я, -у, -ю, {feminine}"}
  - {form: neuter, for: cardinal, count: one, before: "-о, -е, -ё", not before: -ого}
  - {form: feminine, for: cardinal, count: few, before: "-ы, -и, -ые, -ие, -ых -ы, -ых -и, -их -ы, -их -и"}
  - form: feminine
    for: cardinal
    count: one, few
    before: "- {number} -ы, – {number} -ы, - {number} -и, – {number} -и"
  - {form: plural, for: ordinal, before: "-ах, -ях, -ами, -ями, годов, веков, годы, годам"}
  - {form: masculine, for: ordinal, before: "века, веке, веку, веком, году, ряду"}
  - {form: neuter, for: ordinal, before: "место, число, столетие, тысячелетие"}
  - form: feminine
    for: ordinal
    before: "-ая, -ую, -ой, -ы, глава, главе, главу, {feminine}, степени, группа, симфония"

  # Case
  - {form: plain, for: "cardinal, part", after: "{numbered}, №"}
  - {form: ablative, for: "cardinal, part, day, year, century", after: "{ablative}, сравнению с, между {number} и"}
  - {form: ablative, for: cardinal, before: "-ами, -ями, -ьми, -ыми, -ими", not before: "{not nouns}, {name}"}
  - form: ablative
    for: cardinal
    count: one
    after: "{from}"
    before: "-ом, -ем, -ём, -ой, -ей, -ью, -ым"
    not before: "{unit}"
  - form: genitive
    for: cardinal, part
    after: "{genitive}, {genitive} {number} -, {genitive} {number} –, {genitive} минус, {genitive} плюс, {genitive} $, из - за"
  - {form: genitive, for: "cardinal, part", after: "{from}, {from} минус, {from} $"}
  - {form: dative, for: "cardinal, part, day, year, century", after: "{dative}"}
  - {form: dative, for: cardinal, before: "-ам, -ям", not before: "{not nouns}, {name}, {unit}, дам, рам, реклам, ям"}
  - {form: dative, for: cardinal, count: one, after: по, before: "-у, -ю, {feminine oblique}", not before: "{unit}"}
  - {form: locative, for: cardinal, after: "{in}", before: "-ах, -ях, -ых -ах, -ых -ях, -их -ах, -их -ях"}
  - form: locative
    for: cardinal
    count: one
    after: "{in}"
    before: "-е, -ии, году, ряду, шагу"
    not before: "{not nouns}, {unit}, -ие, -ое"
  - {form: locative, for: "cardinal, part", after: при}
  - {form: locative, for: "cardinal, part", after: "о, об"}
  - {form: genitive, for: cardinal, count: few, before: "{plural genitive}", not before: "{name}"}
  - {form: accusative, for: cardinal, count: one, before: "-у, -ю", not before: "{not nouns}, {name}"}
  - {form: accusative, for: "cardinal, part", after: "{accusative}"}
  - {form: locative, for: day, after: "о, об"}
  - {form: nominative, for: day, after: "на, за, по, про, это, сегодня, завтра, вчера было, наступило, дата, дата :"}
  - {form: nominative, for: "year, century", after: "на, за, по, про, это, шёл, шел, {edge}"}
  - {form: locative, for: "year, century", after: "{in}"}
  - form: genitive
    for: ordinal
    before: >
      века, года, веков, годов, столетия, тысячелетия, степени, -ого, -ы, созыва, съезда, квартала, класса,
      разряда, тома
  - {form: dative, for: ordinal, after: "{dative}"}
  - form: locative
    for: ordinal
    after: "{in}"
    before: "-е, -и, -у, -ах, -ях, -ом, -ой"
    not before: "-ие, -ую, главу"
  - {form: ablative, for: ordinal, before: "-ом, -ем, -ами, -ями"}
  - {form: genitive, for: ordinal, after: "{genitive}, {from}"}
  - {form: genitive, for: ordinal, before: -ой}
  - {form: accusative, for: ordinal, before: "-ую, главу"}

# The endings that do not change keep `Цельсия`, `Фаренгейта` and `столба` as they are.
declension:
  - {form: genitive, count: one, from: other}
  - {form: genitive, count: few, from: many}
  - {form: accusative, count: one, endings: {-а: -у, -я: -ю, -ая: -ую, -сия: -сия, -гейта: -гейта, -лба: -лба}}
  - form: dative
    count: one
    from: other
    endings: {-а: -у, -я: -ю, -ы: -е, -и: -е, -ии: -ии, -сия: -сия, -гейта: -гейта, -лба: -лба}
  - form: dative
    count: few, many
    from: few
    endings: {-а: -ам, -я: -ям, -ы: -ам, -и: -ям, -ки: -кам, -чи: -чам, -ых: -ым, -их: -им, -ые: -ым, -сия: -сия, -гейта: -гейта, -лба: -лба}
  - form: locative
    count: one
    from: other
    endings: {-а: -е, -я: -е, -ы: -е, -и: -е, -ии: -ии, -сия: -сия, -гейта: -гейта, -лба: -лба}
  - form: locative
    count: few, many
    from: few
    endings: {-а: -ах, -я: -ях, -ы: -ах, -и: -ях, -ки: -ках, -чи: -чах, -ые: -ых, -сия: -сия, -гейта: -гейта, -лба: -лба}
  - form: ablative
    count: one
    from: other
    endings: {-а: -ом, -я: -ём, -ы: -ой, -и: -ей, -ки: -кой, -сия: -сия, -гейта: -гейта, -лба: -лба}
  - form: ablative
    count: few, many
    from: few
    endings: {-а: -ами, -я: -ями, -ы: -ами, -и: -ями, -ки: -ками, -чи: -чами, -ых: -ыми, -их: -ими, -ые: -ыми, -сия: -сия, -гейта: -гейта, -лба: -лба}

patterns:
  # Telephone numbers
  - written: "(8 |8-){digits}( |-){digits2}-{digits3}-{digits4}"
    said: "восемь, {digits:padded}, {digits2:padded}, {digits3:padded}, {digits4:padded}"
  - written: "+7( |-){digits}( |-){digits2}( |-){digits3}( |-){digits4}"
    said: "плюс семь, {digits:padded}, {digits2:padded}, {digits3:padded}, {digits4:padded}"

  # Dates. One that opens its sentence does not close it, as in `В 1812 г. Наполеон`.
  - written: "{day} {month name} {year} г."
    said: "{day:day} {month name:month} {year:ordinal-masculine-genitive} года"
    not after: "{word}, {number}, :, ,, —, –, )"
  - written: "{day} {month name} {year}( г.| г| года|)"
    said: "{day:day} {month name:month} {year:ordinal-masculine-genitive} года"
    closing: yes
  - written: ["{day}(.|/|-){month}(.|/|-){year}( г.| г| года|)", "{year}-{month}-{day}"]
    said: "{day:day} {month:month} {year:ordinal-masculine-genitive} года"
    closing: yes
  - written: "{day}.{month}.{short year}( г.|)"
    said: "{day:day} {month:month} {short year:ordinal-masculine-genitive} года"
    not after: версия, версии, пункт, п .
    closing: yes
  - written: "{day} {month name}"
    said: "{day:day-nominative} {month name:month}"
    before: "—, –"
    not after: "{word}, -, –"
    not before: "– {number}, — {number}"
  - {written: "{day} {month name}", said: "{day:day} {month name:month}", closing: yes}
  - {written: "{day} - {day2} {month name}", said: "{day:day}, {day2:day} {month name:month}", closing: yes}
  - written: "{day}"
    said: "{day:day}"
    before: >
      числа, по {number} {month name}, до {number} {month name}, и {number} {month name}, на {number} {month
      name}, или {number} {month name}

  # Years and centuries
  - written: "{year} - {year2} (гг.|гг|годах)"
    said: "{year:ordinal-masculine-locative}, {year2:ordinal-masculine-locative} годах"
    after: "{in}"
    not after: на
    closing: yes
  - written: "{year} - {year2} (гг.|гг|годы)"
    said: "{year:ordinal-masculine-plain}, {year2:ordinal-masculine-plain} годы"
    after: "на, за, в, {edge}"
    closing: yes
  - written: "{year} - {year2} (гг.|гг|годов|года)"
    said: "{year:ordinal-masculine-genitive}, {year2:ordinal-masculine-genitive} годов"
    closing: yes
  - written: "{year 1300-2099} - {year2}"
    said: "{year:ordinal-masculine-plain}, {year2:ordinal-masculine-plain}"
    before: "{edge}"
  - written: "{year}(/|-){whole 1-2199}"
    said: "{year:ordinal-masculine-locative}, {whole:ordinal-masculine-locative}"
    before: учебном году
  - written: "{year} г."
    said: "{year:year}"
    after: "{edge} в, {edge} с, {edge} к, {edge} до, {edge} в {word}"
    not after: ", в"
  - {written: "{year 1600-2199} г.", said: "{year:year}", closing: yes}
  - {written: "{year 1901-2099} г", said: "{year:year}", not before: "{lower}"}
  - written: "{year} (г.|г)"
    said: "{year:year}"
    after: "в, к, {month name}, мае, -бре, марте, июне, июле"
    closing: yes
  - {written: "{whole} г.", said: "{whole:year}", before: "до н ., н . э"}
  - {written: "{whole 100-999} г.", said: "{whole:year}", after: в, not before: "-и, -ы, -а", closing: yes}
  - {written: "{whole 5-2199}", said: "{whole:ordinal-masculine}", before: году}
  - {written: "{whole 300-2199}", said: "{whole:ordinal-masculine}", before: "год, года, годом"}
  - {written: "{year}", said: "{year:ordinal-masculine-locative}", after: в, before: "и {number} годах"}
  - {written: "{year}", said: "{year:ordinal-masculine-locative}", before: годах}
  - written: "{year 1700-2099}"
    said: "{year:ordinal-masculine-genitive}"
    after: "{from}, от"
    before: "по {number}, до {number} года, до {number} г"
  - {written: "{year 1700-2099}", said: "{year:ordinal-masculine-plain}", after: "{number} по", not before: "{unit}"}
  - written: "{year 1901-2099}"
    said: "{year:ordinal-masculine-locative}"
    after: "в"
    before: "{edge}, {not nouns}"
    not before: "- {word}"
  - written: "{year 1901-2099}"
    said: "{year:ordinal-masculine-genitive}"
    after: "{from}, {month name}, мае, -бре"
    before: "{edge}, {not nouns}"
    not before: "- {word}"
  - {written: "{roman 1-30} в.", said: "{roman:century}", closing: yes}
  - {written: "{whole 5-21} в.", said: "{whole:century}", closing: yes, not after: "{edge}"}
  - written: "{roman 1-30} - {roman2 1-30} (вв.|веках)"
    said: "{roman:ordinal-masculine-locative}, {roman2:ordinal-masculine-locative} веках"
    after: "{in}"
    closing: yes
  - written: "{roman 1-30} - {roman2 1-30} (вв.|века)"
    said: "{roman:ordinal-masculine-plain}, {roman2:ordinal-masculine-plain} века"
    after: "{edge}"
    closing: yes
  - written: "{roman 1-30} - {roman2 1-30} (вв.|веков)"
    said: "{roman:ordinal-masculine-genitive}, {roman2:ordinal-masculine-genitive} веков"
    closing: yes
  - {written: "{whole 5-21}", said: "{whole:ordinal}", before: века}

  # Times and scores
  - written: "{whole}:{number}"
    said: "{whole:numbering} к {number:cardinal-dative}"
    after: соотношении, соотношение, пропорции, масштабе, масштаб
  - {written: "{whole}(:|-){whole2}", said: "{whole:numbering} {whole2:numbering}", after: "{result}"}
  - written: "{hour}:00 - {hour2}:00"
    said: "с {hour:cardinal-masculine-genitive} до {hour2:cardinal-masculine-genitive}"
    not after: "{from}, в"
  - written: "{hour}(:|.){minute} - {hour2}(:|.){minute2}"
    said: "{hour:numbering} {minute:padded}, {hour2:numbering} {minute2:padded}"
    not before: "{unit}"
  - {written: "{hour}:{minute}:{second}", said: "{hour:h} {minute:min} {second:s}"}
  - {written: "{hour}:00", said: "{hour:cardinal-masculine}", before: "утра, вечера, часов, часа"}
  - {written: "0(0|):00", said: ноль ноль ноль ноль}
  - {written: "{hour}:00", said: "{hour:cardinal-masculine} ноль ноль"}
  - {written: "{hour}:{minute}", said: "{hour:cardinal-masculine} {minute:padded}"}
  - written: "{hour}.00"
    said: "{hour:cardinal-masculine} ноль ноль"
    after: в, с, до, к, после
    not before: "{unit}"
  - written: "{hour}.{minute}"
    said: "{hour:cardinal-masculine} {minute:padded}"
    after: в, к
    not before: "{unit}, раза"
  - {written: "{whole} : {whole2}", said: "{whole:numbering} разделить на {whole2:numbering}", before: "="}
  - {written: "{whole}:{whole2}", said: "{whole:numbering} {whole2:numbering}"}

  # Numbers with an ending. The reader itself finds the forms for the endings that are not here.
  - {written: "{whole}-(е|ые)", said: "{whole:ordinal-plural-plain}", before: "годы, гг, года"}
  - written: "{whole 20-2090}-(е|ые)"
    said: "{whole:ordinal-plural-plain}"
    after: в, лихие
    not before: "{neuter}, -о, -ое"
  - {written: "{whole}-(е|ое)", said: "{whole:ordinal-neuter-plain}"}
  - {written: "{whole 2-4}-(х|ех|ёх|ух)", said: "{whole:cardinal-masculine-genitive}", then: many}
  - {written: "{whole}-(х|ых)", said: "{whole:ordinal-plural-genitive}"}
  - {written: "{whole 7-8}-ми", said: "{whole:cardinal-masculine-genitive}", then: many}
  - {written: "{whole}-(ти|и)", said: "{whole:cardinal-masculine-genitive}", then: many}
  - {written: "{whole}-(м|ом)", said: "{whole:ordinal-masculine-locative}", after: "{in}, {in} -ом, {in} -ем, -ом и"}
  - {written: "{whole}-м", said: "{whole:ordinal-masculine-ablative}"}
  - written: "{whole}-(й|ой)"
    said: "{whole:ordinal-feminine-genitive}"
    before: "-е, -и, -ы, -ой, -ей, -ью"
    not before: "{not nouns}, музей, юбилей, бой, слой, герой"
  - {written: "{whole}-й", said: "{whole:ordinal-feminine-genitive}", after: "{genitive}, {dative}, {from}"}
  - {written: "{whole}-й", said: "{whole:ordinal-masculine-plain}"}
  - {written: "{whole}-(х-|ти-|ми-|)", said: "{whole:prefix}", before: "{prefixed}"}
  - {written: "{whole 2-99}", said: "{whole:ordinal}", before: "{ordered}", not after: "{numbered}"}
  - {written: "1", said: первом, after: на, before: месте}
  - {written: "1", said: первом, after: "{in}", before: "этаже, классе, курсе, квартале, туре, веке"}

  # Roman numerals
  - {written: "{roman 1-30}", said: "{roman:ordinal-masculine-plain}", after: "{kings}"}
  - {written: "{roman 1-30}", said: "{roman:ordinal-feminine-plain}", after: "{queens}"}
  - written: "{roman 1-30}"
    said: "{roman:ordinal-feminine-genitive}"
    after: екатерины, екатерине, екатериной, елизаветы, елизавете, елизаветой, марии, анны, анне
  - {written: "{roman 1-30}", said: "{roman:ordinal-feminine-accusative}", after: "екатерину, елизавету, марию, анну"}
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-genitive}"
    after: >
      петра, ивана, николая, александра, павла, василия, карла, людовика, генриха, фридриха, георга, эдуарда,
      ричарда, вильгельма, наполеона, филиппа, бенедикта, пия, льва, алексия, рамзеса
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-dative}"
    after: петру, ивану, николаю, александру, павлу, василию, карлу, людовику, генриху, фридриху, георгу, наполеону
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-locative}"
    after: петре, иване, николае, александре, павле, василии, карле, людовике, генрихе, фридрихе, георге, наполеоне
  - written: "{roman 1-30}"
    said: "{roman:ordinal-masculine-ablative}"
    after: >
      петром, иваном, николаем, александром, павлом, василием, карлом, людовиком, генрихом, фридрихом,
      георгом, наполеоном
  - {written: "{roman 1-49}", said: "{roman:ordinal-feminine-plain}", after: "глава, часть, книга"}
  - {written: "{roman 1-49}", said: "{roman:ordinal-feminine-genitive}", after: "главе, главы, части, книге"}
  - {written: "{roman 1-49}", said: "{roman:ordinal-masculine-plain}", after: "том, раздел, акт, век"}
  - {written: "{roman 1-49}", said: "{roman:ordinal-masculine-locative}", after: "томе, разделе, акте, веке"}
  - {written: "{roman 1-49}", said: "{roman:ordinal-plural-plain}", before: "-ые, -кие"}
  - {written: "{roman 1-49}", said: "{roman:ordinal-plural-genitive}", before: "-ых, -ких"}
  - written: "{roman 1-49}"
    said: "{roman:ordinal}"
    before: >
      {ordered}, века, столетия, тысячелети-, съезд-, созыв-, степени, квартала, разряда, том, томе, тома,
      глав-, часть, части, -ая, -ой, -ый, -кий, -ого, -ом

  # Fractions, ranges, sums and measures
  - {written: 24/7, said: двадцать четыре на семь}
  - {written: "{whole}/{whole2}", said: "{whole:numbering} дробь {whole2:numbering}", after: "{numbered}, д ., №"}
  - {written: "{whole 2-99} 1/2", said: "{whole} с половиной", then: few}
  - {written: "1 1/2", said: полторы, before: "-ы, -и, столовая, чайная"}
  - {written: "1 1/2", said: полтора}
  - {written: "{whole} {numerator}/3", said: "{whole} и {numerator:cardinal-feminine} трет{numerator:part-third}"}
  - written: "{whole} {numerator}/{denominator}"
    said: "{whole:cardinal-feminine} цел{whole:part-adjective} {numerator:cardinal-feminine} {denominator:part-denominator}{numerator:part-adjective}"
  - written: "1/2"
    said: пол
    before: "{unit}, стакана, ложки, чайной, столовой, литра, часа, чашки, пачки, лимона"
    not after: "{genitive}, {from}"
  - written: "{numerator 1-1}/4"
    said: "{numerator:cardinal-feminine} четверти"
    after: "{genitive}"
    not before: финала
  - written: "{numerator 1-3}/4"
    said: "{numerator:cardinal-feminine} четвертей"
    after: "{genitive}"
    not before: финала
  - written: "{numerator 1-3}/4"
    said: "{numerator:cardinal-feminine} четверт{numerator:part-third}"
    not before: финала
  - {written: "{numerator 1-1}/3", said: "{numerator:cardinal-feminine} трети", after: "{genitive}"}
  - {written: "{numerator}/3", said: "{numerator:cardinal-feminine} третей", after: "{genitive}"}
  - {written: "{numerator}/3", said: "{numerator:cardinal-feminine} трет{numerator:part-third}"}
  - written: 1,5
    said: полтора
    before: раза, часа, года, месяца
    not after: "{genitive}, {from}"
    not before: "{unit}"
  - written: "{numerator}/{denominator}"
    said: "{numerator:cardinal-feminine} {denominator:part-denominator}{numerator:part-adjective}"
  - {written: "{whole}/{whole2}", said: "{whole:numbering} дробь {whole2:numbering}"}
  - written: "{number} - {whole 5-999999}"
    said: "от {number:cardinal-genitive} до {whole:cardinal-genitive}"
    before: "{unit}, {plural genitive}, минут, секунд, тысяч, штук, раз, недель, суток"
    not after: "{genitive}, {dative}, {from}, в, на, за, через, по, при, чем, -, –"
    then: many
  - {written: "{number}", said: "{number:numbering}", before: "+ {number}, - {number} =, × {number} =, ="}
  - {written: "-", said: минус, after: "{number}", before: "{number} ="}
  - {written: (×|*|·|x|х), said: умножить на, after: "{number}", before: "{number} ="}
  - {written: "{number} (×|x|х|*)", said: "{number} на", before: "{number}", not before: "{number} ="}
  - {written: (/|:), said: разделить на, after: "{number}", before: "{number} ="}
  - {written: "<", said: меньше, before: "{number}"}
  - {written: ">", said: больше, before: "{number}"}
  - {written: "~", said: примерно, before: "{number}"}
  - {written: "{number}²", said: "{number} в квадрате"}
  - {written: "{number}³", said: "{number} в кубе"}
  - written: "{whole}.{digits}"
    said: "{whole:numbering} точка {digits:padded}"
    after: "верси-, пункт-, п ., раздел-, android, ios, windows"
  - written: "{whole} км"
    said: "{whole:cardinal-masculine-locative} километр{whole:part-noun}"
    after: "в"
    before: от, к, севернее, южнее, западнее, восточнее
  - {written: "{whole} м", said: "{whole:cardinal-masculine-locative} метр{whole:part-noun}", after: в, before: "от, к"}
  - {written: "{number} с", said: "{number:s}", before: "{edge}, до, после, и, на, при"}
  - {written: "{number} А", said: "{number:A}", after: "ток, тока, током, до, на"}
  - {written: /(мес.|мес|месяц), said: в месяц, closing: yes}
  - {written: /(сут.|сут|сутки), said: в сутки, closing: yes}
  - {written: /год, said: в год}

  # Abbreviations whose word or case depends on their neighbours
  - {written: г., said: городе, after: "{in}", before: "{name}"}
  - {written: г., said: города, after: "{genitive}, {lower}", before: "{name}", not after: "{number}, адресу, года"}
  - {written: г., said: город, before: "{name}", not after: "{number}"}
  - {written: ул., said: улице, after: "{in}, по, к"}
  - {written: ул., said: улицы, after: "{genitive}, {from}"}
  - {written: (пр-т|просп.|пр-те), said: проспекте, after: "{in}"}
  - {written: пр., said: проспект, before: "{name}", not after: и}
  - {written: пл., said: площади, after: "{in}, {genitive}, по, к"}
  - {written: обл., said: области, after: -ой, closing: yes}
  - {written: д., said: доме, after: в, before: "{number}"}
  - {written: д., said: дом, before: "{number}"}
  - {written: кв., said: квартира, before: "{number}"}
  - {written: к., said: корпус, after: ["{number}", "{number} ,"], before: "{number}"}
  - {written: стр., said: строение, after: ["д . {number} ,", "д . {number}"], before: "{number}"}
  - {written: (стр.|с.), said: странице, after: "{in}", before: "{number}"}
  - {written: с., said: страница, before: "{number}"}
  - {written: рис., said: рисунке, after: "{in}", before: "{number}"}
  - {written: рис., said: рисунок, before: "{number}"}
  - {written: табл., said: таблице, after: "{in}"}
  - {written: гл., said: главе, after: "{in}", before: "{number}"}
  - {written: гл., said: глава, before: "{number}"}
  - {written: ст., said: статье, after: "{in}, {dative}, по", before: "{number}"}
  - {written: ст., said: статьи, after: "{genitive}, {number}", before: "{number}"}
  - {written: ст., said: статья, before: "{number}"}
  - {written: ст. м., said: станции метро, after: "{genitive}, {in}"}
  - {written: п., said: пункт, before: "{number}"}
  - {written: ч., said: часть, before: "{number}", not after: "{number}"}
  - {written: т., said: том, before: "{number}", not after: "{number}"}
  - written: "им."
    said: имени
    before: "{name}, {word} ."
    after: >
      театр-, завод-, парк-, университет-, институт-, школ-, музе-, библиотек-, центр-, мгу, преми-, больниц-,
      стадион-, улиц-, академи-, консерватори-
  - {written: тел., said: телефону, after: по}
  - {written: тел., said: телефон, before: "{number}, +, (, :"}
  - {written: макс., said: максимум, before: "{number}"}
  - {written: ген., said: генеральный, before: "директор, секретарь"}
  - {written: зам., said: заместитель, before: "{lower}"}
  # After a number, the `т` would be read as tons.
  - {written: т. е., said: то есть}
  - {written: т. к., said: так как}
  - {written: "{number} т. е.", said: "{number}, то есть"}
  - {written: "{number} т. к.", said: "{number}, так как"}
  - {written: ок., said: около, before: "{number}"}
  - {written: см., said: смотри, not after: "{number}"}
  - {written: "#", said: номер, before: "{number}"}
  - {written: пн - пт, said: с понедельника по пятницу}
  - {written: пн - сб, said: с понедельника по субботу}
  - {written: пн - вс, said: с понедельника по воскресенье}
  - {written: гг., said: годах, after: "в {number} - х, в -ых", closing: yes}
  - {written: гг., said: годов, after: -ых, closing: yes}

abbreviations:
  т. н., т. наз.: так называемый
  т. о.: таким образом
  в т. ч.: в том числе
  и. о.: исполняющий обязанности
  напр.: например
  ср.: сравни
  прим.: примечание
  ул.: улица
  пр-т, просп.: проспект
  пер.: переулок
  пл.: площадь
  наб.: набережная
  б-р: бульвар
  мкр., мкр, мкрн: микрорайон
  пос.: посёлок
  дер.: деревня
  р-н: район
  р-на: района
  р-не: районе
  респ.: республика
  корп.: корпус
  оф.: офис
  каб.: кабинет
  ауд.: аудитория
  эт.: этаж
  ст. м.: станция метро
  оз.: озеро
  о-в: остров
  п-ов: полуостров
  стр.: страница
  табл.: таблица
  илл.: иллюстрация
  разд.: раздел
  вып.: выпуск
  изд-во: издательство
  моб.: мобильный
  доб.: добавочный
  эл. почта: электронная почта
  г-н: господин
  г-на: господина
  г-ну: господину
  г-жа: госпожа
  г-жи: госпожи
  г-же: госпоже
  тов.: товарищ
  проф.: профессор
  акад.: академик
  доц.: доцент
  д-р: доктор
  канд.: кандидат
  зав.: заведующий
  св.: святой
  англ.: английский
  лат.: латинский
  греч.: греческий
  франц.: французский
  прибл.: приблизительно
  вкл.: включая
  кол-во: количество
  ж/д: железнодорожный
  б/у: бывший в употреблении
  а/я: абонентский ящик
  р/с: расчётный счёт
  и/или: и или
  №: номер
  №№: номера

closing abbreviations:
  т. д.: так далее
  т. п.: тому подобное
  и др.: и другие
  и пр.: и прочее
  до н. э.: до нашей эры
  н. э.: нашей эры
  с. г.: сего года
  г. р.: года рождения
  гг.: годы
  вв.: века
  обл.: область
  тыс., тыс: тысяч
  млн., млн: миллионов
  млрд., млрд: миллиардов
  трлн., трлн: триллионов
  руб., руб: рублей
  долл.: долларов
  коп.: копеек
  чел.: человек
  шт.: штук
  мск, МСК: по Москве
  по мск: по Москве
  СПб, СПб.: Санкт-Петербург
  янв.: января
  фев., февр.: февраля
  апр.: апреля
  авг.: августа
  сент.: сентября
  окт.: октября
  нояб.: ноября
  дек.: декабря
  пн, пн.: понедельник
  вт, вт.: вторник
  ср: среда
  чт, чт.: четверг
  пт, пт.: пятница
  сб, сб.: суббота
  вс, вс.: воскресенье

symbols:
  "&": и
  "+": плюс
  "=": равно
  "@": собака
  ×: умножить на
  ÷: разделить на
  ±: плюс-минус
  §: параграф
  ©: копирайт
  ≈: примерно
  ≠: не равно
  ≤: меньше или равно
  ≥: больше или равно
  √: корень из
  ∞: бесконечность

punctuation:
  " ": пробел
  ".": точка
  ",": запятая
  ";": точка с запятой
  ":": двоеточие
  "?": вопросительный знак
  "!": восклицательный знак
  "-": дефис
  "–, —": тире
  "(": левая скобка
  ")": правая скобка
  "[": левая квадратная скобка
  "]": правая квадратная скобка
  "{": левая фигурная скобка
  "}": правая фигурная скобка
  "<": меньше
  ">": больше
  '", “, ”, „': кавычка
  «: левая кавычка
  »: правая кавычка
  "', ’, ‘": апостроф
  "/": косая черта
  '\': обратная косая черта
  "_": подчёркивание
  "*": звёздочка
  "#": решётка
  "$": доллар
  "%": процент
  "|": вертикальная черта
  "^": крышка
  "`": обратный апостроф
  "~": тильда
  …: многоточие
  •: маркер
  °: градус
  №: номер
  →: стрелка вправо
  ←: стрелка влево
  "\t": табуляция
  "\n": новая строка

letters: {а: а, б: бэ, в: вэ, г: гэ, д: дэ, е: е, ё: ё, ж: жэ, з: зэ, и: и, й: и краткое, к: ка, л: эль,
  м: эм, н: эн, о: о, п: пэ, р: эр, с: эс, т: тэ, у: у, ф: эф, х: ха, ц: цэ, ч: че, ш: ша, щ: ща,
  ъ: твёрдый знак, ы: ы, ь: мягкий знак, э: э, ю: ю, я: я,
  a: эй, b: би, c: си, d: ди, e: и, f: эф, g: джи, h: эйч, i: ай, j: джей, k: кей, l: эл, m: эм, n: эн,
  o: оу, p: пи, q: кью, r: ар, s: эс, t: ти, u: ю, v: ви, w: дабл ю, x: экс, y: уай, z: зед}

keys:
  capital: заглавная
  enter: ввод
  tab: табуляция
  backspace: забой
  delete: удалить
  escape: эскейп
  space: пробел
  shift: шифт
  control: контрол
  alt: альт
  caps lock: капс лок
  home: в начало
  end: в конец
  insert: вставка
  page up: страница вверх
  page down: страница вниз
  up: стрелка вверх
  down: стрелка вниз
  left: стрелка влево
  right: стрелка вправо
  keypad: цифровой блок
  menu: меню
  super: супер

examples:
  На полке 2 тетради, 1 письмо и 31 открытка.: На полке две тетради, одно письмо и тридцать одна открытка.
  Подождите 1 минуту.: Подождите одну минуту.
  До озера около 4 км.: До озера около четырёх километров.
  Он пришёл с 3 друзьями к 6 часам.: Он пришёл с тремя друзьями к шести часам.
  Сеть работает в 25 городах.: Сеть работает в двадцати пяти городах.
  Дача стоит в 12 км от станции.: Дача стоит в двенадцати километрах от станции.
  Пеките при 190 °C.: Пеките при ста девяноста градусах Цельсия.
  Арбуз весит 7,2 кг.: Арбуз весит семь целых две десятых килограмма.
  Ставка упала до 1,25%.: Ставка упала до одной целой двадцати пяти сотых процента.
  Батон стоит 52,40 руб.: Батон стоит пятьдесят два рубля сорок копеек.
  На мост выделят 3 млрд руб.: На мост выделят три миллиарда рублей.
  Долг вырос до $2 млн.: Долг вырос до двух миллионов долларов.
  Офис находится на 8-м этаже.: Офис находится на восьмом этаже.
  Гол забили на 40-й минуте.: Гол забили на сороковой минуте.
  Это музыка 80-х.: Это музыка восьмидесятых.
  Рядом строят 9-этажный дом.: Рядом строят девяти этажный дом.
  Завод открыли в 1900 г.: Завод открыли в тысяча девятисотом году.
  Работы закончат к 2031 году.: Работы закончат к две тысячи тридцать первому году.
  Договор подписан 04.10.2019.: Договор подписан четвёртого октября две тысячи девятнадцатого года.
  Ярмарка идёт с 3 по 9 июня.: Ярмарка идёт с третьего по девятое июня.
  Автобус уходит в 6:05.: Автобус уходит в шесть ноль пять.
  Мы выехали в 7:40 с дачи.: Мы выехали в семь сорок с дачи.
  Игра закончилась со счётом 4:2.: Игра закончилась со счётом четыре два.
  Варите 10–15 мин.: Варите от десяти до пятнадцати минут.
  Нужно 2 ст. л. масла и 3/5 стакана воды.: Нужно две столовые ложки масла и три пятых стакана воды.
  Храм построен в XVI веке.: Храм построен в шестнадцатом веке.
  Это было при Павле I.: Это было при Павле первом.
  Он живёт на ул. Мира, д. 7, кв. 2.: Он живёт на улице Мира, дом семь, квартира два.
  Ночью до −3 °С, т. е. холодно.: Ночью до минус трёх градусов Цельсия, то есть холодно.
  Проверьте, что 6 × 7 = 42.: Проверьте, что шесть умножить на семь равно сорок два.
