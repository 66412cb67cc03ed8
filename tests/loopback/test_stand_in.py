"""The stand-in against discord.py itself, so that a failing process test points at the bot."""

import asyncio
import io
import time
from contextlib import asynccontextmanager

import discord
import pytest
import yarl
from discord import app_commands, ui

from tests.loopback import ADMIN_PERMISSIONS, FakeDiscord, NoReply, ReplyType, until


class Guess(ui.Modal, title="Guess"):
    day = ui.Label(text="Day", component=ui.TextInput())

    async def on_submit(self, interaction):
        await interaction.response.send_message(f"guessed {self.day.component.value}")


class Controls(ui.View):
    @ui.button(label="Edit")
    async def edit(self, interaction, button):
        await interaction.response.edit_message(content=f"private: {interaction.message.flags.ephemeral}")

    @ui.button(label="Guess")
    async def guess(self, interaction, button):
        await interaction.response.send_modal(Guess())
        interaction.client.dispatch("modal_sent")

    @ui.select(options=[discord.SelectOption(label="Zeller", value="zeller")])
    async def choose(self, interaction, menu):
        await interaction.response.send_message(menu.values[0])


class Probe(discord.AutoShardedClient):
    """Hands each slash command to `self.handler`, and notes what happens to it."""

    def __init__(self):
        super().__init__(intents=discord.Intents(guilds=True), guild_ready_timeout=0.05)
        self.events = []
        self.errors = []
        self.tree = app_commands.CommandTree(self)
        settings = app_commands.Group(name="settings", description="Settings")
        self.tree.add_command(settings)

        @self.tree.command()
        async def run(interaction, text: str = ""):
            try:
                await self.handler(interaction)
            except discord.HTTPException as error:
                self.errors.append(error.code)

        @run.autocomplete("text")
        async def suggest(interaction, typed):
            return [app_commands.Choice(name=typed.upper(), value=typed)]

        @settings.command()
        async def post(
            interaction, where: discord.TextChannel, role: discord.Role, who: discord.Member, at: int
        ):
            asker = f"{interaction.user.name} {interaction.locale} {interaction.permissions.manage_guild}"
            await interaction.response.send_message(f"{where.name} {role.name} {who.name} {at + 1} {asker}")

        @self.tree.context_menu(name="Quote")
        async def quote(interaction, message: discord.Message):
            await interaction.response.send_message(f"{message.content} in {interaction.guild}")

    async def handler(self, interaction):
        await interaction.response.send_message("controls", view=Controls(), ephemeral=True)

    async def setup_hook(self):
        await self.tree.sync()

    async def before_identify_hook(self, shard_id, *, initial=False):
        """Skips the five seconds between shards."""

    def dispatch(self, event, /, *args, **kwargs):
        self.events.append(event)
        super().dispatch(event, *args, **kwargs)


@asynccontextmanager
async def connected(fake):
    async with Probe() as client:
        running = asyncio.create_task(client.start(fake.token))
        await until(lambda: client.is_ready() or running.done())
        yield client
    await running


@pytest.fixture
async def fake(monkeypatch):
    async with FakeDiscord(guilds=60, shards=2) as fake:
        monkeypatch.setattr(discord.http.Route, "BASE", fake.api_url)
        monkeypatch.setattr(discord.gateway.DiscordWebSocket, "DEFAULT_GATEWAY", yarl.URL(fake.gateway.url))
        yield fake


@pytest.fixture
async def client(fake):
    async with connected(fake) as client:
        await until(lambda: not any(guild.unavailable for guild in client.guilds))
        yield client


@pytest.fixture
def general(fake, client):
    return client.get_channel(fake.guilds[0].channel().id)


async def test_guilds_arrive_on_their_shards_with_permissions(fake, client):
    assert [identify.shard for identify in fake.gateway.identifies] == [0, 1]
    assert [guild.shard_id for guild in client.guilds].count(1) == 30
    guild = client.guilds[0]
    closed = [each.name for each in guild.text_channels if not each.permissions_for(guild.me).send_messages]
    assert closed == ["rules"]


async def test_synced_commands_can_be_fetched(fake, client):
    assert {command.name for command in await client.tree.fetch_commands()} == {"run", "settings", "Quote"}
    assert "required" not in fake.commands.find("run")["options"][0]


async def test_a_subcommand_gets_typed_options_and_its_caller(fake, client):
    guild = fake.guilds[1]
    admin = fake.member("ann", guild, locale="de", permissions=ADMIN_PERMISSIONS)
    reply = await admin.slash(
        "settings post",
        where=guild.channel("quiz"),
        role=guild.role("Quizzers"),
        who=fake.member("bob"),
        at=8,
    )
    assert reply.content == "quiz Quizzers bob 9 ann de True"
    assert discord.utils.snowflake_time(reply.message.id).timestamp() == pytest.approx(time.time(), abs=60)


