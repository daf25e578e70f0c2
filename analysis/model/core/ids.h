// The handles by which later layers name classes and features.
#pragma once

#include <cstdint>

namespace lens::model {

/// A class file of one `Program`: dense, and the same across all its edits and rebuilds. The numbers depend on the
/// order in which files were added, so order classes by name or by `Program::rank`, never by id.
enum class ClassId : std::uint32_t {};
inline constexpr ClassId no_class{0xFFFFFFFFU};

/// A declaration of a feature: a hash of the declaring class's name (and its group, where two classes share a name)
/// and of the feature's name there. It is the same in every run, so ids may be ordered.
///
/// Seeds (the first declaration of a feature, through renaming and redeclaration), versions (the declaration whose
/// body runs) and fields (the declaration that first made it an attribute) are all declarations.
enum class FeatureId : std::uint64_t {};
inline constexpr FeatureId no_feature{0};

} // namespace lens::model
