import numpy as np
import pytest

from booktools import outputs, table, verdict


@pytest.fixture
def shown(monkeypatch):
    texts = []
    monkeypatch.setattr(
        outputs, "display", lambda forms: texts.append(forms["text/markdown"])
    )
    return texts


def test_a_verdict_links_its_claim_and_keeps_its_words_as_text(shown):
    verdict("C07 checked: |D| <b>")
    assert shown == [r"✓ **[C07](ledger.md) checked:** \|D\| \<b\>"]


def test_a_verdict_must_name_its_evidence():
    with pytest.raises(ValueError, match="reads like"):
        verdict("C07 is fine")


def test_a_table_shows_exact_numbers_briefly_and_others_to_two_places(shown):
    table({"$t$": [10, 2.5, -1e-17], "c": [1.0954, np.array([-1, 0.25]), None]})
    assert shown[0].splitlines()[::2] == [
        "| $t$ | 10 | 2.5 | 0 |",
        "| c | 1.10 | −1, 0.25 |  |",
    ]


def test_a_ragged_table_is_refused():
    with pytest.raises(ValueError, match="equally long"):
        table({"a": [1], "b": [1, 2]})
