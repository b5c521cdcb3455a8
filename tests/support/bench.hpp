// A module in this process, driven by steps.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>

#include "steps/step.hpp"

namespace smartlcd::test {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// Goes, with its contents, when the object does.
class TempDir {
public:
    TempDir();
    ~TempDir();
    TempDir(const TempDir&) = delete;
    TempDir& operator=(const TempDir&) = delete;

    std::string operator/(std::string_view name) const { return (path_ / name).generic_string(); }
    /// Gives the file's path.
    std::string write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path path_;
};

/// Empty if there is no such file.
std::string contents_of(const std::string& path);
/// As in a step; T stands for the packet tail.
Bytes hex(std::string_view text);
/// The message of the Error that `action` throws.
std::string error_of(const std::function<void()>& action);

/// A project of 200x100 pixels unless `attributes` gives a size. Without a <page>, `body` is page 0's.
std::string project_xml(std::string_view body, std::string_view attributes = "");

class Bench {
public:
    /// `setup` is a scenario's set-up, in which paths are relative to the project's folder.
    explicit Bench(std::string_view body = "", std::string_view attributes = "", std::string_view setup = "",
                   const std::map<std::string, std::string>& files = {});
    explicit Bench(const runner::Setup& setup);

    /// Steps, one to a line or between semicolons; each must pass. Goldens are in tests/goldens, and are
    /// written if SMARTLCD_UPDATE is set. T stands for the packet tail.
    void run(std::string_view steps);
    /// The error of a step that must fail.
    std::string failure_of(std::string_view step);

    runner::Session& session() { return *session_; }
    std::vector<std::string> texts() const { return session_->device().scene().texts(); }
    Color pixel(int x, int y) { return session_->renderer().frame().at(x, y); }
    /// Everything that was printed, one to a line.
    const std::string& diagnostics() const { return diagnostics_; }
    const TempDir& folder() const { return folder_; }

private:
    void start(const runner::Setup& setup);
    runner::Reply reply_to(std::string_view step);

    TempDir folder_;
    std::string diagnostics_;
    std::optional<runner::Session> session_;
    std::optional<runner::StepContext> context_;
};

/// The folder of a real project, or empty without SMARTLCD_SAMPLES.
std::string sample(std::string_view name);
#define NEEDS_SAMPLES() \
    if (sample("").empty()) GTEST_SKIP() << "SMARTLCD_SAMPLES is not set"

constexpr Color red = 0xF800;
constexpr Color green = 0x07E0;
constexpr Color blue = 0x001F;

}  // namespace smartlcd::test
