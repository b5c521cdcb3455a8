// Files, folders and locks. What std::filesystem does well is left to it.
#pragma once

#include <memory>
#include <string>
#include <system_error>
#include <vector>

#include "base/bytes.hpp"

namespace smartlcd::os {

constexpr std::size_t max_file_size = std::size_t{128} << 20;

/// All of a file, or of standard input for "-". Throws Error, naming the file.
Bytes read_file(const std::string& path, std::size_t limit = max_file_size);
/// Makes the folders on the way. A regular file is replaced whole or not at all. Throws Error.
void write_file(const std::string& path, ByteView bytes);

/// One that is not there is no error.
std::error_code remove_file(const std::string& path);

/// A file that is written bit by bit. What was written survives the death of this process.
class File {
public:
    virtual ~File() = default;
    virtual std::error_code write(ByteView bytes) = 0;
    virtual std::error_code write_at(std::size_t offset, ByteView bytes) = 0;
};
using FilePtr = std::unique_ptr<File>;

/// Makes the folders on the way, and empties the file. Throws Error.
FilePtr create_file(const std::string& path);
enum class Links { followed, refused };
/// Makes the file if need be, and keeps what it holds. Throws Error.
FilePtr open_file(const std::string& path, Links links);

/// Ends when it goes, or its process does.
class Lock {
public:
    virtual ~Lock() = default;
};
/// Null if another has the lock, in this process or not, or with `error` if the folder cannot be opened.
std::unique_ptr<Lock> lock_folder(const std::string& path, std::error_code& error);

struct FolderEntry {
    std::string name;
    bool is_folder;  ///< And no link.
    bool may_be_link;
};
/// In no order; none if the folder cannot be read.
std::vector<FolderEntry> list_folder(const std::string& path);

/// The whole path, with forward slashes and with every link followed.
std::string real_path(const std::string& path, std::error_code& error);

/// A number that changes when the file is written, replaced, made or removed.
std::uint64_t stamp_of(const std::string& path);

}  // namespace smartlcd::os
