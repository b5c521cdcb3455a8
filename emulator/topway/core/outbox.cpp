#include "topway/core/outbox.hpp"

#include <utility>

#include "protocol/trace.hpp"

namespace smartlcd::topway {

void Outbox::send(ByteView body) {
    if (diverted_) {
        diverted_->assign(body.begin(), body.end());
        return;
    }
    const std::size_t start = board_.output.size();
    protocol::append_packet(board_.output, format_, body);
    if (board_.listener.wants_packets) {
        const ByteView wire = std::span(board_.output).subspan(start);
        board_.listener.on_packet(
            {Way::to_host, wire, wire.last(body.size() + protocol::tail.size()).first(body.size()),
             [&] { return board_.annotator.annotate(protocol::describe_response(body), project_); }});
    }
}

void Outbox::send_raw(ByteView bytes, const Description& description) {
    append(board_.output, bytes);
    if (board_.listener.wants_packets)
        board_.listener.on_packet({Way::to_host, bytes, {}, [&] { return description; }});
}

/// The manual has this report for four regions, and a host tells its size from the address. So an operand
/// that is compiled as another width is reported as the variables that it lies in.
void Outbox::send_variable(const project::Operand& operand) {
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
            append(body, bytes_of(memory_.text(address)));
            body.push_back(0);
        } else {
            append(body, memory_.read_bytes(address, found->step));
        }
        send(body);
    }
}

void Outbox::send_ack(bool is_accepted) {
    const ByteView bytes = is_accepted ? protocol::ack : protocol::nak;
    append(board_.output, bytes);
    if (board_.listener.wants_packets)
        board_.listener.on_packet(
            {Way::to_host, bytes, {}, [&] { return Description{is_accepted ? "ack" : "nak"}; }});
}

Bytes Outbox::reply_to(const std::function<void()>& command) {
    diverted_.emplace();
    command();
    return std::exchange(diverted_, std::nullopt).value();
}

}  // namespace smartlcd::topway
