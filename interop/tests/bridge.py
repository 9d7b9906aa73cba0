"""pypjlink2 against the bridge in QEMU, with a BD8100 in standby: `bridge.py PORT [PASSWORD]`.

`cargo xtask bridge` runs it, and checks what the projector has carried out.
"""

import sys
import time

from pypjlink import MUTE_VIDEO, Projector

PATIENCE = 60


def main(port: int, password: str | None) -> None:
    if password:
        with Projector.from_address("127.0.0.1", port, timeout=PATIENCE) as projector:
            assert projector.authenticate("wrong") is False
    with Projector.from_address("127.0.0.1", port, timeout=PATIENCE) as projector:
        assert projector.authenticate(password) is (True if password else None)
        assert (projector.get_name(), projector.get_product_name()) == ("Foyer", "BD8100")
        assert projector.get_inputs() == [("RGB", number) for number in range(1, 5)]
        assert projector.get_power() == "off"
        projector.set_power("on")
        deadline = time.monotonic() + PATIENCE
        while projector.get_power() == "warm-up" and time.monotonic() < deadline:
            time.sleep(0.1)
        projector.set_input("RGB", 2)
        projector.set_mute(MUTE_VIDEO, True)
        assert (projector.get_power(), projector.get_input(), projector.get_mute()[0]) == ("on", ("RGB", 2), True)
        assert projector.get_lamps() == [(420, True)]


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2] if len(sys.argv) > 2 else None)
