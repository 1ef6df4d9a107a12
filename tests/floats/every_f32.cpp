// Feeds every f32 to the design `top` of every_f32.py, one each clock.

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

#include "Vtop.h"

static uint32_t processors_root(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    value = std::sqrt(value);
    memcpy(&bits, &value, sizeof bits);
    return std::isnan(value) ? 0x7fc00000 : bits;
}

int main() {
    Vtop design;
    auto tick = [&] {
        design.clk = 0;
        design.eval();
        design.clk = 1;
        design.eval();
    };
    design.rst = 1;
    tick();
    design.rst = 0;
    design.in_valid = design.out_ready = 1;

    uint64_t checked = 0;
    for (uint64_t sent = 0; checked >> 32 == 0; sent++) {
        design.in_x = sent;
        tick();
        bool is_filling = checked == 0 && !design.out_valid && sent < 100;
        if (is_filling) continue;
        if (!design.in_ready || !design.out_valid || design.out_error) {
            printf("a stall or an error after %llu results\n", (unsigned long long)checked);
            return 1;
        }
        uint32_t found = design.out_result, wanted = processors_root(checked);
        if (found != wanted) {
            printf("%08x gives %08x, and the processor %08x\n", (uint32_t)checked, found, wanted);
            return 1;
        }
        if (++checked % (1 << 28) == 0) {
            printf("%llu results agree with the processor\n", (unsigned long long)checked);
            fflush(stdout);
        }
    }
}
