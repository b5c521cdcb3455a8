#include "project/compiled/records.hpp"

#include "project/editor/archive.hpp"

namespace smartlcd::project {
namespace {

enum Tag {
    page_tag = 0xE001,
    touch_key = 0xE002,
    string = 0xE003,
    number = 0xE004,
    clock = 0xE005,
    animation = 0xE006,
    static_string = 0xE007,
    indexed_icon = 0xE00C,
    pip_window = 0xE00E,
    qr_code = 0xE011,
    pip_input = 0xE012,
    draw_pad = 0xE015,
    page_function = 0xE016,
    page_timeout = 0xE017,
};

constexpr std::size_t header_size = 16;

/// The size of each record's short form; 0 for a tag that we do not know.
std::size_t shortest(int tag) {
    static const std::map<int, std::size_t> sizes{
        {page_tag, 20},  {touch_key, 136},     {string, 68},         {number, 88},      {clock, 56},
        {animation, 56}, {static_string, 184}, {indexed_icon, 68},   {pip_window, 36},  {qr_code, 44},
        {pip_input, 68}, {draw_pad, 56},       {page_function, 104}, {page_timeout, 24}};
    return sizes.contains(tag) ? sizes.at(tag) : 0;
}

/// Fields by their offset. One past the end of a short record reads as 0.
struct Record {
    ByteView bytes;

    std::uint64_t field(std::size_t at, std::size_t size) const {
        return at + size <= bytes.size() ? read_little_endian(bytes.subspan(at, size)) : 0;
    }
    int u8(std::size_t at) const { return static_cast<int>(field(at, 1)); }
    int u16(std::size_t at) const { return static_cast<int>(field(at, 2)); }
    int coordinate(std::size_t at) const {
        return std::clamp<int>(static_cast<std::int16_t>(u16(at)), -max_coordinate, max_coordinate);
    }
    int length(std::size_t at) const { return std::min(u16(at), max_coordinate); }
    std::int64_t i32(std::size_t at) const { return static_cast<std::int32_t>(field(at, 4)); }
    std::int64_t i64(std::size_t at) const { return static_cast<std::int64_t>(field(at, 8)); }
    Color color(std::size_t at) const { return static_cast<Color>(u16(at)); }
    std::optional<int> reference(std::size_t at) const {
        return u16(at) == 0xFFFF ? std::nullopt : std::optional(u16(at));
    }
    OptionalAddress vp(std::size_t at) const {
        return field(at, 4) == 0xFFFFFFFF ? std::nullopt : OptionalAddress(field(at, 4));
    }
    std::string_view text(std::size_t at, std::size_t size) const {
        return until_nul(bytes.subspan(at, size));
    }

    int tag() const { return u16(0); }
    int page() const { return u16(4); }
    int id() const { return u16(6); }
    Rect box() const { return {coordinate(16), coordinate(18), length(20), length(22)}; }
};

/// `colors` and `vps` are where the two colours with the transparency flag, and the five variables, start.
TextStyle text_style(const Record& record, int font, int align, std::size_t colors, std::size_t vps) {
    TextStyle style{{font, record.vp(vps + 4)},
                    {record.color(colors), record.vp(vps + 8)},
                    {record.color(colors + 2), record.vp(vps + 12)},
                    {record.u16(colors + 4) != 0, record.vp(vps + 16)}};
    style.align = static_cast<Align>((align & 0x7F) % 3);
    style.multi_line = (align & 0x7F) >= 3;
    if ((align & 0x80) != 0) style.spacing = Spacing::shrink;
    return style;
}

TextStyle string_style(const Record& record) {
    TextStyle style = text_style(record, record.u8(33), record.u8(34), 38, 48);
    if (style.spacing == Spacing::shrink && record.u8(85) == 1) style.spacing = Spacing::automatic;
    return style;
}

class PageBuilder {
public:
    PageBuilder(Project& project, Page& page, const std::vector<Record>& records)
        : project_(project), page_(page), records_(records) {}

