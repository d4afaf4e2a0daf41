// Cutting and packing fonts, as jobs.
#include <algorithm>

#include "binding/areas.h"
#include "binding/job.h"
#include "subset/cut.h"
#include "subset/pack/pack.h"

namespace ftn {
namespace {

/// HarfBuzz counts bytes in 32 bits, with a sign in places.
constexpr double kMaxBytes = 0x1p31 - 1;

/// Reads an object that src/subset/cut.ts has made.
subset::Plan readPlan(Context& context, const Napi::Object& fields) {
  const auto list = [&](const char* key) {
    const auto numbers = fromJs<Span<const uint32_t>>(context, fields.Get(key));
    return std::vector<uint32_t>(numbers.begin(), numbers.end());
  };
  const auto flag = [&](const char* key) { return fromJs<bool>(context, fields.Get(key)); };
  subset::Plan plan;
  plan.everyGlyph = flag("everyGlyph");
  plan.characters = list("characters");
  plan.glyphs = list("glyphs");
  plan.bareCharacters = list("bareCharacters");
  const auto ends = fromJs<std::vector<double>>(context, fields.Get("axisEnds"));
  const subset::Tags axes = list("axes");
  requireType(ends.size() == 2 * axes.size());
  for (size_t i = 0; i < axes.size(); i++) {
    plan.axes.push_back({axes[i], static_cast<float>(ends[2 * i]), static_cast<float>(ends[2 * i + 1])});
  }
  if (!fields.Get("features").IsNull()) plan.features = list("features");
  plan.dropTables = list("dropTables");
  plan.hinting = flag("hinting");
  plan.keepGlyphIds = flag("keepGlyphIds");
  plan.desubroutinize = flag("desubroutinize");
  plan.forWeb = flag("forWeb");
  const auto maxBytes = fromJs<double>(context, fields.Get("maxBytes"));
  requireType(maxBytes >= 0);
  plan.maxBytes = static_cast<size_t>(std::min(maxBytes, kMaxBytes));
  return plan;
}

Napi::Value openSubsetSource(Context& context, std::shared_ptr<JobControl> control, Span<const uint8_t> sfnt,
                             uint32_t index, const std::string& label, bool manyCuts) {
  if (static_cast<double>(sfnt.size()) > kMaxBytes) throw std::out_of_range("A font of 2 GiB or more cannot be cut");
  return startJob(
      context, std::move(control),
      [bytes = Bytes(sfnt.begin(), sfnt.end()), index, label, manyCuts](JobControl& job) mutable {
        job.throwIfCancelled();
        return std::make_shared<subset::Source>(std::move(bytes), index, label, manyCuts);
      },
      [](Context& finished, const std::shared_ptr<subset::Source>& source) {
        return finished.handles().add(source, source->size());
      });
}

Napi::Value cutFont(Context& context, std::shared_ptr<JobControl> control, std::shared_ptr<subset::Source> source,
                    Napi::Object plan) {
  return startJob(
      context, std::move(control),
      [source = std::move(source), plan = readPlan(context, plan)](JobControl& job) {
        return subset::cutFont(*source, plan, job);
      },
      [](Context& finished, const subset::Cut& cut) {
        return Record(finished.env())
            .set("sfnt", cut.sfnt)
            .set("glyphCount", cut.glyphCount)
            .set("glyphs", cut.glyphs)
            .set("characters", cut.characters)
            .set("lostTables", cut.lostTables);
      });
}

Napi::Value packSubset(Context& context, std::shared_ptr<JobControl> control, Span<const uint8_t> sfnt,
                       uint32_t container, uint32_t effort, uint32_t threads) {
  requireType(container <= static_cast<uint32_t>(Container::kWoff2) && effort <= static_cast<uint32_t>(Effort::kBest));
  requireType(threads > 0);
  return startJob(context, std::move(control),
                  [bytes = Bytes(sfnt.begin(), sfnt.end()), container, effort, threads](JobControl& job) {
                    return packFont(bytes, static_cast<Container>(container), static_cast<Effort>(effort), threads,
                                    job);
                  });
}

}  // namespace

void exportSubset(Exports& exports) {
  exports.add<openSubsetSource>("openSubsetSource");
  exports.add<cutFont>("cutFont");
  exports.add<packSubset>("packFont");
}

}  // namespace ftn
