"""These are the rules of the corpus, label and extract stages."""

from pulsewright.building.analysis.catalogue import GLOTTAL, MEASURES
from pulsewright.building.corpus.acoustics.sittings import find_sittings
from pulsewright.building.corpus.acoustics.treatment import ordinary_gain_db

sittings = find_sittings({entry.id: entry.acoustics for entry in training_entries})
treated = plan.shards.treated(sittings, recipe.clean)
# Held-out recordings are stored in the same way, so that they compare with the voice.
storing = {"sample_rate": plan.sample_rate, "gain_db": ordinary_gain_db(sittings, recipe.clean)}
tracker, envelope = recipe.features.lf0.tracker, recipe.features.mcep.envelope
sampled = range_samples(training_entries, speakers)
range_ids = {speaker: audio_digests(entries) for speaker, entries in sampled.items()}


def to_label(w):
    return test_entries if w.split == "test" else plan.shards.in_batch(w.batch)


def feature_settings(*names):
    return {name: getattr(recipe.features, name, None) for name in names}


# The manifest is no rule's input, or any change to the corpus would rerun them all. A job is
# handed it to find its files, and the digests of those files are among its settings.
rule corpus:
    output: path="manifest.json"
    params: given(), digest(manifest)
    priority: 1
    # On a cluster this rule would wait in the queue for far longer than it runs.
    localrule: True
    log: "logs/corpus.log"
    run: job("label.write_manifest", locals(), manifest=manifest)


rule label:
    output: scripts="stages/label/{split}{batch}.json"
    params: given(), lambda w: labels_digest(plan, to_label(w))
    resources: **cost["labels"]
    log: "logs/label_{split}{batch}.log"
    run:
        own = plan.manifest_of(to_label(wildcards))
        job("label.label_sentences", locals(), manifest=own, lexicon=plan.lexicon)


if base:

    rule label_base:
        input: scripts=of_batches(SCRIPTS, batches)
        output: base=BASE
        params: given(reading=manifest.reading), plan.base_digest
        resources: **cost["labels"]
        priority: 2
        log: "logs/label_base.log"
        run: job("adapt.prepare_base", locals(), voice=recipe.base)


rule extract_speech:
    output: speech=SPEECH
    params:
        given(parts=lambda w: treated[w.shard], **storing),
        lambda w: audio_digests(shards[w.shard]),
    resources: **cost["speech"]
    priority: 1
    log: "logs/extract_speech_{shard}.log"
    run: job("extract.store_speech", locals(), manifest=plan.manifest_of(shards[wildcards.shard]))


rule extract_range:
    input: speech=expand(SPEECH, shard=shards)
    output: pitch_range=PITCH_RANGE
    params: given(ids=range_ids, settings=recipe.features.lf0)
    resources: **cost["signals"]
    priority: 1
    log: "logs/extract_range.log"
    run: job("extract.find_range", locals(), folder=manifest.folder)


rule extract_pitch:
    input: speech=SPEECH, pitch_range=PITCH_RANGE
    output: lf0="stages/extract/lf0/{shard}.npz"
    params: given(tracker=tracker, speakers=lambda w: plan.speakers_of(shards[w.shard]))
    resources: **cost["signals"]
    log: "logs/extract_lf0_{shard}.log"
    run: job("extract.track_pitch", locals())


rule extract_spectrum:
    input: speech=SPEECH, earlier=lambda w: features(MEASURES[w.feature].after, [w.shard])
    output: measured=["stages/extract/{feature,mcep}/{shard}.npz"]
    params: given(settings=lambda w: feature_settings(w.feature))
    resources: **cost["signals"]
    log: "logs/extract_{feature}_{shard}.log"
    run: job("extract.measure_features", locals())


# Training waits for the spectrum. The other features fill the cores that it leaves idle.
use rule extract_spectrum as extract_feature with:
    output: measured=["stages/extract/{feature,hnr|epochs|residual}/{shard}.npz"]
    priority: -1


use rule extract_spectrum as extract_glottal with:
    input: speech=SPEECH, earlier=[rules.extract_pitch.output.lf0]
    output: measured=features(GLOTTAL, ["{shard}"])
    params: given(settings=feature_settings(*GLOTTAL))
    priority: -1
    log: "logs/extract_glottal_{shard}.log"
