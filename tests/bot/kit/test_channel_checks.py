import pytest

from bot.kit.channel_checks import refusal, refusal_note
from bot.store.posts.servers import Server
from tests.servers import posts, set_up, tick_at
from tests.world import text


@pytest.mark.parametrize(
    "note",
    [
        refusal_note(50013),
        "Discord refused the post (code 50013).",
        "Discord refused my post (code 50013). Check my permissions there.",
    ],
)
def test_a_refusal_is_understood_as_any_release_stored_it(note):
    assert "50013" in refusal(Server(1, paused=note))
    assert "<#2>" in refusal(Server(1, channel_id=2, paused=note.replace("50013", "160005")))


@pytest.mark.parametrize("note", [None, "The channel was deleted.", "Some other sentence (code 50013)."])
def test_any_other_note_is_left_to_be_judged_afresh(note):
    assert refusal(Server(1, paused=note)) is None


async def test_a_hidden_channel_is_not_called_deleted_and_its_post_comes_once_it_is_seen(world):
    quiz = world.guild.create_text_channel("quiz")
    await set_up(world, channel=quiz)
    guild = world.bot.get_guild(world.guild.id)
    hidden = guild._channels.pop(quiz.id)
    await tick_at(world, "2026-01-01 09:00")
    panel = text(await world.slash("setup", by=world.mod))
    assert f"<#{quiz.id}>" in panel
    assert "View Channel" in panel
    assert not posts(quiz)
    guild._channels[quiz.id] = hidden
    await tick_at(world, "2026-01-01 09:10")
    assert len(posts(quiz)) == 1
