import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations_with_replacement, islice

import pytest
import sympy
from distributed import Client, LocalCluster

from proofs.check_counts import free_sequences, root_sequences
from symbolic_rczcp import (
    FreeCZCP,
    HuangCZCP,
    InputError,
    LiuCZCP,
    RootCZCP,
    comparison_table,
    count,
    count_by_enumeration,
    enumerate_pairs,
    to_latex,
)

FAMILIES = [
    RootCZCP(4, 0, k=(1, 1)),
    RootCZCP(4, 1, k=(1, 2)),
    RootCZCP(4, 1, k=(2, 3)),
    RootCZCP(4, 1, k=(3, 3, 4)),
    HuangCZCP(5, 2),
    FreeCZCP(4, 1, q=4),
    LiuCZCP(3, q=2),
    LiuCZCP(1, q=6),
]


@pytest.mark.parametrize(("n", "nu"), [(4, 0), (4, 1), (5, 0), (5, 1), (5, 2)])
def test_the_count_is_brute_force_over_raw_parameters(n, nu):
    for k in [*combinations_with_replacement(range(1, 7), 2), (3,), (1, 2, 3), (2, 3, 4)]:
        assert count(RootCZCP(n, nu, k=k)).distinct == root_sequences(n, nu, k), k
    assert count(FreeCZCP(n, nu, q=4)).distinct == free_sequences(n, nu, 4)


def test_the_true_and_printed_counts_of_remark_3():
    total = count(RootCZCP(5, 0, k=(1, 1)))
    assert (total.distinct, total.printed) == (384, 2880)
    assert total.formulas == {"root": 2880, "huang": 192, "adhikary": 384}


def test_the_expression_is_in_n_and_nu():
    n, nu = sympy.symbols("n nu")
    expected = sympy.factorial(nu) * sympy.factorial(n - nu - 2) * 2 ** (n + 1) * (2**n - 2)
    assert count(RootCZCP(9, k=(2, 3))).expression == expected


@pytest.mark.parametrize("code", FAMILIES, ids=repr)
def test_enumeration_gives_each_pair_once(code):
    members, total = list(enumerate_pairs(code)), count(code)
    unordered = {frozenset([m.pair.x.tobytes(), m.pair.y.tobytes()]) for m in members}
    assert len(members) == len(unordered) == total.pairs == total.distinct * code.partners // 2
    assert len(set().union(*unordered)) == total.distinct == count_by_enumeration(code)
    assert all(member.Z == member.code.Z for member in members)


def test_a_huge_family_streams_and_is_refused_for_confirmation():
    code = RootCZCP(14, 0, k=(2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60))
    with ThreadPoolExecutor(1) as threads:
        assert len(list(islice(enumerate_pairs(code, executor=threads, in_flight=2), 2))) == 2
    with pytest.raises(InputError, match="past the limit"):
        count_by_enumeration(code)


def test_dask_gives_the_same_pairs_in_the_same_order():
    code = RootCZCP(5, 1, k=(2, 3))
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **local) as cluster, Client(cluster) as client:
        found = list(enumerate_pairs(code, executor=client.get_executor()))
    assert found == list(enumerate_pairs(code))
    assert len(found) == 1920


def test_a_count_of_thousands_of_digits_has_a_repr():
    limit = sys.get_int_max_str_digits()  # a command that ran earlier may have raised it
    sys.set_int_max_str_digits(640)
    try:
        total = count(RootCZCP(n=2000))
        assert f"distinct=<about 2^{total.distinct.bit_length() - 1}>" in repr(total)
        assert r"\times 10^{6930}" in to_latex(total)
        assert "adhikary=<about 2^" in repr(comparison_table([320], [2])[0])
    finally:
        sys.set_int_max_str_digits(limit)
    assert "distinct=384," in repr(count(RootCZCP(n=5, nu=0, k=(1, 1))))
