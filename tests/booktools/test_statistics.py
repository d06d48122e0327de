"""Means, whole numbers and the sums that a first course in statistics has."""

import re
from fractions import Fraction

import pytest

from booktools import cited, derivation

SUM = "Sum({}, i, 1, n)".format
AVERAGES = {"xbar": SUM("x[i]") + "/n", "ybar": SUM("y[i]") + "/n"}
SAMPLE = {
    "given": {"M": SUM("X[i]") + "/n"},
    "assume": ["E(X[i]) == mu", "Var(X[i]) == sigma^2", "n >= 2"],
}
# And not by the second opinion, which would hide a fault of the translation.
BY_THE_PROVER = "line 1 (does not follow|is not proved)"


pytestmark = pytest.mark.usefixtures("shown")


# A start, a true step, a false one, and the hypotheses.
@pytest.mark.parametrize(
    ("start", "true", "false", "assume"),
    [
        ("E((X - c)^2)", "Var(X) + (E(X) - c)^2", "Var(X)", []),
        ("Var(a*X + b)", "a^2*Var(X)", "a*Var(X)", []),
        ("Var(X + Y)", "Var(X) + Var(Y) + 2*Cov(X, Y)", "Var(X) + Var(Y)", []),
        ("Cov(X, Y)^2", "<= Var(X)*Var(Y)", "< Var(X)*Var(Y)", []),
        ("E(max(X, Y))", ">= max(E(X), E(Y))", "<= max(E(X), E(Y))", []),
        ("exp(X/X)", ">= exp(E(X/X))", "> exp(E(X/X))", ["X != 0"]),
        ("E(1/X)", ">= 1/E(X)", "1/E(X)", ["X > 0"]),
        ("Var(X)", "p*(1 - p)", "p", ["X == 0 or X == 1", "E(X) == p"]),
        ("Var(X)", "<= 1/4", "< 1/4", ["0 <= X <= 1"]),
        ("Var(X^2)", "2", "3", ["E(X^2) == 1", "E(X^4) == 3"]),
        ("Var(X)", "Var(Y)", "-Var(Y)", ["X + Y == 1"]),
        ("E(diff(X*log(p), p))", "n", "n*p", ["p > 0", "E(X) == n*p"]),
        ("diff(E((X - c)^2), c)", "2*(c - E(X))", "2*(c - X)", []),
    ],
)
def test_means(start, true, false, assume, shown):
    derivation(start, true, assume=assume, random="X Y")
    assert "second opinion" not in shown[1]
    with pytest.raises(AssertionError, match=BY_THE_PROVER):
        derivation(start, false, assume=assume, random="X Y")


@pytest.mark.parametrize(
    ("start", "step", "options"),
    [
        ("E(X^2*exp(Y))", "E(X^2)*E(exp(Y))", {}),
        ("Cov(X[i], X[j])", "0", {"assume": "i != j"}),
        ("Cov(Sum(X[i], i, 1, m), Sum(X[i], i, m + 1, n))", "0", {}),
        ("Var(M)", "sigma^2/n", SAMPLE),
        ("Cov(X[1] - M, M)", "0", SAMPLE),
        (f"E({SUM('(X[i] - M)^2')})/(n - 1)", "sigma^2", SAMPLE),
    ],
)
def test_what_needs_independence(start, step, options):
    derivation(start, step, **options, independent="X Y")
    with pytest.raises(AssertionError, match=BY_THE_PROVER):
        derivation(start, step, **options, random="X", independent="Y")


def test_a_score_holds_the_data_still_though_their_mean_varies():
    information = "-E(diff(X*log(p) + (1 - X)*log(1 - p), p, 2))"
    assume = ["X == 0 or X == 1", "E(X) == p", "0 < p < 1"]
    derivation(information, "1/(p*(1 - p))", assume=assume, random="X")


def test_an_entry_is_not_independent_of_itself():
    with pytest.raises(AssertionError, match=BY_THE_PROVER):
        derivation("Cov(X[i], X[j])", "0", independent="X")
    with pytest.raises(AssertionError, match=BY_THE_PROVER):
        derivation("Cov(Sum(X[i], i, 1, m), Sum(X[i], i, m, n))", "0", independent="X")