    void build() {
        std::vector<Element> keys;
        for (const Record& record : records_) {
            if (record.bytes.size() < shortest(record.tag()) || shortest(record.tag()) == 0) {
                const std::string what =
                    fmt::format("record type 0x{:04X} of {} bytes", record.tag(), record.bytes.size());
                // Every record that we know has its variable here.
                const OptionalAddress vp = record.vp(28);
                const bool is_variable = vp > buff_address && find_region(*vp) != nullptr;
                page_.elements.push_back(
                    {record.id(), "", record.box(), {}, Unsupported{what, is_variable ? vp : std::nullopt}});
            } else if (record.tag() == touch_key) {
                keys.push_back({record.id(), "", record.box(), record.vp(128), key(record)});
            } else {
                add(record);
            }
        }
        // The compiler writes the keys in reverse.
        page_.elements.insert(page_.elements.end(), keys.rbegin(), keys.rend());
    }

private:
    void not_emulated(const Record& record, std::string_view kind, const std::string& what) {
        project_.warnings.push_back(
            diagnose(codes::not_emulated, "{}, {} {}: {}", describe(page_), kind, record.id(), what));
    }

    const Record* find(int tag, std::optional<int> id) const {
        for (const Record& record : records_) {
            if (record.tag() == tag && record.id() == id && record.bytes.size() >= shortest(tag))
                return &record;
        }
        return nullptr;
    }

    std::optional<Pip> pip(std::optional<int> id) const {
        const Record* window = find(pip_window, id);
        if (window == nullptr) return std::nullopt;
        Pip result{Rect::at({window->coordinate(28), window->coordinate(30)}, window->box().size()),
                   window->u16(32), window->box().corner()};
        if (const Record* input = find(pip_input, id))
            result.input = InputLine{input->box(), string_style(*input)};
        return result;
    }

    TouchKey key(const Record& record) {
        TouchKey key;
        Action& action = key.action;
        key.pip = pip(record.reference(124));
        const auto known = std::ranges::find(calls(), record.u8(52), &CallInfo::compiled_code);
        if (known != calls().end()) {
            action.call = known->call;
        } else if (key.pip) {
            action.call = Call::pip_keyboard;
            not_emulated(
                record, "key",
                fmt::format("call 0x{:02X} is not emulated; its window opens as a keyboard", record.u8(52)));
        } else {
            not_emulated(record, "key", fmt::format("call 0x{:02X} is not emulated", record.u8(52)));
        }
        action.operand.address = record.vp(28);
        if ((record.u8(116) & 0x80) != 0) action.operand.type = DataType::unsigned_integer;
        action.value = decode_text(record.text(53, 60), project_.settings.charset);
        action.max = record.i64(32);
        action.min = record.i64(40);
        action.target_page = record.reference(120);
        if (record.u16(122) > 0) action.max_length = std::min(record.u16(122), action.max_length);
        key.pressed = {static_cast<PressEffect>(record.u8(48) & 3)};
        if (key.pressed.effect >= PressEffect::icon) key.pressed.image = record.reference(50);
        key.report = static_cast<KeyReport>(record.u8(49) & 3);
        return key;
    }

    static Number number_of(const Record& record) {
        Number result{{record.vp(28)}, {}, text_style(record, record.u8(33), record.u8(34) & 0x7F, 46, 64)};
        const auto digits = split(record.text(35, 8), ".");
        const auto part = [&](std::size_t i, int most) {
            return i < digits.size()
                       ? static_cast<int>(std::clamp<Integer>(parse_integer(digits[i]).value_or(0), 0, most))
                       : 0;
        };
        result.format = {part(0, 20), part(1, 18)};
        const Region* region = result.operand.address ? find_region(*result.operand.address) : nullptr;
        const std::map<int, Width> widths{{16, Width::n16}, {32, Width::n32}, {64, Width::n64}};
        const int bits = record.u8(43);
        if (region != nullptr && widths.contains(bits) && bits != static_cast<int>(8 * region->step)) {
            result.operand.width = widths.at(bits);
        }
        return result;
    }

    Clock clock_of(const Record& record) {
        Clock result{"HH:mm:ss", text_style(record, record.u8(26), 0, 30, 36)};
        if (record.u8(27) == 4) {
            result.format = "W YYYY-MM-dd HH:mm:ss";
        } else if (record.u8(27) != 0) {
            not_emulated(record, "clock",
                         fmt::format("format {} is not emulated; it shows HH:mm:ss", record.u8(27)));
        }
        return result;
    }

