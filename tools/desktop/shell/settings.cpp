#include "desktop/shell/settings.hpp"

#include <filesystem>

#include "base/os/program.hpp"
#include "session/json.hpp"

namespace smartlcd::desktop {
namespace {

using runner::Json;

std::string settings_path() {
    if (os::settings_folder().empty()) fail("choices are not remembered, as there is no home folder");
    return (std::filesystem::path(os::settings_folder()) / "app.json").generic_string();
}

}  // namespace

void Choices::set(const std::string& name, std::string_view value) {
    options.erase(name);
    if (!trim(value).empty()) options[name] = trim(value);
}

std::string Choices::title() const {
    return project.empty() ? value("model") + " demo" : std::filesystem::path(project).filename().string();
}

std::string Choices::folder() const {
    std::error_code error;
    std::filesystem::path path = project.empty() ? os::home_folder() : project;
    while (path.has_relative_path() && !is_directory(path, error)) path = path.parent_path();
    return (path / "").generic_string();
}

std::pair<runner::Setup, runner::LiveOptions> Choices::apply() const {
    runner::Setup setup{.project = project};
    for (const runner::SetupOption& option : runner::setup_options()) {
        try {
            if (const std::string given = value(std::string(option.name)); !given.empty())
                option.apply(setup, given, folder());
        } catch (const Error& error) {
            fail("{}: {}", option.name, error.what());
        }
    }
    runner::LiveOptions live{.pty = value("pty"),
                             .tcp = value("tcp"),
                             .rfc2217 = value("rfc2217"),
                             .serial = value("serial"),
                             .pipe = value("pipe"),
                             .outlives_host = true,
                             .host_folder = folder()};
    for (const Token& word : tokenize(value("host"), Escapes::quote_only)) live.host.push_back(word.text);
    return {std::move(setup), std::move(live)};
}

void Settings::remember(const Choices& choices) {
    constexpr std::size_t most = 200;
    std::erase_if(projects, [&](const Choices& old) { return old.is_for_same(choices); });
    projects.insert(projects.begin(), choices);
    projects.resize(std::min(projects.size(), most));
}

Choices Settings::recall(const Choices& wanted) const {
    const auto found =
        std::ranges::find_if(projects, [&](const Choices& old) { return old.is_for_same(wanted); });
    return found == projects.end() ? wanted : *found;
}

Settings load_settings() {
    const std::string path = settings_path();
    if (std::error_code error; !std::filesystem::exists(path, error)) return {};
    try {
        const auto json = Json::parse(os::read_file(path, std::size_t{16} << 20));
        if (json.at("format") != Settings::format_version)
            fail(
                "{} has format {}, and this smartlcd reads format {}; it is left as it is, so choices are "
                "not remembered",
                path, json.at("format").dump(), Settings::format_version);
        Settings settings{json.value("theme", "dark") == "light", json.value("muted", false),
                          std::clamp(json.value("text_percent", 100), 50, 300)};
        for (const auto& entry : json.at("projects"))
            settings.projects.push_back({entry.at("project"), entry.at("options")});
        return settings;
    } catch (const Json::exception& error) {
        fail("{} is damaged ({}); choices are not remembered until you repair or delete it", path,
             error.what());
    }
}

void change_settings(const std::function<void(Settings&)>& change) {
    Settings settings = load_settings();
    change(settings);
    Json json{{"format", Settings::format_version},
              {"theme", settings.is_light ? "light" : "dark"},
              {"muted", settings.is_muted},
              {"text_percent", settings.text_percent},
              {"projects", Json::array()}};
    for (const Choices& choices : settings.projects)
        json["projects"].push_back({{"project", choices.project}, {"options", choices.options}});
    os::write_file(settings_path(),
                   bytes_of(json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"));
}

}  // namespace smartlcd::desktop
