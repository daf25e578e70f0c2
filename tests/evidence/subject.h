// A random program in the hands of the product: printed, parsed and analysed.
#pragma once

#include "alias/solver/analysis.h"
#include "evidence/printer.h"
#include "evidence/program.h"
#include "support/model/program_fixture.h"

#include <memory>
#include <vector>

namespace lens::evidence {

class Subject {
public:
    /// `program` must outlive it.
    explicit Subject(const Program& program);

    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] const Listing& listing() const { return listing_; }
    [[nodiscard]] const model::Program& model() const { return fixture_.program(); }
    [[nodiscard]] const alias::Analysis& analysis() const { return analysis_; }
    [[nodiscard]] std::span<const model::ClassId> classes() const { return classes_; }

    [[nodiscard]] alias::Routine routine(std::size_t feature, const Version& version,
                                         alias::Routine::Scope scope) const;
    /// Throws if the text did not parse or resolve: a trial of such code would prove nothing.
    [[nodiscard]] ir::Routine marked_code(const alias::Routine& routine) const;
    /// The mark that stands for this place in the text. Throws if there is none.
    [[nodiscard]] ir::Address address_of(const alias::Routine& routine, const ir::Code& code,
                                         const PrintedPoint& point) const;

private:
    const Program& program_;
    Listing listing_;
    test::ProgramFixture fixture_;
    alias::Analysis analysis_;
    std::vector<model::ClassId> classes_;
};

} // namespace lens::evidence
