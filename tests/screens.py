"""Reading a message's JSON as a person reads the screen, for both SimCord and the loopback stand-in."""

ROW, TEXT, CONTAINER = 1, 10, 17


def walk(components):
    for component in components:
        yield component
        yield from walk(component.get("components", ()))


def text_in(content, every_component):
    return content or "\n".join(part["content"] for part in every_component if part["type"] == TEXT)


def controls_in(every_component):
    return [control for part in every_component if part["type"] == ROW for control in part["components"]]
