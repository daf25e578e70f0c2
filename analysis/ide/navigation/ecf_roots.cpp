#include "ide/navigation/ecf_roots.h"

#include <absl/strings/ascii.h>

namespace lens::ide {

// An XML parser would not tell where an attribute stands.
std::vector<EcfRoot> roots_in(std::string_view ecf) {
    constexpr std::string_view opening = "<root";
    constexpr std::size_t nowhere = std::string_view::npos;
    std::vector<EcfRoot> roots;
    for (std::size_t tag = ecf.find(opening); tag != nowhere; tag = ecf.find(opening, tag + 1)) {
        const std::string_view text = ecf.substr(0, ecf.find('>', tag));
        EcfRoot& root = roots.emplace_back();
        for (std::size_t at = tag + opening.size(); at < text.size();) {
            const std::size_t open = text.find_first_of("\"'", at);
            const std::size_t close = open == nowhere ? nowhere : text.find(text[open], open + 1);
            if (close == nowhere) {
                break;
            }
            std::string name(text.substr(at, text.find('=', at) - at));
            absl::StripAsciiWhitespace(&name);
            const text::Range value{.start = static_cast<text::Offset>(open + 1),
                                    .end = static_cast<text::Offset>(close)};
            root.class_name = name == "class" ? value : root.class_name;
            root.procedure = name == "feature" ? value : root.procedure;
            at = close + 1;
        }
    }
    return roots;
}

} // namespace lens::ide
