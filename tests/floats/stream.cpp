// Feeds each line "x r" to the design of against_mpfr.py, and prints its results as a tuple.

#include <cstdio>

#include "Vroots.h"

int main() {
    Vroots design;
    auto edge = [&] {
        design.clk = 1;
        design.eval();
        design.clk = 0;
    };
    design.rst = 1;
    design.eval();
    edge();
    design.rst = 0;
    design.out_ready = 1;

    unsigned long long operand;
    unsigned code;
    auto offer_next = [&] {
        design.in_valid = scanf("%llu %u", &operand, &code) == 2;
        design.in_x = operand;
        design.in_r = code;
    };
    offer_next();
    // A design that loses a result ends the run, and the caller misses a line.
    for (int owed = 0, waited = 0; (design.in_valid || owed) && waited < 1000; waited++) {
        design.eval();
        bool is_taken = design.in_valid && design.in_ready;
        if (design.out_valid) {
            if (design.out_error) return 1;
            printf("(%llu, %u, %llu, %u, %llu, %u)\n",
                   (unsigned long long)design.out_result_0, design.out_result_1,
                   (unsigned long long)design.out_result_2, design.out_result_3,
                   (unsigned long long)design.out_result_4, design.out_result_5);
            owed--;
            waited = 0;
        }
        edge();
        if (is_taken) {
            owed++;
            offer_next();
        }
    }
}
