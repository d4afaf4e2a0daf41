#include "subset/pack/woff2.h"

#include <brotli/encode.h>

#include <new>

#include "subset/pack/woff2_draft.h"

namespace ftn {

Bytes packWoff2(Span<const uint8_t> sfnt, Effort effort, size_t /*threads*/, JobControl& control) {
  control.total = 1;
  const Woff2Draft draft = draftWoff2(sfnt, Transforms::kGlyf);
  const int quality = effort == Effort::kFast ? 5 : effort == Effort::kDefault ? 10 : 11;
  size_t size = BrotliEncoderMaxCompressedSize(draft.tables.size());
  Bytes stream(size);
  if (BrotliEncoderCompress(quality, BROTLI_DEFAULT_WINDOW, BROTLI_MODE_FONT, draft.tables.size(), draft.tables.data(),
                            &size, stream.data()) == BROTLI_FALSE) {
    throw std::bad_alloc();
  }
  control.done = 1;
  return finishWoff2(draft, {stream.data(), size});
}

}  // namespace ftn
