"""A long computation is given its threads, and a way to say how far it has come."""

from collections import deque
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    threads: int = 1
    report: Callable[[str, int, int], None] | None = None
    """This is told what is being done, how much of it is done, and how much there is."""
    log: Callable[[str], None] | None = None

    def imap(
        self, function: Callable[[Item], Result], items: Collection[Item], doing: str = ""
    ) -> Iterator[Result]:
        """Do as `map` does, but with no more results in memory than there are threads."""
        with ThreadPoolExecutor(self.threads) as pool:
            running: deque[Future[Result]] = deque()
            for item in self.track(items, doing):
                if len(running) == self.threads:
                    yield running.popleft().result()
                running.append(pool.submit(function, item))
            while running:
                yield running.popleft().result()

    def map(
        self, function: Callable[[Item], Result], items: Collection[Item], doing: str = ""
    ) -> list[Result]:
        """Return results in the order of `items`, so that the number of threads changes nothing."""
        with ThreadPoolExecutor(self.threads) as pool:
            futures = [pool.submit(function, item) for item in items]
            try:
                return [future.result() for future in self.track(futures, doing)]
            finally:
                pool.shutdown(cancel_futures=True)

    def track(self, items: Collection[Item], doing: str) -> Iterator[Item]:
        for done, item in enumerate(items):
            if self.report and doing:
                self.report(doing, done, len(items))
            yield item

    def note(self, message: str) -> None:
        if self.log:
            self.log(message)
