// The probe plays the same cases to a real module and to an emulated one, so that an owner can settle what
// the docs only assume.
#pragma once

#include "probe/record.hpp"
#include "topway/models.hpp"

namespace smartlcd::probe {

/// The one at the module.
class Person {
public:
    virtual ~Person() = default;
    virtual void tell(const std::string& text) = 0;
    /// Gives the line that was typed; nothing if no more will be.
    virtual std::optional<std::string> ask(const std::string& question) = 0;
    virtual bool wants_to_stop() = 0;
    /// After the line has been checked, and after each case.
    virtual void on_progress(const Record& so_far) = 0;
};

struct Options {
    std::string device;
    std::string filter;  ///< Only the cases with this in their name.
    bool asks_for_touches = true;
};

/// Throws Error if no module answers, the line damages bytes or the port goes.
Record run(const project::Project& project, const topway::Model& model, const Options& options,
           Person& person);

}  // namespace smartlcd::probe
