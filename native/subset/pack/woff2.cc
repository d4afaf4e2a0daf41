#include "subset/pack/woff2.h"

#include <algorithm>
#include <vector>

#include "subset/pack/brotli_stream.h"
#include "subset/pack/woff2_draft.h"

namespace ftn {
namespace {

// deps/config/brotli-matchers.c leaves the qualities below 4 out of the binaries.
constexpr BrotliSettings kFast{4, BROTLI_MODE_GENERIC, 16, Parts::kByKindAndSize};
/// Takes under half the time of quality 11, for about 1% more bytes.
constexpr BrotliSettings kDefault{10, BROTLI_MODE_GENERIC, 16, Parts::kByKindAndSize};
/// What Google's encoder and fontTools use.
constexpr BrotliSettings kUsual{11, BROTLI_MODE_FONT, 18, Parts::kOne};
constexpr BrotliSettings kThorough{11, BROTLI_MODE_GENERIC, 16, Parts::kByKind};

/// A few glyphs can be smaller as they are than transformed.
constexpr size_t kMaxBytesToTryUntransformed = size_t{32} << 10;

}  // namespace

Bytes packWoff2(Span<const uint8_t> sfnt, Effort effort, size_t threads, JobControl& control) {
  std::vector<Woff2Draft> drafts{draftWoff2(sfnt, Transforms::kGlyf)};
  std::vector<BrotliSettings> settings{effort == Effort::kFast ? kFast : kDefault};
  if (effort == Effort::kBest) {
    settings.insert(settings.end(), {kUsual, kThorough});
    if (sfnt.size() <= kMaxBytesToTryUntransformed) {
      Woff2Draft plain = draftWoff2(sfnt, Transforms::kNone);
      if (plain.tables != drafts[0].tables) drafts.push_back(std::move(plain));
    }
  }

  std::vector<BrotliTask> tasks;
  for (const Woff2Draft& draft : drafts) {
    for (const BrotliSettings& each : settings) tasks.push_back({draft.tables, draft.seams, each});
  }
  const std::vector<Bytes> streams = compressBrotli(tasks, threads, control);
  Bytes smallest;
  for (size_t i = 0; i < streams.size(); ++i) {
    Bytes file = finishWoff2(drafts[i / settings.size()], streams[i]);
    if (i == 0 || file.size() < smallest.size()) smallest = std::move(file);
  }
  return smallest;
}

}  // namespace ftn
