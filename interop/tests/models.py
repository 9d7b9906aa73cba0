"""A model of each family, and what a controller should find in its simulator."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Model:
    name: str
    title: str
    lamp_hours: tuple[int, ...]
    #: An input to select, by PJLink's number, and what the projector itself then says, if it can be asked.
    input_code: str
    input_told: int | str | None
    has_sound: bool = False
    #: Whether it can both be frozen and tell that it is.
    has_freeze: bool = False
    has_contrast: bool = True


BD8100 = Model("bd8100", "BD8100", (420,), "12", 2)
SLM = Model("slm", "SLM", (420,), "13", 3, has_sound=True)
RLM = Model("rlm", "RLM", (420, 420), "31", None, has_freeze=True)
HDX = Model("hdx", "HDX", (420,), "12", 2, has_freeze=True)
DP2K = Model("dp2k", "DP2K", (0,), "11", None, has_contrast=False)
PGWU = Model("pgwu", "PGWU", (420,), "32", "DVI", has_freeze=True)
RLM_W14 = Model("rlm-w14", "RLM W14", (420, 385), "33", "SDI")

MODELS = (BD8100, SLM, RLM, HDX, DP2K, PGWU, RLM_W14)
