#include "console.hpp"
#include "project/c_header.hpp"
#include "project/check/checker.hpp"
#include "project/uses.hpp"
#include "report/html.hpp"
#include "report/page_map.hpp"
#include "session/catalog.hpp"
#include "session/json.hpp"

namespace smartlcd::cli {
namespace {

using runner::Json;

Json key_json(const project::Element& key) {
    constexpr std::array reports{"none", "release", "press", "both"};
    Json json{{"id", key.id},
              {"name", key.name},
              {"kind", key.tag()},
              {"x", key.box.x},
              {"y", key.box.y},
              {"width", key.box.width},
              {"height", key.box.height},
              {"report", reports.at(static_cast<std::size_t>(key.report()))},
              {"tells_host", project::tells_host(key)},
              {"reports_value", project::reports_value(key)}};
    const project::Action* action = key.action();
    if (action != nullptr && action->call != project::Call::none) json["call"] = to_string(action->call);
    if (key.variable() && (action == nullptr || json.contains("call"))) json["address"] = *key.variable();
    if (action != nullptr && action->target_page) json["target"] = *action->target_page;
    return json;
}

Json pages_json(const project::Project& project) {
    Json pages = Json::array();
    for (const auto& [id, page] : project.pages) {
        std::map<std::string_view, int> counts;
        Json keys = Json::array();
        for (const project::Element& element : page.elements) {
            ++counts[element.tag()];
            if (element.is_touchable()) keys.push_back(key_json(element));
        }
        pages.push_back({{"id", id}, {"name", page.name}, {"elements", counts}, {"keys", keys}});
    }
    return pages;
}

/// By variable, who uses it and in what role.
std::map<Address, Json> users_of(const project::Project& project) {
    std::map<Address, Json> users;
    const auto add = [&](const auto& part, Json user) {
        project::Uses uses;
        project::add_uses(uses, part);
        for (const project::VariableUse& use : uses.variables) {
            user["role"] = use.role;
            users[use.address].push_back(user);
        }
    };
    for (const auto& [id, page] : project.pages) {
        add(page, {{"page", id}, {"kind", "function"}});
        for (const project::Element& element : page.elements) {
            Json user{{"page", id},
                      {"kind", element.tag()},
                      {"id", element.id},
                      {"x", element.box.x},
                      {"y", element.box.y}};
            if (const auto* number = element.as<project::Number>())
                user["decimals"] = number->format.decimals;
            add(element, user);
        }
    }
    return users;
}

Json contents_of(const project::Project& project, const Device& device, const runner::DiagnosticLog& log) {
    const project::Settings& settings = project.settings;
    Json json{{"name", project.name},
              {"format", project.format},
              {"model", device.model()},
              {"width", settings.size.width},
              {"height", settings.size.height},
              {"start_page", settings.start_page},
              {"baud", settings.baud},
              {"ack", settings.ack},
              {"packet", to_string(settings.packet_format)},
              {"locked", !settings.password_sha1.empty()},
              {"script", project.script ? Json(project.script->name) : Json()},
              {"pages", pages_json(project)},
              {"variables", Json::array()},
              {"fonts", Json::array()},
              {"problems", Json::array()}};
    const project::Uses uses = project::uses_of(project);
    const std::map<Address, Json> users = users_of(project);
    for (const auto& [address, name] : project::variables_of(project)) {
        json["variables"].push_back(
            {{"address", address},
             {"type", find_region(address)->name},
             {"name", name},
             {"used", users.contains(address)},
             {"used_by", users.contains(address) ? users.at(address) : Json::array()}});
    }
    for (const int id : std::set(uses.fonts.begin(), uses.fonts.end())) {
        if (const FontPtr font = project.find_font(id)) {
            json["fonts"].push_back({{"id", id},
                                     {"name", font->name},
                                     {"width", font->cell.width},
                                     {"height", font->cell.height},
                                     {"substitute", font->glyphs.empty()},
                                     {"proportional", font->proportions != nullptr}});
        }
    }
    for (const auto& [diagnostic, count] : log.entries()) {
        json["problems"].push_back({{"code", diagnostic.code.name},
                                    {"severity", to_string(diagnostic.code.severity)},
                                    {"blame", to_string(diagnostic.code.blame)},
                                    {"message", diagnostic.message}});
    }
    return json;
}

/// A field as a terminal may show it; empty if it is absent.
std::string field(const Json& json, const char* name) {
    if (!json.contains(name)) return "";
    if (std::string_view(name) == "address") return fmt::format("0x{:06X}", json[name].get<Address>());
    return json[name].is_string() ? printable(json[name].get<std::string>()) : json[name].dump();
}

void print_row(const std::string& row) {
    print_result(row.substr(0, row.find_last_not_of(' ') + 1));
}

void print_page(const Json& page) {
    std::vector<std::string> counts;
    for (const auto& item : page["elements"].items())
        counts.push_back(fmt::format("{} {}", item.value().dump(), item.key()));
    print_row(fmt::format("  page {}: {}", trim(field(page, "id") + " " + field(page, "name")),
                          counts.empty() ? "no elements" : join(counts)));
    for (const Json& key : page["keys"]) {
        std::vector<std::string> effects;
        if (key.contains("call") || key.contains("address"))
            effects.emplace_back(trim(field(key, "call") + " " + field(key, "address")));
        if (key["reports_value"] == true && key.contains("address"))
            effects.emplace_back(field(key, "call") == "copy-to-buff" ? "reports BUFF (0x77)"
                                                                      : "reports the value (0x77)");
        if (key["report"] != "none") effects.push_back("reports " + field(key, "report"));
        if (key.contains("target")) effects.push_back("to page " + field(key, "target"));
        if (key["tells_host"] == false) effects.emplace_back("reports nothing to the host");
        print_row(fmt::format(
            "    {:<26} at {:<19} {}",
            trim(fmt::format("{} {} {}", field(key, "kind"), field(key, "id"), field(key, "name"))),
            fmt::format("{},{} {}x{}", field(key, "x"), field(key, "y"), field(key, "width"),
                        field(key, "height")),
            join(effects)));
    }
}

void print_contents(const Json& json) {
    print_row(fmt::format("{} ({}), {}x{}, runs as {}", field(json, "name"), field(json, "format"),
                          field(json, "width"), field(json, "height"), field(json, "model")));
    print_row(fmt::format("{} baud, {} packets, acks {}, starts on page {}{}{}", field(json, "baud"),
                          field(json, "packet"), json["ack"] == true ? "on" : "off",
                          field(json, "start_page"), json["locked"] == true ? ", drive locked" : "",
                          json["script"].is_null() ? "" : ", script " + field(json, "script")));
    print_row(fmt::format("\nPages ({})", json["pages"].size()));
    for (const Json& page : json["pages"]) print_page(page);
    print_row(fmt::format("\nVariables ({})", json["variables"].size()));
    for (const Json& variable : json["variables"]) {
        print_row(fmt::format("  {} {:<8} {:<24} {}", field(variable, "address"), field(variable, "type"),
                              field(variable, "name"),
                              variable["used"] == true ? "" : "(no element uses it)"));
        for (const Json& user : variable["used_by"]) {
            print_row(fmt::format(
                "    {:<15} page {}, {} {}{}{}", field(user, "role"), field(user, "page"),
                field(user, "kind"), field(user, "id"),
                user.contains("x") ? fmt::format(" at {},{}", field(user, "x"), field(user, "y")) : "",
                user.value("decimals", 0) > 0 && user["role"] == "value"
                    ? ", decimals: " + field(user, "decimals")
                    : ""));
        }
    }
    print_row(fmt::format("\nFonts ({})", json["fonts"].size()));
    for (const Json& font : json["fonts"]) {
        print_row(fmt::format("  {:>3} {:<36} {:<8} {}", field(font, "id"), field(font, "name"),
                              font["proportional"] == true
                                  ? field(font, "height") + " high"
                                  : field(font, "width") + "x" + field(font, "height"),
                              font["substitute"] == true ? "substitute" : "from its file"));
    }
    print_row(fmt::format("\nProblems ({})", json["problems"].size()));
    for (const Json& problem : json["problems"]) {
        print_row(fmt::format("  {} {} [{}]: {}", field(problem, "blame"), field(problem, "severity"),
                              field(problem, "code"), field(problem, "message")));
    }
}

}  // namespace

int check(const CheckOptions& options) {
    if (!options.map.empty()) {
        if (!lower(options.map).ends_with(".html"))
            fail("--map: {} must end in .html, so that no other file is overwritten", options.map);
        runner::Session session(options.module.setup, {});
        runner::asked_for<Pages>(session.device(), "pages");
        os::write_file(options.map,
                       bytes_of(runner::html::page("smartlcd map", runner::page_map_html(session, nullptr))));
    }
    if (options.as_header) {
        print_result(std::string(trim(project::c_header(*runner::load_main_project(options.module.setup)))));
        return exit_fine;
    }
    // Starting the module also finds what is wrong with the script, or with the model.
    runner::Session session(options.module.setup, {});
    const project::Project& project = *session.projects().at(0);
    for (const Diagnostic& flaw : project::find_flaws(project)) session.log().add(flaw);
    const Json contents = contents_of(project, session.device(), session.log());
    if (options.as_json) {
        print_result(runner::to_text(contents, 2));
    } else {
        print_contents(contents);
    }
    return options.module.is_strict && !session.log().summary().empty() ? exit_check_failed : exit_fine;
}

}  // namespace smartlcd::cli
