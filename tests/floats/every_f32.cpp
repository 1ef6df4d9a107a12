// Drives the 64 copies of every_f32.py. At clock t, copy k gets the operand 64 t + k.

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

#include "Vcopies.h"

static uint32_t processors_root(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    value = std::sqrt(value);
    memcpy(&bits, &value, sizeof bits);
    return std::isnan(value) ? 0x7fc00000 : bits;
}

// Transposes two squares of 32 by 32 bits, one in each half of the words.
static void transpose(uint64_t words[32]) {
    uint64_t mask = 0x0000ffff0000ffff;
    for (int step = 16; step; step >>= 1, mask ^= mask << step) {
        for (int row = 0; row < 32; row = (row + step + 1) & ~step) {
            uint64_t swapped = ((words[row] >> step) ^ words[row + step]) & mask;
            words[row] ^= swapped << step;
            words[row + step] ^= swapped;
        }
    }
}

int main() {
    Vcopies design;
    auto tick = [&] {
        design.clk = 0;
        design.eval();
        design.clk = 1;
        design.eval();
    };
    design.rst[0] = ~0ull;
    tick();
    design.rst[0] = 0;
    for (int place = 0; place < 6; place++) {
        design.x[place] = 0;
        for (uint64_t copy = 0; copy < 64; copy++) design.x[place] |= (copy >> place & 1) << copy;
    }

    uint64_t checked = 0;
    for (uint64_t first = 0; checked >> 32 == 0; first += 64) {
        for (int place = 6; place < 32; place++) design.x[place] = -(first >> place & 1);
        tick();
        bool is_filling = checked == 0 && design.valid[0] == 0 && first < 64 * 100;
        if (is_filling) continue;
        if (design.wrong[0] || ~design.valid[0]) {
            printf("a stall or an error after %llu results\n", (unsigned long long)checked);
            return 1;
        }
        uint64_t results[32];
        for (int place = 0; place < 32; place++) results[place] = design.y[place];
        transpose(results);
        for (int copy = 0; copy < 64; copy++, checked++) {
            uint32_t found = results[copy % 32] >> (copy & 32), wanted = processors_root(checked);
            if (found != wanted) {
                printf("%08x gives %08x, and the processor %08x\n", (uint32_t)checked, found, wanted);
                return 1;
            }
        }
    }
    printf("%llu results agree with the processor\n", (unsigned long long)checked);
}
