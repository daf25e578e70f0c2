// The questions whose answers lie in other projects too: every ECF and target of the workspace that uses the subject.
#pragma once

#include "ide/navigation/hierarchy.h"
#include "ide/navigation/references.h"
#include "ide/navigation/rename.h"
#include "ide/navigation/survey.h"

namespace lens::ide {

std::vector<Reference> references(const Surroundings& surroundings, const Place& place);
std::vector<Location> implementations(const Surroundings& surroundings, const Place& place);
std::vector<Calls> incoming_calls(const Surroundings& surroundings, const Place& place);
std::vector<Declaration> subtypes(const Surroundings& surroundings, const Place& place);
/// A refusal in any project refuses it all.
std::variant<Renaming, Refusal> rename(const Surroundings& surroundings, const Place& place, std::string_view new_name);
/// In the loaded projects, and then in the other files under the roots.
std::vector<Declaration> workspace_symbols(const Surroundings& surroundings, std::string_view query, std::size_t limit);

} // namespace lens::ide
