"""Whatever ``names`` and the reasons hold, what is typeset is what was verified."""

import pytest

from booktools import derivation

pytestmark = pytest.mark.usefixtures("shown")


@pytest.mark.parametrize(
    "printed",
    [
        r"1 \\ &= 2",
        "1 = 2",
        r"(1 \le 0)",
        "a) + (b",
        "a} {b",
        "a| - |b|",
        r"\phantom{x}",
        r"\hspace{-2em}x",
        r"\def\le{\ge}x",
        "x % the rest",
        "x$ is false $",
        "x ≤ 0",
        r"\,",
        "{}",
        "{}^2",
        r"\infty",
    ],
)
def test_a_name_must_be_one_number_that_stays_in_its_place(printed):
    with pytest.raises(ValueError, match="cannot show q as"):
        derivation("q - q", "0", names={"q": printed})


@pytest.mark.parametrize(
    "printed",
    [
        r"\sigma_\infty^2",
        r"P(|Z| > \lambda/\sigma)",
        r"P(A | B)",
        r"\Pr\{X \le 0\}",
        r"\mathrm{E}\left[X \mid Y = y\right]",
        r"\langle f - y, v \rangle",
        r"\|\psi\|^2",
        r"\log\frac{p_1}{p_0}",
        r"\widehat{\boldsymbol\beta}",
        "θ",
    ],
)
def test_the_names_that_people_use_are_allowed(printed, shown):
    derivation("q - q", "0", names={"q": printed})
    assert printed in shown[0]


@pytest.mark.parametrize(
    ("start", "step", "options"),
    [
        ("diff(y, x)", "0", {"names": {"y": "x^2"}}),
        ("diff(y, x)", "0", {"names": {"y": r"\mathrm{x+1}"}}),
        ("diff(y, mu)", "0", {"names": {"y": "f(μ)"}}),
        ("diff(y^2, x)", "0", {"names": {"x": r"\mathbf y"}}),
        ("diff(x, x)", "1", {"names": {"x": "2"}}),
        ("Sum(x_k, t, 1, n)", "n*x_k", {"names": {"t": "k"}}),
        ("Var(c)", "0", {"names": {"c": r"\bar X"}, "random": "X"}),
        ("diff(c, x)", "0", {"names": {"c": "y^2"}, "given": {"y": "2*x"}}),
        ("Var(c)", "0", {"names": {"c": r"P(X > 0 \mid Y)"}, "random": "X Y"}),
        ("diff(Sum(x[t], t, 1, n), x_1)", "0", {}),
        ("pi", "< 4", {"names": {"pi": r"\pi^2"}}),
        ("TV(u)", ">= 0", {"names": {"TV": r"\sin"}}),
        ("diff(\N{CYRILLIC SMALL LETTER HA}, x)", "0", {}),
        ("pi", "> 3", {"names": {"pi": "x"}}),
        ("E(X + 1)", "E(X) + 1", {"names": {"E": r"\log"}, "random": "X"}),
        ("f(x)^2", ">= 0", {"names": {"f": "-1"}}),
    ],
)
def test_a_name_may_not_change_what_is_said(start, step, options):
    with pytest.raises(ValueError, match="cannot show"):
        derivation(start, step, **options)


def test_a_name_may_show_what_it_does_vary_with_or_is_a_relative_of():
    derivation("diff(q, x)", "2*x", given={"q": "x^2"}, names={"q": "q(x)"})
    derivation("diff(h*theta, theta)", "h", names={"h": r"\hat\theta"})
    derivation(
        "Var(M)", "Var(X)/4", given={"M": "X/2"}, names={"M": r"\bar X"}, random="X"
    )


def test_a_formula_for_a_letter_is_said_to_be_one_number(shown):
    derivation("p*q", "q*p", names={"q": "1-p"})
    assert shown[1] == "$1-p$ is read as one real number."


def test_a_first_line_that_is_only_a_label_is_marked_as_a_definition(shown):
    derivation("c", "2", given={"c": "2"}, names={"c": "1"})
    assert shown[0].count(r"1 &\overset{\text{def}}{=} 2") == 1


@pytest.mark.parametrize("printed", [r"\sin", r"\div", r"\sqrt{-1}"])
def test_an_operator_for_a_letter_is_bracketed(printed, shown):
    derivation("a*(x + y)", "a*x + a*y", names={"a": printed})
    assert rf"({printed})\,(x + y)" in shown[0] and "one real number" in shown[1]


def test_a_word_does_not_seem_to_act_on_the_next_factor(shown):
    derivation("sin*(x + y)", "sin*x + sin*y")
    assert r"\mathrm{sin} \cdot (x + y)" in shown[0]


def test_what_is_silently_assumed_is_said(shown):
    derivation("c*n^2 + norm(u)", ">= c*n", assume="0 < c < u[t]")
    assert shown[1] == (
        "Assume $0 < c$; and for every $t$ in the sums, $c < u_{t}$. "
        "A vector has $n$ entries."
    )


def test_a_reason_cannot_add_a_line(shown):
    derivation("x", ("x", r"$} \\ &= 2 && \text{$"))
    assert shown[0].count("&=") == 1 and r"\\" not in shown[0]
