import pytest

from bot.zones import find_zone


@pytest.mark.parametrize(
    ("typed", "city"),
    [
        (" utc ", "UTC"),
        ("Istanbul", "Istanbul"),
        ("buenos aires", "Buenos_Aires"),
        ("São Paulo", "Sao_Paulo"),
    ],
)
def test_a_city_is_enough(typed, city):
    assert find_zone(typed).key.endswith(city)


@pytest.mark.parametrize("typed", ["", "West", "Etc/GMT+5", "../../etc/passwd", "Europe"])
def test_what_names_no_one_zone_is_refused(typed):
    assert find_zone(typed) is None
