"""Put a comparison's page together, with copies of the samples that it plays."""

import io
from collections.abc import Mapping
from pathlib import Path

import soundfile

from pulsewright.base.digest import digest
from pulsewright.building.evaluation.audio import Sample, System, levelled
from pulsewright.building.evaluation.differences import Comparison
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.report import figures
from pulsewright.building.evaluation.scores import SCORES, summaries
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.significance import shown_p
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.resampling import resample

AUDIO = "comparison-audio"
_MOST_SENTENCES = 10  # These are enough to hear a difference, and keep the folder small.
_MOST_PICTURED = 11  # With the recording, these systems fill four rows of plots.


def page_and_audio(
    comparison: Comparison,
    systems: Mapping[str, System],
    recordings: System,
    texts: Mapping[str, str],
    analyser: Analyser,
) -> tuple[str, dict[str, bytes]]:
    """Return the page, and the content of each file that it plays, by its path from the page."""
    sentences = comparison.sentences
    columns = [("recording", recordings), *systems.items()]
    audio, rows = {}, []
    for sentence in sentences[:_MOST_SENTENCES]:
        urls = []
        for _, system in columns:
            content = _playable(system[sentence])
            urls.append(f"{AUDIO}/{digest(content)}.wav")
            audio[urls[-1]] = content
        rows.append((sentence, texts.get(sentence, ""), urls))
    pictured = [
        (title, resample(*system[sentences[0]].read(), analyser.sample_rate))
        for title, system in columns[: 1 + _MOST_PICTURED]
    ]
    speech = [*figures.speech_plots(pictured, analyser)]
    plot = figures.differences_plot(comparison.differences)
    template = templates(Path(__file__).parent).get_template("comparison.html")
    page = template.render(
        comparison=comparison,
        summaries=summaries(comparison.measured),
        definitions=SCORES,
        shown_p=shown_p,
        labels=[label for label, _ in columns],
        rows=rows,
        speech=speech,
        plot=plot,
    )
    return page, audio


def _playable(sample: Sample) -> bytes:
    """Return a WAV file at the common level, since the louder of two sounds seems the better."""
    samples, rate = sample.read()
    played = limit(levelled(samples, rate), rate)
    soundfile.write(file := io.BytesIO(), played, rate, "PCM_16", format="WAV")
    return file.getvalue()
