"""A program that follows the user docs keeps working, so these tests hold the names that they show.

A name leaves this file only where users gain by it, with the upgrade step in CHANGELOG.md. A name
that the docs do not show does not belong here. tests/methods/test_plugin.py builds and speaks the
manual's example of an excitation.
"""

import inspect
import json
import re
import shlex
from functools import reduce

import pytest

import pulsewright as public
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.recipe import default_values
from pulsewright.cli.main import application
from pulsewright.cli.parsing import parse, parser_for
from tests.running import ROOT, pulsewright

# Arguments in their order, and then options.
COMMANDS = {
    "check": "corpus --json --recipe --set",
    "record": "folder --language --prompts --base --port",
    "mix": "one other -o --out --share",
    "build": "recipe --corpus --base --out --set --until --from --cores --executor --dry-run "
    "--overwrite",
    "say": """voice text -o --out --file --labels --excitation --rate --pitch --seed --variance
        --keep-times --lexicon --encoding --ssml --timings --overwrite --volume --loudness
        --formant --warp --equalise --breath""",
    "serve": "voices --host --port --key --wyoming --wyoming-port",
    "install": "voice --remove --firefox --overwrite",
    "speechd-module": "folder",
    "resynth": """recordings -o --out --vocoder --voice --rate --pitch --formant --pitch-tier
        --duration-tier --warp --equalise --breath --write-events --events --set --seed
        --loudness --overwrite""",
    "label": """text --file --voice --words --lexicon --encoding --language --front-end --spoken
        --pack""",
    "language new": "code -o --out --corpus --encoding --overwrite",
    "language test": "file --encoding",
    "language apply": "file voice -o --out --encoding",
    "info": "voice --json",
    "export": "voice -o --out --festival --megabytes",
    "listen make": "recipe sources -o --out --reference --file --encoding --set --webmushra",
    "listen serve": "test --host --port",
    "listen results": "test -o --out --everyone --overwrite",
}
STAGES = "corpus label extract align cluster train excite voice samples report"
VOCODERS = (
    "psola frequency-mixed events uniform lpc-hnm single-pulse pulse-library mixed pulse-noise"
)
STREAMS = "mcep lf0 hnr energy harmonics source-lsf tract-lsf"
EXCITATION_KEYS = {
    "pulse-noise": "",
    "mixed": "hnr_offset_db",
    "state-filter": "voiced_ms unvoiced_ms max_rounds parent_periods",
    "state-filter-coloured": "cutoff_hz",
    "multipulse": "pulses length_ms cutoff_hz weighting_ms parent_periods restore",
    "single-pulse": "valley_gain follows_variance filter hnr_offset_db",
    "pulse-library": """valley_gain size candidates search f0_weight energy_weight hnr_weight
        harmonics_weight source_weight join_weight repeat_cost match_source steady_below_hz
        follows_variance filter""",
    "frequency-mixed": "bits smoothing_ms",
    "uniform": "boundary",
    "events": "",
    "mixed-phase": "hnr_offset_db formant_contrast attack_contrast reflections_db",
    **dict.fromkeys(
        ["units-psola", "units-frequency-mixed", "units-events"],
        "unit examples megabytes join_weight generated_cost correction own_pitch voiceless join_ms",
    ),
}
RECIPE_KEYS = {
    "": """format corpus out sample_rate seed shard_minutes use_labels speaker clean questions
        phone_table excitations default_excitation base piper_voices batch_hours
        controlled copy_synthesis model_megabytes""",
    "table": "file audio_column text_column speaker_column extension",
    "text": "front_end language lexicon pack encoding",
    "features.lf0": "tracker floor_hz ceiling_hz",
    "features.mcep": "order envelope",
    "features.hnr": "bands",
    "durations": "mdl_factor min_occupancy",
    "training": "reach_ms variance_floor mismatch_limit monophone_rounds tied_rounds",
    "ensemble": "size generation_rounds",
    "generation": "variance postfilter_strength question_rise",
    **{f"streams.{name}": "mdl_factor min_occupancy weight" for name in STREAMS.split()},
    **{f"excitation_settings.{name}": keys for name, keys in EXCITATION_KEYS.items()},
}
LISTENING_KEYS = """format kind systems sentences max_trials both_orders null_pairs checks
    allowed_failures seed sample_rate loudness_lufs title instructions question choices
    language wording"""
MEMBERS = {
    "Voice": "load sample_rate excitations default_excitation info say stream",
    "Speech": "samples sample_rate save words phones marks",
    "Excitation": """needs builds_on Settings first_used_in gather merge fit has_settled is_sound
        render""",
    "Parameters": """sample_rate warping streams clusters f0_hz sample_count pitch_marks frames_at
        clusters_at periods_at filter inverse_filter""",
    "Recording": "parameters samples epochs residual",
}
PARAMETERS = {
    "Voice.load": "path",
    "Voice.say": "self text",
    "Voice.stream": "self text",
    "Speech": "samples sample_rate",
    "Speech.save": "self path",
    "Parameters": "sample_rate warping streams clusters given_marks",
    "Excitation": "settings sample_rate",
    "Excitation.gather": "self recordings clusters learned",
    "Excitation.merge": "self shards",
    "Excitation.fit": "self statistics clusters learned",
    "Excitation.has_settled": "self learned",
    "Excitation.is_sound": "self learned cluster_count dimensions",
    "Excitation.render": "self parameters learned rng",
}


PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def lacking(names, among):
    assert not isinstance(among, str), "names must match whole, and not as parts of a text"
    return [name for name in names.split() if name not in among]


