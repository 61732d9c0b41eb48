"""Keep the listeners and their answers in SQLite. A change is on disk when its method returns."""

import json
import secrets
import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from pulsewright.apps.listening.design import Design, Trial, schedule
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError

FORMAT = 1
FILE = "answers.sqlite"
MOST_LISTENERS = 10_000  # Anyone who reaches the server may join, so the file needs a bound.
# Ten full comments fit, and nobody can fill the disk with more.
_MOST_COMMENT_LETTERS = 20_000
_WAIT_SECONDS = 30  # `listen results` may be reading the file at the same time.
_TABLES = (
    "CREATE TABLE test (id TEXT NOT NULL)",
    """CREATE TABLE listeners (
        number INTEGER PRIMARY KEY, token_digest TEXT NOT NULL UNIQUE, code TEXT NOT NULL,
        name TEXT NOT NULL, comment TEXT, started REAL NOT NULL)""",
    """CREATE TABLE trials (
        listener INTEGER NOT NULL REFERENCES listeners, position INTEGER NOT NULL,
        role TEXT NOT NULL, sentence TEXT NOT NULL, systems TEXT NOT NULL,
        fetched INTEGER NOT NULL DEFAULT 0, opened REAL, answer TEXT, answered REAL,
        PRIMARY KEY (listener, position))""",
)
_LISTENERS = "SELECT number, code, name, comment, started FROM listeners"
_TRIALS = "SELECT * FROM trials WHERE listener = ? ORDER BY position"
_NEW_TRIAL = "INSERT INTO trials VALUES (?, ?, ?, ?, ?, 0, NULL, NULL, NULL)"


@dataclass(frozen=True)
class Turn:
    """A turn is one listener's trial. `fetched` has a bit for each sound that was asked for."""

    position: int
    trial: Trial
    fetched: int
    opened: float | None
    answer: list[int] | None
    answered: float | None


@dataclass(frozen=True)
class Listener:
    number: int
    code: str
    name: str
    comment: str | None
    started: float
    turns: list[Turn]

    @property
    def current(self) -> Turn | None:
        """This is the first turn without an answer, if there is one."""
        return next((turn for turn in self.turns if turn.answer is None), None)


class Store:
    def __init__(self, folder: Path, design: Design) -> None:
        self._path, self._design = folder / FILE, design
        # SQLite makes writers wait by sleeping and trying again, which is slow in a crowd.
        self._lock = threading.Lock()
        with self._faults_named(), self._transaction() as db:
            (version,) = db.execute("PRAGMA user_version").fetchone()
            if version == 0:
                for table in _TABLES:
                    db.execute(table)
                db.execute("INSERT INTO test VALUES (?)", (self._design.id,))
                db.execute(f"PRAGMA user_version = {FORMAT}")
            elif version > FORMAT:
                raise InputError(
                    f"{self._path}: holds answers of format {version}, and this Pulsewright reads "
                    f"up to format {FORMAT}. Install a newer release."
                )
            elif db.execute("SELECT id FROM test").fetchone() != (self._design.id,):
                raise InputError(f"{self._path}: holds the answers to another test. Move it there.")

    def join(self, token: str, name: str) -> bool:
        """Add a listener, unless they have joined before. Return False if the test is full."""
        with self._transaction("IMMEDIATE") as db:
            if _find(db, token):
                return True
            (number,) = db.execute("SELECT coalesce(max(number), 0) + 1 FROM listeners").fetchone()
            if number > MOST_LISTENERS:
                return False
            row = (number, digest(token), secrets.token_hex(4).upper(), name, time.time())
            db.execute("INSERT INTO listeners VALUES (?, ?, ?, ?, NULL, ?)", row)
            for position, (role, sentence, systems) in enumerate(schedule(self._design, number)):
                db.execute(_NEW_TRIAL, (number, position, role, sentence, json.dumps(systems)))
            return True

    def find(self, token: str) -> Listener | None:
        with self._transaction() as db:
            return _find(db, token)

    def listeners(self) -> list[Listener]:
        with self._faults_named(), self._transaction() as db:
            return [_listener(db, row) for row in db.execute(f"{_LISTENERS} ORDER BY number")]

    def note_fetch(self, listener: int, position: int, sound: int) -> None:
        self._change(
            "UPDATE trials SET fetched = fetched | ?, opened = coalesce(opened, ?)"
            " WHERE listener = ? AND position = ?",
            (1 << sound, time.time(), listener, position),
        )

    def answer(self, listener: int, position: int, values: Sequence[int]) -> None:
        """Save an answer, unless the trial has one already."""
        self._change(
            "UPDATE trials SET answer = ?, answered = ?"
            " WHERE listener = ? AND position = ? AND answer IS NULL",
            (json.dumps(values), time.time(), listener, position),
        )

    def comment(self, listener: int, text: str) -> None:
        """Add to what the listener has said, as from a second tab. A repeat changes nothing."""
        self._change(
            "UPDATE listeners SET comment = substr(coalesce(comment || ?1, '') || ?2, 1, ?3)"
            " WHERE number = ?4 AND NOT instr(coalesce(comment, ''), ?2)",
            ("\n\n", text, _MOST_COMMENT_LETTERS, listener),
        )

    def _change(self, statement: str, values: tuple[object, ...]) -> None:
        with self._transaction("IMMEDIATE") as db:
            db.execute(statement, values)

    @contextmanager
    def _transaction(self, mode: str = "DEFERRED") -> Iterator[sqlite3.Connection]:
        """Use a rollback journal and no write-ahead log, so that the one file holds everything."""
        with (
            self._lock,
            closing(sqlite3.connect(self._path, _WAIT_SECONDS, isolation_level=None)) as db,
        ):
            db.execute("PRAGMA synchronous = EXTRA")
            db.execute(f"BEGIN {mode}")
            yield db
            db.execute("COMMIT")

    @contextmanager
    def _faults_named(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, json.JSONDecodeError) as error:
            cure = "Check its permissions, or restore a copy."
            raise InputError(f"{self._path}: cannot be used ({error}). {cure}") from error


def _find(db: sqlite3.Connection, token: str) -> Listener | None:
    row = db.execute(f"{_LISTENERS} WHERE token_digest = ?", (digest(token),)).fetchone()
    return _listener(db, row) if row else None


def _listener(db: sqlite3.Connection, row: tuple[int, str, str, str | None, float]) -> Listener:
    turns = []
    rows = db.execute(_TRIALS, row[:1])
    for _, at, role, sentence, systems, fetched, opened, answer, when in rows:
        trial = Trial(role, sentence, tuple(json.loads(systems)))
        turns.append(Turn(at, trial, fetched, opened, answer and json.loads(answer), when))
    return Listener(*row, turns)
