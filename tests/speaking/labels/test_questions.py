from fnmatch import fnmatchcase

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsewright.base.errors import InputError
from pulsewright.speaking.labels.context import phone_contexts
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.phonetable import (
    fitting_phone_table,
    phone_classes,
    read_phone_table,
)
from pulsewright.speaking.labels.questions import Question, format_questions, read_questions


def yes(questions, context):
    said = Matcher(questions).answers([context])[0]
    return {question.name for question, answer in zip(questions, said, strict=True) if answer}


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "q.hed").write_text(text)
        return read_questions(tmp_path / "q.hed")

    return read


@settings(max_examples=400)
@given(
    st.lists(st.lists(st.text("a¡𝔞+*?", max_size=5), max_size=3), max_size=4),
    st.lists(st.text("a¡𝔞+", min_size=1, max_size=5), min_size=1, max_size=4),
)
def test_matching_agrees_with_fnmatch(patterns, contexts):
    answers = Matcher([Question("q", tuple(each)) for each in patterns]).answers(contexts)
    expected = [[any(fnmatchcase(c, p) for p in each) for each in patterns] for c in contexts]
    assert answers.tolist() == expected


def test_question_files_are_read_and_written(read):
    questions = read('# vowels\nQS "C-V"\t{*-a+*, "*-i+*"}\n\nQS \'Far\' { *@?? } // late\n')
    assert questions == [Question("C-V", ("*-a+*", "*-i+*")), Question("Far", ("*@??",))]
    assert read(format_questions(questions)) == questions


def test_patterns_without_stars_match_as_in_merlin(read):
    questions = read('QS "LL-a" {a^}\nQS "C-a" {-a+}')
    assert yes(questions, "a^b-a+c=d") == {"LL-a", "C-a"}
    assert yes(questions, "aa^b-aa+c=d") == set()


def test_numeric_questions_become_thresholds(read):
    questions = read('CQS "N" {@(\\d+)_}\nCQS "Last" {-(\\d+)}\nCQS "Signed" {/A:([-\\d]+)+}')
    said = yes(questions, "a-b+c@3_1/A:-2+7/J:1-12")
    assert {"N<=3", "N<=64", "Last<=12", "Signed<=-2"} <= said
    assert not {"N<=2", "Last<=10", "Signed<=-3"} & said


@pytest.mark.parametrize(
    ("text", "message"),
    [("# none", "no questions"), ('QS "a" {*}\nQS "b" {*', "line 2"), ('CQS "a" {@_}', "line 1")],
)
def test_bad_question_files(read, text, message):
    with pytest.raises(InputError, match=f"q.hed.*{message}"):
        read(text)


def test_derived_questions_cover_phones_classes_numbers_and_words():
    def label(five, a, tone):
        return f"{five.split('@')[0]}@1_1/A:{a}+4/H:7={a}|{tone}/J:2"

    phones = ["pau", "m", "aa", "n", "iy", "s", "pau"]
    tones = ["0", "L-L%", "L-H%", "NONE", "L-L%", "NONE", "0"]
    contexts = list(map(label, phone_contexts(phones), [-2, 0, 1, 3, 8, 12, 30], tones))
    questions = derive_questions(contexts, phone_classes(phones, fitting_phone_table(phones[1:-1])))
    said = yes(questions, label("m^aa-n+iy=s", 2, "L-H%"))
    assert {"C==n", "LL==m", "RR==s", "A1<=3", "H3==L-H%"} <= said
    assert not {"C==m", "A1<=1", "H3==L-L%"} & said
    assert {"*-m+*", "*-n+*"} in [set(question.patterns) for question in questions]
    assert "A1<=-1" in yes(questions, label("m^aa-n+iy=s", -9, "0"))


@pytest.mark.parametrize("count", [40, 400, 4000])
def test_no_question_names_a_word_that_a_label_holds(count):
    contexts = [
        f"{five.split('@')[0]}@{at}_1/W:word{at // 3 % 200}+{('noun', 'verb')[at % 2]}"
        for at, five in enumerate(phone_contexts(["m", "aa"] * (count // 2)))
    ]
    names = {question.name for question in derive_questions(contexts, {})}
    assert "W2==noun" in names
    assert not [name for name in names if "word" in name]


def test_phone_tables(tmp_path):
    assert fitting_phone_table(["a", "bb", "sch", "ur"]) is None
    stressed = ["AA1", "IY1", "AH0", "S"]
    classes = phone_classes(stressed, fitting_phone_table(stressed))
    assert {("AA1", "IY1"), ("AA1", "AH0", "IY1")} <= set(classes.values())
    (tmp_path / "t.csv").write_text("# mine\n\u0259,vowel,mid\n\u0283;hiss;;\n")
    assert read_phone_table(tmp_path / "t.csv") == {"\u0259": {"vowel", "mid"}, "\u0283": {"hiss"}}