async def test_autocomplete_and_a_message_command_in_a_dm(fake, client):
    assert (await fake.dm().autocomplete("run", text="jan")).choices == [{"name": "JAN", "value": "jan"}]
    assert (await fake.dm().message_command("Quote", "hello")).content == "hello in None"


async def test_buttons_menus_and_modals(fake, client):
    alice = fake.member()
    message = (await alice.slash("run")).message
    await until(lambda: "app_command_completion" in client.events)
    assert (await alice.press(message, "Edit")).type is ReplyType.UPDATE
    assert message.content == "private: True"
    assert (await alice.select(message, "Zeller")).content == "zeller"
    form = await alice.press(message, "Guess")
    await until(lambda: "modal_sent" in client.events)
    assert (await alice.submit(form, "Monday")).content == "guessed Monday"


async def test_a_deferred_reply_gathers_its_edit_upload_and_follow_up(fake, client):
    async def handler(interaction):
        await interaction.response.defer()
        await interaction.edit_original_response(attachments=[discord.File(io.BytesIO(b"png"), "a.png")])
        await interaction.followup.send("more", ephemeral=True)

    client.handler = handler
    reply = await fake.member().slash("run")
    assert reply.type is ReplyType.THINKING
    assert (await reply.finished()).files == {"a.png": b"png"}
    assert (await reply.followup()).ephemeral


async def test_a_late_reply_is_refused(fake, client):
    gave_up = asyncio.Event()

    async def handler(interaction):
        await gave_up.wait()
        await interaction.response.send_message("late")

    client.handler = handler
    fake.interactions.deadline = 0.05
    with pytest.raises(NoReply):
        await fake.member().slash("run")
    gave_up.set()
    assert await until(lambda: client.errors) == [10062]


async def test_both_sessions_of_a_shard_get_an_interaction_and_one_may_answer(fake, client):
    async with connected(fake) as twin:
        assert fake.gateway.connected_shards == [0, 0, 1, 1]
        await fake.member().slash("run")
        assert await until(lambda: client.errors + twin.errors) == [40060]


@pytest.mark.parametrize(
    "message",
    [{"content": "x" * 2001}, {"embed": discord.Embed(title="x" * 257)}, {"content": "x", "nonce": "n" * 26}],
)
async def test_what_is_too_long_is_refused(general, message):
    with pytest.raises(discord.HTTPException, match="50035"):
        await general.send(**message)


def layout(*items):
    return ui.LayoutView().add_item(ui.Container(*items))


def png(name):
    return discord.File(io.BytesIO(b"png"), name)


async def test_a_card_is_read_and_pressed_like_a_plain_message(fake, client):
    async def pressed(interaction):
        await interaction.response.edit_message(view=layout(ui.TextDisplay("pressed")))

    async def handler(interaction):
        button = ui.Button(label="Go")
        button.callback = pressed
        view = layout(ui.TextDisplay("## One"), ui.ActionRow(button), ui.TextDisplay("two"))
        await interaction.response.send_message(view=view)

    client.handler = handler
    alice = fake.member()
    reply = await alice.slash("run")
    await until(lambda: "app_command_completion" in client.events)
    assert (reply.content, reply.text, reply.message.payload()["content"]) == ("## One\ntwo",) * 2 + ("",)
    assert (await alice.press(reply.message, "Go")).content == "pressed"


TEXT = {"type": 10, "content": "x"}
V2 = {"flags": 1 << 15}


@pytest.mark.parametrize(
    ("body", "why"),
    [
        ({"components": [TEXT]}, "without the V2 flag"),
        (V2 | {"components": [TEXT], "content": "x"}, "content beside"),
        (V2 | {"components": [TEXT], "embeds": [{"title": "x"}]}, "embeds beside"),
        (V2 | {"components": [{"type": 17, "components": [TEXT] * 40}]}, "not 41"),
        (V2 | {"components": [TEXT, TEXT | {"content": "x" * 4000}]}, "not 4001"),
        (V2 | {"components": [TEXT | {"content": ""}]}, "text display"),
        (V2 | {"components": [{"type": 17, "components": [{"type": 2, "custom_id": "a"}]}]}, "a container"),
        (V2 | {"components": [{"type": 13, "file": {"url": "attachment://a.png"}}]}, "not found"),
    ],
)
async def test_a_card_that_breaks_a_rule_is_refused(client, general, body, why):
    with pytest.raises(discord.HTTPException, match=why):
        await client.http.request(discord.http.Route("POST", f"/channels/{general.id}/messages"), json=body)


