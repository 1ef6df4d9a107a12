// Feeds each line to the design `top` of harness.py, and prints its results. Both are hexadecimal.

#include <cstdio>
#include <cstring>
#include <iostream>
#include <string>

#include "Vtop.h"

// A port of any width is its bytes, lowest first.
template <typename Port> void set(Port &port, const std::string &digits) {
    unsigned char bytes[sizeof port] = {};
    for (size_t place = 0; place < digits.size(); place++) {
        char digit = digits[digits.size() - 1 - place];
        bytes[place / 2] |= (digit <= '9' ? digit - '0' : digit - 'a' + 10) << place % 2 * 4;
    }
    memcpy(&port, bytes, sizeof port);
}

template <typename Port> void print(const Port &port) {
    auto bytes = reinterpret_cast<const unsigned char *>(&port);
    for (size_t place = sizeof port; place-- > 0;) printf("%02x", bytes[place]);
    printf("\n");
}

int main() {
    Vtop design;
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

    auto offer_next = [&] {
        std::string digits;
        design.in_valid = bool(std::cin >> digits);
        set(design.in_x, digits);
    };
    offer_next();
    // A design that loses a result ends the run, and the caller misses a line.
    for (int owed = 0, waited = 0; (design.in_valid || owed) && waited < 1000; waited++) {
        design.eval();
        bool is_taken = design.in_valid && design.in_ready;
        if (design.out_valid) {
            if (design.out_error) return 1;
            print(design.out_result);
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
