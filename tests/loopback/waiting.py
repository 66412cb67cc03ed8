import asyncio
import time


async def until(condition, *, within=30.0):
    """Wait for `condition()` to give something true, and return it."""
    deadline = time.monotonic() + within
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"The condition was still false after {within} s")
        await asyncio.sleep(0.02)
    return result
