#include "project/files/zip_folder.hpp"

#include <minizip/unzip.h>

#include <algorithm>
#include <mutex>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "project/files/listed_folder.hpp"

namespace smartlcd::project {
namespace {

struct ZipMember {
    std::string name;          ///< As it is stored.
    std::string unicode_name;  ///< Empty unless the file gives one.
    unz64_file_pos position;
    std::uint64_t size;
    unsigned long method;
    bool is_encrypted;
};

/// Info-ZIP's extra field 0x7075 has a version and a checksum, then the name as UTF-8.
std::string unicode_name_in(ByteView extra) {
    while (extra.size() >= 4) {
        const ByteView field = extra.subspan(
            4, std::min<std::size_t>(read_little_endian(extra.subspan(2, 2)), extra.size() - 4));
        if (read_little_endian(extra.first(2)) == 0x7075 && field.size() > 5)
            return std::string(text_of(field.subspan(5)));
        extra = extra.subspan(4 + field.size());
    }
    return "";
}

class ZipFile {
public:
    explicit ZipFile(std::string its_path)
        : path(std::move(its_path)), handle_(unzOpen64(path.c_str()), unzClose) {
        if (!handle_) fail("{}: it is not a zip file, or it is cut short or cannot be read", path);
        const std::vector<ZipMember> all = read_directory();
        // Nothing says which code page the names are in, so each is known by both of the usual ones.
        os::Transcoder chinese("GBK", "UTF-8");
        os::Transcoder western("CP437", "UTF-8");

        const auto is_legacy = [](const ZipMember& member) {
            return member.unicode_name.empty() && find_invalid_utf8(member.name);
        };
        // In CP437, most codes from B0 draw boxes.
        const auto looks_chinese = [&](const ZipMember& member) {
            return is_legacy(member) && chinese.convert(member.name).complete &&
                   std::ranges::any_of(bytes_of(member.name),
                                       [](std::uint8_t c) { return c >= 0xB0 && c != 0xE1; });
        };
        const bool is_chinese =
            2 * std::ranges::count_if(all, looks_chinese) > std::ranges::count_if(all, is_legacy);
        for (const ZipMember& member : all) {
            const os::Transcoder::Result as_chinese = chinese.convert(member.name);
            const std::string other =
                as_chinese.complete ? as_chinese.text : western.convert(member.name).text;
            if (!is_legacy(member)) {
                add(member, member.unicode_name.empty() ? member.name : member.unicode_name, other);
            } else if (is_chinese) {
                add(member, other, western.convert(member.name).text);
            } else {
                add(member, western.convert(member.name).text, other);
            }
        }
    }

    /// Throws Error with the reason.
    Bytes unpack(const ZipMember& member) const {
        if (member.size > os::max_file_size)
            fail("it is larger than the limit of {} MiB", os::max_file_size >> 20);
        if (member.is_encrypted) fail("it is encrypted; unpack the zip first");
        if (member.method != 0 && member.method != Z_DEFLATED)
            fail("it is packed with method {}, and only Deflate is read; unpack the zip first",
                 member.method);
        const std::lock_guard lock(mutex_);
        Bytes bytes;
        bool is_whole = unzGoToFilePos64(handle_.get(), &member.position) == UNZ_OK &&
                        unzOpenCurrentFile(handle_.get()) == UNZ_OK;
        // The size is only a claim, so memory is taken as the bytes come.
        while (is_whole && bytes.size() < member.size) {
            const std::size_t done = bytes.size();
            const auto count = static_cast<int>(
                std::min<std::size_t>(member.size - done, std::max<std::size_t>(done, 1 << 22)));
            bytes.resize(done + count);
            is_whole = unzReadCurrentFile(handle_.get(), &bytes[done], count) == count;
        }
        if (unzCloseCurrentFile(handle_.get()) != UNZ_OK || !is_whole) fail("it is damaged in the zip");
        return bytes;
    }

