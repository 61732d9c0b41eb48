"""Festival loads an exported English voice by its name, from a folder of two files."""

import os
import re
from pathlib import Path

from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output
from pulsewright.building.export.htsvoice import takes_english_labels
from pulsewright.speaking.voice.data import VoiceData

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]{0,60}")
_DEFINITION = """\
;;; {name}: a voice that Pulsewright exported, with Festival's US English front end.

(mapcar require '(radio_phones pos phrase tobi f2bf0lr postlex hts))
(require_module 'hts_engine)
(setup_cmu_lex)

(define (voice_{name})
  "(voice_{name})
Speak US English with {name}."
  (voice_reset)
  (mapcar
   (lambda (setting) (Parameter.set (car setting) (cadr setting)))
   (list '(Language americanenglish) '(PhoneSet radio) '(Phrase_Method prob_models)
         (list 'Int_Method Intonation_Tree) (list 'Int_Target_Method Int_Targets_Default)
         '(Duration_Method Default) '(Synth_Method HTS)))
  (PhoneSet.select 'radio)
  (lex.select "cmu")
  (set! token_to_words english_token_to_words)
  (set! postlex_rules_hooks (list postlex_apos_s_check))
  (set! postlex_vowel_reduce_cart_tree nil)
  (set! guess_pos english_guess_pos)
  (set! pos_supported t)
  (set! pos_lex_name "english_poslex")
  (set! pos_ngram_name 'english_pos_ngram)
  (set! phr_break_params english_phr_break_params)
  (set! int_accent_cart_tree f2b_int_accent_cart_tree)
  (set! int_tone_cart_tree f2b_int_tone_cart_tree)
  (set! hts_feats_list nil)
  (set! hts_engine_params
        (list (list "-m" (path-append (cdr (assoc '{name} voice-locations))
                                      "hts" "{name}.htsvoice"))))
  (set! current-voice '{name}))

(proclaim_voice
 '{name}
 '((language english) (dialect american) (description "A Pulsewright voice.")))
(provide '{name})
"""


def check_festival(voice: VoiceData, source: Path, folder: Path) -> None:
    if not takes_english_labels(voice):
        raise InputError(
            f"{source}: does not take the English labels that Festival makes. Leave out --festival."
        )
    if not _NAME.fullmatch(folder.resolve().name):
        raise InputError(
            f"{folder}: gives the voice its name in Festival. Use letters, digits, _ and -."
        )


def festival_outputs(folder: Path) -> list[Output]:
    """Return the definition and the voice. Both are an export's if the definition is unchanged."""
    name = folder.resolve().name
    voice, definition = folder / "hts" / f"{name}.htsvoice", folder / "festvox" / f"{name}.scm"
    is_own = definition.is_file() and definition.read_bytes() == _definition(folder)
    return [Output(path, lambda _: is_own) for path in (definition, voice)]


def write_festival(content: bytes, folder: Path) -> None:
    for output, each in zip(festival_outputs(folder), (_definition(folder), content), strict=True):
        with atomic_file(output.path) as file:
            file.write(each)


def _definition(folder: Path) -> bytes:
    return os.fsencode(_DEFINITION.format(name=folder.resolve().name))
