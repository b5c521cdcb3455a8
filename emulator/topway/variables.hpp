// Variables as people write and read them.
#pragma once

#include <set>

#include "device/abilities.hpp"
#include "topway/core/core.hpp"

namespace smartlcd::topway {

/// Numbers are signed, except for one byte. For an N32, a number with a point is a float.
class CoreVariables : public Variables {
public:
    Address address_of(std::string_view word) const override;
    Value value_at(Address address) const override;
    Bytes encode_value(Address address, std::string_view value) const override;
    Listing list_values() const override;
    Bytes peek(Address address, std::size_t size) const override {
        return core().memory.read_bytes(address, size);
    }

protected:
    virtual const Core& core() const = 0;

private:
    Entry entry(Address address, std::string name) const;

    /// What was found in the project that was listed last.
    mutable project::ProjectPtr listed_;
    mutable std::map<Address, std::string> names_;
    mutable std::set<Address> floats_;
};

}  // namespace smartlcd::topway
