#include "frames/cache/inference.h"

#include "base/memo.h"

namespace lens::frames {

Inference::Inference(const alias::Analysis& analysis)
    : analysis_(analysis), sources_(analysis.sources()), memo_(std::make_unique<Memo>(sources_)) {
    sources_.add(static_cast<const Inference*>(this));
}

Inference::~Inference() = default;

} // namespace lens::frames
