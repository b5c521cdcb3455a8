#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// The name of the file that write_xml() puts the project in.
constexpr const char* xml_file_name = "project.xml";

/// Hands `save` each file of the project in our format, by its relative path; the XML file comes last.
/// `report` hears of pictures that cannot be read.
void write_xml(const Project& project, const std::function<void(const std::string&, ByteView)>& save,
               const DiagnosticSink& report);

}  // namespace smartlcd::project
