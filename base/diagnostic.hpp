#pragma once

#include <fmt/core.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace smartlcd {

enum class Severity { info, warning, error };

/// Whose fault it is.
enum class Blame { firmware, project, emulator };

/// One kind of diagnostic. The name is stable: users search logs for it.
struct Code {
    std::string_view name;
    Severity severity;
    Blame blame;
};

// X(identifier, name, severity, blame). docs/reference/diagnostics.md explains each.
#define SMARTLCD_CODES(X)                                          \
    X(skipped_bytes, "skipped-bytes", info, firmware)              \
    X(foreign_protocol, "foreign-protocol", error, firmware)       \
    X(packet_format, "packet-format", error, firmware)             \
    X(incomplete_packet, "incomplete-packet", error, firmware)     \
    X(packet_timeout, "packet-timeout", error, firmware)           \
    X(bad_tail, "bad-tail", error, firmware)                       \
    X(stalled_packet, "stalled-packet", warning, firmware)         \
    X(no_packets, "no-packets", warning, firmware)                 \
    X(bad_length, "bad-length", error, firmware)                   \
    X(bad_crc, "bad-crc", error, firmware)                         \
    X(bad_checksum, "bad-checksum", error, firmware)               \
    X(unknown_command, "unknown-command", error, firmware)         \
    X(newer_command, "newer-command", error, firmware)             \
    X(wrong_size, "wrong-size", error, firmware)                   \
    X(bad_address, "bad-address", error, firmware)                 \
    X(bad_parameter, "bad-parameter", error, firmware)             \
    X(no_such_page, "no-such-page", error, firmware)               \
    X(no_such_element, "no-such-element", error, firmware)         \
    X(no_such_file, "no-such-file", error, firmware)               \
    X(wrong_password, "wrong-password", error, firmware)           \
    X(tail_in_data, "tail-in-data", warning, firmware)             \
    X(missing_nul, "missing-nul", warning, firmware)               \
    X(string_too_long, "string-too-long", warning, firmware)       \
    X(adjusted_parameter, "adjusted-parameter", warning, firmware) \
    X(unused_variable, "unused-variable", warning, firmware)       \
    X(clipped_text, "clipped-text", warning, firmware)             \
    X(byte_order, "byte-order", warning, firmware)                 \
    X(wrong_type, "wrong-type", warning, firmware)                 \
    X(graph_count, "graph-count", warning, firmware)               \
    X(utf8_text, "utf8-text", warning, firmware)                   \
    X(missing_glyph, "missing-glyph", warning, firmware)           \
    X(flash_wear, "flash-wear", warning, firmware)                 \
    X(baud_mismatch, "baud-mismatch", warning, firmware)           \
    X(frame_mismatch, "frame-mismatch", warning, firmware)         \
    X(too_fast, "too-fast", warning, firmware)                     \
    X(port_not_raw, "port-not-raw", warning, firmware)             \
    X(buffer_overflow, "buffer-overflow", error, firmware)         \
    X(not_ready, "not-ready", warning, firmware)                   \
    X(touch_off, "touch-off", warning, firmware)                   \
    X(touch_ignored, "touch-ignored", info, firmware)              \
    X(page_under_finger, "page-under-finger", info, firmware)      \
    X(drive_erased, "drive-erased", info, firmware)                \
    X(host_not_reading, "host-not-reading", info, firmware)        \
    X(firmware_crash, "firmware-crash", error, firmware)           \
    X(watchdog_reset, "watchdog-reset", error, firmware)           \
    X(firmware_stall, "firmware-stall", error, firmware)           \
    X(build_failed, "build-failed", error, firmware)               \
    X(firmware_event, "firmware-event", info, firmware)            \
    X(missing_picture, "missing-picture", warning, project)        \
    X(bad_font, "bad-font", warning, project)                      \
    X(missing_page, "missing-page", warning, project)              \
    X(hidden_key, "hidden-key", warning, project)                  \
    X(idle_key, "idle-key", warning, project)                      \
    X(bad_element, "bad-element", warning, project)                \
    X(bad_setting, "bad-setting", warning, project)                \
    X(input_refused, "input-refused", info, project)               \
    X(script_warning, "script-warning", warning, project)          \
    X(script_error, "script-error", error, project)                \
    X(script_limit, "script-limit", error, project)                \
    X(reloaded, "reloaded", info, project)                         \
    X(reload_failed, "reload-failed", error, project)              \
    X(not_emulated, "not-emulated", warning, emulator)             \
    X(unknown_model, "unknown-model", info, emulator)              \
    X(no_sound, "no-sound", info, emulator)                        \
    X(port_event, "port-event", info, emulator)                    \
    X(fault_injected, "fault-injected", info, emulator)            \
    X(storage_failed, "storage-failed", error, emulator)

namespace codes {
#define SMARTLCD_DEFINE_CODE(identifier, name, severity, blame) \
    inline constexpr Code identifier{name, Severity::severity, Blame::blame};
SMARTLCD_CODES(SMARTLCD_DEFINE_CODE)
#undef SMARTLCD_DEFINE_CODE

std::span<const Code> all();
}  // namespace codes

struct Diagnostic {
    Code code;
    std::string message;  ///< Names the command or file, the value and the rule.
    /// Diagnostics of one code with the same subject are repeats of each other. Empty: the message decides.
    std::string subject;

    Diagnostic about(std::string what) && { return {code, std::move(message), std::move(what)}; }
};

template <class... Args>
Diagnostic diagnose(const Code& code, fmt::format_string<Args...> format, Args&&... args) {
    return {code, fmt::format(format, std::forward<Args>(args)...)};
}

/// How much of a packet a diagnostic quotes.
constexpr std::size_t bytes_quoted = 24;

using DiagnosticSink = std::function<void(const Diagnostic&)>;

std::string_view to_string(Severity severity);
std::string_view to_string(Blame blame);
/// One line that is safe to show in a terminal: "firmware error [bad-address]: ...".
std::string to_string(const Diagnostic& diagnostic);

}  // namespace smartlcd
