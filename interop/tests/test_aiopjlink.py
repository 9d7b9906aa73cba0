"""aiopjlink2, which keeps its connection, and speaks Class 2 and SHA-256."""

import asyncio

import pytest
from aiopjlink2 import Errors, Lamp, PJAuth, PJClass, PJLink, PJLinkAuthenticationError, Power, Sources
from models import DP2K, SLM
from rig import PASSWORD, PATIENCE, Served, eventually, gateway, on_every_family


def a_show(served: Served) -> None:
    model, link = served.model, PJLink(*served.pjlink, password=served.password, timeout_seconds=PATIENCE)
    with asyncio.Runner() as runner:
        run = runner.run
        assert run(link.info.pjlink_class()) is PJClass.TWO
        assert run(link.info.product_name()) == model.title
        assert run(link.info.serial_number()) == (served.read("status")["serial_number"] or "")
        assert run(link.lamps.status()) == [(hours, Lamp.State.ON) for hours in model.lamp_hours]
        assert set(run(link.errors.query()).values()) == {Errors.Level.OK}
        assert run(link.filter.hours()) == 0

        source = (Sources.Mode(model.input_code[0]), model.input_code[1])
        names = {(mode, index): name for mode, index, name in run(link.sources.available_with_names())}
        assert names[source]
        assert model is DP2K or str(model.input_told or "DVI") in str(names[source])
        run(link.sources.set(*source, PJClass.TWO))
        served.reaches(input=model.input_told)
        eventually(lambda: run(link.sources.get(PJClass.TWO)), source)

        if model.has_freeze:
            run(link.freeze.set(True))
            served.holds("freeze", "on")
            eventually(lambda: run(link.freeze.get()), True)

        run(link.mute.video(True))
        served.reaches(shutter="closed")
        eventually(lambda: run(link.mute.status()), (True, not model.has_sound))
        run(link.mute.both(False))
        served.reaches(shutter="open")
        eventually(lambda: run(link.mute.status()), (False, False))

        run(link.power.turn_off())
        served.reaches(power="off")
        eventually(lambda: run(link.power.get()), Power.State.OFF)
        run(link.power.turn_on())
        served.reaches(power="on")
        eventually(lambda: run(link.power.get()), Power.State.ON)
        run(link.close())


def test_a_show_runs_on_one_connection() -> None:
    on_every_family(a_show)


@pytest.mark.parametrize("digest", [PJAuth.MD5, PJAuth.SHA256])
def test_only_the_right_password_closes_the_shutter(digest: PJAuth) -> None:
    async def close_shutter(served: Served, password: str) -> None:
        async with PJLink(*served.pjlink, password=password, timeout_seconds=PATIENCE, authentication=digest) as link:
            await link.mute.video(True)

    with gateway([SLM], PASSWORD) as [served]:
        with pytest.raises(PJLinkAuthenticationError):
            asyncio.run(close_shutter(served, "wrong"))
        assert served.read("status")["shutter"] == "open"
        asyncio.run(close_shutter(served, PASSWORD))
        served.reaches(shutter="closed")
