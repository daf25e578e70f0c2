#include "frames/inference.h"

#include "frames/durable_verdicts.h"
#include "frames/memo.h"

namespace lens::frames {

Inference::Inference(const alias::Analysis& analysis)
    : analysis_(analysis), memo_(std::make_unique<Memo>()), durable_verdicts_(std::make_unique<DurableVerdicts>()) {}

Inference::~Inference() = default;

void Inference::forget() {
    forget_bodies();
    durable_verdicts_->clear();
}

void Inference::forget_bodies() {
    memo_->clear();
}

} // namespace lens::frames
