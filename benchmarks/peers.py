"""Each job done by this package and by a peer. Both start from the same arrays of exponents."""

import numpy as np


def width(aacf_nonzero, accf_nonzero):
    half = len(aacf_nonzero) // 2
    broken = aacf_nonzero[1 : half + 1] | aacf_nonzero[::-1][:half] | accf_nonzero[::-1][:half]
    return int(broken.argmax()) if broken.any() else half


def ours(x, y, q, exact):
    from symbolic_rczcp import SequencePair, verify

    def answer(report):
        sums = report.aacf_sum, report.accf_sum
        return report.Z, np.array([s.table if exact else s.nonzero for s in sums])

    return lambda: verify(SequencePair(x, y, q)), answer


def scipy_floats(x, y, q):
    """Four correlations and a tolerance; real arrays when the pair is binary."""
    from scipy.signal import correlate

    roots = np.exp(2j * np.pi * np.arange(q) / q) if q > 2 else np.array([1.0, -1.0])

    def rho(a, b):
        return correlate(a, b, method="fft")[len(a) - 1 :: -1]

    def job():
        a, b = roots[x], roots[y]
        nonzero = abs(rho(a, a) + rho(b, b)) > 1e-6, abs(rho(a, b) + rho(b, a)) > 1e-6
        return width(*nonzero), nonzero

    return job, lambda result: (result[0], np.array(result[1]))


def flint_products(x, y, q):
    """Entries as a + bw, three coefficients apart, so that one product does a correlation."""
    from flint import fmpz_poly

    assert q == 6
    basis = np.array([[1, 0, 0], [0, 1, 0], [-1, 1, 0], [-1, 0, 0], [0, -1, 0], [1, -1, 0]])
    N = len(x)

    def reduced(product):
        flat = np.zeros(3 * N, np.int64)
        coefficients = list(map(int, product.right_shift(3 * (N - 1)).coeffs()))
        flat[: len(coefficients)] = coefficients
        one, w, w2 = flat.reshape(N, 3).T
        return np.stack([one - w2, w + w2], axis=1)

    def job():
        a, b = (fmpz_poly(basis[s[::-1]].ravel().tolist()) for s in (x, y))
        u, v = (fmpz_poly(basis[-s % 6].ravel().tolist()) for s in (x, y))
        sums = np.array([reduced(a * u + b * v), reduced(a * v + b * u)])
        return width(*sums.any(axis=2)), sums

    return job, lambda result: result


def sympy_expand(x, y, q):
    """Each sum as an Add of roots, expanded into its real and imaginary parts."""
    import sympy
    from sympy.core.cache import clear_cache

    def job():
        clear_cache()
        roots = [sympy.exp(2 * sympy.pi * sympy.I * e / q) for e in range(q)]

        def nonzero(u, v, tau):
            end = len(x) - tau
            exponents = np.concatenate([x[:end] - u[tau:], y[:end] - v[tau:]]) % q
            return sympy.expand(sympy.Add(*(roots[e] for e in exponents)), complex=True) != 0

        flags = np.array([[nonzero(u, v, t) for t in range(len(x))] for u, v in ((x, y), (y, x))])
        return width(*flags), flags

    return job, lambda result: result


def our_normal_form(values):
    from symbolic_rczcp import GBF

    return lambda: GBF.from_truth_table(values, 2), lambda f: sorted(f.terms)


def sympy_normal_form(values):
    import sympy
    from sympy.logic.boolalg import ANFform

    # ANFform takes its first variable as the most significant bit.
    variables = sympy.symbols(f"x1:{len(values).bit_length()}")[::-1]

    def answer(form):
        return sorted(tuple(sorted(int(v.name[1:]) for v in t.free_symbols)) for t in form.args)

    return lambda: ANFform(variables, values.tolist()), answer
