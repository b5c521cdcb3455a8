// COM ports. Only a driver can make a new one, so there is no virtual serial port here.
#include "base/os/windows/handle_stream.hpp"

#include <setupapi.h>

#include <map>

#include "base/error.hpp"
#include "base/os/desktop.hpp"
#include "base/os/device_alias.hpp"
#include "base/os/serial.hpp"
#include "base/text.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

constexpr std::string_view other_ports =
    "use --serial COM3 with a USB adapter or one end of a virtual pair such as com0com's, --tcp PORT, or "
    "--pipe NAME";

class ComPort : public SerialDevice {
public:
    explicit ComPort(Handle handle) : stream_(std::move(handle), true) {}

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override { return stream_.read(buffer); }
    std::optional<std::size_t> write(ByteView bytes) override { return stream_.write(bytes); }
    void watch(Waiter& waiter, Wish wish, Handler on_ready) override {
        stream_.watch(waiter, wish, std::move(on_ready));
    }

    bool configure(int baud) const {
        DCB settings{
            .DCBlength = sizeof settings,
            .BaudRate = static_cast<DWORD>(baud),
            .fBinary = 1,
            .fDtrControl = DTR_CONTROL_ENABLE,
            .fRtsControl = static_cast<DWORD>(is_asserted_ ? RTS_CONTROL_ENABLE : RTS_CONTROL_DISABLE),
            .ByteSize = 8,
            .XonChar = 0x11,
            .XoffChar = 0x13};
        COMMTIMEOUTS none{};
        return SetCommState(stream_.handle(), &settings) != 0 &&
               SetCommTimeouts(stream_.handle(), &none) != 0;
    }

    void set_baud(int baud) override {
        // An adapter holds the last bytes a little longer, and one end of a pair for as long as the other is
        // closed.
        stream_.finish_writing(500);
        Sleep(20);
        configure(baud);
    }

    void set_rts(bool is_asserted) override {
        is_asserted_ = is_asserted;
        EscapeCommFunction(stream_.handle(), is_asserted ? SETRTS : CLRRTS);
    }

private:
    HandleStream stream_;
    bool is_asserted_ = true;
};

/// By port.
std::map<std::string, std::string> friendly_names() {
    std::map<std::string, std::string> names;
    const HDEVINFO devices =
        SetupDiGetClassDevsW(nullptr, nullptr, nullptr, DIGCF_ALLCLASSES | DIGCF_PRESENT);
    SP_DEVINFO_DATA device{sizeof device};
    for (DWORD i = 0; SetupDiEnumDeviceInfo(devices, i, &device) != 0; ++i) {
        std::array<wchar_t, 256> text{};
        SetupDiGetDeviceRegistryPropertyW(devices, &device, SPDRP_FRIENDLYNAME, nullptr,
                                          reinterpret_cast<BYTE*>(text.data()), sizeof text - 2, nullptr);
        // "USB-SERIAL CH340 (COM3)"
        const std::string name = narrow(text.data());
        if (const std::size_t at = name.rfind(" ("); at != std::string::npos && name.ends_with(')'))
            names[name.substr(at + 2, name.size() - at - 3)] = name.substr(0, at);
    }
    SetupDiDestroyDeviceInfoList(devices);
    return names;
}

/// By the driver's name for each, such as \Device\com0com10.
std::map<std::string, std::string> present_ports() {
    std::map<std::string, std::string> ports;
    HKEY key = nullptr;
    if (RegOpenKeyExW(HKEY_LOCAL_MACHINE, LR"(HARDWARE\DEVICEMAP\SERIALCOMM)", 0, KEY_READ, &key) !=
        ERROR_SUCCESS)
        return ports;
    for (DWORD i = 0;; ++i) {
        std::array<wchar_t, 256> driver{};
        std::array<wchar_t, 256> port{};
        DWORD driver_size = driver.size();
        DWORD port_size = sizeof port - 2;
        if (RegEnumValueW(key, i, driver.data(), &driver_size, nullptr, nullptr,
                          reinterpret_cast<BYTE*>(port.data()), &port_size) != ERROR_SUCCESS)
            break;
        ports[narrow(driver.data())] = narrow(port.data());
    }
    RegCloseKey(key);
    return ports;
}

}  // namespace

std::unique_ptr<SerialDevice> open_serial_device(const std::string& name, int baud) {
    const std::string port = name.substr(name.find_last_of("/\\") + 1);
    Handle handle(CreateFileW(wide(R"(\\.\)" + port).c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr,
                              OPEN_EXISTING, FILE_FLAG_OVERLAPPED, nullptr));
    if (const DWORD code = GetLastError(); !handle) {
        if (code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION)
            fail("{} is in use by another program, such as a serial monitor", name);
        std::vector<std::string> others;
        for (const auto& [driver, other] : present_ports()) others.push_back(other);
        fail("{}: {}; the serial ports are: {}", name, trim(error_from(code).message()),
             others.empty() ? "none" : join(others));
    }
    auto device = std::make_unique<ComPort>(std::move(handle));
    if (!device->configure(baud)) fail("{} is not a serial port, or cannot do {} baud", name, baud);
    return device;
}

std::vector<SerialName> list_serial_devices() {
    constexpr std::string_view pair_driver = R"(\Device\com0com)";
    std::map<std::string, std::string> names = friendly_names();
    const std::map<std::string, std::string> ports = present_ports();
    std::vector<SerialName> found;
    for (const auto& [driver, port] : ports) {
        // The first digit says which end it is, and the rest which pair.
        std::string twin = driver;
        if (twin.starts_with(pair_driver) && twin.size() > pair_driver.size())
            twin[pair_driver.size()] ^= '1' ^ '2';
        found.push_back({port, twin != driver && ports.contains(twin)
                                   ? "a com0com pair; the other end is " + ports.at(twin)
                                   : names[port]});
    }
    std::ranges::sort(found, {},
                      [](const SerialName& name) { return std::pair(name.device.size(), name.device); });
    return found;
}

bool has_virtual_serial() {
    return false;
}

std::unique_ptr<VirtualSerial> make_virtual_serial(const std::string& /*name*/) {
    fail("Windows has no pseudo-terminals, so --pty and --device do not work here; {}", other_ports);
}

std::unique_ptr<VirtualSerial> make_private_serial() {
    return make_virtual_serial("");
}

void alias_device(Process::Launch& /*launch*/, const std::string& /*device*/, const std::string& /*port*/) {
    make_virtual_serial("");
}

}  // namespace smartlcd::os
