import numpy as np
from support import MARKUP

import pcmulti
from pcmulti import signals, squeezing


def test_repr_and_table_stay_short():
    fit = pcmulti.taut_string(np.arange(1000), 0)
    assert repr(fit).endswith("7, 8, ... 999 in all])")
    assert "and 980 more" in fit._repr_html_()


def test_table_lists_the_segments_and_escapes_the_name():
    rule = pcmulti.Rule(squeezing.UH.locate, squeezing.UH.pin, MARKUP)
    table = pcmulti.squeeze(signals.three_levels(), rule, 1).fit._repr_html_()
    assert "<td>200</td><td>300</td><td>100</td><td>5</td>" in table
    assert MARKUP not in table
