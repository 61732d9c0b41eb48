"""This module gives each recording its text and its labels, from whichever files have them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from pulsewright.base.errors import InputError, suggest
from pulsewright.base.folders import id_of
from pulsewright.base.textfile import common_code_page
from pulsewright.building.corpus.finding.layout import PAPERWORK, CorpusLayout, split_lists
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.settings import LONGEST_SENTENCE_SECONDS
from pulsewright.building.corpus.transcripts import guesses
from pulsewright.building.corpus.transcripts.clips import Clip, same_words
from pulsewright.building.corpus.transcripts.sidecars import SUFFIXES, read_sidecar
from pulsewright.building.corpus.transcripts.tables.rows import find_tables, take_tables
from pulsewright.building.corpus.transcripts.tables.syntax import MAX_MEGABYTES, is_usual_table
from pulsewright.speaking.labels.praat import SUFFIX

# A file with one of these and a recording's name is surely meant for that recording.
_SURE_SUFFIXES = (".txt", ".lab")
_LAST_PART = re.compile(r"[ ._-]+[^\W_]*[^\W\d_][^\W_]*$")


def pair_files(run: CheckRun, layout: CorpusLayout) -> list[Clip]:
    """Take the tables first, then the files named after a recording, then those that name none."""
    names, given = Names(layout.recordings), run.corpus.table
    named, unnamed = _by_recording(run, layout.others, names)
    texts = [p for paths in named.values() for p in paths if p.suffix.lower() in _SURE_SUFFIXES]
    texts += filter(is_usual_table, unnamed)
    run = replace(run, code_page=run.code_page or common_code_page(texts, MAX_MEGABYTES))
    clips = {path: Clip(path) for path in layout.recordings}
    tables, texts = find_tables(run, unnamed, names)
    take_tables(run, clips, tables)
    if given.file:
        clips = {audio: clip for audio, clip in clips.items() if clip.source}
    pairing = _Pairing(run, clips)

    is_open = not (given.file or given.extension)
    named = (_nearly_named({*pairing.lacking}, texts, names) if is_open else {}) | named
    pairing.take_sidecars(named, SUFFIXES if is_open else (".lab", SUFFIX))
    if given.extension:
        found = guesses.by_extension(run.folder, layout.others, names)
        if (wanted := given.extension.lstrip("*.").lower()) not in found:
            raise InputError(
                f"{run.folder}: has no file named after a recording that ends in '.{wanted[:40]}'. "
                f"{suggest(wanted, sorted(found)) if found else 'Leave out table.extension.'}"
            )
        pairing.take_transcripts(found[wanted])
    for table in tables if len(pairing.lacking) == len(clips) else ():
        problem = "names recordings, but has no text. Add it, or set table.text_column."
        run.leave_out(table.path, problem)
    if is_open:
        left = {*texts} - pairing.used
        pairing.used.update(guesses.take_scripts(run, clips.values(), sorted(left)))
        found = guesses.by_extension(run.folder, layout.others, names) if pairing.lacking else {}
        pairing.take_transcripts(guesses.likely_transcripts(found, pairing.lacking, run.code_page))
        known = {*pairing.used, *split_lists(run.folder).values(), *(t.path for t in tables)}
        known.update(*named.values(), *(paths.values() for paths in found.values()))
        known.update(Path(each.file) for each in run.skipped)
        pairing.name_unused([path for path in layout.others if path not in known], left)
    return list(clips.values())


def _by_recording(
    run: CheckRun, paths: Iterable[Path], names: Names
) -> tuple[dict[Path, list[Path]], list[Path]]:
    """Return the closest file of each suffix that has a recording's name, and the other files."""
    rivals, unnamed = defaultdict(list), []
    for path in paths:
        written = path.relative_to(run.folder).with_suffix("").as_posix()
        is_table = is_usual_table(path) or str(path) == run.corpus.table.file
        if not is_table and (found := names.of_path(written, path)):
            rivals[found.audio, path.suffix.lower()].append((found.closeness, path))
        elif not PAPERWORK.fullmatch(path.name):
            unnamed.append(path)
    named = defaultdict(list)
    for (audio, _), candidates in rivals.items():
        named[audio].append(max(candidates, key=lambda each: each[0])[1])
    return named, unnamed


