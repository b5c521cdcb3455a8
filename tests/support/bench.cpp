#include "support/bench.hpp"

#include <fstream>
#include <random>
#include <sstream>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "scenario/scenario.hpp"

namespace smartlcd::test {
namespace {

std::string with_tails(std::string_view text) {
    std::vector<std::string_view> pieces = split(text, " ");
    std::ranges::replace(pieces, std::string_view("T"), std::string_view("CC 33 C3 3C"));
    return join(pieces, " ");
}

}  // namespace

TempDir::TempDir() {
    std::random_device random;
    do {
        path_ = std::filesystem::temp_directory_path() /
                fmt::format("smartlcd-test-{:06x}", random() % 0x1000000);
    } while (!std::filesystem::create_directory(path_));
}

TempDir::~TempDir() {
    std::error_code error;
    std::filesystem::remove_all(path_, error);
}

std::string TempDir::write(std::string_view name, std::string_view contents) const {
    os::write_file(*this / name, bytes_of(contents));
    return *this / name;
}

std::string contents_of(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(std::filesystem::path(path), std::ios::binary).rdbuf();
    return text.str();
}

Bytes hex(std::string_view text) {
    return bytes_from(tokenize(with_tails(text)));
}

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

std::string project_xml(std::string_view body, std::string_view attributes) {
    const bool has_pages = body.find("<page") != std::string_view::npos;
    return fmt::format("<smartlcd format='1' {} {}>\n{}{}{}</smartlcd>",
                       attributes.find("width=") == std::string_view::npos ? "width='200' height='100'" : "",
                       attributes, has_pages ? "" : "<page>", body, has_pages ? "" : "</page>");
}

Bench::Bench(std::string_view body, std::string_view attributes, std::string_view setup,
             const std::map<std::string, std::string>& files) {
    for (const auto& [name, contents] : files) folder_.write(name, contents);
    start(runner::parse_scenario(bytes_of(setup), folder_ / "setup",
                                 {.project = folder_.write("project.xml", project_xml(body, attributes))})
              .setup);
}

Bench::Bench(const runner::Setup& setup) {
    start(setup);
}

void Bench::start(const runner::Setup& setup) {
    session_.emplace(setup, [this](const std::string& line) { diagnostics_ += line + "\n"; });
    session_->keep_history();
    context_.emplace(runner::StepContext{.session = *session_,
                                         .updates_goldens = std::getenv("SMARTLCD_UPDATE") != nullptr});
}

runner::Reply Bench::reply_to(std::string_view step) {
    std::optional<runner::Reply> reply;
    for (runner::StepRun run(runner::parse_step(with_tails(trim(step)), SMARTLCD_SOURCE "/tests/goldens")
                                 .value_or(runner::Step{}),
                             *context_);
         !reply;)
        reply = run.advance();
    return *reply;
}

void Bench::run(std::string_view steps) {
    for (const std::string_view step : words(steps, ";\n")) {
        const runner::Reply reply = reply_to(step);
        ASSERT_TRUE(reply.ok()) << trim(step) << "\n  " << reply.error << "\n" << diagnostics_;
    }
}

std::string Bench::failure_of(std::string_view step) {
    return reply_to(step).error;
}

std::string sample(std::string_view name) {
    const char* folder = std::getenv("SMARTLCD_SAMPLES");
    return folder == nullptr || !std::filesystem::is_directory(folder) ? ""
                                                                       : fmt::format("{}/{}", folder, name);
}

}  // namespace smartlcd::test
