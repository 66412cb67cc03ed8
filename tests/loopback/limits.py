"""Discord's limits on what a bot may send."""

from tests.loopback.wire import ApiError

MAX_FILE_BYTES = 10 * 1024 * 1024
COMPONENTS_V2 = 1 << 15
ACTION_ROW, BUTTON, STRING_SELECT, TEXT_INPUT, TEXT_DISPLAY, LABEL = 1, 2, 3, 4, 10, 18
SECTION, THUMBNAIL, GALLERY, FILE, SEPARATOR, CONTAINER = 9, 11, 12, 13, 14, 17
_IN_CONTAINER = {ACTION_ROW, TEXT_DISPLAY, SECTION, GALLERY, FILE, SEPARATOR}


def walk(components):
    """Every component, however deeply it is nested."""
    for component in components:
        yield component
        if "components" in component:
            yield from walk(component["components"])
        for key in ("accessory", "component"):
            if key in component:
                yield from walk([component[key]])


def shown_files(components):
    """The names of the attachments that components display."""
    holders = [holder for each in walk(components) for holder in (each, *each.get("items", ()))]
    urls = [holder[key]["url"] for holder in holders for key in ("media", "file") if key in holder]
    return {url.removeprefix("attachment://") for url in urls if url.startswith("attachment://")}


def embed_texts(embed):
    """Each text of an embed, as (name, text, its limit)."""
    yield "embed author", embed.get("author", {}).get("name", ""), 256
    yield "embed title", embed.get("title", ""), 256
    yield "embed description", embed.get("description", ""), 4096
    for field in embed.get("fields", ()):
        yield "field name", field["name"], 256
        yield "field value", field["value"], 1024
    yield "embed footer", embed.get("footer", {}).get("text", ""), 2048


def check_length(name, value, most, least=0):
    if not least <= len(value) <= most:
        raise ApiError(50035, detail=f"{name} must be {least} to {most} in length, not {len(value)}")


def check_message(content, embeds, components, files, flags):
    if not (content or embeds or components or files):
        raise ApiError(50006)
    check_length("content", content, 2000)
    check_length("embeds", embeds, 10)
    for embed in embeds:
        check_length("embed fields", embed.get("fields", ()), 25)
    texts = [entry for embed in embeds for entry in embed_texts(embed)]
    for name, text, most in texts:
        check_length(name, text, most)
    check_length("the embeds' text", "".join(text for _, text, _ in texts), 6000)

    nested = list(walk(components))
    _check_components(nested)
    if flags & COMPONENTS_V2:
        check_length("content beside V2 components", content, 0)
        check_length("embeds beside V2 components", embeds, 0)
        check_length("components", nested, 40)
        check_length("the components' text", "".join(each.get("content", "") for each in nested), 4000)
        _check_types(components, _IN_CONTAINER | {CONTAINER}, "a V2 message")
        if missing := shown_files(components) - files.keys():
            raise ApiError(50035, detail=f"the referenced attachments {sorted(missing)} were not found")
    else:
        _check_types(components, {ACTION_ROW}, "a message without the V2 flag")
        check_length("rows", components, 5)

    check_length("files", files, 10)
    if any(len(data) > MAX_FILE_BYTES for data in files.values()):
        raise ApiError(40005)


def check_choices(choices):
    check_length("choices", choices, 25)
    for choice in choices:
        check_length("choice name", choice["name"], 100, least=1)
        check_length("choice value", str(choice["value"]), 100)


def check_modal(modal):
    check_length("modal title", modal["title"], 45, least=1)
    check_length("modal custom_id", modal["custom_id"], 100, least=1)
    check_length("modal components", modal["components"], 5, least=1)
    _check_components(list(walk(modal["components"])))


def _check_types(components, allowed, where):
    if misplaced := {component["type"] for component in components} - allowed:
        raise ApiError(50035, detail=f"components of type {sorted(misplaced)} cannot be in {where}")


def _check_components(components):
    custom_ids = [component["custom_id"] for component in components if "custom_id" in component]
    if len(set(custom_ids)) < len(custom_ids):
        raise ApiError(50035, detail="custom_id must be unique within a message")
    for custom_id in custom_ids:
        check_length("custom_id", custom_id, 100, least=1)
    for component in components:
        kind = component["type"]
        if kind == ACTION_ROW:
            check_length("row", component["components"], 5, least=1)
        elif kind == CONTAINER:
            check_length("container", component["components"], 40, least=1)
            _check_types(component["components"], _IN_CONTAINER, "a container")
        elif kind == TEXT_DISPLAY:
            check_length("text display", component["content"], 4000, least=1)
        elif kind == GALLERY:
            check_length("gallery", component["items"], 10, least=1)
            for item in component["items"]:
                check_length("alt text", item.get("description") or "", 1024)
        elif kind == BUTTON:
            check_length("button label", component.get("label") or "", 80)
        elif kind in (TEXT_INPUT, LABEL):
            check_length("input label", component.get("label") or "", 45)
        elif kind == STRING_SELECT:
            check_length("placeholder", component.get("placeholder") or "", 150)
            check_length("select options", component["options"], 25, least=1)
            for option in component["options"]:
                for key in ("label", "value", "description"):
                    check_length(f"option {key}", option.get(key) or "", 100)
