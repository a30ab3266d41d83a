"""The automata and bases of a proof, as JSON. proofs/check_certificate.py reads them."""

from typing import Any

from symbolic_rczcp.proving.theorems.automata.cells.colours import Task
from symbolic_rczcp.proving.theorems.automata.closure import Closure
from symbolic_rczcp.proving.theorems.automata.spans import NOTHING

Part = dict[str, Any]


def part(closure: Closure, task: Task, example: dict[str, Any] | None) -> Part:
    """One sum of one case. ``example`` has the parameters of the case's smallest instance."""
    sums, words = closure.sums, closure.words
    characters: dict[tuple[int, ...], int] = {}
    rows = [
        {
            state: [
                [digit, characters.setdefault(character, len(characters)), target, weight]
                for digit, character, target, weight in moves
            ]
            for state, moves in of_colour.items()
        }
        for of_colour in sums.rows
    ]
    used = {span: number for number, span in enumerate({NOTHING, *closure.span_at.values()})}
    positions = []
    for position in range(len(words.positions)):
        span = closure.span_at.get(position, NOTHING)
        moves = words.moves(position) if span != NOTHING else {}
        listed = [[colour, *move] for colour in moves for move in moves[colour]]
        accepts = span != NOTHING and words.accepts(position)
        positions.append({"basis": used[span], "accepts": accepts, "moves": listed})
    return {
        "sum": task.sum,
        "functions": task.pairs,
        "smallest_instance": example,
        "starts": [list(vector.items()) for vector in sums.starts()],
        "rows": rows,
        "outputs": [sums.output(state) for state in range(len(sums.states))],
        "bases": [closure.spans.bases[span] for span in used],
        "positions": positions,
    }
