// A random program in the hands of the product: printed, parsed and analysed.
#pragma once

#include "evidence/programs/printer.h"
#include "evidence/runs/starts.h"
#include "frames/verify/report.h"
#include "support/model/program_fixture.h"

#include <vector>

namespace lens::evidence {

class Subject {
public:
    /// `program` must outlive it. Throws if its text does not parse or resolve: a trial of that would prove nothing.
    Subject(const Program& program, const alias::Limits& limits);

    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] const Listing& listing() const { return listing_; }
    [[nodiscard]] const model::Program& model() const { return fixture_.program(); }
    [[nodiscard]] const alias::Analysis& analysis() const { return analysis_; }
    [[nodiscard]] std::span<const model::ClassId> classes() const { return classes_; }

    [[nodiscard]] alias::Routine routine(Start start, alias::Routine::Scope scope) const;
    /// As `frames --flat` has it.
    [[nodiscard]] frames::Report report(Start start) const;
    [[nodiscard]] ir::Routine marked_code(const alias::Routine& routine) const;
    /// The mark that stands for this place in the text. Throws if there is none.
    [[nodiscard]] ir::Address address_of(const alias::Routine& routine, const ir::Code& code,
                                         const PrintedPoint& point) const;

private:
    [[nodiscard]] const model::Feature& feature(Start start) const;

    const Program& program_;
    Listing listing_;
    test::ProgramFixture fixture_;
    alias::Analysis analysis_;
    frames::Inference inference_;
    std::vector<model::ClassId> classes_;
};

} // namespace lens::evidence
