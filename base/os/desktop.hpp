// What a desktop offers beyond a window.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/bytes.hpp"

namespace smartlcd::os {

struct PathRequest {
    enum class Kind { file, folder, new_file };

    std::string title;
    Kind kind = Kind::file;
    std::string start;  ///< A folder with its last slash, or a file.
};

bool has_file_dialog();
/// Waits, in any thread. Nothing if the user cancels or `is_given_up` says so. Throws Error if it does not
/// work.
std::optional<std::string> ask_for_path(const PathRequest& request, const std::function<bool()>& is_given_up);

/// It may leave the clipboard when we end. Throws Error.
void copy_picture(ByteView png);

struct SerialName {
    std::string device;
    std::string description;  ///< May be empty.
};
/// None is opened.
std::vector<SerialName> list_serial_devices();

/// SDL's names of those that show a window. Left to itself, it would settle for one that nobody can see.
const char* video_drivers();
/// The dots to the inch that the user has chosen for text, if any.
std::optional<float> chosen_text_density();

/// Keeps the sound library from writing to standard error, for as long as it lives.
class Hush {
public:
    Hush();
    ~Hush();
    Hush(const Hush&) = delete;
    Hush& operator=(const Hush&) = delete;

private:
    void* library_;
};

}  // namespace smartlcd::os
