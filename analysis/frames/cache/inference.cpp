#include "frames/cache/inference.h"

#include "frames/cache/durable_verdicts.h"
#include "frames/cache/memo.h"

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
