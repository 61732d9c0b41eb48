# A MUSHRA test with every word of its pages in Arabic. A model wrote the Arabic, so have a
# speaker read it before you use it.
#
#   pulsewright listen make examples/listening-arabic.yaml work/anna -o test
format: 2
kind: mushra
language: ar
title: اختبار استماع
instructions: ستسمع مرجعًا وعدة عينات من الجملة نفسها. قيّم كل عينة من 0 إلى 100. إحداها هي المرجع نفسه، فأعطها 100.
question: ما جودة كل عينة مقارنة بالمرجع؟
choices: [سيئة, ضعيفة, مقبولة, جيدة, ممتازة]
wording:
  # The first page. Each line of `advice` is an item of a list.
  welcome: مرحبًا
  advice: |
    استخدم سماعات الرأس في مكان هادئ. اضبط مستوى الصوت أثناء التدريب ثم لا تغيّره.
    استمع إلى كل عينة حتى نهايتها، وأعدها كما تشاء.
    تُحفظ كل إجابة. يمكنك التوقف والمتابعة لاحقًا في المتصفح نفسه.
  name: اسمك أو رقمك، إن طُلب منك
  start: ابدأ بالتدريب

  # A trial. `first` and `second` name a pair, and `only_sample` is for mos.
  practice: تدريب
  practice_note: "هذا السؤال لا يُحتسب. عدد الأسئلة التالية: {count}."
  trial: "السؤال {number} من {count}"
  play: "تشغيل {sound}"
  heard: (تم الاستماع)
  reference: المرجع
  first: أ
  second: ب
  only_sample: العينة
  sample: "العينة {number}"
  rating: "تقييم العينة {number}"
  not_rated: لم تُقيَّم
  next: التالي
  show_instructions: التعليمات
  still_to_hear: "بقي الاستماع حتى النهاية إلى: {sounds}."
  still_to_rate: "بقي تقييم العينات: {numbers}."
  choose: اختر إجابة.

  # The last page. `send_answers` and `participant` are for webMUSHRA.
  thanks: شكرًا لك
  completed: "حُفظت جميع إجاباتك. رمز الإتمام هو {code}."
  comment: هل لديك ما تود إخبارنا به؟
  send_comment: أرسل التعليق
  comment_saved: حُفظ تعليقك أيضًا.
  next_listener: سلّم المتصفح إلى المستمع التالي
  send_answers: اكتب اسمك أو رقمك ثم أرسل إجاباتك.
  participant: الاسم أو الرقم

  # When something goes wrong.
  refused: لم تنجح العملية
  back: العودة إلى الاختبار
  needs_javascript: يحتاج هذا الاختبار إلى جافاسكريبت.
  needs_cookie: يحتاج هذا الاختبار إلى ملف تعريف ارتباط ليتذكر تقدمك. يرجى السماح به.
  full: اكتمل عدد المستمعين في هذا الاختبار.
  not_started: لم تبدأ هذا الاختبار بعد.
  not_finished: ما زالت هناك أسئلة.
  not_played: تعذّر التشغيل. تحقق من اتصالك وحاول مجددًا.
  not_heard: لم تُحفظ إجابتك بعد. استمع إلى كل عينة حتى نهايتها مرة أخرى.
  not_saved: لم تُحفظ إجابتك بعد. تحقق من اتصالك وحاول مجددًا.
  not_whole: هذه ليست إجابة كاملة عن هذا السؤال.
  too_long: "الحد الأقصى لعدد الأحرف هو {count}."
  not_understood: لا توجد هذه الصفحة، أو تعذّر قبول ما أُرسل.
