#include "subset/pack/brotli_stream.h"

#include <brotli/decode.h>

#include <algorithm>
#include <memory>
#include <new>
#include <stdexcept>

#include "base/parallel.h"

namespace ftn {
namespace {

/// Below these sizes, codes of its own cost a part more than they save.
constexpr size_t kLongRunBytes = size_t{16} << 10;
constexpr size_t kMinPartBytes = size_t{4} << 10;
constexpr size_t kMinDividedStreamBytes = size_t{128} << 10;
/// A longer run is shared among threads, in parts of about `kSharedPartBytes`.
constexpr size_t kMaxWholeRunBytes = size_t{640} << 10;
constexpr int kSharedPartBits = 18;
constexpr size_t kSharedPartBytes = size_t{1} << kSharedPartBits;
/// Each of those indexes all that comes before it, so their number must be bounded for the time to be linear.
constexpr size_t kMaxSharedParts = 16;
/// Lower qualities would spend more time on that index than on the part.
constexpr int kMinQualityToLookBack = 10;

struct Part {
  size_t task;
  size_t start;
  size_t end;
  /// Whether it can repeat what earlier parts hold.
  bool looksBack;
  /// Brotli gets one block between two looks at the job's control, and each is a unit of progress.
  int blockBits;
  Bytes stream;

  [[nodiscard]] size_t size() const { return end - start; }
  [[nodiscard]] size_t blocksBeforeLast() const { return (std::max<size_t>(size(), 1) - 1) >> blockBits; }
};

/// How far back a stream can refer, by RFC 7932.
constexpr size_t windowBytes(int bits) { return (size_t{1} << bits) - 16; }

int windowBits(const BrotliTask& task) {
  return task.data.size() <= windowBytes(BROTLI_DEFAULT_WINDOW) ? BROTLI_DEFAULT_WINDOW : BROTLI_MAX_WINDOW_BITS;
}

std::vector<size_t> endsByKind(const BrotliTask& task) {
  const size_t total = task.data.size();
  std::vector<size_t> ends;
  const auto endAt = [&](size_t end) {
    const size_t start = ends.empty() ? 0 : ends.back();
    if (end - start >= kMinPartBytes && total - end >= kMinPartBytes) ends.push_back(end);
  };
  if (task.settings.parts != Parts::kOne && total >= kMinDividedStreamBytes) {
    size_t start = 0;
    for (const size_t end : task.seams) {
      if (end - start >= kLongRunBytes) {
        endAt(start);
        endAt(end);
      }
      start = end;
    }
  }
  ends.push_back(total);
  return ends;
}

/// Goes by the data alone, never by the number of threads.
void addParts(const BrotliTask& task, size_t index, std::vector<Part>& parts) {
  const size_t shared = std::max(kSharedPartBytes, task.data.size() / kMaxSharedParts);
  size_t start = 0;
  for (const size_t end : endsByKind(task)) {
    const bool isShared = task.settings.parts == Parts::kByKindAndSize && end - start > kMaxWholeRunBytes;
    const size_t count = isShared ? (end - start + shared - 1) / shared : 1;
    for (size_t i = 0; i < count; ++i) {
      const size_t partEnd = start + (end - start) / (count - i);
      const bool looksBack =
          i > 0 && task.settings.quality >= kMinQualityToLookBack && partEnd <= windowBytes(windowBits(task));
      parts.push_back({index, start, partEnd, looksBack, looksBack ? kSharedPartBits : task.settings.blockBits, {}});
      start = partEnd;
    }
  }
}

/// Writes one part, such that the parts in a row are one ordinary stream.
class PartEncoder {
 public:
  PartEncoder(const BrotliTask& task, const Part& part) {
    if (!state_) throw std::bad_alloc();
    set(BROTLI_PARAM_QUALITY, task.settings.quality);
    set(BROTLI_PARAM_MODE, task.settings.mode);
    set(BROTLI_PARAM_LGBLOCK, part.blockBits);
    set(BROTLI_PARAM_LGWIN, windowBits(task));
    set(BROTLI_PARAM_SIZE_HINT, part.size());
    if (part.looksBack) {
      lookBackAt({task.data.data(), part.start});
    } else {
      set(BROTLI_PARAM_STREAM_OFFSET, std::min(part.start, windowBytes(windowBits(task))));
    }
  }

  void write(Span<const uint8_t> bytes, BrotliEncoderOperation operation, Bytes& stream) {
    const uint8_t* next = bytes.data();
    size_t left = bytes.size();
    size_t size = 0;
    do {
      size_t noRoom = 0;
      // With valid settings it fails only for want of memory.
      if (BrotliEncoderCompressStream(state_.get(), operation, &left, &next, &noRoom, nullptr, nullptr) == 0) {
        throw std::bad_alloc();
      }
      size = 0;
      const uint8_t* output = BrotliEncoderTakeOutput(state_.get(), &size);
      stream.insert(stream.end(), output, output + size);
    } while (left > 0 || size > 0);
  }

