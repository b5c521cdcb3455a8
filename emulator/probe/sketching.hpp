// A project cut down to what may be given away, and a page drawn in characters.
#pragma once

#include "probe/twin.hpp"

namespace smartlcd::probe {

/// Starts with the project's settings and an empty first page.
class Sketcher {
public:
    explicit Sketcher(const project::Project& project);

    void add_page(int id);
    /// A key, a string or a number, with the pages that it leads to.
    void add_element(int page, const project::Element& element);
    void add_function(int page, project::Action function);
    Sketch finish() const;

private:
    project::Project sketch_;
    bool has_usr_bin_;
};

/// Keys are dots, and the marked area is hashes.
std::string map_of(const project::Page& page, Size size, const Rect& marked);

}  // namespace smartlcd::probe
