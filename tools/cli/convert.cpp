#include <filesystem>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "console.hpp"
#include "project/xml/writer.hpp"
#include "session/catalog.hpp"

namespace smartlcd::cli {
namespace {

namespace fs = std::filesystem;

bool lies_in(const fs::path& inner, const fs::path& outer) {
    const fs::path relative = fs::weakly_canonical(fs::absolute(inner))
                                  .lexically_relative(fs::weakly_canonical(fs::absolute(outer)));
    return !relative.empty() && *relative.begin() != "..";
}

}  // namespace

int convert(const ConvertOptions& options) {
    const project::ProjectPtr project = runner::load_main_project(options.module.setup);
    const bool is_vendors = project->format != "smartlcd XML";
    const fs::path root =
        fs::absolute(project->folder->display("").empty() ? "." : project->folder->display(""));
    if (lies_in(root, options.folder) || (is_vendors && lies_in(options.folder, root))) {
        fail("{} overlaps the project in {}, and smartlcd never writes into a project; choose another folder",
             options.folder, root.string());
    }
    if (std::error_code error;
        !options.overwrites && fs::exists(options.folder, error) && !fs::is_empty(options.folder, error)) {
        fail("{} is not empty; choose a new folder, or add --force to overwrite its files", options.folder);
    }
    runner::DiagnosticLog log(options.module.setup.silenced, print_note);
    for (const Diagnostic& warning : project->warnings) log.add(warning);
    project::write_xml(
        *project,
        [&](const std::string& path, ByteView bytes) {
            os::write_file((fs::path(options.folder) / path).generic_string(), bytes);
        },
        [&](const Diagnostic& diagnostic) { log.add(diagnostic); });
    print_result((fs::path(options.folder) / project::xml_file_name).generic_string());
    return conclude(log, options.module);
}

}  // namespace smartlcd::cli
