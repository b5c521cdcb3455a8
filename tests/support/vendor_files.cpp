#include "support/vendor_files.hpp"

#include <fmt/core.h>
#include <minizip/zip.h>

#include <algorithm>

namespace smartlcd::test {
namespace {

struct Writer {
    Bytes bytes;

    Writer& number(std::uint64_t value, int size) {
        for (int i = 0; i < size; ++i) bytes.push_back(static_cast<std::uint8_t>(value >> 8 * i));
        return *this;
    }
    Writer& u16(std::uint64_t value) { return number(value, 2); }
    Writer& u32(std::initializer_list<std::int64_t> values) {
        for (const std::int64_t value : values) number(value, 4);
        return *this;
    }
    Writer& zeros(std::size_t count) {
        bytes.resize(bytes.size() + count);
        return *this;
    }
    Writer& raw(std::string_view text) {
        append(bytes, bytes_of(text));
        return *this;
    }
    Writer& wide(std::string_view text, std::size_t padded_size = 0) {
        for (const char c : text) u16(c);
        return zeros(padded_size - std::min(padded_size, 2 * text.size()));
    }
    Writer& strings(std::initializer_list<std::string_view> texts) {
        for (const std::string_view text : texts) raw("\xFF\xFE\xFF").number(text.size(), 1).wide(text);
        return *this;
    }
    Writer& tag(std::string_view name, bool is_first) {
        return is_first ? u16(0xFFFF).u16(0).u16(name.size()).raw(name) : u16(0x8001);
    }
    Writer& pool() { return zeros(6); }
    /// Puts a field of a compiled record at its offset.
    Writer& at(std::size_t offset, std::uint64_t value, int size) {
        for (int i = 0; i < size; ++i) bytes.at(offset + i) = static_cast<std::uint8_t>(value >> 8 * i);
        return *this;
    }
};

struct EditorElement {
    int id = 0;
    int type = 0;
    std::array<int, 4> edges{};
    std::string_view vp = "None";
    std::string_view call = "None";
    std::string_view value;
    std::string_view target = "None";
    std::string_view font = "16_ASCII_NewSong (8x16)";
    std::string_view decimals = "0";
    int report = 0;
    bool has_window = false;
};

void write_element(Writer& out, const EditorElement& e, EditorLayout layout) {
    out.u32({e.id, e.type, e.edges[0], e.edges[1], e.edges[2], e.edges[3], 0xC8C8C8, 0xFFFFFF, 0x0000FF})
        .u16(0xFFFF)
        .u16(0)
        .u16(0)
        .u32({127, 0});
    out.strings({e.call, e.font, "Left", "", "None", e.value, e.target, e.vp, "VP_N16", "Auto", e.decimals,
                 "HH:mm:ss"})
        .u32({0});
    out.strings({"Horizontal", "preview"})
        .u32({1, 1, 4, 2, 1, 0, 0xFF00, e.report, e.has_window ? 1 : 0})
        .strings({"", "None", "0x0000"})
        .u32({0xFFFFFF});
    if (e.has_window) {
        write_element(out, {.id = e.id, .type = 113}, layout);
        write_element(out, {.id = e.id, .type = 114, .edges = {10, 10, 40, 30}, .target = "PG0000"}, layout);
        if (layout == EditorLayout::c) write_element(out, {.id = e.id, .type = 220}, layout);
    }
    out.u16(0).number(0, 8).number(32767, 8).u32({0x12345678});
    for (int i = 0; layout != EditorLayout::a && i < 23; ++i) out.strings({"None"});
    if (layout == EditorLayout::c) out.raw("\xFF\xFE\xFF junk").zeros(120).u32({16});
}

Bytes editor_page(int id, const std::vector<EditorElement>& elements, EditorLayout layout) {
    Writer out;
    out.strings({id == 0 ? "PG0000-Home" : "PG0001"})
        .u32({id == 0 ? 1 : 0, 0x00FF00})
        .strings({id == 0 ? "DP0000-sky" : "None"})
        .u32({0})
        .strings({"None"})
        .u32({0});
    out.u16(elements.size());
    for (const EditorElement& element : elements)
        write_element(out.tag("CPageElement", &element == elements.data()), element, layout);
    out.u16(id);
    if (id == 1)
        out.tag("CPageEvent", true)
            .u32({0})
            .strings({"VP := Value", "0x080002", "77"})
            .u32({59})
            .strings({"Function0"})
            .u32({0})
            .strings({"Auto", "32767", "-32768"});
    out.u32({0});
    for (int i = 0; i < (layout == EditorLayout::a ? 20 : 29); ++i) out.pool();
    return out.u32({0}).bytes;
}

Bytes editor_project_file(EditorLayout layout) {
    const bool is_tp9 = layout == EditorLayout::c;
    Writer out;
    out.strings({"Fixture"})
        .u32({64, 48})
        .strings({"open"})
        .u32({9600, 10, 40, 1, 600, 12})
        .strings({"PG0000.TML"});
    out.u32({layout == EditorLayout::a ? 432 : is_tp9 ? 2018941 : 2017110, 0, 0xAA55});
    if (is_tp9) out.u32({0}).strings({"TOPWAY SGTools"});
    out.u32({0x20000, 0x2FFC0, 0x40000, 0x40000, 0x60000, 0x90000}).zeros(std::size_t{2} * (4 + 2 + 5));
    out.u16(1).tag("CAddress", true).u32({0x080000, 0, 0}).strings({"0x080000-Count"}).pool().u16(2);
    for (const int id : {0, 1})
        out.tag("CUnit", id == 0).u32({id}).strings({"PG", "PG"}).zeros(is_tp9 ? 8 : 0);
    for (int list = 0; list < 3; ++list) out.pool().u16(0);
    return out.u16(0).pool().zeros(is_tp9 ? 24 : 0).bytes;
}

Bytes blue_bmp() {
    Writer out;
    out.raw("BM").u32({54 + 64 * 48 * 3, 0, 54, 40, 64, 48}).u16(1).u16(24).zeros(24);
    for (int i = 0; i < 64 * 48; ++i) out.number(0xFF, 3);
    return out.bytes;
}

/// 8x8 cells. In the first bank, 'A' is a full block.
Bytes generated_font(int banks) {
    Bytes glyphs(std::size_t{128} * 8 * banks);
    std::fill_n(&glyphs.at(std::size_t{'A'} * 8), 8, 0xFF);
    return glyphs;
}

Writer record(int tag, int size, int page, int id, std::array<int, 4> box) {
    Writer out;
    out.u16(tag).u16(size).u16(page).u16(id).zeros(8);
    for (const int value : box) out.u16(value);
    out.bytes.resize(size);
    return out;
}

}  // namespace

Files editor_project(EditorLayout layout) {
    std::vector<EditorElement> second;
    if (layout != EditorLayout::a)
        second.push_back(
            {.type = 100, .edges = {0, 0, 9, 9}, .vp = "0x080004", .call = "PIP Menu", .has_window = true});
    return {{layout == EditorLayout::c ? "Fixture.tp9" : "Fixture.tpj", editor_project_file(layout)},
            {"Resource/Config.ini",
             Writer().raw("[PROJECT SETTING]\r\nCMD_PROMPT=0\r\n35\r\nCODEPAGE=256\r\n").bytes},
            {"Resource/Pages/PG0000",
             editor_page(0,
                         {{.type = 103, .edges = {0, 0, 64, 16}, .vp = "0x080000-Count", .decimals = "1"},
                          {.type = 101, .edges = {0, 16, 64, 24}, .vp = "0x000080", .font = "8x8_Block_160"},
                          {.type = 118, .edges = {0, 0, 1, 1}},
                          {.id = 3,
                           .type = 100,
                           .edges = {32, 24, 64, 48},
                           .vp = "0x080000",
                           .call = "VP := VP + Value",
                           .value = "5",
                           .target = "PG0001",
                           .report = 1}},
                         layout)},
            {"Resource/Pages/PG0001", editor_page(1, second, layout)},
            {"Resource/Background Images/DP0000-sky.bmp", blue_bmp()},
            {"Resource/Font/fconfg.twf", Writer()
                                             .wide("TML_EDITOR")
                                             .u16(2)
                                             .u16(31)
                                             .zeros(256)
                                             .wide("16_ASCII_NewSong (8x16)", 256)
                                             .u16(160)
                                             .zeros(256)
                                             .wide("8x8_Block_160", 256)
                                             .bytes},
            {"Resource/Font/160A_8x8.bin", generated_font(11)},
            {"Resource/Font/160B_8x8.bin", generated_font(18)}};
}

Files compiled_project() {
    constexpr std::uint64_t none = UINT64_MAX;
    constexpr int pure_red = 0xF800;
    Writer records;
    for (const Writer& one :
         {record(0xE002, 136, 0, 3, {32, 24, 32, 24})
              .at(28, 0x080000, 4)
              .at(32, 32767, 8)
              .at(49, 1, 1)
              .at(50, none, 2)
              .at(52, 0x81, 1)
              .at(53, '5', 1)
              .at(120, 1, 2)
              .at(122, 127, 2)
              .at(124, none, 2)
              .at(128, none, 4),
          record(0xE001, 20, 0, 0, {0, 0x07E0}),
          record(0xE004, 88, 0, 0, {0, 0, 64, 16})
              .at(28, 0x080000, 4)
              .at(33, 31, 1)
              .at(35, 0x312E30, 3)
              .at(43, 16, 1)
              .at(46, pure_red, 2)
              .at(50, 1, 2)
              .at(64, none, 8)
              .at(72, none, 8)
              .at(80, none, 4),
          record(0xE003, 68, 0, 0, {0, 16, 64, 8})
              .at(28, 0x80, 4)
              .at(33, 160, 1)
              .at(35, 127, 1)
              .at(38, pure_red, 2)
              .at(42, 1, 2)
              .at(48, none, 8)
              .at(56, none, 8)
              .at(64, none, 4),
          record(0xE00F, 40, 0, 0, {0, 0, 1, 1}), record(0xE001, 20, 1, 0, {0xFFFF, 0x07E0})}) {
        append(records.bytes, one.bytes);
    }
    Writer background;
    for (int i = 0; i < 64 * 48; ++i) background.u16(0xF800);  // blue is in the top bits here
    return {
        {"THMT/Config.TML",
         Writer()
             .raw(
                 R"(<Config><Screen w="64" h="48" angle="0"/><START Pg="PG0000.TML.TML"/><BKL Lv="40"/><CMD_PROMPT Value="0"/></Config>)")
             .zeros(2)
             .bytes},
        {"THMT/PAGES.BIN", Writer()
                               .raw("TOPWAY00")
                               .u32({20, 0x300, std::ssize(records.bytes)})
                               .raw(text_of(records.bytes))
                               .bytes},
        {"THMT/DP0000.bin", background.bytes},
        {"THMT/DI0000.bin", {0, 2, 0, 1, 0, 1, 0x1F, 0, 0xE0, 0x07}},
        {"THMT/syspwd.pwd", Writer().raw("5fc7e38bffe00ca46add89145464a2eaf759d5c2").bytes},
        {"Font/fntcfg.tml",
         Writer()
             .raw("<fontconfig><font id=\"160\" type=\"0\" width=\"8\" height=\"8\"/></fontconfig>\n")
             .bytes},
        {"Font/f0160A.bin", generated_font(11)},
        {"Font/f0160B.bin", generated_font(18)}};
}

void write_zip(const std::string& path, const Files& files, const std::string& prefix) {
    zipFile zip = zipOpen(path.c_str(), APPEND_STATUS_CREATE);
    for (const auto& [name, bytes] : files) {
        zipOpenNewFileInZip(zip, (prefix + name).c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr,
                            bytes.size() < 100 ? 0 : Z_DEFLATED, Z_DEFAULT_COMPRESSION);
        zipWriteInFileInZip(zip, bytes.data(), bytes.size());
        zipCloseFileInZip(zip);
    }
    zipClose(zip, nullptr);
}

project::FolderPtr folder_of(const Files& files) {
    return project::memory_folder("fixture", {files.begin(), files.end()});
}

}  // namespace smartlcd::test
