"""What the tests of streams share."""

from concurrent.futures import ThreadPoolExecutor
from multiprocessing import Pipe

import numpy as np

from ghcore import stream


def signed(edges, sign):
    return np.column_stack([edges, np.full(len(edges), sign)])


def between_two(n, one, other, seeds=(0, 0)):
    """Both results, over a socket, whose buffer is smaller than a sketch."""

    def party(edges, pipe, seed):
        with pipe:
            return stream.two_party(n, edges, pipe.send_bytes, pipe.recv_bytes, seed=seed)

    with ThreadPoolExecutor(2) as pool:
        return [pool.submit(party, *own) for own in zip((one, other), Pipe(), seeds, strict=True)]
