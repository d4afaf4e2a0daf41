// The features, scripts and languages of a font.
#include "shape/font/repertoire.h"

#include "binding/areas.h"
#include "font/face.h"
#include "shape/harfbuzz.h"

namespace ftn {
namespace {

std::vector<Record> listFeatures(Context& context, const Face& face) {
  std::vector<Record> records;
  for (const auto& [tag, feature] : fontFeatures(openTables(*face.recipe().file).get())) {
    const std::vector<uint32_t> scripts(feature.scripts.begin(), feature.scripts.end());
    records.push_back(Record(context.env()).set("tag", tag).set("nameId", feature.nameId).set("scripts", scripts));
  }
  return records;
}

std::vector<Record> listScripts(Context& context, const Face& face, Span<const uint32_t> characters) {
  std::vector<Record> records;
  for (const auto& [tag, script] : fontScripts(openTables(*face.recipe().file).get(), characters)) {
    records.push_back(Record(context.env())
                          .set("script", static_cast<uint32_t>(tag))
                          .set("count", script.characters)
                          .set("languages", std::vector(script.languages.begin(), script.languages.end())));
  }
  return records;
}

}  // namespace

void exportRepertoire(Exports& exports) {
  exports.add<listFeatures>("fontFeatures");
  exports.add<listScripts>("fontScripts");
}

}  // namespace ftn
