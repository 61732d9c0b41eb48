"""The listeners and their answers, in SQLite. A change is on disk before its method returns."""

import json
import secrets
import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.schedule import Trial, schedule
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError

FORMAT = 1
FILE = "answers.sqlite"
MOST_LISTENERS = 10_000
# Ten full comments fit, and nobody can fill the disk with more.
_MOST_COMMENT_LETTERS = 20_000
_WAIT_SECONDS = 30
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
_TRIALS = """SELECT position, role, sentence, systems, fetched, opened, answer, answered
    FROM trials WHERE listener = ? ORDER BY position"""


@dataclass(frozen=True)
class Turn:
    """A trial of one listener's."""

    position: int
    trial: Trial
    fetched: int
    """A bit for each of its sounds that the listener's browser has asked for."""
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
        """None once all are answered."""
        return next((turn for turn in self.turns if turn.answer is None), None)


class Store:
    def __init__(self, folder: Path, design: Design) -> None:
        self._path, self._design = folder / FILE, design
        # SQLite makes writers wait by sleeping and trying again, which is slow in a crowd.
        self._lock = threading.Lock()
        try:
            self._prepare()
        except sqlite3.Error as error:
            raise self._unreadable(error) from error

    def join(self, token: str, name: str) -> bool:
        """False if the test is full. To join again changes nothing."""
        with self._transaction("IMMEDIATE") as db:
            if self._find(db, token):
                return True
            (number,) = db.execute("SELECT coalesce(max(number), 0) + 1 FROM listeners").fetchone()
            if number > MOST_LISTENERS:
                return False
            row = (number, digest(token), secrets.token_hex(4).upper(), name, time.time())
            db.execute("INSERT INTO listeners VALUES (?, ?, ?, ?, NULL, ?)", row)
            db.executemany(
                "INSERT INTO trials (listener, position, role, sentence, systems)"
                " VALUES (?, ?, ?, ?, ?)",
                (
                    (number, position, trial.role, trial.sentence, json.dumps(trial.systems))
                    for position, trial in enumerate(schedule(self._design, number))
                ),
            )
            return True

    def find(self, token: str) -> Listener | None:
        with self._transaction() as db:
            return self._find(db, token)

    def listeners(self) -> list[Listener]:
        try:
            with self._transaction() as db:
                rows = db.execute(f"{_LISTENERS} ORDER BY number").fetchall()
                return [_listener(db, row) for row in rows]
        except (sqlite3.Error, ValueError) as error:
            raise self._unreadable(error) from error

    def note_fetch(self, listener: int, position: int, sound: int) -> None:
        self._change(
            "UPDATE trials SET fetched = fetched | ?, opened = coalesce(opened, ?)"
            " WHERE listener = ? AND position = ?",
            (1 << sound, time.time(), listener, position),
        )

    def answer(self, listener: int, position: int, values: Sequence[int]) -> None:
        """The first answer stands."""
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

    def _prepare(self) -> None:
        with self._transaction() as db:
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

    def _find(self, db: sqlite3.Connection, token: str) -> Listener | None:
        row = db.execute(f"{_LISTENERS} WHERE token_digest = ?", (digest(token),)).fetchone()
        return _listener(db, row) if row else None

    def _change(self, statement: str, values: tuple[object, ...]) -> None:
        with self._transaction("IMMEDIATE") as db:
            db.execute(statement, values)

    @contextmanager
    def _transaction(self, mode: str = "DEFERRED") -> Iterator[sqlite3.Connection]:
        """With a rollback journal, not a write-ahead log, so that the one file holds everything."""
        with (
            self._lock,
            closing(sqlite3.connect(self._path, _WAIT_SECONDS, isolation_level=None)) as db,
        ):
            db.execute("PRAGMA synchronous = EXTRA")
            db.execute(f"BEGIN {mode}")
            yield db
            db.execute("COMMIT")

    def _unreadable(self, error: Exception) -> InputError:
        return InputError(
            f"{self._path}: cannot be used ({error}). Check its permissions, or restore a copy."
        )


def _listener(db: sqlite3.Connection, row: tuple[int, str, str, str | None, float]) -> Listener:
    turns = []
    for at, role, sentence, systems, fetched, opened, answer, when in db.execute(_TRIALS, row[:1]):
        trial = Trial(role, sentence, tuple(json.loads(systems)))
        turns.append(Turn(at, trial, fetched, opened, answer and json.loads(answer), when))
    return Listener(*row, turns)
