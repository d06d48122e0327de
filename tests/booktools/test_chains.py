"""A derivation shows what it verified, and refuses what it cannot."""

import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from booktools import cited, derivation, equation, verdict
from booktools.proving import evidence
from booktools.proving.algebra import solver
from runs.notebooks import CHAPTERS

RELEASED = Path(__file__).parents[1] / "released/chains.json"
SUM = "Sum({}, t, 1, n)".format


@pytest.fixture(autouse=True)
def shown(monkeypatch):
    texts = []
    monkeypatch.setattr(
        "IPython.display.display", lambda forms, raw: texts.append(forms["text/plain"])
    )
    monkeypatch.setattr(evidence, "_proofs", [])
    return texts


def test_each_line_is_set_as_written_above_its_hypotheses(shown):
    derivation(
        "(b + a)**2",
        ("b**2 + 2*a*b + a**2", "expand"),
        ("> m", "drop the rest"),
        given={"m": "a**2"},
        assume=["a >= 0"],
        positive="b",
    )
    chain, below = shown
    assert below == r"Here $m = a^{2}$. Assume $b > 0$ and $a \ge 0$."
    assert r"(b + a)^{2} &= b^{2} + 2\,a\,b + a^{2} && \text{expand}" in chain
    assert r"&> m && \text{drop the rest}" in chain


def test_what_a_sum_takes_for_granted_is_shown(shown):
    derivation("Sum(w[t], t, 2, n)", "<= (n - 1)*c", assume=["w[t] <= c"])
    assert r"$n \ge 1$; and for every $t$ in the sums, $w_{t} \le c$." in shown[1]


def test_an_equation_that_proves_the_first_line_is_still_shown(shown):
    derivation("(a + b)**2", "a**2 + b**2", given={"(a + b)**2": "a**2 + b**2"})
    assert shown[1].startswith("Here $(a + b)^{2} = ")


def test_a_wrong_step_names_its_line_and_nothing_is_shown(shown):
    steps = ("a*a + a*b", "expand"), ("a**2 - a*b", "tidy"), ("a*(a + b)", "factor")
    message = r"line 2 \(tidy\).* by -2\*a\*b\nAt a = 1, b = 1 it would say 2 = 0\."
    with pytest.raises(AssertionError, match=message):
        derivation("a*(a + b)", *steps)
    assert shown == []


# Each is true with its hypotheses, and false without the first of them.
@pytest.mark.parametrize(
    ("start", "step", "assume"),
    [
        ("sqrt(x**2)", "x", ["x >= 0"]),
        ("x**2", "<= x", ["x <= 1", "x >= 0"]),
        ("x**2", "> 0", ["x != 0"]),
        ("a*c", "<= b*c", ["c >= 0", "a <= b"]),
        ("1/a", ">= 1/b", ["a*b > 0", "a <= b", "a != 0", "b != 0"]),
        ("(a + b)/2", ">= sqrt(a*b)", ["a + b >= 0", "a*b >= 0"]),
        ("g*p", "<= 1", ["abs(p) <= 1", "g == 1 or g == -1"]),
        ("sign(D)*D", "D", ["D >= 0"]),
        ("max(a, b) - min(a, b, c)", "abs(a - b)", ["c >= a"]),
        ("f(a)", "f(b)", ["a == b"]),
        ("log(x)", "> 0", ["x > 1", "x > 0"]),
        ("log(n)", "> 1", ["n >= 3", "n >= 2"]),
        ("exp(-x**2/2)", "<= 1/n", ["x**2 >= 2*log(n)", "n >= 1"]),
        ("x**p", "<= 1", ["x <= 1", "x > 0", "p >= 0"]),
        ("diff(abs(x), x)", "1", ["x >= 0", "x != 0"]),
        ("Sum(w[t], t, 0, n)", SUM("w[t]"), ["w[0] == 0"]),
        (SUM("w[t+1]"), "Sum(w[t], t, 2, n)", ["w[n+1] == 0"]),
        (SUM("w[t]*v[t]"), "<= c*" + SUM("abs(v[t])"), ["abs(w[t]) <= c"]),
        (SUM("w[t]"), "> 0", ["n >= 1", "w[t] > 0"]),
        ("norm(u - v)**2", ">= norm(u)**2", ["dot(u, v) <= 0"]),
        ("TV(2*u)", "2*Sum(u[t+1] - u[t], t, 1, n-1)", ["u[t] <= u[t+1]"]),
        ("Sum(w[t], t, 1, 3)", "<= 3", ["w[t] <= 1"]),
    ],
)
def test_a_step_is_refuted_without_its_hypothesis(start, step, assume):
    derivation(start, (step, ""), assume=assume)
    with pytest.raises(AssertionError, match="line 1 does not follow.*\nAt "):
        derivation(start, (step, ""), assume=assume[1:])


