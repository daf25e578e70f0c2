#include "base/bit_set.h"
#include "base/cancellation.h"
#include "base/parallel.h"
#include "base/symbol.h"

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace lens;

TEST_CASE("symbols fold letter case on request") {
    CHECK(Symbol::lower("First_Cell") == Symbol("first_cell"));
    CHECK(Symbol::upper("list_2") == Symbol("LIST_2"));
    CHECK(Symbol("a") != Symbol("A"));
    CHECK(Symbol("").empty());
}

TEST_CASE("threads agree on symbols") {
    std::vector<Symbol> symbols(20000);
    parallel_for(symbols.size(), 4, [&](std::size_t i) { symbols[i] = Symbol("name" + std::to_string(i / 2)); });
    for (std::size_t i = 0; i < symbols.size(); i += 2) {
        REQUIRE(symbols[i] == symbols[i + 1]);
        REQUIRE(std::string(symbols[i].text()) == "name" + std::to_string(i / 2));
    }
}

TEST_CASE("cancellation reaches the threads of a parallel loop") {
    std::atomic<bool> stop = false;
    std::atomic<int> done = 0;
    const CancellationScope scope(&stop);
    const auto work = [&](std::size_t) {
        ++done;
        stop = true;
    };
    CHECK_THROWS_AS(parallel_for(1000, 3, work), Cancelled);
    CHECK(done <= 3);
}

TEST_CASE("a bit set tells when it grows, across words") {
    BitSet low;
    BitSet high;
    CHECK(low.empty());
    CHECK(low.set(63));
    CHECK_FALSE(low.set(63));
    high.set(64);
    high.set(200);
    CHECK_FALSE(low.test(200));
    CHECK_FALSE(low.intersects(high));
    CHECK(low.join(high));
    CHECK_FALSE(low.join(high));
    CHECK(high.intersects(low));
    std::vector<std::size_t> members;
    low.for_each([&](std::size_t number) { members.push_back(number); });
    CHECK(members == std::vector<std::size_t>{63, 64, 200});
    high.set(63);
    CHECK(low == high);
}
