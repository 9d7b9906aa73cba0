from models import MODELS
from rig import barco


def test_every_family_is_driven() -> None:
    families = {model["model"]: model["family"] for model in barco("models")}
    assert {families[model.name] for model in MODELS} == set(families.values())
