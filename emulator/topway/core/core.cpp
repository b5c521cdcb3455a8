#include "topway/core/core.hpp"

#include <bit>
#include <cmath>

#include "project/uses.hpp"
#include "protocol/trace.hpp"

namespace smartlcd::topway {
namespace {

using project::DataType;
using project::Operand;

/// Registers and the bytes of bitmaps are never negative.
bool is_signed(const Operand& operand) {
    return operand.type != DataType::unsigned_integer && project::size_of(operand) > 1;
}

/// A string has no number; its first two bytes stand in.
std::size_t number_size(const Operand& operand) {
    const std::size_t size = project::size_of(operand);
    return size > 8 ? 2 : size;
}

}  // namespace

bool is_real(const Operand& operand) {
    return operand.type == DataType::real && project::size_of(operand) == 4;
}

std::pair<Integer, Integer> limits_of(const Operand& operand) {
    const Integer count = Integer{1} << (8 * number_size(operand));
    return is_signed(operand) ? std::pair(-count / 2, count / 2 - 1) : std::pair(Integer{0}, count - 1);
}

Core::Core(Board& the_board, project::ProjectPtr the_project)
    : board(the_board), project(std::move(the_project)), ram_(region(RegionId::n16).last + 1) {
    apply_settings();
}

void Core::apply_settings() {
    const project::Settings& settings = project->settings;
    rotation = rotation_on(board.model, *project);
    baud = settings.baud;
    charset = settings.charset;
    touch_beep = settings.touch_beep;
    backlight = {settings.backlight, settings.dim_level, settings.dim_time, board.now};
    saver_time = settings.saver_time;
    saver_page = settings.saver_page.value_or(0xFFFF);
}

ByteView Core::view(Address address, std::size_t size) const {
    const std::size_t start = std::min<std::size_t>(address, ram_.size());
    return std::span(ram_).subspan(start, std::min(size, ram_.size() - start));
}

std::span<std::uint8_t> Core::edit(Address address, std::size_t size) {
    const std::size_t start = std::min<std::size_t>(address, ram_.size());
    return std::span(ram_).subspan(start, std::min(size, ram_.size() - start));
}

Bytes Core::read_bytes(Address address, std::size_t size) const {
    Bytes bytes(size);
    std::ranges::copy(view(address, size), bytes.begin());
    for (std::size_t i = 0; i < size && is_in(RegionId::reg, address + i); ++i)
        bytes[i] = read_register(address + i);
    return bytes;
}

std::uint64_t Core::read(Address address, std::size_t size) const {
    const ByteView bytes = view(address, size);
    return bytes.size() == size ? read_big_endian(bytes) : read_big_endian(read_bytes(address, size));
}

std::optional<std::string> Core::write(Address address, ByteView bytes) {
    for (std::size_t i = 0; i < bytes.size() && is_in(RegionId::reg, address + i); ++i) {
        if (auto refusal = write_register(address + i, bytes[i])) return refusal;
    }
    const std::span<std::uint8_t> target = edit(address, bytes.size());
    std::copy_n(bytes.begin(), target.size(), target.begin());
    return std::nullopt;
}

Integer Core::integer(const Operand& operand) const {
    if (!operand.address) return 0;
    if (is_real(operand)) return static_cast<Integer>(std::clamp(real(operand), -1e18, 1e18));
    const std::size_t size = number_size(operand);
    const std::uint64_t bits = read(*operand.address, size);
    return is_signed(operand) ? Integer{sign_extend(bits, size)} : Integer{bits};
}

double Core::real(const Operand& operand) const {
    if (!operand.address || !is_real(operand)) return static_cast<double>(integer(operand));
    const auto number = std::bit_cast<float>(static_cast<std::uint32_t>(read(*operand.address, 4)));
    return std::isnan(number) ? 0 : number;
}

void Core::set_integer(const Operand& operand, Integer value) {
    if (!operand.address) return;
    const auto bits = is_real(operand) ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                       : static_cast<std::uint64_t>(value);
    Bytes bytes;
    append_big_endian(bytes, bits, number_size(operand));
    check_register(*operand.address);
    if (const auto refusal = write(*operand.address, bytes)) {
        board.report(diagnose(codes::bad_element, "the project's write to register 0x{:06X} is ignored: {}",
                              *operand.address, *refusal));
    }
}

void Core::set_real(const Operand& operand, double value) {
    const auto single = static_cast<float>(std::clamp(value, -3e38, 3e38));
    set_integer({operand.address, DataType::unsigned_integer, operand.width},
                std::bit_cast<std::uint32_t>(single));
}

void Core::set_text(Address address, std::string_view text) {
    std::array<std::uint8_t, max_string_size + 1> slot{};
    std::ranges::copy(text.substr(0, max_string_size), slot.begin());
    write(address, slot);
}

std::optional<int> Core::value(const project::Property<std::optional<int>>& property) const {
    return property.vp ? value(project::Property<int>{0, property.vp}) : property.value;
}

void Core::send(ByteView body) {
    if (diverted_reply) {
        diverted_reply->assign(body.begin(), body.end());
        return;
    }
    const std::size_t start = board.output.size();
    protocol::append_packet(board.output, format, body);
    if (board.listener.wants_packets) {
        board.listener.on_packet(Way::to_host, std::span(board.output).subspan(start),
                                 board.annotator.annotate(protocol::describe_response(body), project));
    }
}

void Core::send_raw(ByteView bytes, const Description& description) {
    append(board.output, bytes);
    if (board.listener.wants_packets) board.listener.on_packet(Way::to_host, bytes, description);
}

/// The manual has this report for four regions, and a host tells its size from the address. So an operand
/// that is compiled as another width is reported as the variables that it lies in.
void Core::send_variable(const Operand& operand) {
    const Address first = operand.address.value();
    const Region* found = find_region(first);
    if (found == nullptr || found->id == RegionId::reg || found->id == RegionId::bp1 ||
        found->id == RegionId::g16)
        return;
    for (Address address = first; address < first + number_size(operand) && address <= found->last;
         address += found->step) {
        Bytes body{static_cast<std::uint8_t>(protocol::Report::variable)};
        append_big_endian(body, address, 4);
        if (found->id == RegionId::str) {
            append(body, bytes_of(text(address)));
            body.push_back(0);
        } else {
            append(body, read_bytes(address, found->step));
        }
        send(body);
    }
}

void Core::set_clock(const DateTime& time) {
    if (board.model.keeps_clock) board.storage.keep_clock(time);
    board.rtc.set(time, board.now);
    staged_clock = {};
}

void Core::count_timers() {
    for (int i = 0; i < timer_count; ++i) {
        Timer& timer = timers[i];
        if (!timer.is_running()) continue;
        const std::uint32_t before = counter(i);
        const std::uint32_t after = timer.advance(before, board.now);
        write_big_endian(edit(timer_address(i), 4), after);
        if (after != before && (after == 0 || timer.steps_left(after) == 0))
            send_variable({timer_address(i)});
    }
}

}  // namespace smartlcd::topway
