"""Random chains, judged by plain arithmetic that shares no code with the prover."""

import itertools
import math
import operator
import re
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from booktools import derivation
from pcmulti._core.sink import Sink, sending_to

RELATIONS = {
    "==": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}
NUMBERS = [Fraction(k, 2) for k in (-6, -2, -1, 0, 1, 2, 4, 5)]
GRID = [{"a": a, "b": b} for a, b in itertools.product(NUMBERS, repeat=2)]
FUNCTIONS = {"sqrt": math.sqrt, "log": math.log, "exp": math.exp, "F": Fraction}


def formulas(*functions):
    return st.recursive(
        st.sampled_from("ab012"),
        lambda inner: (
            st.builds("({}){}({})".format, inner, st.sampled_from("+-*/"), inner)
            | st.builds("({})**2".format, inner)
            | st.builds("max({}, {})".format, inner, inner)
            | st.builds("{}({})".format, st.sampled_from(functions), inner)
        ),
        max_leaves=4,
    )


relations = st.sampled_from(list(RELATIONS))
hypotheses = st.lists(
    st.builds(
        "{} {} {}".format,
        st.sampled_from(["a", "b", "a*b", "a + b", "abs(a)"]),
        st.sampled_from([*RELATIONS, "!="]),
        st.sampled_from("01b"),
    ),
    max_size=2,
)


def value(formula, point):
    """Exact, but for roots and logarithms. It raises where the formula has no value."""
    return eval(re.sub(r"\d", r"F(\g<0>)", formula), FUNCTIONS | point)


def refusal(start, relation, end, assume):
    try:
        with sending_to(Sink()):
            derivation(start, f"{relation} {end}", assume=assume)
    except AssertionError as error:
        return str(error)
    return None


def allowed(assume):
    return [point for point in GRID if all(value(h, point) for h in assume)]


@given(formulas("abs", "-"), relations, formulas("abs", "-"), hypotheses)
def test_every_outcome_is_borne_out_in_exact_arithmetic(start, relation, end, assume):
    def holds(point):
        return RELATIONS[relation](value(start, point), value(end, point))

    message = refusal(start, relation, end, assume)
    if message is None:
        assert all(map(holds, allowed(assume)))
    elif "contradict" in message:
        assert not allowed(assume)
    else:
        assert "budget" not in message
        found = re.findall(r"\b([ab]) = (-?[\d/]+\.?\d*)", message)
        if not any(re.search(r"\.\d", number) for _, number in found):  # not a surd
            point = dict.fromkeys("ab", Fraction(0))
            point |= {name: Fraction(number.rstrip(".")) for name, number in found}
            assert all(value(h, point) for h in assume)
            try:
                assert not holds(point) and "does not follow" in message
            except ZeroDivisionError:
                assert "not safe" in message


@settings(max_examples=60)
@given(formulas("sqrt", "log", "exp"), relations, st.data(), hypotheses)
def test_what_is_proved_with_roots_and_logs_is_true(start, relation, data, assume):
    # Near relatives of the start are the likeliest to be proved, rightly or not.
    shapes = ["{}", "abs({})", "sqrt(({})**2)", "exp(log({}))", "{} + a", "0", "1"]
    end = data.draw(st.sampled_from(shapes)).format(start)
    if refusal(start, relation, end, assume) is None:
        for point in allowed(assume):
            left, right = value(start, point), value(end, point)
            assert RELATIONS[relation](left, right) or math.isclose(
                left, right, abs_tol=1e-12
            )


@settings(max_examples=40)
@given(formulas("abs", "-").filter(lambda f: "/" not in f), formulas("abs"), st.data())
def test_a_step_that_is_true_by_construction_is_proved(start, part, data):
    part = part.replace("/", "*")
    relation, change = data.draw(
        st.sampled_from([("<=", "+ ({})**2"), (">", "- abs({}) - 1"), ("==", "+ 0*{}")])
    )
    end = f"{start} {change.format(f'({part})')}"
    assert refusal(start, relation, end, []) is None
