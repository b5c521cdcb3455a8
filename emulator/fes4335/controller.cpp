#include "fes4335/controller.hpp"

#include <utility>

#include "base/error.hpp"
#include "device/abilities.hpp"
#include "device/flash_wear.hpp"
#include "fes4335/link.hpp"

namespace smartlcd::fes4335 {
namespace {

class Controller : public Device, public Pins {
public:
    Controller(Table table, bool takes_time, Storage& storage, Listener& listener)
        : table_(std::move(table)),
          storage_(storage),
          listener_(listener),
          link_(table_, takes_time, listener,
                [this](const Function& function, const Call& call) { return execute(function, call); }) {}

    std::string_view model() const override { return model_name; }
    Size panel() const override { return panel_size; }
    int baud() const override { return 115200; }
    std::size_t flash_size() const override { return flash_capacity; }
    Status status() const override { return {.backlight = backlight_, .outputs = outputs_}; }
    Duration now() const override { return link_.now(); }

    void receive(ByteView bytes) override { link_.receive(bytes); }
    void end_input() override { link_.end_input(); }
    Bytes& output() override { return link_.output(); }
    /// This module has no BUSY line: it says when it is busy.
    bool has_understood() const override { return link_.has_understood(); }
    bool is_undecided() const override { return link_.next_event() != never; }
    Work take_work() override { return {.has_restarted = std::exchange(has_restarted_, false)}; }
    void run_for(Duration time) override { link_.run_for(time); }
    Duration next_event() const override { return link_.next_event(); }
    Duration next_change() const override { return never; }
    Scene scene() const override { return display_.scene(); }
    Bytes encode_command(Tokens words) const override { return table_.encode(words); }
    Bytes encode_packet(ByteView body) const override { return table_.with_checksum(body); }
    void set_inputs(int bits) override { inputs_ = bits; }

    void touch(TouchPhase phase, Point at) override {
        finger_ = phase == TouchPhase::release ? std::nullopt : std::optional(at);
        if (phase == TouchPhase::press) link_.send_touch(at);
    }

    void power_cycle() override {
        link_.reset();
        display_.clear();
        backlight_ = full_backlight;
        outputs_ = 0;
        has_restarted_ = true;
    }

private:
    Link::Outcome execute(const Function& function, const Call& call) {
        Link::Outcome outcome;
        switch (function.operation) {
            case Operation::detect_touch:
                table_.append_number(outcome.reply, finger_ ? finger_->x : 0xFFFF, 2);
                table_.append_number(outcome.reply, finger_ ? finger_->y : 0xFFFF, 2);
                break;
            case Operation::write_flash:
                outcome.transfer = flash_transfer(call.get("address"), call.get("length"));
                break;
            case Operation::show_picture:
                check_flash(call.get("address"), byte_count(checked_area(function, call)));
                display_.show_picture(call, table_, storage_);
                break;
            case Operation::display_block:
                outcome.transfer = display_transfer(checked_area(function, call),
                                                    call.get("read") != 0 || call.find("write") == 0);
                break;
            case Operation::fill:
            case Operation::rectangle: checked_area(function, call); [[fallthrough]];
            case Operation::line:
            case Operation::text: display_.draw(function.operation, call); break;
            case Operation::backlight:
                set_backlight(call.get("level"), std::max(call.get("max", 255), 1));
                break;
            case Operation::outputs: set_outputs(call.get("value"), call.find("pin")); break;
            case Operation::inputs: outcome.reply = {static_cast<std::uint8_t>(inputs_)}; break;
            case Operation::ignore:
                listener_.on_diagnostic(diagnose(
                    codes::not_emulated, "{} (0x{:02X}) is not emulated; it is confirmed and does nothing",
                    function.name, function.code));
                break;
        }
        return outcome;
    }

    static std::size_t byte_count(const Rect& area) { return std::size_t{2} * area.width * area.height; }

    Rect checked_area(const Function& function, const Call& call) const {
        const Rect area = area_of(call);
        if (area.empty() || area.width > max_side || area.height > max_side)
            fail("the area is {}x{}, and its sides must be 1 to {}", area.width, area.height, max_side);
        if (!Rect::at({}, panel_size).contains(area)) {
            listener_.on_diagnostic(
                diagnose(
                    codes::adjusted_parameter,
                    "{} (0x{:02X}): {}x{} pixels at {} {} reach outside the 320x240 panel, and are cut off",
                    function.name, function.code, area.width, area.height, area.x, area.y)
                    .about(function.name));
        }
        return area;
    }

    static void check_flash(std::size_t address, std::size_t size) {
        if (size == 0 || address + size > flash_capacity)
            fail("{} bytes from 0x{:06X} are not within the flash, which ends at 0x{:06X}", size, address,
                 flash_capacity - 1);
    }

    Link::Transfer flash_transfer(std::size_t address, std::size_t size) {
        check_flash(address, size);
        if (const auto warning = wear_.note_write(address, now())) listener_.on_diagnostic(*warning);
        return {size, [=, this](std::size_t offset, ByteView data) {
                    storage_.write_flash(address + offset, data);
                }};
    }

    /// A block may end in the middle of a pixel.
    Link::Transfer display_transfer(const Rect& area, bool is_read) {
        const auto point_at = [area](std::size_t offset) {
            return area.corner() + Point{static_cast<int>(offset / 2 % area.width),
                                         static_cast<int>(offset / 2 / area.width)};
        };
        const auto bytes_at = [=, this](std::size_t offset) {
            Bytes bytes;
            table_.append_pixel(bytes, display_.pixel(point_at(offset)));
            return bytes;
        };
        const auto write = [=, this](std::size_t offset, ByteView data) {
            for (const std::uint8_t byte : data) {
                Bytes pixel = bytes_at(offset);
                pixel[offset % 2] = byte;
                display_.set_pixel(point_at(offset++), table_.read_pixel(pixel));
            }
        };
        const auto read = [=](std::size_t offset, std::size_t size) {
            Bytes data;
            for (std::size_t at = offset; at < offset + size; ++at) data.push_back(bytes_at(at)[at % 2]);
            return data;
        };
        return is_read ? Link::Transfer{byte_count(area), {}, read} : Link::Transfer{byte_count(area), write};
    }

    void set_backlight(int level, int max) {
        if (level > max) fail("the level is {} but must be 0 to {}", level, max);
        backlight_ = static_cast<int>((std::int64_t{level} * full_backlight + max / 2) / max);
    }

    void set_outputs(int value, std::optional<int> pin) {
        if (pin > 3) fail("the pin is {} but must be 0 to 3", *pin);
        outputs_ = pin ? (outputs_ & ~(1 << *pin)) | (value != 0 ? 1 << *pin : 0) : value & 0x0F;
    }

    Table table_;
    Storage& storage_;
    Listener& listener_;
    Link link_;
    Display display_;
    FlashWear wear_;
    std::optional<Point> finger_;
    int backlight_ = full_backlight;
    int outputs_ = 0;
    int inputs_ = 0;
    bool has_restarted_ = true;
};

}  // namespace

std::unique_ptr<Device> make_controller(Table table, bool takes_time, Storage& storage, Listener& listener) {
    return std::make_unique<Controller>(std::move(table), takes_time, storage, listener);
}

}  // namespace smartlcd::fes4335
