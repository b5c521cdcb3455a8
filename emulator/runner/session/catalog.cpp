#include "session/catalog.hpp"

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "fes4335/controller.hpp"
#include "topway/module.hpp"

SMARTLCD_EMBEDDED(bench_supply)
SMARTLCD_EMBEDDED(thermostat)
SMARTLCD_EMBEDDED(thermostat_script)
SMARTLCD_EMBEDDED(dashboard)

namespace smartlcd::runner {
namespace {

project::FolderPtr demo_for(Size panel) {
    if (panel == Size{480, 480}) {
        return project::memory_folder("built-in thermostat", {{"project.xml", embedded_thermostat()},
                                                              {"alarm.lua", embedded_thermostat_script()}});
    }
    return panel == Size{1920, 480}
               ? project::memory_folder("built-in dashboard", {{"project.xml", embedded_dashboard()}})
               : project::memory_folder("built-in bench supply", {{"project.xml", embedded_bench_supply()}});
}

/// A panel that has no demo of its own shows the smallest in its middle.
project::ProjectPtr load_demo(const Setup& setup) {
    const topway::Model* model = topway::find_model(setup.model);
    // The vendor's names go on with the diagonal, in three digits.
    if (model == nullptr && !setup.model.empty() && setup.model.find_first_not_of("0123456789", 3) != 6) {
        std::vector<std::string_view> names;
        for (const topway::Model& known : topway::models()) names.emplace_back(known.name);
        fail("the {} has no demo, as its panel is not known; give a project, or another model: {}",
             setup.model, suggest(setup.model, names));
    }
    const Size panel = model == nullptr ? Size{480, 480} : model->panel;
    project::ProjectPtr loaded = project::load_project(demo_for(panel), "project.xml", setup.extras);
    if (loaded->settings.size == panel) return loaded;
    auto demo = std::make_shared<project::Project>(*loaded);
    const Size size = std::exchange(demo->settings.size, panel);
    const Point by{(panel.width - size.width) / 2, (panel.height - size.height) / 2};
    for (auto& [id, page] : demo->pages) {
        for (project::Element& element : page.elements) {
            element.box = element.box.moved(by);
            auto* key = std::get_if<project::TouchKey>(&element.body);
            if (key == nullptr || !key->pip) continue;
            key->pip->box = key->pip->box.moved(by);
            key->pip->source = key->pip->source + by;
            if (key->pip->input) key->pip->input->box = key->pip->input->box.moved(by);
        }
    }
    return demo;
}

topway::Model choose_model(const Setup& setup, const project::Project& project, Listener& listener) {
    topway::Model model = topway::model_for(project, setup.model);
    model.version = setup.version.value_or(model.version);
    const std::string_view wanted = setup.model.empty() ? trim(project.settings.model) : setup.model;
    if (const topway::Model* known = topway::find_model(wanted);
        known != nullptr && known->name != model.name) {
        listener.on_diagnostic(diagnose(codes::bad_setting,
                                        "the project's model, {}, has another size, {}x{}; it runs as {}",
                                        known->name, known->panel.width, known->panel.height, model.name));
    } else if (known == nullptr && !wanted.empty()) {
        listener.on_diagnostic(diagnose(
            codes::unknown_model,
            "the {} is not among `smartlcd models`, so its panel is the project's, {}x{}{}", model.name,
            model.panel.width, model.panel.height,
            setup.version ? "" : ", and its protocol V6.12; for an older module, run with --protocol 5.04"));
    }
    return model;
}

std::map<int, std::string> other_projects(const Setup& setup) {
    std::map<int, std::string> paths = setup.slots;
    if (!setup.project.empty()) paths.merge(project::find_other_projects(setup.project));
    return paths;
}

}  // namespace

const std::vector<ModelInfo>& catalog() {
    static const auto all = [] {
        std::vector<ModelInfo> list;
        for (const topway::Model& model : topway::models()) {
            list.push_back(
                {model.name, model.panel, fmt::format("TOPWAY {}", to_string(model.version)),
                 fmt::format("{} touch{}{}{}", model.is_resistive ? "resistive" : "capacitive",
                             model.has_lua() ? ", Lua" : "", model.keeps_clock ? ", clock battery" : "",
                             model.has_manual ? "" : " (assumed)")});
        }
        list.push_back({std::string(fes4335::model_name), fes4335::panel_size, "FORENEX",
                        "resistive touch, frame buffer, 8 MB of picture flash",
                        "the link layer follows the manual, but the checksum and the parameter layouts are "
                        "assumed, so existing firmware needs its own table: --commands FILE"});
        return list;
    }();
    return all;
}

std::string model_named(std::string_view name) {
    if (topway::is_model_name(name)) return printable(upper(name));
    if (upper(name) == fes4335::model_name) return upper(name);
    fail("'{}' is not a model: a TOPWAY module's name starts with HMT or HKT, and the FORENEX module is {}",
         printable(name), fes4335::model_name);
}

project::ProjectPtr load_main_project(const Setup& setup) {
    if (setup.model == fes4335::model_name)
        fail("the {} has no projects: it shows what its host draws", setup.model);
    return setup.project.empty() ? load_demo(setup) : project::load_project(setup.project, setup.extras);
}

project::ProjectPtr load_slot(const Setup& setup, int slot) {
    if (slot == 0) return load_main_project(setup);
    const auto paths = other_projects(setup);
    if (!paths.contains(slot)) fail("THMT{:02} is gone", slot);
    return project::load_project(paths.at(slot), setup.extras.shared());
}

std::map<int, project::ProjectPtr> load_projects(const Setup& setup, const DiagnosticSink& report) {
    if (setup.model == fes4335::model_name && setup.project.empty() && setup.slots.empty()) return {};
    std::map<int, project::ProjectPtr> projects{{0, load_main_project(setup)}};
    for (const auto& [slot, path] : other_projects(setup)) {
        try {
            const project::ProjectPtr project = load_slot(setup, slot);
            topway::rotation_on(topway::model_for(*projects[0], setup.model), *project);
            projects[slot] = project;
        } catch (const Error& error) {
            if (setup.slots.contains(slot)) throw;
            report(diagnose(codes::bad_setting, "{} is left out: {}", path, error.what()));
        }
    }
    return projects;
}

std::unique_ptr<Device> make_device(const Setup& setup, std::map<int, project::ProjectPtr> projects,
                                    const DateTime& clock, Storage& storage, Listener& listener) {
    if (setup.model == fes4335::model_name) {
        if (setup.ack || setup.packet_format || setup.version || setup.extras.country ||
            setup.extras.code_page)
            fail(
                "the {} has no choice of acks, packet formats, protocols or character sets; its link layer "
                "is set with --commands",
                setup.model);
        if (!setup.extras.script.empty())
            listener.on_diagnostic(diagnose(codes::bad_setting, "{} is not run: the {} has no Lua",
                                            setup.extras.script, setup.model));
        return fes4335::make_controller(fes4335::load_table(setup.command_table), setup.has_real_timing,
                                        storage, listener);
    }
    if (!setup.command_table.empty())
        fail("a command table is for the {}; {}", fes4335::model_name,
             setup.project.empty() ? fmt::format("run with --model {}", fes4335::model_name)
                                   : "a project needs none");
    topway::Model model = choose_model(setup, *projects.at(0), listener);
    if (setup.packet_format > protocol::PacketFormat::basic && model.version == protocol::Version::v5_04) {
        fail(
            "the {} packet format needs protocol V6.12, and the {} has V5.04, which has only the basic one; "
            "if yours has V6.12, run with --protocol 6.12",
            to_string(*setup.packet_format), model.name);
    }
    return topway::make_module({std::move(model), std::move(projects), setup.ack, setup.packet_format, clock},
                               storage, listener);
}

}  // namespace smartlcd::runner
