/* For each number on standard input, prints PLACES places of its square root, and a few more, with
   FLINT's decimal arithmetic on THREADS threads. FLINT does not certify the last of them. */

#include <stdio.h>
#include <stdlib.h>

#include "radix.h"

#if !FLINT_HAVE_FFT_SMALL
#error "Without its vector transforms FLINT is no fair peer."
#endif

int main(int count, char **arguments)
{
    if (count != 3) {
        fputs("usage: places PLACES THREADS < NUMBERS\n", stderr);
        return 2;
    }
    flint_set_num_threads(atoi(arguments[2]));
    radix_t decimal;
    radix_init(decimal, 10, 0);
    slong length = atol(arguments[1]) / decimal->exp + 2;
    nn_ptr limbs = flint_malloc((length + 1) * sizeof(ulong));

    for (ulong number; scanf("%lu", &number) == 1;) {
        radix_rsqrt_1_approx(limbs, number, length, decimal);
        limbs[length] = number == 2 ? radix_mul_two(limbs, limbs, length, decimal)
                                    : radix_mul_1(limbs, limbs, length, number, decimal);
        char *digits = radix_get_str_decimal(NULL, limbs, length + 1, 0, decimal);
        int whole = snprintf(NULL, 0, "%lu", limbs[length]);
        printf("%.*s.", whole, digits);
        puts(digits + whole);
        flint_free(digits);
    }
    return 0;
}
