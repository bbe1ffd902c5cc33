"""One of two holders of edges, who swap their sketches after each pass."""

import os
import re
import struct
from collections.abc import Callable
from contextlib import suppress

from .. import _core
from ._sources import Sketch, Source

_NAME = b"ghcore/"
_PROTOCOL = b"%s%d" % (_NAME, _core.SKETCH_FORMAT)
_GREETING = struct.Struct("<8sQQ8s")  # the protocol, n, the seed, and a lot for who sends first
_GIVING_UP = b"giving up"


class Party:
    def __init__(
        self,
        own: Source,
        send: Callable[[bytes], object],
        receive: Callable[[], bytes],
        n: int,
        seed: int,
    ) -> None:
        self._own, self._send, self._receive = own, send, receive
        self.counters = {"bytes_sent": 0, "bytes_received": 0}
        # If both sent a sketch at once, a socket's buffers would fill and neither would read.
        greeting = _GREETING.pack(_PROTOCOL, n, seed, os.urandom(8))
        self._tell(greeting)
        answer = self._hear()
        if (other := re.match(_NAME + rb"(\d)", answer)) and other[0] != _PROTOCOL:
            raise ValueError(
                f"this party's messages have format {_core.SKETCH_FORMAT}, but the other's have "
                f"format {int(other[1])}; both need the same release of ghcore"
            )
        if len(answer) != len(greeting) or not answer.startswith(_PROTOCOL) or answer == greeting:
            raise ValueError("what came from `receive` is no greeting of the other party")
        if (theirs := _GREETING.unpack(answer)[1:3]) != (n, seed):
            raise ValueError(
                f"this party's n and seed are {(n, seed)}, but the other's are {theirs}"
            )
        self._sends_first = greeting < answer

    def sketch(self, make: Callable[[], Sketch]) -> Sketch:
        try:
            sketch = self._own.sketch(make)
            message = sketch.to_bytes()
        except Exception:
            with suppress(Exception):  # so that the other party doesn't wait for ever
                self._swap(_GIVING_UP)
            raise
        answer = self._swap(message)
        if answer == _GIVING_UP:
            raise RuntimeError("the other party could not read its edges")
        sketch.merge(answer)
        return sketch

    def _swap(self, message: bytes) -> bytes:
        if self._sends_first:
            self._tell(message)
            return self._hear()
        answer = self._hear()
        self._tell(message)
        return answer

    def _tell(self, message: bytes) -> None:
        self._send(message)
        self.counters["bytes_sent"] += len(message)

    def _hear(self) -> bytes:
        message: object = self._receive()
        if not isinstance(message, bytes | bytearray | memoryview):
            raise TypeError(f"receive must return bytes, not {type(message).__name__}")
        self.counters["bytes_received"] += len(message)
        return bytes(message)
