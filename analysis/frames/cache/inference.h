// Frame inference for one program: the alias analysis, and what is worth keeping about each class on top of it.
//
// Any number of threads may ask while the program stays as it is. Answers do not depend on who asked first.
#pragma once

#include "alias/solver/analysis.h"
#include "base/dependency.h"

#include <memory>

namespace lens {
class Memo;
}

namespace lens::frames {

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

    /// It must be told of every change to the program, as the analysis is.
    [[nodiscard]] Memo& memo() const { return *memo_; }

private:
    const alias::Analysis& analysis_;
    Sources sources_;
    std::unique_ptr<Memo> memo_;
};

} // namespace lens::frames
