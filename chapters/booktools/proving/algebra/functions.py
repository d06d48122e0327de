"""SymPy functions of real numbers. Its own allow for complex ones, and grow with it."""

from typing import Any

import sympy as sp


class Size(sp.Function):  # type: ignore[misc]
    """The absolute value."""

    is_real = is_nonnegative = True

    @classmethod
    def eval(cls, x: sp.Expr) -> sp.Expr | None:
        if x.is_nonnegative:
            return x
        if x.is_nonpositive:
            return -x
        return cls(-x) if x.could_extract_minus_sign() else None

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        return Sign(self.args[0])

    def _sympystr(self, printer: Any) -> str:
        return f"abs({printer.doprint(self.args[0])})"


class Sign(sp.Function):  # type: ignore[misc]
    is_real = True

    @classmethod
    def eval(cls, x: sp.Expr) -> sp.Expr | None:
        known = sp.sign(x)
        return known if known.is_Integer else None

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        return sp.Integer(0)

    def _sympystr(self, printer: Any) -> str:
        return f"sign({printer.doprint(self.args[0])})"


class Log(sp.log):  # type: ignore[misc]
    """SymPy's own rounds log(1 + 10⁻¹²) to 0, and then takes that for exact."""

    def _eval_evalf(self, bits: int) -> sp.Expr | None:
        (x,) = self.args
        if not x.is_number:
            return None
        try:
            excess = abs((x - 1).evalf(strict=True))
            cancelled = max(0, int(-sp.log(excess))) if excess else 0
            return sp.log(x.evalf(bits // 3 + cancelled + 10, strict=True))
        except sp.PrecisionExhausted:
            return None

    def _sympystr(self, printer: Any) -> str:
        return f"log({printer.doprint(self.args[0])})"


def with_our_logs(expression: sp.Expr) -> sp.Expr:
    """SymPy brings in its own when it differentiates a power."""
    return expression.replace(lambda x: type(x) is sp.log, lambda x: Log(*x.args))


class Total(sp.Function):  # type: ignore[misc]
    """``Total(term, index, first, last)``: a sum that SymPy will leave alone."""

    is_real = True

    def _sympystr(self, printer: Any) -> str:
        return f"Sum({', '.join(map(printer.doprint, self.args))})"


def letter(name: str) -> sp.Expr:
    return sp.pi if name == "pi" else sp.Symbol(name, real=True)


def bound_letter(name: str) -> sp.Symbol:
    """A sum's index, which SymPy keeps apart from the same letter outside the sum."""
    return sp.Symbol(name, integer=True)


def quantity(name: str, at: sp.Expr) -> sp.Expr:
    """``D(t)``: any real function at all."""
    return sp.Function(name, real=True)(at)


def entry(name: str, at: sp.Expr) -> sp.Expr:
    """``Y[t]``: the same, but printed with square brackets."""
    return sp.Function(name, real=True, _sympystr=_with_square_brackets)(at)


def is_entry(expression: sp.Expr) -> bool:
    return getattr(expression.func, "_sympystr", None) is _with_square_brackets


def _with_square_brackets(self: sp.Expr, printer: Any) -> str:
    return f"{self.name}[{printer.doprint(self.args[0])}]"


def in_order(expressions: Any) -> list[sp.Expr]:
    """A set's order changes from run to run, and the solver's work would with it."""
    return sorted(expressions, key=sp.default_sort_key)
