import pytest

from tests.loopback import FakeDiscord


@pytest.fixture
async def discord():
    async with FakeDiscord() as stand_in:
        yield stand_in
