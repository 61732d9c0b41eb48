"""This module knows the names of characters: letters, punctuation, symbols and emoji."""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.languages import standard_language

# Each language has a file of CLDR's names, by sequences without joiners or selectors.
EMOJI = TABLES / "emoji"
SKIN_TONES = re.compile("[\U0001f3fb-\U0001f3ff]")

_LONGEST_EMOJI = 8  # This bounds the search for an emoji of several code points.
_MOST_REPEATS = 3  # A longer row of one symbol is counted, which is quicker to hear.
_SPOKEN_PUNCTUATION = frozenset("#%&*/@\\\u00a7\u00b6\u2020\u2021\u2030\u2031")
_MARKS = " .,;:?!-()\"'/_*#&+=@"
# Each list starts with the word that announces a capital.
_MARK_NAMES = {
    "en": "capital,space,dot,comma,semicolon,colon,question mark,exclamation mark,dash,"
    "left parenthesis,right parenthesis,quote,apostrophe,slash,underscore,star,hash,and,plus,"
    "equals,at",
    "de": "groß,Leerzeichen,Punkt,Komma,Semikolon,Doppelpunkt,Fragezeichen,Ausrufezeichen,"
    "Bindestrich,Klammer auf,Klammer zu,Anführungszeichen,Apostroph,Schrägstrich,Unterstrich,"
    "Stern,Raute,und,plus,gleich,ät",
    "es": "mayúscula,espacio,punto,coma,punto y coma,dos puntos,interrogación,exclamación,guion,"
    "abre paréntesis,cierra paréntesis,comillas,apóstrofo,barra,guion bajo,asterisco,almohadilla,"
    "y,más,igual,arroba",
    "fr": "majuscule,espace,point,virgule,point virgule,deux points,point d'interrogation,"
    "point d'exclamation,tiret,parenthèse ouvrante,parenthèse fermante,guillemet,apostrophe,"
    "barre oblique,tiret bas,étoile,dièse,et,plus,égale,arobase",
    "it": "maiuscola,spazio,punto,virgola,punto e virgola,due punti,punto interrogativo,"
    "punto esclamativo,trattino,aperta parentesi,chiusa parentesi,virgolette,apostrofo,barra,"
    "trattino basso,asterisco,cancelletto,e,più,uguale,chiocciola",
    "pt": "maiúscula,espaço,ponto,vírgula,ponto e vírgula,dois pontos,interrogação,exclamação,"
    "hífen,abre parênteses,fecha parênteses,aspas,apóstrofo,barra,sublinhado,asterisco,cardinal,"
    "e,mais,igual,arroba",
    "ru": "заглавная,пробел,точка,запятая,точка с запятой,двоеточие,вопросительный знак,"
    "восклицательный знак,дефис,левая скобка,правая скобка,кавычка,апостроф,косая черта,"
    "подчёркивание,звёздочка,решётка,и,плюс,равно,собака",
}
# These languages name only the signs `*#&+=@.`, and only within running text.
_SIGN_NAMES = {
    "ca": "asterisc,coixinet,i,més,igual,arrova,punt",
    "nl": "sterretje,hekje,en,plus,is,apenstaartje,punt",
    "pl": "gwiazdka,krzyżyk,i,plus,równa się,małpa,kropka",
    "uk": "зірочка,решітка,і,плюс,дорівнює,равлик,крапка",
}
_LATIN, _CYRILLIC = "bcdfghjklmnpqrstvwxyz", "бвгджзйклмнпрстфхцчшщъь"
_CONSONANT_NAMES = {
    "de": "be ze de eff ge ha jott ka ell emm enn pe ku err ess te fau we iks üpsilon zett",
    "es": "be ce de efe ge hache jota ka ele eme ene pe cu erre ese te uve uve-doble equis ye zeta",
    "fr": "bé cé dé effe gé hache ji ka elle emme enne pé ku erre esse té vé double-vé ixe i-grec "
    "zède",
    "it": "bi ci di effe gi acca i-lunga cappa elle emme enne pi cu erre esse ti vu doppia-vu ics "
    "ipsilon zeta",
    "pt": "bê cê dê efe gê agá jota cá ele eme ene pê quê erre esse tê vê dáblio xis ípsilon zê",
    "ru": "бэ вэ гэ дэ жэ зэ и-краткое ка эль эм эн пэ эр эс тэ эф ха цэ че ша ща твёрдый-знак "
    "мягкий-знак",
}
# For these, Unicode's name is not what anybody says.
_ENGLISH = dict(
    pair.rsplit("=", 1)
    for pair in (
        "\t=tab;\n=new line;\r=return;\x1b=escape;\\=backslash;|=bar;^=caret;`=backtick;"
        "[=left bracket;]=right bracket;{=left brace;}=right brace;×=times;÷=divided by;"
        "±=plus or minus;≠=is not equal to;≈=approximately;≤=less than or equal to;"
        "≥=greater than or equal to;→=right arrow;←=left arrow;↑=up arrow;↓=down arrow;"
        "™=trademark;°=degrees;‰=per mille;¶=paragraph;∑=sum;⌘=command;\ufffd=unknown character"
    ).split(";")
)