    std::string path;
    std::map<std::string, ListedFolder::Listing> listings;
    std::map<std::string, ZipMember> members;

private:
    std::vector<ZipMember> read_directory() const {
        constexpr std::size_t most_members = 100'000;
        std::vector<ZipMember> all;
        std::array<char, 1024> name{};
        std::array<std::uint8_t, 2048> extra{};
        int status = unzGoToFirstFile(handle_.get());
        for (unz_file_info64 info{}; status == UNZ_OK; status = unzGoToNextFile(handle_.get())) {
            if (all.size() == most_members)
                fail("{}: it holds more than the limit of {} files", path, most_members);
            status = unzGetCurrentFileInfo64(handle_.get(), &info, name.data(), name.size(), extra.data(),
                                             extra.size(), nullptr, 0);
            if (status != UNZ_OK) break;
            if (info.size_filename > name.size())
                fail("{}: a path in it is longer than the limit of {} bytes", path, name.size());
            ZipMember member{{name.data(), info.size_filename},
                             unicode_name_in(std::span(extra).first(
                                 std::min<std::size_t>(info.size_file_extra, extra.size()))),
                             {},
                             info.uncompressed_size,
                             info.compression_method,
                             (info.flag & 1) != 0};
            unzGetFilePos64(handle_.get(), &member.position);
            all.push_back(std::move(member));
        }
        if (status != UNZ_END_OF_LIST_OF_FILE) fail("{}: its list of files is empty or damaged", path);
        return all;
    }

    void add(const ZipMember& member, std::string_view name, std::string_view other_spelling) {
        constexpr std::size_t most_folders = 100'000;
        auto parts = words(name, "/\\");
        auto others = words(other_spelling, "/\\");
        std::erase(parts, ".");
        std::erase(others, ".");
        if (std::ranges::count(parts, "..") + std::ranges::count(parts, "__MACOSX") > 0) return;
        std::string folder;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const bool is_folder = i + 1 < parts.size() || name.ends_with('/') || name.ends_with('\\');
            if (listings.size() > most_folders)
                fail("{}: it holds more than the limit of {} folders", path, most_folders);
            ListedFolder::Listing& listing = listings[folder];
            const ListedFolder::Entry entry{std::string(parts[i]), is_folder};
            // As on Windows, folders that differ only in case are one.
            const auto known = listing.find(lower(entry.name));
            const bool is_known = known != listing.end() && lower(known->second.name) == known->first;
            folder = path_in(folder, is_known ? known->second.name : entry.name);
            if (!is_known) listing.emplace(lower(entry.name), entry);
            if (!is_known && others.size() == parts.size() && others[i] != parts[i])
                listing.emplace(lower(others[i]), entry);
            if (!is_folder) members.insert_or_assign(folder, member);
        }
    }

    std::unique_ptr<void, int (*)(unzFile)> handle_;
    mutable std::mutex mutex_;
};

class ZipFolder : public ListedFolder {
public:
    ZipFolder(std::shared_ptr<const ZipFile> zip, std::string root)
        : zip_(std::move(zip)), root_(std::move(root)) {}

    Bytes read(std::string_view path) const override {
        const ZipMember& found = member(path);
        try {
            return zip_->unpack(found);
        } catch (const Error& error) {
            fail("{}: {}", display(path), error.what());
        }
    }

    std::size_t size_of(std::string_view path) const override { return member(path).size; }
    std::string display(std::string_view path) const override {
        return in_zip(path).empty() ? zip_->path : path_in(zip_->path, in_zip(path));
    }
    std::string source_of(std::string_view /*path*/) const override { return zip_->path; }
    FolderPtr within(const std::string& path) const override {
        return std::make_shared<ZipFolder>(zip_, in_zip(find(path).value_or(path)));
    }

private:
    std::string in_zip(std::string_view path) const { return path.empty() ? root_ : path_in(root_, path); }

    const ZipMember& member(std::string_view path) const {
        const auto found = find(path);
        const auto known = found ? zip_->members.find(in_zip(*found)) : zip_->members.end();
        if (known == zip_->members.end()) fail("{}: no such file", display(path));
        return known->second;
    }

    const Listing& listing_of(const std::string& folder) const override {
        static const Listing none;
        const auto known = zip_->listings.find(in_zip(folder));
        return known == zip_->listings.end() ? none : known->second;
    }

    std::shared_ptr<const ZipFile> zip_;
    std::string root_;
};

}  // namespace

FolderPtr zip_folder(const std::string& path) {
    return std::make_shared<ZipFolder>(std::make_shared<ZipFile>(path), "");
}

}  // namespace smartlcd::project
