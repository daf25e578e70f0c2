#include "ide/navigation/ecf_roots.h"

#include <pugixml.hpp>

#include <string>

namespace lens::ide {

std::vector<EcfRoot> roots_in(std::string_view ecf) {
    // Parsed in place and with no escapes replaced, each value stays where it is in the text.
    std::string buffer(ecf);
    pugi::xml_document document;
    document.load_buffer_inplace(buffer.data(), buffer.size(), pugi::parse_minimal, pugi::encoding_utf8);
    const auto range_of = [&](pugi::xml_attribute attribute) {
        const std::string_view value = attribute.value();
        const auto start = static_cast<text::Offset>(value.empty() ? 0 : value.data() - buffer.data());
        return text::Range{.start = start, .end = start + static_cast<text::Offset>(value.size())};
    };
    std::vector<EcfRoot> roots;
    for (const pugi::xml_node target : document.document_element().children("target")) {
        for (const pugi::xml_node root : target.children("root")) {
            roots.push_back(
                {.class_name = range_of(root.attribute("class")), .procedure = range_of(root.attribute("feature"))});
        }
    }
    return roots;
}

} // namespace lens::ide
