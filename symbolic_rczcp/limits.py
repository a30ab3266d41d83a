"""Every size limit of the package. docs/limits.md gives the reason for each."""

from typing import NamedTuple

from symbolic_rczcp.errors import InputError, excerpt


class Limit(NamedTuple):
    """The largest value that some quantity may have."""

    most: int
    what: str

    def check(self, value: int, advice: str = "") -> None:
        """Refuse a value past the limit."""
        if value > self.most:
            shown = f"{value:,}" if value < 10**18 else excerpt(value)
            raise InputError(
                f"{self.what} is {shown}, past the limit of {self.most:,}. {advice}".strip()
            )


FILE_BYTES = Limit(2**29, "the size of a file in bytes")
LENGTH = Limit(2**24, "the length N")
ALPHABET = Limit(100_000, "the alphabet size q of a sequence")
TABLE = Limit(2**26, "N * phi(q)")
POLYNOMIAL_LENGTH = Limit(2**14, "the number of entries to write as polynomials in z")
SIDELOBES = Limit(2**33, "N * phi(q)^2 for exact sidelobes")
SYMBOLIC_LENGTH = Limit(2**17, "N under the symbolic method")

MEMBERS = Limit(4_096, "the number M of sequences in a set")
SETS = Limit(1_024, "the number K of sets in a code")
ENTRIES = Limit(2**25, "the number K * M * N of entries in a set or code")
TRANSFORMED = Limit(2**28, "K * M * N * phi(q)")
CODE_TABLE = Limit(2**26, "K^2 * N * phi(q)")
SYMBOLIC_SUMS = Limit(2**20, "K^2 * N under the symbolic method")
SYMBOLIC_TERMS = Limit(2**35, "K^2 * M * N^2 under the symbolic method")

VARIABLES = Limit(2_000, "the number n of variables")
RADIX = Limit(256, "the radix of a digit")
SYMBOLS = Limit(2_001, "the number of unbound coefficients")
POLYNOMIAL = Limit(110_000_000, "the number of terms times the number of variables")
TRUTH_TABLE_VARIABLES = Limit(24, "n for a truth table")
PROOF_VARIABLES = Limit(15, "n for a proof")
PROOF_POINTS = Limit(2**15, "the number of values of a function for a proof")
PROOF_TABLE = Limit(2**27, "3^n * phi(q) for a proof")
PROOF_TERMS = Limit(2**31, "K^2 * M * N^2 for a proof with symbols anywhere")
PROOF_SLOPES = Limit(2**25, "K * M * N times the number of variables and symbols for a proof")
PROOF_CASES = Limit(4_096, "the number of cases that products of symbols make")
LEMMA_VARIABLES = Limit(12, "n for the lemma")
LEMMA_TABLE = Limit(20_000_000, "3^n * q for the lemma")
CONFIRMED_CHOICES = Limit(500_000, "the number of parameter choices to run through")
SAVED_PAIRS = Limit(100_000, "the number of pairs to save in one file")
SAVED_LENGTH = Limit(2**24, "the total length of the pairs to save in one file")
FORCING_STEPS = Limit(10_000_000, "the number of steps of the search for a smallest forcing set")
FIGURE_VARIABLES = Limit(40, "n for a drawing of a graph")

ANTENNAS = Limit(1_024, "the number T of antennas")
TRAINING_SLOTS = Limit(2**23, "the number M * T * N of time slots, times phi(q),")
TRAINING_ENTRIES = Limit(2**25, "the number M * T^2 * N of entries in a training matrix")
TRAINING_PATHS = Limit(2_048, "the number of paths for an error that is not optimal")
SHEET_COLUMNS = Limit(16_384, "the number of columns in a spreadsheet")
THEOREM_LENGTH = Limit(100_000, "the length of a theorem file in characters")
THEOREM_BITS = Limit(12, "the number of bits that members and sets run over")
THEOREM_CONSTANT = Limit(
    300, "a size or a place that a theorem names, for its proof to be replayed"
)
INSTANCE_TRIES = Limit(200_000, "the number of tries of the search for a least instance")
COMPARED_LENGTH = Limit(20_000, "the longest length of a comparison")
COMPARED_CHOICES = Limit(1_000_000, "the number of values that a comparison tries of one theorem")
SWEEP_WORK = Limit(2**36, "the work of a sweep in terms")
PROVER_STEPS = Limit(100_000_000, "the number of steps of the prover for all sizes")
SOLVER_STEPS = Limit(1_000_000, "the number of steps of the solver for one implication")
COUNTEREXAMPLE_VARIABLES = Limit(22, "the number of variables of a counterexample")

FORMULA_LENGTH = Limit(10_000_000, "the length of a formula in characters")
NESTING = Limit(100, "the depth of nested brackets")
EXPANSION = Limit(500_000, "the number of terms of an expansion")
SUM_RANGE = Limit(200_000, "the range of a sum or product")
NUMBER_BITS = Limit(4_096, "the size of a number or power in bits")
FORMULA_STEPS = Limit(4_000_000, "the number of steps that sums and products take to expand")

SEARCH_LENGTH = Limit(1_024, "the length N of a search")
SEARCH_ALPHABET = Limit(1_000, "the alphabet size q of a search")
SEARCH_SECONDS = Limit(600, "the estimated seconds of a search that is not forced")
ATLAS_LENGTH = Limit(2_048, "the last length of an atlas")