def test_what_is_defined_from_a_random_letter_is_random():
    model = {"given": {"Y[i]": "b*x[i] + u[i]"}, "independent": "u"}
    derivation(f"Var({SUM('Y[i]')})", SUM("Var(u[i])"), **model)
    with pytest.raises(AssertionError, match=BY_THE_PROVER):
        derivation(f"Var({SUM('Y[i]')})", "0", **model)


def test_a_false_step_gets_a_distribution_that_refutes_it():
    with pytest.raises(AssertionError, match="does not follow") as refusal:
        derivation("E(X^2)", "E(X)^2", random="X")
    found = re.findall(r"(-?[\d/]+) with chance ([\d/]+)", str(refusal.value))
    law = [(Fraction(x), Fraction(p)) for x, p in found]
    first, second = (sum(p * x**k for x, p in law) for k in (1, 2))
    assert sum(p for _, p in law) == 1
    assert f"would say {second} = {first**2}." in str(refusal.value)


def test_a_citation_does_not_excuse_jensen_reversed():
    with pytest.raises(AssertionError, match="does not follow"):
        derivation("E(X^4)", ("<= E(X)^4", cited("Jensen")), random="X")


@pytest.mark.parametrize(
    "assume", [["Var(X) < 0"], ["E(X) == 2", "0 <= X <= 1"], ["E(X^6) < E(X^2)^3"]]
)
def test_moments_that_no_distribution_has_prove_nothing(assume):
    with pytest.raises(AssertionError, match="anything would follow"):
        derivation("1", "1", assume=assume, random="X")


@pytest.mark.parametrize(
    ("start", "true", "false", "assume"),
    [
        (SUM("x[i] - xbar"), "0", "xbar", []),
        (SUM("(x[i] - xbar)^2"), SUM("x[i]^2") + " - n*xbar^2", SUM("x[i]^2"), []),
        (SUM("(x[i] - c)^2"), ">= " + SUM("(x[i] - xbar)^2"), "> 0", []),
        (SUM("x[i]^2"), ">= n*xbar^2", "n*xbar^2", []),
        (SUM("Sum(x[i]*y[j], j, 1, n)"), "n^2*xbar*ybar", SUM("x[i]*y[i]"), []),
        (f"diff({SUM('(y[i] - mu)^2')}, mu)", "2*n*(mu - ybar)", "2*(mu - ybar)", []),
        (SUM("x[i]^2") + "/n", ">= 0", "> 0", ["n > 100"]),
        ("n", ">= 1000001", "> 1000001", ["n > 1e6"]),
        (SUM("r^(i - 1)"), "(1 - r^n)/(1 - r)", "(1 - r^(n + 1))/(1 - r)", ["r != 1"]),
        ("Product(p^x[i], i, 1, n)", "p^(n*xbar)", "p^xbar", ["0 < p < 1"]),
        (SUM("r^i"), "< r/(1 - r)", "< r", ["0 < r < 1"]),
    ],
)
def test_sums(start, true, false, assume):
    options = {"given": AVERAGES, "assume": ["n >= 1", *assume]}
    derivation(start, true, **options)
    with pytest.raises(AssertionError, match="line 1 does not follow"):
        derivation(start, false, **options)


@pytest.mark.parametrize(
    ("start", "step", "assume"),
    [
        ("k^2", ">= k", []),
        ("j", ">= k + 1", ["j > k"]),
        ("(1 + x)^k", ">= 1 + k*x", ["x > -1", "k >= 0"]),
    ],
)
def test_what_needs_whole_numbers(start, step, assume):
    derivation(start, step, assume=assume, integer="j k")
    with pytest.raises(AssertionError, match="line 1 does not follow"):
        derivation(start, step, assume=assume)


def test_what_was_declared_is_shown(shown):
    derivation("E(k*X[1])^2", ">= 0", random="Y", independent="X", integer="k")
    assert shown[1] == (
        "$k$ is a whole number. Chance enters only through $Y$ and the entries of $X$, "
        "of which the entries of $X$ are independent. All means are finite."
    )
    assert r"(\operatorname{E}[k\,X_{1}])^{2}" in shown[0]


def test_a_declaration_is_shown_for_each_use_of_its_name(shown):
    derivation("E(X(1)*X(2))", "E(X(1))*E(X(2))", independent="X")
    assert "the values of $X$, which are independent" in shown[1]
    derivation("k^2 + k[1]", ">= k + k[1]", integer="k")
    assert shown[3] == "$k$ and the entries of $k$ are whole numbers."


