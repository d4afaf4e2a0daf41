// ttfautohint as a job.
#include "autohint/hinter.h"
#include "binding/areas.h"
#include "binding/job.h"

namespace ftn {
namespace {

/// Reads the fields of an object that src/autohint/options.ts has made.
class Fields {
 public:
  Fields(Context& context, Napi::Object object) : context_(context), object_(object) {}

  template <typename T>
  void read(const char* key, T& into) const {
    into = fromJs<T>(context_, object_.Get(key));
  }

 private:
  Context& context_;
  Napi::Object object_;
};

void readSettings(const Fields& fields, autohint::Request& request) {
  fields.read("referenceIndex", request.referenceIndex);
  fields.read("defaultScript", request.defaultScript);
  fields.read("fallbackScript", request.fallbackScript);
  fields.read("xHeightSnappingExceptions", request.xHeightSnappingExceptions);
  fields.read("hintingRangeMin", request.hintingRangeMin);
  fields.read("hintingRangeMax", request.hintingRangeMax);
  fields.read("hintingLimit", request.hintingLimit);
  fields.read("increaseXHeight", request.increaseXHeight);
  fields.read("fallbackStemWidth", request.fallbackStemWidth);
  fields.read("hintComposites", request.hintComposites);
  fields.read("adjustSubglyphs", request.adjustSubglyphs);
  fields.read("windowsCompatibility", request.windowsCompatibility);
  fields.read("fallbackScaling", request.fallbackScaling);
  fields.read("symbol", request.symbol);
  fields.read("ignoreRestrictions", request.ignoreRestrictions);
  fields.read("ttfaTable", request.ttfaTable);
  fields.read("dehint", request.dehint);
  fields.read("debug", request.debug);
  int64_t epoch = 0;
  fields.read("epoch", epoch);
  request.epoch = static_cast<uint64_t>(epoch);
  std::vector<int32_t> modes;
  fields.read("stemWidthModes", modes);
  requireType(modes.size() == request.stemWidthModes.size());
  std::copy(modes.begin(), modes.end(), request.stemWidthModes.begin());
}

Napi::Value hintFont(Context& context, std::shared_ptr<JobControl> control, Span<const uint8_t> font,
                     const std::string& label, std::optional<Span<const uint8_t>> reference,
                     const std::string& referencePath, const std::string& instructions, double maxFontBytes,
                     Napi::Object settings) {
  autohint::Request request;
  request.font = {Bytes(font.begin(), font.end()), label};
  if (reference) request.reference = {Bytes(reference->begin(), reference->end()), referencePath};
  request.control = instructions;
  requireType(maxFontBytes >= 0);
  // ttfautohint pads lengths in 32 bits.
  request.maxFontBytes = static_cast<size_t>(std::min(maxFontBytes, 0x1p31 - 1));
  readSettings(Fields(context, settings), request);
  return startJob(
      context, std::move(control),
      [request = std::move(request)](JobControl& job) mutable { return autohint::hint(std::move(request), job); },
      [](Context& finished, const autohint::Outcome& outcome) {
        return Record(finished.env())
            .set("font", outcome.font)
            .set("unlockedFaces", outcome.unlockedFaces)
            .set("error", outcome.error)
            .set("message", outcome.message)
            .set("line", outcome.line)
            .set("column", outcome.column);
      });
}

std::optional<std::string> normalizeSizes(Context& /*context*/, const std::string& sizes) {
  return autohint::normalizeSizes(sizes);
}

}  // namespace

void exportAutohint(Exports& exports) {
  exports.add<hintFont>("hintFont");
  exports.add<normalizeSizes>("normalizeSizes");
}

}  // namespace ftn