def parameters(name):
    command = reduce(lambda group, word: group.commands[word], name.split(), application())
    return parser_for(command, name)[0]._actions


@pytest.mark.parametrize(("name", "words"), COMMANDS.items())
def test_commands_keep_their_arguments_and_options(name, words):
    arguments = [each.dest for each in parameters(name) if not each.option_strings]
    assert arguments == [word for word in words.split() if not word.startswith("-")]
    flags = [flag for each in parameters(name) for flag in each.option_strings]
    assert lacking(words, arguments + flags) == []


@pytest.mark.parametrize(
    ("command", "option", "names"), [("build", "until", STAGES), ("resynth", "vocoder", VOCODERS)]
)
def test_stages_and_vocoders_keep_their_names(command, option, names):
    [option] = (each for each in parameters(command) if each.dest == option)
    assert lacking(names, re.findall(r"[\w-]+", option.help)) == []


def test_every_command_in_the_manual_is_understood():
    blocks = [b for page in PAGES for b in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S)]
    lines = re.findall(r"^pulsewright (.*)", "".join(blocks).replace("\\\n", ""), re.M)
    assert len(lines) > 40
    for line in lines:
        words = shlex.split(re.split(r" [|<>] ", line)[0] if "<speak" not in line else line, True)
        parse(application(), words, line)


@pytest.mark.parametrize(("branch", "keys"), RECIPE_KEYS.items())
def test_recipes_keep_their_keys(branch, keys):
    assert lacking(keys, reduce(dict.get, filter(None, branch.split(".")), default_values())) == []


@pytest.mark.parametrize(
    "name", ["default", "demo", "arctic-slt", "ljspeech", "nsh-ru", "base-en", "base-arctic"]
)
def test_bundled_recipes_keep_their_names(name, tmp_path):
    assert load_recipe(name, ["questions=", "phone_table="], tmp_path).corpus == str(tmp_path)


def test_listening_recipes_keep_their_keys():
    assert lacking(LISTENING_KEYS, ListeningRecipe.model_fields) == []


@pytest.mark.parametrize(("name", "members"), MEMBERS.items())
def test_classes_keep_their_members(name, members):
    kind = getattr(public, name)
    assert lacking(members, [*dir(kind), *kind.__annotations__]) == []


@pytest.mark.parametrize(("name", "parameters"), PARAMETERS.items())
def test_functions_keep_their_parameters_and_require_no_new_one(name, parameters):
    found = inspect.signature(reduce(getattr, name.split("."), public)).parameters
    released = parameters.split()
    assert [*found][: len(released)] == released
    inspect.Signature([*found.values()]).bind(*released)


@pytest.mark.parametrize("method", ["say", "stream"])
def test_speaking_keeps_its_keywords(method, tmp_path):
    speak = getattr(public.Voice.load(ROOT / "tests/stored/format2.pwv"), method)
    (lexicon := tmp_path / "words.txt").write_text("sume m e s u\n")
    usual = {"labels": None, "excitation": "mixed-phase", "rate": 1.2, "pitch": 1, "seed": 1}
    usual |= {"variance": "none", "keep_times": False, "lexicon": lexicon, "ssml": False}
    timbre = {"formant": 1.1, "warp": {500: 600}, "equalise": {100: 0, 3000: 2}}
    timbre |= {"loudness": 1, "volume": -1, "breath": 1}
    assert [*speak("Sume.", **usual, **timbre)]
    with pytest.raises(TypeError, match="speed"):
        speak("Sume.", speed=2)


def test_errors_keep_their_kinds():
    assert issubclass(public.InputError, ValueError)
    assert issubclass(public.InputWarning, UserWarning)
    assert pulsewright("--version").stdout.split() == ["pulsewright", public.__version__]


def test_info_keeps_its_fields(built):
    fields = """sample_rate excitations default_excitation training_utterances training_seconds
        front_end language variance phones leaves built_with synthetic adapted holds_recordings
        has_pack"""
    assert lacking(fields, json.loads(pulsewright("info", built.voice, "--json").stdout)) == []


def test_timings_keep_their_fields(built, tmp_path):
    ssml = '<mark name="m"/>Sue'
    pulsewright(
        "say", built.voice, ssml, "--ssml", "-o", "a.wav", "--timings", "t.json", cwd=tmp_path
    )
    timings = json.loads((tmp_path / "t.json").read_text())
    speech = public.Voice.load(built.voice).say(ssml, ssml=True)
    assert timings["format"] == 1
    for name, more in (("words", "span written"), ("phones", ""), ("marks", "")):
        for fields in (timings[name][0], vars(getattr(speech, name)[0])):
            assert lacking(f"text start end {more}", fields) == []


def test_the_manifest_keeps_its_fields(copy):
    (copy.corpus / "wav" / "stray.wav").write_bytes(b"")
    manifest = json.loads(pulsewright("check", copy.corpus, "--json").stdout)
    fields = "format folder layout reading entries skipped warnings unknown_words understood gaps"
    assert lacking(fields, manifest) == []
    fields = "id audio labels text seconds sample_rate audio_digest labels_digest split start"
    assert lacking(fields, manifest["entries"][0]) == []
    assert lacking("file reason", manifest["skipped"][0]) == []


def test_the_scores_keep_their_fields(built):
    scores = json.loads((built.out / "scores.json").read_text())
    assert lacking("format excitations by_sentence", scores) == []
    fields = """mcd_db f0_error_cents voicing_error_percent variance_ratio duration_error_ms
        segmental_snr_db"""
    assert lacking(fields, scores["excitations"]["mixed"]) == []
    assert lacking("mean interval sentences note", scores["excitations"]["mixed"]["mcd_db"]) == []
