#include "console.hpp"
#include "session/catalog.hpp"
#include "session/json.hpp"

namespace smartlcd::cli {

int list_models(bool as_json) {
    runner::Json list = runner::Json::array();
    for (const runner::ModelInfo& model : runner::catalog()) {
        list.push_back({{"name", model.name},
                        {"width", model.panel.width},
                        {"height", model.panel.height},
                        {"protocol", model.protocol},
                        {"features", model.features},
                        {"caveat", model.caveat}});
        if (as_json) continue;
        print_result(fmt::format("{:<15}{:<10}{:<14}{}", model.name,
                                 fmt::format("{}x{}", model.panel.width, model.panel.height), model.protocol,
                                 model.features));
        if (!model.caveat.empty()) print_result(fmt::format("{:<15}{}", "", model.caveat));
    }
    print_result(
        as_json
            ? runner::to_text(list, 2)
            : "Any other HMT or HKT model has its project's panel and V6.12. --protocol chooses another.");
    return exit_fine;
}

}  // namespace smartlcd::cli
