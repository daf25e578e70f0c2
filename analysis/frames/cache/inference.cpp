#include "frames/cache/inference.h"

#include "alias/solver/dependencies.h"
#include "frames/cache/durable_verdicts.h"
#include "frames/cache/memo.h"

namespace lens::frames {

Inference::Inference(const alias::Analysis& analysis)
    : analysis_(analysis), sources_(alias::sources_of(analysis)), memo_(std::make_unique<Memo>()),
      durable_verdicts_(std::make_unique<DurableVerdicts>()) {
    sources_.add(static_cast<const Inference*>(this));
}

Inference::~Inference() = default;

void Inference::forget() {
    forget_bodies();
    durable_verdicts_->clear();
}

void Inference::forget_bodies() {
    memo_->clear();
}

} // namespace lens::frames
