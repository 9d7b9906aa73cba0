"""pypjlink2, called as Home Assistant calls it: a connection for each poll and each action."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pytest
from models import RLM, SLM
from pypjlink import MUTE_AUDIO, MUTE_VIDEO, Projector
from pypjlink.projector import ProjectorError
from rig import PASSWORD, PATIENCE, Served, eventually, gateway, on_every_family

KINDS = {"1": "RGB", "2": "VIDEO", "3": "DIGITAL"}


@contextmanager
def connected(served: Served) -> Iterator[Any]:
    with Projector.from_address(*served.pjlink, timeout=PATIENCE) as projector:
        assert projector.authenticate(served.password) is (True if served.password else None)
        yield projector


def set_up(served: Served) -> list[tuple[str, int]]:
    with connected(served) as projector:
        assert projector.get_name() == served.model.name
        return list(projector.get_inputs())


def poll(served: Served) -> tuple[bool, tuple[str, int]] | str:
    """What Home Assistant shows: "off", or whether the sound is muted, and the input."""
    try:
        with connected(served) as projector:
            if projector.get_power() in ("on", "warm-up"):
                return projector.get_mute()[1], projector.get_input()
    except ProjectorError as error:
        if str(error) != "unavailable time":
            raise
    return "off"


def an_evening(served: Served) -> None:
    model = served.model
    source = (KINDS[model.input_code[0]], int(model.input_code[1]))
    inputs = set_up(served)
    assert source in inputs
    assert poll(served) != "off"

    with connected(served) as projector:
        projector.set_input(*source)
    served.reaches(input=model.input_told)
    eventually(lambda: poll(served), (False, source))

    with connected(served) as projector:
        if model.has_sound:
            projector.set_mute(MUTE_AUDIO, True)
            served.holds("audio-mute", "on")
            eventually(lambda: poll(served), (True, source))
        else:
            with pytest.raises(ProjectorError, match="out of parameter"):
                projector.set_mute(MUTE_AUDIO, True)
    served.reaches(shutter="open")

    with connected(served) as projector:
        projector.set_power("off")
    served.reaches(power="off")
    eventually(lambda: poll(served), "off")
    # Home Assistant may be restarted while the projector is in standby.
    assert set_up(served) == inputs

    with connected(served) as projector:
        projector.set_power("on")
    served.reaches(power="on")
    # An RLM cannot be asked for its input.
    eventually(lambda: poll(served)[1], ("STORAGE", 9) if model is RLM else source)


def test_home_assistant_switches_selects_and_mutes() -> None:
    on_every_family(an_evening)


def test_a_script_works_the_shutter_and_reads_the_lamps() -> None:
    def script(served: Served) -> None:
        with connected(served) as projector:
            assert (projector.get_manufacturer(), projector.get_product_name()) == ("Barco", served.model.title)
            assert tuple(hours for hours, _ in projector.get_lamps()) == served.model.lamp_hours
            assert set(projector.get_errors().values()) == {"ok"}
            for is_muted, shutter in ((True, "closed"), (False, "open")):
                projector.set_mute(MUTE_VIDEO, is_muted)
                served.reaches(shutter=shutter)
                eventually(lambda: projector.get_mute()[0], is_muted)

    on_every_family(script)


def test_a_wrong_password_is_refused() -> None:
    with gateway([SLM], PASSWORD) as [served], Projector.from_address(*served.pjlink, timeout=PATIENCE) as projector:
        assert projector.authenticate("wrong") is False
