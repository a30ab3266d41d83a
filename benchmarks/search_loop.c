/* The peer of the binary search: a plain loop. It prints the widest zone of an even length N <= 62.
 *
 * c = (x + y)/2 and d = (x - y)/2 have disjoint supports, fixed but for the N - 2Z middle entries.
 * For each support, the conditions modulo 4 are linear over GF(2) in the signs of x. Their solutions
 * are walked in Gray code order and tested with popcounts. It uses the same symmetries as the
 * package: three signs are fixed, and of a support and its mirror image only one is tried.
 *
 * With a second argument Z, it tries only that width, and prints Z or 0.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef uint64_t word;
#define BIT(k) ((word)1 << (k))

static word mirrored(word support, int N) {
    word image = 0;
    for (int k = 0; k < N; k++)
        if (!(support & BIT(k))) image |= BIT(N - 1 - k);
    return image;
}

/* Whether some signs make the AACF sum 0 at the shifts 1..Z, with c on this support. */
static int has_signs(word support, int N, int Z) {
    word terms[64], rows[64], pivots = 0;
    int half[64], right[64], pivot[64], rank = 0;
    word unknown = (BIT(N - 1) - 1) & ~(word)3;

    for (int shift = 1; shift <= Z; shift++) {
        terms[shift] = ~(support ^ support >> shift) & (BIT(N - shift) - 1);
        if (__builtin_parityll(terms[shift])) return 0;
        half[shift] = __builtin_popcountll(terms[shift]) / 2;

        word row = (terms[shift] ^ terms[shift] << shift) & unknown;
        int value = half[shift] & 1;
        for (int r = 0; r < rank; r++)
            if (row & BIT(pivot[r])) row ^= rows[r], value ^= right[r];
        if (!row && value) return 0;
        if (!row) continue;
        pivot[rank] = __builtin_ctzll(row);
        for (int r = 0; r < rank; r++)
            if (rows[r] & BIT(pivot[rank])) rows[r] ^= row, right[r] ^= value;
        pivots |= BIT(pivot[rank]);
        rows[rank] = row;
        right[rank++] = value;
    }

    word x = 0, basis[64] = {0};
    int dimension = 0;
    for (int r = 0; r < rank; r++)
        if (right[r]) x |= BIT(pivot[r]);
    for (int k = 0; k < N; k++) {
        if (!(unknown & ~pivots & BIT(k))) continue;
        basis[dimension] = BIT(k);
        for (int r = 0; r < rank; r++)
            if (rows[r] & BIT(k)) basis[dimension] |= BIT(pivot[r]);
        dimension++;
    }

    for (word step = 1; step <= BIT(dimension); step++) {
        int shift = 1;
        while (shift <= Z && __builtin_popcountll((x ^ x >> shift) & terms[shift]) == half[shift])
            shift++;
        if (shift > Z) return 1;
        x ^= basis[__builtin_ctzll(step)];
    }
    return 0;
}

static int exists(int N, int Z) {
    for (word middle = 0; middle < BIT(N - 2 * Z); middle++) {
        word support = (BIT(Z) - 1) | middle << Z;
        if (support <= mirrored(support, N) && has_signs(support, N, Z)) return 1;
    }
    return 0;
}

int main(int argc, char **argv) {
    int N = atoi(argv[1]), Z = argc > 2 ? atoi(argv[2]) : N / 2;
    if (argc > 2)
        Z = exists(N, Z) ? Z : 0;
    else
        while (Z > 0 && !exists(N, Z)) Z--;
    printf("%d\n", Z);
    return 0;
}