@pytest.mark.parametrize(
    ("start", "step", "options"),
    [
        ("0.1 + 0.2", "0.3", {}),
        ("2^3*x", "= 8*x", {}),
        ("lambda − 1", "≤ lambda", {}),
        ("I*I + E + S", ">= E + S", {}),
        ("pi", "> 3.14", {}),
        ("exp(1)", "< 2.72", {}),
        ("exp(x)", ">= 1 + x", {}),
        ("log(x*y)", "<= x*y - 1", {"positive": "x y"}),
        ("log(a*exp(b))", "log(a) + b", {"positive": "a"}),
        ("log(x*(1 - x))", "log(x) + log(1 - x)", {"assume": "0 < x < 1"}),
        ("log(x**2)", "2*log(abs(x))", {"assume": "x != 0"}),
        ("x", ">= 0", {"assume": ["x == log(n)", "n >= 2"]}),
        ("1/x", "> 0", {"assume": ["sqrt(x) > 1", "x >= 0"]}),
        ("diff(q, x)", "2*x", {"given": {"q": "x**2"}}),
        ("diff(f(x)**2, x)", "2*f(x)*diff(f(x), x)", {}),
        ("g**3", "g", {"given": {"g**2": 1}}),
        (SUM("2*t"), "n*(n + 1)", {}),
        ("Sum(Y[t] - Y[t-1], t, s, e)", "Y[e] - Y[s-1]", {}),
        (SUM("w[t]"), "Sum(w[k], k, 1, n)", {}),
        (f"sqrt({SUM('w[t]**2')})", ">= 0", {}),
        (SUM("1/t"), "<= n", {}),
        (SUM("1/t - 1/(t + 1)"), "1 - 1/(n + 1)", {}),
        (f"abs({SUM('w[t]')})", "<= " + SUM("abs(w[t])"), {}),
        (SUM("w[t]"), "> 0", {"assume": ["n >= 50", "w[t] > 0"]}),
        (SUM("w[t]"), "> 0", {"assume": ["w[t] <= 0.1", SUM("w[t]") + " == 1"]}),
        ("Sum(w[t], t, 3, 2)", "0", {}),
        ("TV(u)", "<= n - 1", {"assume": "0 <= u[t] <= 1"}),
        ("x", "> 0", {"assume": "exp(x) == 2"}),
        ("π*λ", "pi*lambda", {}),
        ("diff(f(x), x)", "diff(f(y), y)", {"assume": "x == y"}),
        ("diff(f(y), x)", "2*x", {"given": {"f(x)": "x**2", "y": "x"}}),
    ],
)
def test_true_steps(shown, start, step, options):
    derivation(start, (step, ""), **options)
    assert "aligned" in shown[0]


@pytest.mark.parametrize(
    ("start", "step", "assume", "numbers"),
    [
        ("x**2", "> 0", [], "At x = 0 it would say 0 > 0"),
        ("x", "< x", [], "At x = 0 it would say 0 < 0"),
        ("1/3", "0.3333333333", [], "It would say 1/3 = 3333333333/10000000000"),
        ("x", "<= 1.4142", ["x**2 <= 2"], "x = "),
        ("x", "1", ["x**2 == 2", "x > 0"], "x = 1.414214"),
        ("exp(x)", "> 1 + x", [], "At x = 0 it would say 1 > 1"),
        ("exp(x)", "<= 1 + x + x**2", [], "At x = 2 it would say 7.389056 <= 7"),
        ("log(a + b)", "log(a) + log(b)", ["a > 0", "b > 0"], "At a = 1, b = 1 it"),
        ("exp(1/10**8)", "<= 1 + 1/10**8", [], "1.00000001000000005"),
        ("(x**2)**(1/2)", "x", [], "At x = -1"),
        ("sqrt(x**2*y)", "> y", ["x**2*y >= 0"], "x = 0, y = 0"),
        (SUM("w[t]**2"), SUM("w[t]") + "**2", [], "n = 2, w[1] = 1, w[2] = 1 it"),
        (SUM("w[t]"), "> 0", ["w[t] > 0"], "At n = 0 it"),
        ("Sum(w[t], t, 1, n) + w[n+1]", ">= 0", ["w[t] >= 0"], "w[2] = -1"),
    ],
)
def test_false_steps_get_numbers(start, step, assume, numbers):
    with pytest.raises(AssertionError, match="line 1 does not follow") as refusal:
        derivation(start, step, assume=assume)
    assert numbers in str(refusal.value)


