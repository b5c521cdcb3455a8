#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bench.hpp"

namespace smartlcd::bench {

void report(std::string_view work, double figure, double baseline, std::string_view unit, Bound bound,
            double target) {
    const double ratio = figure / baseline;
    fmt::print("{:<44} {:>10.4g} {:>10.4g} {:<5} {:>9.3g}x  {} {:<6g} {}\n", work, figure, baseline, unit,
               ratio, bound == Bound::at_most ? "<=" : ">=", target,
               (bound == Bound::at_most ? ratio <= target : ratio >= target) ? "holds" : "MISSED");
    std::fflush(stdout);
}

double seconds_for(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::pair<double, double> race(int turns, const std::function<void()>& first,
                               const std::function<void()>& second) {
    std::array<std::vector<double>, 2> times;
    for (int turn = 0; turn < turns; ++turn) {
        times[0].push_back(seconds_for(first));
        times[1].push_back(seconds_for(second));
    }
    for (std::vector<double>& list : times) std::ranges::sort(list);
    return {times[0][turns / 2], times[1][turns / 2]};
}

}  // namespace smartlcd::bench

int main(int count, char** arguments) try {
    using namespace smartlcd::bench;
    std::string folder = std::filesystem::temp_directory_path() / "smartlcd-bench-XXXXXX";
    std::filesystem::current_path(mkdtemp(folder.data()));
    fmt::print("{:<44} {:>10} {:>10} {:<5} {:>10}  {}\n", "work", "smartlcd", "baseline", "", "ratio",
               "target");
    for (const auto rows : {process_rows(), library_rows(), firmware_rows()}) {
        for (const Row& row : rows) {
            const auto is_chosen = [&](const char* part) {
                return row.name.find(part) != std::string_view::npos;
            };
            if (count == 1 || std::any_of(arguments + 1, arguments + count, is_chosen)) row.measure();
        }
    }
    std::filesystem::remove_all(folder);
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
}