 private:
  void set(BrotliEncoderParameter parameter, size_t value) {
    BrotliEncoderSetParameter(state_.get(), parameter, static_cast<uint32_t>(value));
  }

  /// This saves 4% of a Japanese font. Brotli addresses an attached dictionary as if it lay just before the stream.
  /// Inside the window those are the very distances of the same bytes in the stream, so a reader needs no dictionary.
  /// The last byte is left out of it, to be the offset that marks a later part.
  void lookBackAt(Span<const uint8_t> earlier) {
    set(BROTLI_PARAM_STREAM_OFFSET, 1);
    dictionary_.reset(BrotliEncoderPrepareDictionary(BROTLI_SHARED_DICTIONARY_RAW, earlier.size() - 1, earlier.data(),
                                                     BROTLI_MAX_QUALITY, nullptr, nullptr, nullptr));
    if (!dictionary_ || BrotliEncoderAttachPreparedDictionary(state_.get(), dictionary_.get()) == 0) {
      throw std::bad_alloc();
    }
  }

  std::unique_ptr<BrotliEncoderPreparedDictionary, decltype(&BrotliEncoderDestroyPreparedDictionary)> dictionary_{
      nullptr, BrotliEncoderDestroyPreparedDictionary};
  std::unique_ptr<BrotliEncoderState, decltype(&BrotliEncoderDestroyInstance)> state_{
      BrotliEncoderCreateInstance(nullptr, nullptr, nullptr), BrotliEncoderDestroyInstance};
};

void compressPart(const BrotliTask& task, Part& part, JobControl& control) {
  PartEncoder encoder(task, part);
  const size_t blockBytes = size_t{1} << part.blockBits;
  // Brotli forgets the offset when it carries a match in the dictionary on into the next block. A flush ends the match.
  const BrotliEncoderOperation afterBlock = part.looksBack ? BROTLI_OPERATION_FLUSH : BROTLI_OPERATION_PROCESS;
  size_t at = part.start;
  for (size_t blocks = part.blocksBeforeLast(); blocks > 0; --blocks, at += blockBytes) {
    encoder.write({task.data.data() + at, blockBytes}, afterBlock, part.stream);
    ++control.done;
    control.throwIfCancelled();
  }
  const bool isLast = part.end == task.data.size();
  encoder.write({task.data.data() + at, part.end - at}, isLast ? BROTLI_OPERATION_FINISH : BROTLI_OPERATION_FLUSH,
                part.stream);
}

/// Brotli documents the offset and the dictionary, but not the two together, so its result is not taken on trust.
void requireRoundTrip(const Bytes& stream, Span<const uint8_t> data) {
  Bytes decoded(data.size());
  size_t size = decoded.size();
  const BrotliDecoderResult result = BrotliDecoderDecompress(stream.size(), stream.data(), &size, decoded.data());
  if (result != BROTLI_DECODER_RESULT_SUCCESS || size != data.size() ||
      !std::equal(data.begin(), data.end(), decoded.begin())) {
    throw std::runtime_error("Cannot compress the font: the compressed tables do not read back");
  }
}

}  // namespace

std::vector<Bytes> compressBrotli(const std::vector<BrotliTask>& tasks, size_t threads, JobControl& control) {
  std::vector<Part> parts;
  for (size_t i = 0; i < tasks.size(); ++i) addParts(tasks[i], i, parts);

  std::vector<Part*> queue;
  size_t steps = 0;
  for (Part& part : parts) {
    queue.push_back(&part);
    steps += part.blocksBeforeLast() + 1;
  }
  control.total = static_cast<uint32_t>(steps);
  // The largest first, so that the threads end together.
  std::sort(queue.begin(), queue.end(), [](const Part* a, const Part* b) { return a->size() > b->size(); });
  forEachInParallel(
      queue.size(), threads, control, [] { return 0; },
      [&](int /*state*/, size_t i) { compressPart(tasks[queue[i]->task], *queue[i], control); });

  std::vector<Bytes> streams(tasks.size());
  bool looksBack = false;
  for (const Part& part : parts) {
    Bytes& stream = streams[part.task];
    stream.insert(stream.end(), part.stream.begin(), part.stream.end());
    looksBack = part.looksBack || (looksBack && part.start > 0);
    if (looksBack && part.end == tasks[part.task].data.size()) requireRoundTrip(stream, tasks[part.task].data);
  }
  return streams;
}

}  // namespace ftn