    StaticString static_string_of(const Record& record) const {
        const FontPtr font = project_.find_font(record.u8(26));
        const Charset charset =
            font ? font->effective_charset(project_.settings.charset) : project_.settings.charset;
        // As in the editor, national letters stand as the ASCII characters that they replace.
        return {decode_text(record.text(28, 128), {1, charset.code_page}),
                text_style(record, record.u8(26), record.u8(27), 158, 164)};
    }

    static Animation animation_of(const Record& record) {
        Animation result{{record.reference(28)}};
        if (record.vp(52) != record.vp(40)) result.frames.vp = record.vp(52);
        if (record.u16(36) > 0) result.interval = std::chrono::milliseconds(record.u16(36));
        result.loop = record.u16(26) != 0;
        result.style = {{record.u16(32) != 0, record.vp(48)}, {record.color(30), record.vp(44)}};
        return result;
    }

    void add(const Record& record) {
        const auto element = [&](std::size_t enable_at, Body body) {
            page_.elements.push_back({record.id(), "", record.box(), record.vp(enable_at), std::move(body)});
        };
        switch (record.tag()) {
            case page_tag:
                page_.background = record.reference(16);
                page_.color = record.color(18);
                break;
            case page_timeout:
                if (record.u16(18) > 0) page_.timeout_page = record.reference(16);
                if (page_.timeout_page) page_.timeout = std::chrono::seconds(record.u16(18));
                break;
            case page_function:
                if (std::ranges::max(record.bytes.subspan(16, 66)) != 0) {
                    not_emulated(record, "page function",
                                 "its compiled form is not emulated; run the editor's project instead");
                }
                break;
            case string:
                element(48, String{record.vp(28), record.u8(35) > 0 ? std::min(record.u8(35), 127) : 127, "",
                                   string_style(record)});
                break;
            case number: element(64, number_of(record)); break;
            case clock: element(36, clock_of(record)); break;
            case static_string: element(164, static_string_of(record)); break;
            case animation: element(40, animation_of(record)); break;
            case indexed_icon:
                element(52, IndexedIcon{record.vp(28),
                                        {record.reference(36)},
                                        {std::min(record.i32(40), record.i32(44)),
                                         std::max(record.i32(40), record.i32(44))},
                                        {{record.u16(34) != 0}, {record.color(32)}}});
                break;
            case qr_code:
                element(40,
                        QrCode{record.vp(28), std::min(record.u16(36), 40), std::min(record.u16(34), 64)});
                break;
            case draw_pad: element(52, DrawPad{record.vp(28)}); break;
            default: break;  // the parts of a pop-up, which its key takes
        }
    }

    Project& project_;
    Page& page_;
    const std::vector<Record>& records_;
};

}  // namespace

void read_compiled_pages(ByteView bytes, const std::string& file, Project& project) {
    Archive in(bytes, file);
    if (!text_of(bytes).starts_with("TOPWAY")) in.damaged("PAGES.BIN starts with TOPWAY00");
    in.skip(12);
    if (const std::uint32_t version = in.u32(); version != 0x300) {
        project.warnings.push_back(diagnose(codes::not_emulated,
                                            "{}: version 0x{:X} is not emulated; it is read as version 0x300",
                                            file, version));
    }
    if (const std::uint32_t size = in.u32(); size > in.remaining()) {
        in.damaged(
            fmt::format("the header announces {} bytes of records, but {} follow", size, in.remaining()));
    }

    std::map<int, std::vector<Record>> by_page;
    for (std::size_t total = 0; in.remaining() > 0; ++total) {
        if (total == max_elements)
            in.damaged(fmt::format("the project has more than the limit of {} elements", max_elements));
        const Record ahead{bytes.last(in.remaining())};
        const std::size_t length = ahead.u16(2);
        if (length < header_size)
            in.damaged(fmt::format("a record's length is {} but must be at least 16", length));
        if (ahead.page() > 9999)
            in.damaged(fmt::format("a record's page is {} but must be 0 to 9999", ahead.page()));
        auto& records = by_page[ahead.page()];
        if (records.size() > max_elements_on_page) {
            in.damaged(fmt::format("page {} has more than the limit of {} elements", ahead.page(),
                                   max_elements_on_page));
        }
        records.push_back({in.take(length)});
    }
    for (const auto& [id, records] : by_page)
        PageBuilder(project, project.pages[id] = Page{id}, records).build();
}

}  // namespace smartlcd::project
