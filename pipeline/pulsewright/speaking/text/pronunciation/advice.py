"""Whether espeak-ng is worth a user's while."""

from importlib.util import find_spec

from pulsewright.base.extras import install_command
from pulsewright.speaking.text.settings import base_language

# Not English, which has its own front end. Nor Japanese, Thai, Burmese, Arabic or Hebrew:
# espeak-ng cannot find the words of the first three, or the unwritten vowels of the others.
BETTER_BY_ESPEAK = frozenset(
    "af am an as az ba be bg bn bs ca cmn cs cv cy da de el eo es et eu fa fi fo fr ga gd gn gu "
    "hi hr ht hu hy ia id is it ka kk kl kn ko kok ku ky la lb lt lv mi mk ml mr ms mt nb ne nl "
    "no om or pa pap pl pt qu ro ru sd si sk sl sq sr sv sw ta te tk tn tr tt ug uk ur uz vi "
    "yue zh".split()
)


def espeak_advice(language: str | None) -> str | None:
    """None where espeak-ng lacks the language, or would read it no better than its letters do."""
    if base_language(language) not in BETTER_BY_ESPEAK:
        return None
    advice = f"espeak-ng would read '{language}' better than its letters do."
    if find_spec("espeakng_loader"):
        return f"{advice} Add `--set text.front_end=espeak`."
    return f"{advice} Run `{install_command('espeak')}`, then add `--set text.front_end=espeak`."
