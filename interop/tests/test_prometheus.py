"""`/metrics`, read by the parser of Prometheus' own Python client."""

import json
import subprocess
from http.client import HTTPConnection
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families
from rig import ANY_PORT, BARCO, PASSWORD, PATIENCE, split

NAME = 'the "left"\none\\n'


def test_any_name_stays_one_label_and_the_password_is_needed(tmp_path: Path) -> None:
    file = tmp_path / "barco.toml"
    file.write_text(f"projectors.{json.dumps(NAME)} = {{ target = 'sim:rlm-w14', lamp_limit = 400 }}")
    words = [str(BARCO), "--json", "--config", str(file), "serve", "--listen", ANY_PORT]
    with subprocess.Popen(words, stdout=subprocess.PIPE, env={"BARCO_PASSWORD": PASSWORD}) as gateway:
        assert gateway.stdout
        address = split(json.loads(gateway.stdout.readline())["address"])

        def get(headers: dict[str, str]) -> tuple[int, str]:
            connection = HTTPConnection(*address, timeout=PATIENCE)
            connection.request("GET", "/metrics", headers=headers)
            answer = connection.getresponse()
            return answer.status, answer.read().decode()

        try:
            answers = [get({}), get({"Authorization": f"Bearer {PASSWORD}"})]
        finally:
            gateway.kill()

    assert [status for status, _ in answers] == [401, 200]
    samples = [sample for family in text_string_to_metric_families(answers[1][1]) for sample in family.samples]
    assert {sample.labels["target"] for sample in samples} == {NAME}
    values = {(sample.name, *list(sample.labels.values())[1:]): sample.value for sample in samples}
    expected = {
        ("barco_up",): 1,
        ("barco_power", "on"): 1,
        ("barco_power", "off"): 0,
        ("barco_shutter_closed",): 0,
        ("barco_lamp_hours", "2"): 385,
        ("barco_faults",): 0,
        ("barco_warning", "lamp1-worn"): 1,
        ("barco_cues_total", "ok"): 0,
    }
    assert {key: values[key] for key in expected} == expected