def test_a_step_with_no_second_opinion_says_so(shown):
    total = f"Var({SUM('X[i]')})"
    derivation(total, SUM("Var(X[i])"), assume="n > 100", independent="X")
    assert "The second opinion found no numbers to try in line 1." in shown[1]


@pytest.mark.parametrize(
    ("formula", "options", "advice"),
    [
        ("E(X)", {}, 'random="X Y"'),
        ("Cov(X, Y)", {}, 'random="X Y"'),
        ("E[X]", {"random": "X"}, "E(X)"),
        ("E*X", {"random": "X"}, "E(X)"),
        ("Cov(X)", {"random": "X"}, "Cov(X, Y)"),
        ("SD(X)", {"random": "X"}, "sqrt(Var(X))"),
        ("P(X > 0)", {"random": "X"}, "chances are not known"),
        ("P(abs(X) >= 1 or X == 0)", {"random": "X"}, "write E(I)"),
        ("Integral(x, x, 0, oo)", {}, "antiderivative"),
        ("binomial(n, k)", {}, "f(k) == k*f(k - 1)"),
        ("E(X | Y)", {"random": "X Y"}, "conditional"),
        ("Sum(X[i], i, 1, N)", {"random": "X N"}, "limit is random"),
        ("X[N]", {"random": "X N"}, "at a random place"),
        ("diff(X^2, X)", {"random": "X"}, "which is random"),
        ("diff(E(exp(c*X)), c)", {"random": "X"}, "inside the mean"),
        ("Y", {"independent": "X Y", "given": {"Y": "X"}}, "given defines it"),
        ("k", {"integer": "k", "given": {"k": "x/2"}}, "move its equation to assume"),
        ("X", {"random": "X", "given": {"X": "2*Z"}}, "defines it from constants"),
        ("X", {"random": "X", "assume": "a + b*X == Y"}, "makes the random X a const"),
        ("S", {"random": "X Y", "assume": "S == X + Y"}, "random X + Y a constant"),
        ("diff(E(X), p)", {"random": "X", "assume": "E(X) == p"}, "the mean of X to p"),
        ("diff(X(s), s)", {"random": "X"}, "of the random X"),
        ("y[i, j]", {}, "one subscript"),
        ("X_1 + X[2]", {"independent": "X"}, "write X[1]"),
        ("Sum(t^(t^t), t, 1, 9)", {}, "so high a power"),
        ("x", {"integer": "pi"}, "cannot declare pi"),
    ],
)
def test_a_slip_is_explained(formula, options, advice):
    with pytest.raises(ValueError, match="cannot") as slip:
        derivation(formula, formula, **options)
    assert advice in str(slip.value)


def test_the_advice_on_chances_and_factorials_can_be_followed():
    event = "(I == 1 and X >= c) or (I == 0 and X < c)"
    derivation("E(I)", "<= E(X)/c", assume=[event, "X >= 0", "c > 0"], random="X I")
    derivation("k/f(k)", "1/f(k - 1)", assume=["f(k) == k*f(k - 1)", "f(k) > 0"])


@pytest.mark.parametrize("argument", ["random", "independent", "integer"])
@pytest.mark.parametrize("listed", [True, ["X"], "X[i]"])
def test_a_declaration_lists_letters(argument, listed):
    with pytest.raises(TypeError, match=f"{argument} lists letters"):
        derivation("X", "X", **{argument: listed})


@pytest.mark.parametrize(
    ("formula", "options"),
    [
        ("log(x - 1)/(y*x)", {}),
        ("sqrt(1 - x^2)^p", {}),
        (SUM("log(x[i])") + "/n", {}),
        ("diff(max(x, y), x)", {}),
        ("r^k", {"integer": "k"}),
        ("Cov(X, Y)/Var(X) + E(log(Y))", {"random": "X Y"}),
    ],
)
def test_the_advice_on_what_is_not_safe_helps_if_it_is_followed(formula, options):
    assume = []
    for _ in range(4):
        try:
            derivation(formula, formula, assume=assume, **options)
            break
        except AssertionError as refusal:
            assume += re.findall(r'Add the hypothesis "(.*)"', str(refusal))
    assert assume
    derivation(formula, formula, assume=assume, **options)
