"""Which quotients are whole numbers for all sizes, and which numbers are units modulo a radix."""

from typing import Any

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression
from symbolic_rczcp.proving.theorems.linear import plus, times
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts

_MULTIPLIER = tree.Parameter("multiplier")
_LARGEST = 10**12
"""A number past this is not factored."""
_MOST_NODES = 200


class Divisibility:
    """SymPy multiplies a number out. Each part that is no sum, product or power is a symbol."""

    def __init__(self, facts: Facts) -> None:
        self._facts, self._alphabet = facts, facts.theorem.alphabet
        self._symbols: dict[Expression, Any] = {}

    def _to_sympy(self, node: Expression, is_exponent: bool = False) -> Any:
        import sympy

        match node:
            case int() if abs(node) <= _LARGEST:
                return sympy.Integer(node)
            case tree.Added(terms):
                return sympy.Add(*(self._to_sympy(term, is_exponent) for term in terms))
            case tree.Negated(value):
                return -self._to_sympy(value, is_exponent)
            case tree.Multiplied() | tree.Divided() if is_exponent and tree.as_fraction(node)[1]:
                pass  # m(m+1)/2 stays one symbol: multiplied out, its parts would be fractions
            case tree.Multiplied(factors):
                return sympy.Mul(*(self._to_sympy(factor, is_exponent) for factor in factors))
            case tree.Divided(top, bottom):
                return self._to_sympy(top) / self._to_sympy(bottom)
            # SymPy takes each symbol to be positive, so it would make 0^v equal to 0 at v = 0 too.
            case tree.Power(int() | tree.Parameter() as base, exponent) if base != 0:
                raised = self._to_sympy(exponent, is_exponent=True)
                if not raised.is_number or abs(raised) <= 40:
                    return self._to_sympy(base) ** raised
        return self._symbols.setdefault(node, sympy.Symbol(f"s{len(self._symbols)}", positive=True))

    def _to_tree(self, value: Any) -> Expression:
        top, bottom = value.as_numer_denom()
        if value.is_Add:
            return plus(*map(self._to_tree, value.as_ordered_terms()))
        if value.could_extract_minus_sign():
            return plus(tree.Negated(self._to_tree(-value)))
        if bottom != 1:
            return tree.Divided(self._to_tree(top), self._to_tree(bottom))
        if value.is_Mul:
            return times(*map(self._to_tree, value.args))
        if value.is_Pow:
            return tree.Power(*map(self._to_tree, value.args))
        if value.is_Integer:
            return int(value)
        for node, symbol in self._symbols.items():
            if symbol == value:
                return node
        raise NoProof("a number may have no value")

    def _terms(self, node: Expression) -> list[Any]:
        from sympy import Add, nan, zoo

        node = self._facts.theorem.inlined(node)
        if sum(1 for _ in tree.walk(node)) > _MOST_NODES:
            raise NoProof("a coefficient is too long")
        value = self._to_sympy(node).expand()
        if value.has(nan, zoo):
            raise NoProof("a number may have no value")
        return [term for term in Add.make_args(value) if term != 0]

    def _with_q(self, term: Any) -> list[Any]:
        """A term, with each form of q that the file gives."""
        alphabet, theorem = self._alphabet, self._facts.theorem
        forms = [times(d, _MULTIPLIER) for d in (theorem.step, *alphabet.divisors)]
        forms = list(alphabet.divisors) if alphabet.is_fixed else forms
        q = self._to_sympy(tree.Q)
        return [term.subs(q, self._to_sympy(theorem.inlined(form))) for form in forms]

    def _has_no_divisor(self, term: Any, premises: tuple[Condition, ...]) -> bool:
        """Whether each prime and each symbol of a product has an exponent of 0 or more."""
        from sympy import Mul, factorrat

        exponents: dict[Any, Any] = {}
        for base, exponent in (factor.as_base_exp() for factor in Mul.make_args(term)):
            for prime, count in (factorrat(abs(base)) if base.is_Rational else {base: 1}).items():
                exponents[prime] = exponents.get(prime, 0) + count * exponent
        return all(
            e >= 0
            if e.is_number
            else self._facts.implies(Comparison(self._to_tree(e), ">=", 0), *premises)
            for e in exponents.values()
        )

    def _is_whole(self, term: Any, premises: tuple[Condition, ...]) -> bool:
        from sympy import Add

        sums = (Add.make_args(form.expand()) for form in self._with_q(term))
        return any(all(self._has_no_divisor(part, premises) for part in parts) for parts in sums)

    def is_whole(self, top: Expression, bottom: Expression, *premises: Condition) -> bool:
        """Whether a divisor that is not 0 divides a number."""
        if all(self._is_whole(term, premises) for term in self._terms(tree.Divided(top, bottom))):
            return True
        return self._facts.implies(Comparison(tree.Remainder(top, bottom), "=", 0), *premises)

    def modulo_q(self, weight: Expression, *premises: Condition) -> Expression:
        """A whole number multiplied out, without the terms that are multiples of q."""
        q = self._to_sympy(tree.Q)
        kept = [term for term in self._terms(weight) if not self._is_whole(term / q, premises)]
        return plus(*map(self._to_tree, kept))

    def unit_in(self, weight: Expression, p: Expression, *premises: Condition) -> Expression | None:
        """The w in weight = (q/p) w, if p divides q and w is a unit modulo p in every instance."""
        from sympy import Add, Mul, powsimp

        terms = self._terms(tree.Divided(times(weight, p), tree.Q))
        if not self.is_whole(tree.Q, p, *premises):
            return None
        if not all(self._is_whole(term, premises) for term in terms):
            return None
        w = powsimp(self._with_q(Add(*terms))[0] if self._alphabet.is_fixed else Add(*terms))
        # The whole number w divides its numerator, so it is a unit if each factor of that is one.
        # A power below the line counts too, as its exponent may be negative.
        top, bottom = map(Mul.make_args, w.factor().as_numer_denom())
        parts = [*top, *(part for part in bottom if not part.as_base_exp()[1].is_number)]
        factors = [self._to_tree(part.as_base_exp()[0]) for part in parts]
        demands = (self._coprime(factor, p) for factor in factors)
        is_unit = all(self._facts.implies(demand, *premises) for demand in demands)
        return self._to_tree(w) if is_unit else None

    def _coprime(self, w: Expression, p: Expression) -> Condition:
        """A condition that is enough for two numbers to have no common factor."""
        from sympy import primefactors

        for number, other in ((p, w), (w, p)):
            if isinstance(number, int) and 0 < abs(number) <= _LARGEST:
                return tree.AllOf(
                    tuple(_lacks(other, int(prime)) for prime in primefactors(number))
                )
        is_below = tree.AllOf((tree.Prime(p), Comparison(w, ">", 0), Comparison(w, "<", p)))
        is_next = [Comparison(w, "=", near) for near in (1, plus(p, -1), plus(p, 1))]
        return tree.AnyOf((tree.Coprime(w, p), tree.Coprime(p, w), is_below, *is_next))


def _lacks(number: Expression, prime: int) -> Condition:
    """A condition that is enough for a prime not to divide a number."""
    is_another_prime = tree.AllOf((tree.Prime(number), Comparison(number, "!=", prime)))
    remainder = Comparison(tree.Remainder(number, prime), "!=", 0)
    coprime = tree.Coprime(number, prime), tree.Coprime(prime, number)
    return tree.AnyOf((remainder, is_another_prime, *coprime))
