"""npm's pjlink, which queues its calls on one connection, and takes each read for a whole line."""

import json
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Timer
from typing import Any

from models import SLM
from rig import PASSWORD, PATIENCE, Served, eventually, gateway, on_every_family


@contextmanager
def client(served: Served, password: str | None) -> Iterator[Callable[..., list[Any]]]:
    """Gives a function that makes calls, each a list of a method and its arguments, and returns their outcomes."""
    host, port = served.pjlink
    command = ["node", str(Path(__file__).with_name("npm_pjlink.js")), host, str(port), *filter(None, [password])]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as node:

        def call(*calls: list[object]) -> list[Any]:
            assert node.stdout
            print(json.dumps(calls), file=node.stdin, flush=True)
            # The package has no time-out of its own. The first call also waits for Node.js to start.
            limit = Timer(5 * PATIENCE, node.kill)
            limit.start()
            line = node.stdout.readline()
            limit.cancel()
            return list(json.loads(line))

        try:
            yield call
        finally:
            node.kill()


def a_show(served: Served) -> None:
    model = served.model
    with client(served, served.password) as call:
        name, maker, power, errors, lamps, inputs = call(
            ["getName"], ["getManufacturer"], ["getPowerState"], ["getErrors"], ["getLamps"], ["getInputs"]
        )
        assert (name, maker, power, errors) == (model.name, "Barco", 1, None)
        assert lamps == [{"hours": hours, "on": True} for hours in model.lamp_hours]
        assert model.input_code in [listed["code"] for listed in inputs]

        assert call(["setInput", model.input_code], ["setMute", {"video": True, "audio": True}]) == [None, None]
        served.reaches(input=model.input_told, shutter="closed")
        if model.has_sound:
            served.holds("audio-mute", "on")
        eventually(lambda: call(["getInput"])[0].get("code"), model.input_code)
        eventually(lambda: call(["getMute"]), [{"video": True, "audio": True}])
        assert call(["setInput", "59"], ["setMute", False]) == [{"error": "Out of parameter"}, None]
        served.reaches(input=model.input_told, shutter="open")

        assert call(["powerOff"]) == [None]
        served.reaches(power="off")
        eventually(lambda: call(["getPowerState"]), [0])
        assert call(["powerOn"]) == [None]
        served.reaches(power="on")
        eventually(lambda: call(["getPowerState"]), [1])


def test_a_show_runs_with_calls_made_at_once() -> None:
    on_every_family(a_show)


def test_a_wrong_password_switches_nothing_off() -> None:
    with gateway([SLM], PASSWORD) as [served], client(served, "wrong") as call:
        assert call(["powerOff"]) == [{"error": "Authorization failed"}]
        assert served.read("status")["power"] == "on"
