#include "runner/catalog.hpp"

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

project::FolderPtr demo_for(const topway::Model* model) {
    const int width = model == nullptr ? 480 : model->panel.width;
    if (width == 480) {
        return project::memory_folder("built-in thermostat", {{"project.xml", embedded_thermostat()},
                                                              {"alarm.lua", embedded_thermostat_script()}});
    }
    return width < 480
               ? project::memory_folder("built-in bench supply", {{"project.xml", embedded_bench_supply()}})
               : project::memory_folder("built-in dashboard", {{"project.xml", embedded_dashboard()}});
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
                 fmt::format("{} touch{}{}", model.is_resistive ? "resistive" : "capacitive",
                             model.has_lua ? ", Lua" : "", model.keeps_clock ? ", clock battery" : "")});
        }
        list.push_back({std::string(fes4335::model_name), fes4335::panel_size, "FORENEX",
                        "resistive touch, frame buffer, 8 MB of picture flash",
                        "the link layer follows the manual, but the checksum and the parameter layouts are "
                        "assumed, so existing firmware needs its own table: --commands FILE"});
        return list;
    }();
    return all;
}

project::ProjectPtr load_main_project(const Setup& setup) {
    if (setup.model == fes4335::model_name)
        fail("the {} has no projects: it shows what its host draws", setup.model);
    return setup.project.empty()
               ? project::load_project(demo_for(topway::find_model(setup.model)), "project.xml", setup.extras)
               : project::load_project(setup.project, setup.extras);
}

project::ProjectPtr load_slot(const Setup& setup, int slot) {
    if (slot == 0) return load_main_project(setup);
    const auto paths = other_projects(setup);
    if (!paths.contains(slot)) fail("THMT{:02} is gone", slot);
    return project::load_project(paths.at(slot), {setup.extras.font_folders});
}

std::map<int, project::ProjectPtr> load_projects(const Setup& setup, const DiagnosticSink& report) {
    if (setup.model == fes4335::model_name && setup.project.empty() && setup.slots.empty()) return {};
    std::map<int, project::ProjectPtr> projects{{0, load_main_project(setup)}};
    for (const auto& [slot, path] : other_projects(setup)) {
        try {
            const project::ProjectPtr project = load_slot(setup, slot);
            topway::rotation_on(topway::model_for(*projects[0]), *project);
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
        if (setup.ack || setup.packet_format)
            fail("the {} has no choice of acks or packet formats; its link layer is set with --commands",
                 setup.model);
        if (!setup.extras.script.empty())
            listener.on_diagnostic(diagnose(codes::bad_setting, "{} is not run: the {} has no Lua",
                                            setup.extras.script, setup.model));
        return fes4335::make_controller(fes4335::load_table(setup.command_table), setup.has_real_timing,
                                        storage, listener);
    }
    if (!setup.command_table.empty())
        fail("a command table is for the {}; add --model {}", fes4335::model_name, fes4335::model_name);
    const topway::Model* named = topway::find_model(setup.model);
    topway::Model model = named != nullptr ? *named : topway::model_for(*projects.at(0));
    // A model that is not in the table is fine, but not part of a name that is, nor one of another size.
    const std::string& wanted = projects.at(0)->settings.model;
    const auto starts_so = [&](const topway::Model& known) {
        return lower(known.name).starts_with(lower(wanted));
    };
    if (named == nullptr && !wanted.empty() && lower(wanted) != lower(model.name) &&
        std::ranges::any_of(topway::models(), starts_so)) {
        listener.on_diagnostic(diagnose(
            codes::bad_setting, "the project's model, {}, is misspelled or has another size; it runs as {}",
            wanted, model.name));
    }
    if (setup.packet_format > protocol::PacketFormat::basic && model.version == protocol::Version::v5_04) {
        fail("the {} packet format needs protocol V6.12, and the {} has V5.04, which has only the basic one",
             to_string(*setup.packet_format), model.name);
    }
    return topway::make_module({std::move(model), std::move(projects), setup.ack, setup.packet_format, clock},
                               storage, listener);
}

}  // namespace smartlcd::runner
