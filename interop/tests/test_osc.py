"""python-osc, sending what cue lists and control surfaces send. A password must make no difference to it."""

from models import MODELS
from pythonosc.osc_bundle_builder import IMMEDIATELY, OscBundleBuilder
from pythonosc.osc_message_builder import build_msg
from pythonosc.udp_client import SimpleUDPClient
from rig import PATIENCE, Served, eventually, gateway, on_every_family


def ask(client: SimpleUDPClient, address: str, value: str | None = None) -> tuple[str, list[object]]:
    client.send_message(address, value)
    answer = next(client.get_messages(PATIENCE))
    return answer.address, answer.params


def a_show(served: Served) -> None:
    model, at = served.model, f"/{served.model.name}"
    with SimpleUDPClient(*served.osc) as client:
        assert isinstance(client, SimpleUDPClient)
        client.send_message(f"{at}/shutter/close", None)
        served.reaches(shutter="closed")
        client.send_message(f"{at}/shutter", "open")
        served.reaches(shutter="open")

        # Had the release of the second button counted as a press, the shutter would end up open.
        client.send_message(f"{at}/shutter/close", 1.0)
        client.send_message(f"{at}/shutter/open", 0.0)
        eventually(lambda: ask(client, f"{at}/status")[1][:2], ["on", "closed"])
        served.reaches(shutter="closed")

        if model.has_contrast:
            # Few enough that a socket's buffer holds them all, however late the gateway reads.
            for fader in (20.0, 23.7, 28.2, 31.5, 36.9, 39.1, 40.6):
                client.send_message(f"{at}/set/contrast", fader)
            served.holds("contrast", 41)
            assert ask(client, f"{at}/get/contrast") == (f"{at}/get/contrast", [41])
        if model.has_freeze:
            client.send_message(f"{at}/set/freeze", True)
            served.holds("freeze", "on")

        bundle = OscBundleBuilder(IMMEDIATELY)
        # A W14 refuses to change its input while its picture is muted, so the order shows.
        bundle.add_content(build_msg(f"{at}/shutter/open", 1))
        if model.input_told:
            bundle.add_content(build_msg(f"{at}/input", model.input_told))
        client.send(bundle.build())
        served.reaches(input=model.input_told, shutter="open")

        address, (asked, _why) = ask(client, f"{at}/shutter", "ajar")
        assert (address, asked) == (f"{at}/error", f"{at}/shutter")

        client.send_message(f"{at}/power/off", None)
        served.reaches(power="off")
        client.send_message(f"{at}/power", "on")
        served.reaches(power="on")


def test_a_show_runs_on_cues_buttons_faders_and_bundles() -> None:
    on_every_family(a_show)


def test_a_pattern_reaches_every_family() -> None:
    with gateway(MODELS, None) as projectors, SimpleUDPClient(*projectors[0].osc) as client:
        client.send(build_msg("/*/shutter/close", 1))
        for served in projectors:
            served.reaches(shutter="closed")
