"""The global rate limit and the per-route buckets. Interaction routes are subject to neither."""

import time
import zlib
from collections import deque

from tests.loopback.wire import TooManyRequests

GLOBAL_PER_SECOND = 50
# As (requests, seconds). Discord does not publish these; bots are to learn them from the headers.
CHANNEL_BUCKET = (5, 5.0)
OTHER_BUCKET = (1000, 1.0)


class RateLimits:
    def __init__(self):
        self._last_second = deque()
        self._buckets = {}

    def admit(self, route_template, channel_id):
        """Count a request and give the headers for its response, or raise a 429."""
        now = time.monotonic()
        # A sliding window, the strictest reading of "50 a second".
        while self._last_second and self._last_second[0] <= now - 1:
            self._last_second.popleft()
        if len(self._last_second) >= GLOBAL_PER_SECOND:
            raise TooManyRequests(self._last_second[0] + 1 - now, is_global=True)
        self._last_second.append(now)

        limit, period = CHANNEL_BUCKET if channel_id else OTHER_BUCKET
        used, resets = self._buckets.get((route_template, channel_id), (0, now))
        if resets <= now:
            used, resets = 0, now + period
        if used >= limit:
            raise TooManyRequests(resets - now)
        self._buckets[route_template, channel_id] = (used + 1, resets)
        return {
            "X-RateLimit-Bucket": f"{zlib.crc32(route_template.encode()):08x}",
            "X-RateLimit-Limit": str(limit),
            "X-RateLimit-Remaining": str(limit - used - 1),
            "X-RateLimit-Reset": f"{time.time() + resets - now:.3f}",
            "X-RateLimit-Reset-After": f"{resets - now + 0.001:.3f}",
        }