def test_the_numbers_include_what_was_defined():
    with pytest.raises(AssertionError, match="At L = 1, R = 1, m = 2 it would say 2 <"):
        derivation("m", "< 2*L", given={"m": "L + R"}, positive="L R")


@pytest.mark.parametrize(
    "options",
    [
        {"assume": ["x > 0", "x < 0"]},
        {"assume": ["x**2 < 0"]},
        {"assume": ["1 > 2"]},
        {"assume": ["exp(x) < x"]},
        {"assume": ["a == b", "f(a) < f(b)"]},
        {"assume": [SUM("w[t]") + " < 0", "w[t] >= 0"]},
        {"assume": [SUM("w[t]") + " <= 0", "w[t] > 0", "w[t] < 0"]},
        {"given": {"x": "-1"}, "positive": "x"},
        {"given": {"x": "x + 1"}},
        {"given": {"a": "b + 1", "b": "a"}},
        {"given": {"w[0]": "0"}, "assume": ["k == 0", "w[k] == 1"]},
    ],
)
def test_contradictory_hypotheses_prove_nothing(options):
    with pytest.raises(AssertionError, match="contradict each other"):
        derivation("y", "y", **options)


def test_hypotheses_that_no_whole_number_meets_prove_nothing():
    with pytest.raises(AssertionError, match="contradict each other"):
        derivation(SUM("w[t]"), SUM("w[t]"), assume=["1 < n < 2"])
    with pytest.raises(AssertionError, match="no numbers were found"):
        derivation("1", "0", assume=["k^2 == 2*j^2", "j > 0"], integer="j k")


def test_a_chain_may_not_go_both_ways():
    with pytest.raises(AssertionError, match="both ways.*line 1 has <=.*line 3 has >"):
        derivation("x", "<= x + 2", "2 + x", "> x + 1")


@pytest.mark.parametrize(
    ("formula", "options", "danger"),
    [
        ("x/x", {}, "divides by x, which may be 0, as at x = 0"),
        ("0*(1/x)", {"assume": "x >= 0"}, "divides by x"),
        ("x**(2**(0/0))", {}, "divides by 0"),
        ("1/0", {}, "divides by 0"),
        ("x**-1*x", {}, "divides by x"),
        ("x**0", {}, "to the power 0"),
        (SUM("1/n"), {}, "as at n = 0"),
        (SUM("t/(n*t)"), {}, "divides by n * t"),
        ("1/(1 + 1/x)", {"assume": "x != 0"}, "x = -1"),
        ("sqrt(x)**2", {}, "root of x, which may be negative, as at x = -1"),
        ("x**(1/3)", {}, "root of x"),
        ("sqrt(-1)", {}, "root of -1"),
        ("exp(log(x))", {"assume": "x >= 0"}, "log of x"),
        ("x**p", {}, "power of x"),
        ("w[x/x]", {}, "divides by x"),
        ("y*x", {"given": {"y": "1/x"}}, "hypothesis y == 1 / x is not safe"),
        ("x", {"assume": "1/x > 0"}, "hypothesis 1 / x > 0 is not safe"),
        ("x", {"assume": "sqrt(x) >= 0"}, "hypothesis"),
        ("diff(abs(x), x)", {}, "no derivative"),
        ("diff(sqrt(x), x)", {"assume": "x >= 0"}, "no derivative"),
        ("diff(max(x, 0), x)", {}, "no derivative"),
        ("Sum(1/t, t, 0, n)", {}, "t = 0"),
        (SUM("w[t]/w[t+1]"), {"assume": "w[t] > 0"}, "divides by w[t + 1]"),
    ],
)
def test_what_may_not_exist_is_refused(formula, options, danger):
    with pytest.raises(AssertionError, match="is not safe") as refusal:
        derivation(formula, formula, **options)
    assert danger in str(refusal.value)


def test_an_unsafe_line_is_named():
    with pytest.raises(AssertionError, match=r"line 2 \(scale\) is not safe"):
        derivation("a", "a + 0", ("a*b/b", "scale"))


