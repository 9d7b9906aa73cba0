"""`barco sim` servers behind `barco serve`, on loopback."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from models import MODELS, Model

BARCO = Path(__file__).parents[2] / "target/debug/barco"
PASSWORD = "Matinee1998"
#: In seconds. Only a test that fails waits this long.
PATIENCE = 60
ANY_PORT = "127.0.0.1:0"

Address = tuple[str, int]


@dataclass(frozen=True)
class Served:
    """A projector, which the gateway knows by its model's name."""

    model: Model
    password: str | None
    pjlink: Address
    osc: Address
    simulator: str

    def read(self, *words: str) -> dict[str, Any]:
        """Asks the simulator itself, on a connection that does not go through the gateway."""
        return barco("-t", self.simulator, "-m", self.model.name, "--timeout", str(PATIENCE), *words)[0]

    def reaches(self, **state: object) -> None:
        """Waits until the simulator's own status has these values."""
        eventually(lambda: {key: value for key, value in self.read("status").items() if key in state}, state)

    def holds(self, setting: str, value: object) -> None:
        eventually(lambda: self.read("get", setting)["value"], value)


def eventually(look: Callable[[], object], expected: object) -> None:
    deadline = time.monotonic() + PATIENCE
    while (seen := look()) != expected:
        assert time.monotonic() < deadline, f"still {seen!r}, not {expected!r}"
        time.sleep(0.4)


def barco(*words: str) -> list[dict[str, Any]]:
    output = subprocess.run([BARCO, "--json", *words], stdout=subprocess.PIPE, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def on_every_family(scenario: Callable[[Served], None]) -> None:
    """Plays it with and without a password. All run at once, as most of the time goes on waiting for lamps."""

    def play(served: Served) -> None:
        try:
            scenario(served)
        except Exception as error:
            error.add_note(str(served))
            raise

    with gateway(MODELS, None) as unlocked, gateway(MODELS, PASSWORD) as locked:
        with ThreadPoolExecutor(2 * len(MODELS)) as pool:
            plays = [pool.submit(play, served) for served in (*unlocked, *locked)]
        if errors := [error for done in plays if (error := done.exception())]:
            raise BaseExceptionGroup("some projectors failed", errors)


@contextmanager
def gateway(models: Sequence[Model], password: str | None) -> Iterator[list[Served]]:
    """Yields once each projector has been polled."""
    with ExitStack() as stack:

        def start(*words: str) -> Iterator[dict[str, str]]:
            environment = {"BARCO_PASSWORD": password} if password else {}
            environment |= {key: value for key, value in os.environ.items() if not key.startswith("BARCO_")}
            program = subprocess.Popen([BARCO, "--json", *words], stdout=subprocess.PIPE, env=environment)
            stack.enter_context(program)
            stack.callback(program.kill)
            assert program.stdout
            return map(json.loads, program.stdout)

        simulators = {model.name: start("sim", model.name, "--listen", ANY_PORT) for model in models}
        targets = {name: next(lines)["target"] for name, lines in simulators.items()}
        file = Path(stack.enter_context(TemporaryDirectory()), "barco.toml")
        entry = "[projectors.{0}]\ntarget = '{1}'\nmodel = '{0}'\ntimeout = {2}\n"
        file.write_text("".join(entry.format(name, target, PATIENCE) for name, target in targets.items()))

        lines = start("--config", str(file), "serve", "--listen", ANY_PORT, "--pjlink", ANY_PORT, "--osc", ANY_PORT)
        listeners = [next(lines) for _ in range(len(models) + 2)]
        at = {listener.get("target", listener["service"]): split(listener["address"]) for listener in listeners}
        eventually(lambda: powers(at["http"], password), ["on"] * len(models))
        yield [Served(model, password, at[model.name], at["osc"], targets[model.name]) for model in models]


def split(address: str) -> Address:
    host, port = address.split(":")
    return host, int(port)


def powers(http: Address, password: str | None) -> list[str | None]:
    connection = HTTPConnection(*http, timeout=PATIENCE)
    connection.request("GET", "/api/status", headers={"Authorization": f"Bearer {password}"} if password else {})
    states = json.load(connection.getresponse())
    connection.close()
    return [state.get("power") for state in states]
