"""What has been released, and so must go on working. Names are only ever added to this file.

The example excitation of docs/python.md is built and spoken in tests/excitation/test_plugin.py.
"""

import inspect
import json
from functools import reduce

import pytest
from typer.main import get_command

import pulsewright as public
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.recipe import default_values
from pulsewright.cli.main import application
from tests.running import pulsewright

# Arguments in their order, and then options.
COMMANDS = {
    "": "--version",
    "check": "corpus --json --recipe --set",
    "record": "folder --language --prompts --base --port",
    "mix": "one other -o --out --share",
    "build": "recipe --corpus --base --out --set --until --from --cores --executor --dry-run "
    "--overwrite",
    "say": """voice text -o --out --file --labels --excitation --rate --pitch --seed --variance
        --keep-times --lexicon --encoding --ssml --timings --overwrite""",
    "serve": "voices --host --port --key --wyoming --wyoming-port",
    "install": "voice --remove --firefox --overwrite",
    "speechd-module": "folder",
    "resynth": """recordings -o --out --vocoder --voice --rate --pitch --formant --pitch-tier
        --duration-tier --warp --equalise --breath --write-events --events --set --seed
        --overwrite""",
    "label": "text --file --voice --words --lexicon --encoding --language --front-end",
    "info": "voice --json",
    "export": "voice -o --out --festival",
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
    "single-pulse": "valley_gain hnr_offset_db",
    "pulse-library": """valley_gain size candidates search f0_weight energy_weight hnr_weight
        harmonics_weight source_weight join_weight repeat_cost match_source steady_below_hz""",
    "frequency-mixed": "bits smoothing_ms",
    "uniform": "boundary",
    "events": "",
}
RECIPE_KEYS = {
    "": """format corpus out sample_rate seed shard_minutes use_labels speaker clean questions
        phone_table excitations default_excitation base piper_voices batch_hours""",
    "table": "file audio_column text_column speaker_column extension",
    "text": "front_end language lexicon encoding",
    "features.lf0": "tracker floor_hz ceiling_hz",
    "features.mcep": "order",
    "features.hnr": "bands",
    "durations": "mdl_factor min_occupancy",
    "training": "reach_ms variance_floor mismatch_limit monophone_rounds tied_rounds",
    "ensemble": "size generation_rounds",
    "generation": "variance postfilter_strength",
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
    "Voice.say": "self text labels excitation rate pitch seed variance keep_times lexicon",
    "Voice.stream": "self text labels excitation rate pitch seed variance keep_times lexicon",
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


def lacking(names, among):
    return [name for name in names.split() if name not in among]


@pytest.mark.parametrize(("name", "words"), COMMANDS.items())
def test_commands_keep_their_arguments_and_options(name, words):
    command = reduce(
        lambda group, word: group.commands[word], name.split(), get_command(application())
    )
    arguments = [each.name for each in command.params if each.param_type_name == "argument"]
    assert arguments == [word for word in words.split() if not word.startswith("-")]
    assert lacking(words, [flag for each in command.params for flag in each.opts]) == []


@pytest.mark.parametrize(("command", "names"), [("build", STAGES), ("resynth", VOCODERS)])
def test_stages_and_vocoders_keep_their_names(command, names):
    shown = "".join(pulsewright(command, "--help").stdout.split())
    assert lacking(names, shown) == []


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
    assert all(found[new].default is not inspect.Parameter.empty for new in {*found} - {*released})


def test_errors_keep_their_kinds():
    assert issubclass(public.InputError, ValueError)
    assert issubclass(public.InputWarning, UserWarning)
    assert pulsewright("--version").stdout.split() == ["pulsewright", public.__version__]


def test_info_keeps_its_fields(built):
    fields = """sample_rate excitations default_excitation training_utterances training_seconds
        front_end language variance phones leaves built_with synthetic adapted holds_recordings"""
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
    fields = "format folder layout reading entries skipped warnings unknown_words understood"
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