async def test_a_card_shows_a_file_only_through_a_component(fake, general):
    view = layout(ui.MediaGallery(discord.MediaGalleryItem("attachment://shown.png")))
    await general.send(view=view, files=[png("shown.png"), png("hidden.png")])
    assert list(fake.posts.all[0].files) == ["shown.png"]


async def test_a_plain_message_becomes_a_card_by_losing_its_content_and_never_goes_back(fake, general):
    message = await general.send("plain")
    with pytest.raises(discord.HTTPException, match="content beside"):
        await message.edit(view=layout(ui.TextDisplay("card")))
    await message.edit(content=None, view=layout(ui.TextDisplay("card")))
    with pytest.raises(discord.HTTPException, match="content beside"):
        await message.edit(content="plain", view=None)
    assert (fake.posts.all[0].is_card, fake.posts.all[0].content) == (True, "card")


async def test_a_deferred_card_gets_its_flag_from_the_edit_and_not_the_defer(fake, client):
    async def handler(interaction):
        route = discord.http.Route("POST", f"/interactions/{interaction.id}/{interaction.token}/callback")
        with pytest.raises(discord.HTTPException):
            await client.http.request(route, json={"type": 5, "data": V2})
        await interaction.response.defer()
        await interaction.edit_original_response(view=layout(ui.TextDisplay("card")))

    client.handler = handler
    reply = await (await fake.member().slash("run")).finished()
    assert (len(reply.refusals), reply.message.is_card, reply.content) == (1, True, "card")


async def test_a_nonce_is_remembered_until_it_is_forgotten(fake, general):
    first = await general.send("one", nonce="daily")
    assert await general.send("two", nonce="daily") == first
    fake.posts.forget_nonces()
    await general.send("three", nonce="daily")
    await first.edit(content="edited")
    assert [message.content for message in fake.guilds[0].channel().messages] == ["edited", "three"]


async def test_history_has_the_posts_without_their_nonces(general):
    first, second, third = [await general.send(text, nonce=text) for text in "abc"]
    await second.delete()
    assert [(each.content, each.nonce) async for each in general.history()] == [("c", None), ("a", None)]
    assert [each async for each in general.history(after=first)] == [third]


async def test_a_burst_meets_the_global_limit_and_discord_py_waits_it_out(fake, client):
    await asyncio.gather(
        *(each.send("x") for guild in client.guilds[:30] for each in guild.text_channels[2:5])
    )
    assert fake.rate_limited > 0
    assert len(fake.posts.all) == 90


async def test_injected_failures_run_out(fake, general):
    fake.fail("POST /channels/*/messages", code=50013)
    fake.fail("POST /channels/*/messages", 503, after_effect=True)
    fake.fail("POST /channels/*/messages", 429)
    with pytest.raises(discord.Forbidden):
        await general.send("refused")
    with pytest.raises(discord.DiscordServerError):
        await general.send("posted all the same")
    await general.send("retried")
    assert [message.content for message in fake.posts.all] == ["posted all the same", "retried"]


async def test_a_held_request_takes_effect_before_its_response(fake, general):
    hold = fake.hold("POST /channels/*/messages")
    sending = asyncio.create_task(general.send("held"))
    await hold.reached()
    assert not sending.done()
    posted = fake.posts.all[0]
    hold.clear()
    assert (await sending).id == posted.id


async def test_a_dropped_shard_resumes_and_gets_what_it_missed(fake, client):
    fake.gateway.drop(0)
    assert (await fake.member().slash("run")).content == "controls"
    assert await until(lambda: fake.gateway.resumes) == [0]


async def test_a_lost_session_identifies_again(fake, client):
    fake.gateway.drop(1, resumable=False)
    await until(lambda: fake.gateway.connected_shards == [0, 1])
    assert [identify.shard for identify in fake.gateway.identifies] == [0, 1, 1]


@pytest.mark.parametrize(
    ("outage", "expected"),
    [(True, ["guild_unavailable", "guild_available"]), (False, ["guild_remove", "guild_join"])],
)
async def test_an_outage_differs_from_a_removal(fake, client, outage, expected):
    client.events.clear()
    await fake.gateway.remove_guild(fake.guilds[0], outage=outage)
    await fake.gateway.restore_guild(fake.guilds[0])
    await until(lambda: expected[-1] in client.events)
    assert [event for event in client.events if event.startswith("guild_")] == expected