@pytest.mark.parametrize(
    ("start", "step"),
    [
        ("norm(u + v)", "<= " + SUM("abs(u[t]) + abs(v[t])")),
        ("exp(x) + exp(-x)", ">= 2 + x**2"),
        ("(a + b + c + d + e + f)**90", "<= (a + b + c + d + e + f)**92 + 1"),
    ],
)
def test_what_is_too_hard_is_neither_proved_nor_refuted(start, step):
    with pytest.raises(AssertionError, match="line 1 is not proved.*budget"):
        derivation(start, step)


def test_the_budget_is_what_stops_the_solver(monkeypatch):
    chain = "(a + b + c)**3", ">= 27*a*b*c"
    derivation(*chain, positive="a b c")
    monkeypatch.setattr(solver, "_STEPS", 500)
    with pytest.raises(AssertionError, match="budget"):
        derivation(*chain, positive="a b c")


def test_a_cited_step_is_marked_and_every_verdict_in_its_cell_says_so(shown):
    tail = "<= 2*exp(-x**2/2)", cited("the Gaussian tail")
    derivation("T(x)", tail, ("<= 2", "since $x^2 \\ge 0$"))
    verdict("C04 proved: a bound")
    verdict("C04 proved: another")
    assert r"\text{cited: the Gaussian tail}" in shown[0]
    assert shown[1:] == [
        "C04 proved with a citation: a bound "
        "(cited, and not checked: the Gaussian tail)",
        "C04 proved with a citation: another "
        "(cited, and not checked: the Gaussian tail)",
    ]


def test_proved_gets_no_tick_without_a_proof_in_its_cell(shown, monkeypatch):
    shell = SimpleNamespace(execution_count=1)
    monkeypatch.setattr("IPython.get_ipython", lambda: shell)
    derivation("x", "x")
    shell.execution_count = 2
    with pytest.raises(AssertionError):
        derivation("1", "2")
    verdict("proved: 1 = 2")
    assert shown[-1] == "Claimed, but the prover has proved nothing in this cell: 1 = 2"


def test_cells_are_told_apart_even_if_their_count_stands_still():
    cells = "derivation('x', 'x')", "verdict('proved: 1 = 2')"
    script = (
        "from IPython.core.interactiveshell import InteractiveShell\n"
        "shell = InteractiveShell.instance()\n"
        f"for cell in {cells}:\n"
        "    shell.run_cell('from booktools import *; ' + cell, store_history=False)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=CHAPTERS, capture_output=True, text=True
    )
    assert "the prover has proved nothing in this cell: 1 = 2" in run.stdout


