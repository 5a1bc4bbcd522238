"""Random streams. Only PCG64's raw output is used: it is all that NumPy promises never to change."""

import hashlib
import json
import unicodedata
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


def canonical(text: object) -> str:
    """Seeds and ids compare as trimmed NFC text."""
    return unicodedata.normalize("NFC", str(text)).strip()


class Stream:
    """The random numbers that belong to a key."""

    def __init__(self, *key: object) -> None:
        from numpy.random import PCG64  # not at the top: commands that draw nothing skip NumPy's import

        self._key = [canonical(piece) for piece in key]
        self._bits = PCG64(int.from_bytes(hashlib.sha256(json.dumps(self._key).encode()).digest(), "big"))
        self._words: list[int] = []

    def fork(self, *key: object) -> "Stream":
        """An independent stream, whatever has been drawn from this one."""
        return Stream(*self._key, *key)

    def integer(self, low: int, high: int) -> int:
        """Uniform on `low` to `high`, both included."""
        size = high - low + 1
        if not 0 < size <= 2**64:
            raise ValueError(f"cannot draw from {low} to {high}")
        while True:
            if not self._words:
                self._words = self._bits.random_raw(128).tolist()[::-1]
            word = self._words.pop()
            if word < 2**64 - 2**64 % size:
                return low + word % size

    def integers(self, low: int, high: int, count: int) -> list[int]:
        return [self.integer(low, high) for _ in range(count)]

    def chance(self, times: int, out_of: int) -> bool:
        return self.integer(1, out_of) <= times

    def choice(self, items: Sequence[T]) -> T:
        return items[self.integer(0, len(items) - 1)]

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        """`count` of the items, without replacement, in random order."""
        pool = list(items)
        for index in range(count):
            other = self.integer(index, len(pool) - 1)
            pool[index], pool[other] = pool[other], pool[index]
        return pool[:count]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return self.sample(items, len(items))

    def composition(self, total: int, count: int) -> list[int]:
        """`count` positive integers that sum to `total`."""
        cuts = [0, *sorted(self.sample(range(1, total), count - 1)), total]
        return [cuts[index + 1] - cuts[index] for index in range(count)]
