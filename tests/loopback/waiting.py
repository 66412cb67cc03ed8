import asyncio
import inspect
import time


async def until(condition, *, within=60.0):
    """Wait for `condition()`, which may be async, to give something true, and return it."""
    deadline = time.monotonic() + within
    while True:
        result = condition()
        if inspect.iscoroutine(result):
            # Such a condition asks a server, so ask less often.
            result = await result or await asyncio.sleep(0.1)
        if result:
            return result
        if time.monotonic() > deadline:
            raise TimeoutError(f"The condition was still false after {within} s")
        await asyncio.sleep(0.02)