def is_symbol(character: str) -> bool:
    """Tell whether a character has a meaning of its own, and is no letter or digit."""
    kind = unicodedata.category(character)
    return kind[0] == "S" or kind in ("Co", "Cn", "Cs") or character in _SPOKEN_PUNCTUATION


def letter_name(letter: str, language: str | None) -> str:
    """Write a letter's name. A consonant without a known one gets a vowel, so as to be heard."""
    base, lower = standard_language(language), letter.lower()
    consonants = _CYRILLIC if base == "ru" else _LATIN
    names = dict(zip(consonants, _CONSONANT_NAMES.get(base, "").split(), strict=False))
    vowel = "e" if lower in _LATIN else "е" if lower in _CYRILLIC else ""
    return (names | {"ñ": "eñe", "ß": "eszett"}).get(lower, lower + vowel)


def sign_name(sign: str, language: str | None) -> str | None:
    """Return the name of one of `*#&+=@.` within the text of a language other than English."""
    if (base := standard_language(language)) in _SIGN_NAMES:
        return _SIGN_NAMES[base].split(",")["*#&+=@.".index(sign)]
    return None if base == "en" else _mark_names(base).get(sign)


def symbol_names(symbols: str, language: str | None) -> Iterator[tuple[str, str | None]]:
    """Yield each symbol or emoji in a row of them, with its name. Many alike are counted."""
    for symbol, repeats in groupby(_divided(symbols)):
        count, name = sum(1 for _ in repeats), symbol_name(symbol, language)
        if count > _MOST_REPEATS:
            yield symbol, name and f"{count} {name}"
        else:
            yield from [(symbol, name)] * count


def _divided(symbols: str) -> Iterator[str]:
    at, known = 0, _emoji("en")
    while at < len(symbols):
        longer = (symbols[at : at + n] for n in range(_LONGEST_EMOJI, 1, -1))
        symbol = next((s for s in longer if SKIN_TONES.sub("", s) in known), symbols[at])
        yield symbol
        at += len(symbol)


def symbol_name(symbol: str, language: str | None) -> str | None:
    """Return a symbol's name in the language, if it has one. Unicode's own names are English."""
    base = standard_language(language)
    if name := _mark_names(base).get(symbol):
        return name
    if base == "en" and symbol in _ENGLISH:
        return _ENGLISH[symbol]
    if not symbol.isascii() and (name := _emoji(base).get(SKIN_TONES.sub("", symbol) or symbol)):
        tones = SKIN_TONES.findall(symbol)[: len(symbol) > 1]
        return ", ".join([name, *(_emoji(base).get(tone, "") for tone in tones)])
    if base != "en" or len(symbol) > 1:
        return None
    return unicodedata.name(symbol, "").lower().removesuffix(" sign") or None


def word_for_capital(language: str | None) -> str:
    return _MARK_NAMES.get(standard_language(language), _MARK_NAMES["en"]).partition(",")[0]


def last_resort(text: str) -> str:
    """Describe what cannot be read in English, by a character's name or number, or by a script."""
    name = unicodedata.name(text[0], "").lower()
    if len(text) > 1 and name and text[0].isalpha():
        return f"{name.split()[0].replace('cjk', 'chinese')} text"
    return symbol_name(text, "en") or name or f"character {ord(text[0])}"


def _mark_names(language: str) -> dict[str, str]:
    return dict(zip(_MARKS, _MARK_NAMES.get(language, "").split(",")[1:], strict=False))


@cache
def _emoji(language: str) -> dict[str, str]:
    path = EMOJI / f"{language}.json"
    return json.loads(path.read_bytes()) if language.isalpha() and path.exists() else {}
