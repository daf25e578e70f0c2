// Frame inference for one program: the alias analysis, and what is worth keeping about each class on top of it.
//
// Any number of threads may ask while none makes it forget. Answers do not depend on who asked first.
#pragma once

#include "alias/solver/analysis.h"
#include "base/dependency.h"

#include <memory>

namespace lens::frames {

class DurableVerdicts;
class Memo;

class Inference {
public:
    explicit Inference(const alias::Analysis& analysis);
    ~Inference();
    Inference(const Inference&) = delete;
    Inference& operator=(const Inference&) = delete;

    [[nodiscard]] const alias::Analysis& analysis() const { return analysis_; }
    [[nodiscard]] const model::Program& program() const { return analysis_.program(); }

    /// Where dependencies on this layer and those below are asked again.
    [[nodiscard]] const Sources& sources() const { return sources_; }

    /// Call after every change to the program, as with the updates of the analysis.
    void forget();
    /// Will do in its place after a change to bodies alone.
    void forget_bodies();

    /// For this layer's own use.
    [[nodiscard]] Memo& memo() const { return *memo_; }
    [[nodiscard]] DurableVerdicts& durable_verdicts() const { return *durable_verdicts_; }

private:
    const alias::Analysis& analysis_;
    Sources sources_;
    std::unique_ptr<Memo> memo_;
    std::unique_ptr<DurableVerdicts> durable_verdicts_;
};

} // namespace lens::frames
