// What a case needs of the owner's project, and which of its pages and elements can stand for that.
#pragma once

#include "probe/case.hpp"
#include "probe/twin.hpp"

namespace smartlcd::probe {

/// One way to fill a role.
struct Cast {
    Words words;
    Sketch sketch;
    std::string map;  ///< The page in characters, with the element marked.
};

/// The words that every case may use: variables and a page that the project leaves alone.
Words common_words(const project::Project& project);
/// The packets that put back the settings that the project starts with.
Bytes settings_of(const project::Project& project, const Wire& wire);

/// Tries the best few, until `fits` takes one.
void try_casts(const project::Project& project, std::string_view role, const Wire& wire,
               const std::function<bool(const Cast&)>& fits);

}  // namespace smartlcd::probe