def test_a_citation_stays_in_its_cell(shown, monkeypatch):
    shell = SimpleNamespace(execution_count=1)
    monkeypatch.setattr("IPython.get_ipython", lambda: shell)
    derivation("T(x)", ("<= 1", cited("a chance")))
    shell.execution_count = 2
    derivation("x", "x")
    verdict("proved: something else")
    assert shown[-1] == "proved: something else"


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([("<= P**2", cited("A"))], "line 1 .A. does not follow"),
        ([("<= 1", cited("A")), ("<= 0", "no citation")], "line 2"),
        ([("< q", cited("A")), ("< P", cited("B"))], "line 2 .B. contradicts"),
        ([("<= 1/q", cited("A"))], "not safe"),
        ([("<= 1", cited("A")), (">= 0", "")], "both ways"),
    ],
)
def test_a_citation_excuses_nothing_else(steps, reason):
    with pytest.raises(AssertionError, match=reason):
        derivation("P", *steps)
    assert evidence.theorems_cited() == []


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("2x", "as in 2*x"),
        ("a b", "write * between"),
        ("(a + b)(a - b)", "write * between"),
        ("2(a + b)", "write * between"),
        ("x(1 - x)", "write x*(1 - x)"),
        ("(a + b", "brackets do not match"),
        ("a +", "missing"),
        ("", "empty"),
        ("|x|", "abs(x)"),
        ("x²", "x**2"),
        (r"\frac{1}{2}", "not in LaTeX"),
        ("sqr(x)", "did you mean sqrt(x)?"),
        ("ln(x)", "did you mean log(x)?"),
        ("sin(x)", "the functions known are"),
        ("np.sqrt(x)", "no dot"),
        ("sqrt", "as in sqrt(x)"),
        ("sqrt[x]", "as in sqrt(x)"),
        ("[a + b]*2", "round brackets"),
        ("0,5", "decimal"),
        ("0.10000000000000000001", "too many digits"),
        ("x # - 1", "no meaning"),
        ("=< x", "write <= or >="),
        ("x < 1", "one formula"),
        ("x % 2", "is not made of"),
        ("True", "is not made of"),
        ("f(x, y)", "only one argument"),
        ("__import__('os')", "quotation marks"),
        ("9**9**9**9", "so high a power"),
        ("((((9**99)**99)**99)**99)**99", "so high a power"),
        ("diff(1/x, x, k)", "diff(f, x, 2)"),
        ("diff(Sum(w[t], t, 1, n), n)", "counts a sum's terms"),
        ("Sum(Sum(abs(w[t] - w[s]), t, 1, n), s, 1, n)", "a sum inside"),
        ("Sum(v[s]*Sum(w[t], t, 1, s), s, 1, n)", "a sum inside"),
        ("diff(diff(x, x, 10), x)", "too many derivatives"),
        ("2^1e-200", "so high a root"),
        ("_lambda", "cannot be a name"),
        ("Sum(w[t], t, 1, n/2)", "a limit must be"),
        ("Sum(x_t, t, 1, n)", "write x[t]"),
        ("y[1] - y_1", "would look alike"),
        ("Sum(1/2**t, t, 1, oo)", "a sum is finite"),
        ("log2(x)", "log(x)/log(2)"),
        ("collect like terms", "in brackets"),
        ("exp(exp(exp(10)))", "so high a power"),
        ("exp(x + 10**9*log(3))", "so high a power"),
        ("(10**200)**30", "so high a power"),
        pytest.param("+".join("x" * 1200), "so long", id="a very long sum"),
        ("norm(u*v)", "as a vector"),
        ("norm(u) + u", "both as a vector and as a number"),
        ("Sum(w[t], t, 5, 1)", "backwards"),
        ("w[t] + Sum(w[t], t, 1, n)", "also stands outside"),
    ],
)
def test_a_slip_is_explained(formula, advice):
    with pytest.raises(ValueError, match="cannot") as slip:
        derivation("0", (formula, ""))
    assert advice in str(slip.value)


@pytest.mark.parametrize(
    ("options", "error", "advice"),
    [
        ({"assume": ["x"]}, ValueError, "compares formulas"),
        ({"assume": "x > 0, y > 0"}, ValueError, "its own string"),
        ({"assume": ["norm(u) > 0", "0 < t < 1"]}, ValueError, "use another letter"),
        ({"positive": ["x"]}, TypeError, "positive lists letters"),
        ({"names": "x"}, TypeError, "names is a dictionary"),
        ({"names": {"y": "x"}}, ValueError, "look alike"),
        ({"assume": [True]}, TypeError, "must be text"),
        ({"given": ["x > 0"]}, TypeError, "a list goes in assume"),
        ({"given": {"x": "2"}}, ValueError, "x varies in it"),
        ({"assume": ["y == z", "z == x"]}, ValueError, "ties y to x"),
    ],
)
def test_bad_hypotheses_are_explained(options, error, advice):
    with pytest.raises(error, match=advice):
        derivation("diff(y, x)", "0", **options)


def test_a_chain_needs_steps_and_a_citation_a_name():
    with pytest.raises(ValueError, match="at least one step"):
        derivation("x")
    with pytest.raises(TypeError, match="a step is a pair"):
        derivation("x", ("<=", "x", "the same"))
    with pytest.raises(ValueError, match="name its theorem"):
        cited(" ")


def test_a_definition_by_cases(shown):
    equation("f", {"x < 0": "-x", "x >= 0": "x/2"})
    assert r"-x & \text{if } x < 0" in shown[0] and r"\dfrac{x}{2}" in shown[0]


@pytest.mark.parametrize(
    "call", json.loads(RELEASED.read_text(encoding="utf-8")), ids=lambda c: c["cell"]
)
def test_released_notebooks_still_verify(shown, call):
    derivation(call["start"], *call["steps"], **call["options"])
    assert shown[0].count("&&") == len(call["steps"])


def test_the_advice_on_e_and_pi_helps():
    with pytest.raises(AssertionError, match=r"write exp\(x\)"):
        derivation("e^x", ">= 1 + x")
    derivation("exp(x)", ">= 1 + x")
    with pytest.raises(AssertionError, match=r"pi is 3\.14.*another letter"):
        derivation("pi^2", "<= pi", assume=["0 <= pi <= 1"])
    derivation("p^2", "<= p", assume=["0 <= p <= 1"])
