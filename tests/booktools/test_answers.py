import numpy as np
import pytest

import pcmulti
from booktools.exercises import wording
from booktools.exercises.answers import run_on, uses


def test_an_answer_may_not_change_what_it_is_given():
    y, fit = np.array([-1.0, 2]), pcmulti.taut_string([1, 5, 2], 0)
    assert run_on(np.abs, y).tolist() == [1, 2]
    assert run_on(lambda fit: fit.levels.size, fit) == 3
    with pytest.raises(AssertionError, match="as they were"):
        run_on(lambda y: np.abs(y, out=y), y)
    with pytest.raises(AssertionError, match="as they were"):
        run_on(lambda fit: fit.levels.sort() or 0, fit)
    assert y.tolist() == [-1, 2] and fit.levels.tolist() == [1, 5, 2]


def test_an_answer_must_return():
    with pytest.raises(AssertionError, match="returned None"):
        run_on(print, 1)


def test_an_error_names_the_arguments():
    with pytest.raises(ZeroDivisionError, match=r"arguments were \(7, 0\)"):
        run_on(divmod, 7, 0)


def test_a_name_is_found_in_nested_code():
    def nested(y):
        return [(lambda: pcmulti.segment(y))() for _ in y]

    assert uses(nested, "wavelets", "pcmulti")
    assert not uses(nested, "wavelets", "y")


def test_values_are_shown_as_a_student_would_type_them():
    given = [np.int64(2), np.float64(0.5)], np.random.default_rng(0), np.abs
    assert wording.call("f", given) == "f([2, 0.5], rng, absolute)"
