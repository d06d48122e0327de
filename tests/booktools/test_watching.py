import sys

import numpy as np
import pytest

import pcmulti
from booktools.exercises import on_its_own
from booktools.exercises.answers import contact_faults
from pcmulti.locating import gap as plain_name

Y = np.array([5.0, 1, 0, 7])


def helper(y):
    return pcmulti.squeeze(y, "ts", 1).fit.estimate


def imports_inside(y):
    from pcmulti.locating import gap

    return gap(y)


def hides_it(y):
    try:
        return plain_name(y)
    except AssertionError:
        return y


@pytest.mark.parametrize(
    "answer",
    [
        plain_name,
        lambda y: plain_name(y),
        lambda y: helper(y),
        lambda y: contact_faults(y, y, 0),
        imports_inside,
        hides_it,
    ],
)
def test_the_library_is_noticed_under_any_name(answer):
    with pytest.raises(AssertionError, match="NumPy alone.*this calls"):
        on_its_own(answer)(Y)
    assert sys.getprofile() is None


def test_a_name_alone_is_no_use_of_the_library():
    def answer(y):
        import pcmulti.wavelets  # noqa: F401

        def gap(values):
            return values.mean() - values

        return gap(y) if y.size else pcmulti.locating.gap(y)

    assert on_its_own(answer)(Y).tolist() == [-1.75, 2.25, 3.25, -3.75]


def test_what_is_passed_or_allowed_may_use_the_library():
    expected = helper(Y).tolist()
    assert on_its_own(lambda y, fit: fit(y))(Y, helper).tolist() == expected
    assert on_its_own(lambda y: helper(y), allowed=[helper])(Y).tolist() == expected
    with pytest.raises(AssertionError, match="this calls gap"):
        on_its_own(lambda y, fit: [fit(y), plain_name(y)])(Y, helper)


def test_a_chapters_function_is_barred_by_itself_or_by_its_name():
    def total(y):
        return y.sum()

    for barred in total, "total":
        with pytest.raises(AssertionError, match="this calls total"):
            on_its_own(lambda y: total(y), barred=[barred])(Y)
    assert on_its_own(on_its_own(lambda y: total(y), barred=[total]))(Y) == 13