def _nearly_named(lacking: set[Path], paths: list[Path], names: Names) -> dict[Path, list[Path]]:
    """Return files whose names nearly fit: `a.en.srt` for `a.wav`, or `a.txt` for `a_mic1.wav`."""
    shortened = {_LAST_PART.sub("", id_of(audio)): audio for audio in sorted(lacking, reverse=True)}
    named: dict[Path, list[Path]] = {}
    for path in (path for path in paths if path.suffix.lower() in SUFFIXES):
        found = names.of_path(_LAST_PART.sub("", id_of(path)), path)
        if (owner := found.audio if found else shortened.get(id_of(path))) in lacking:
            # Of several with one suffix the last is read: LibriTTS's `normalized`, not `original`.
            named.setdefault(owner, []).insert(0, path)
    return named


@dataclass(frozen=True)
class _Pairing:
    """A pairing gives files to the clips, and remembers which files it has `used`."""

    run: CheckRun
    clips: dict[Path, Clip]
    used: set[Path] = field(default_factory=set)

    @property
    def lacking(self) -> dict[Path, Clip]:
        return {audio: clip for audio, clip in self.clips.items() if not clip.is_described}

    def take_sidecars(self, named: dict[Path, list[Path]], suffixes: Iterable[str]) -> None:
        roles = {}
        for clip in filter(None, map(self.clips.get, named)):
            by_suffix = {path.suffix.lower(): path for path in named[clip.audio]}
            for path in filter(None, map(by_suffix.get, suffixes)):
                try:
                    roles[path] = self._take_sidecar(path, clip)
                except InputError as error:
                    if path.suffix.lower() in (*_SURE_SUFFIXES, SUFFIX) or not clip.is_described:
                        clip.fault = error
        self._say_what_was_read({path: role for path, role in roles.items() if role})

    def _take_sidecar(self, path: Path, clip: Clip) -> str | None:
        """Give a clip what it lacks from a file, and return what that was, if anything."""
        use_labels = self.run.corpus.use_labels
        is_sure = path.suffix.lower() in _SURE_SUFFIXES
        is_unwanted_grid = path.suffix.lower() == SUFFIX and not use_labels and clip.text
        if clip.source and not is_sure and (clip.labels or clip.cues or is_unwanted_grid):
            return None
        text, has_phones, cues = read_sidecar(path, self.run.code_page)
        role = None
        if has_phones and use_labels and clip.labels is None:
            clip.labels, role = path, "labels"
        if cues and not clip.cues and not (clip.text and cues[-1].end <= LONGEST_SENTENCE_SECONDS):
            clip.cues, clip.text, clip.source, clip.line = cues, None, path, None
            return "text with times"
        if text is None or clip.cues:
            return role
        is_doubtful = clip.line is not None and clip.source and not is_usual_table(clip.source)
        if not (clip.text or "").strip() or (is_sure and is_doubtful):
            clip.text, clip.source, clip.line = text, path, None
            return role or "text"
        if is_sure and text.strip() and not same_words(text, clip.text or ""):
            clip.contradict(path)
        return role

    def take_transcripts(self, transcripts: dict[Path, Path]) -> None:
        """Give each recording the text in its file, in place of any other."""
        roles = {}
        for clip in filter(None, map(self.clips.get, transcripts)):
            path = transcripts[clip.audio]
            try:
                clip.text, _, clip.cues = read_sidecar(path, self.run.code_page)
                clip.source, clip.line, clip.has_exact_cues = path, None, False
                roles[path] = "text with times" if clip.cues else "text"
            except InputError as error:
                clip.fault = error
        self._say_what_was_read(roles)

    def _say_what_was_read(self, roles: dict[Path, str]) -> None:
        self.used.update(roles)
        kinds = Counter((path.suffix.lower(), role) for path, role in roles.items())
        for (suffix, role), count in kinds.items():
            files = "files" if count > 1 else "file"
            self.run.understood.append(f"{count} {suffix} {files} named after recordings: {role}")

    def name_unused(self, paths: list[Path], texts: set[Path]) -> None:
        """Say why a file is not used, if it lies among those that are or might have been needed."""
        places = {(path.parent, path.suffix.lower()) for path in self.used}
        folders = {audio.parent for audio in self.clips}
        is_any_text_needed = self.lacking and not self.used
        for path in paths:
            suffix = path.suffix.lower()
            if PAPERWORK.fullmatch(path.name) or suffix in (".yaml", ".yml"):
                continue
            if (path.parent, suffix) in places:
                self.run.leave_out(path, f"has no usable recording. Add {id_of(path)}.wav.")
            elif path in texts and (path.parent in folders or is_any_text_needed):
                cure = "Give it a recording's name, or write `name|text` in it."
                self.run.leave_out(path, f"names no recording. {cure}")
            elif path.parent in folders and suffix not in SUFFIXES:
                problem = (
                    "is no kind of audio, text or labels that is read. Convert it, or move it."
                )
                self.run.leave_out(path, problem)
