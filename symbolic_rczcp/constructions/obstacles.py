"""Reasons, known without a search, why no pair has a wider zone."""


def why_no_zone(N: int, q: int) -> str | None:
    """Why every pair of length N over Z_q has Z = 0, as a sentence; None if no such rule applies.

    >>> why_no_zone(8, 2) is None, why_no_zone(7, 4) is None, why_no_zone(7, 2) is None
    (True, True, False)
    """
    if N == 1:
        return "A pair of length 1 has no shift but 0, so it has no zone."
    if q % 2:
        return (
            "A zone needs y = x at one end of the pair and y = -x at the other, "
            f"but -1 is no root of unity of the odd order q = {q}."
        )
    if q == 2 and N % 2:
        return (
            "A zone needs y = x at one end of the pair and y = -x at the other. "
            "For a binary pair of odd length, the AACF sum at shift 1 is then 2 modulo 4, not 0."
        )
    return None


def _has_factor_3_mod_4(number: int) -> bool:
    """Whether some prime that is 3 modulo 4 divides the number."""
    factor = 2
    while factor * factor <= number:
        if number % factor:
            factor += 1
        elif factor % 4 == 3:
            return True
        else:
            number //= factor
    return number % 4 == 3


def why_no_wider(N: int, q: int, Z: int) -> str | None:
    """Why no pair of length N over Z_q is wider than Z; None if no such rule applies.

    >>> why_no_wider(20, 2, 10)
    'By definition no zone is wider than N/2.'
    """
    if reason := why_no_zone(N, q):
        return reason
    if Z == N // 2:
        return "By definition no zone is wider than N/2."
    if q == 2 and Z == N // 2 - 1 and _has_factor_3_mod_4(N // 2):
        return (
            f"The halves of a perfect pair would be a Golay pair of length {N // 2}, but no "
            "binary Golay length has a prime factor that is 3 modulo 4 "
            "(Eliahou, Kervaire and Saffari)."
        )
    return None
