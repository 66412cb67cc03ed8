"""Keeps resident memory level where glibc allocates it, and does nothing elsewhere."""

import ctypes
import sys

# From malloc.h.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
# Blocks this large go back to the system when freed. Pictures are larger, and socket reads are smaller.
_LARGE_BYTES = 1 << 20


def keep_heap_small() -> None:
    """Call before any thread starts."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        # Otherwise each thread has a heap of its own, which grows to that thread's busiest moment.
        mallopt(_M_ARENA_MAX, 1)
        # Otherwise glibc raises these limits after the first picture, and keeps the memory of later ones.
        mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)
        mallopt(_M_TRIM_THRESHOLD, _LARGE_BYTES)
