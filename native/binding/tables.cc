// The tables and dictionaries of each font format.
#include <ft2build.h>
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_TABLES_H

#include "binding/areas.h"
#include "font/face.h"

namespace ftn {
namespace {

std::vector<Record> sfntNames(Context& context, const Face& face) {
  const Napi::Env env = context.env();
  std::vector<Record> names;
  for (FT_UInt i = 0, count = FT_Get_Sfnt_Name_Count(face.get()); i < count; i++) {
    FT_SfntName name{};
    face.check(FT_Get_Sfnt_Name(face.get(), i, &name), "read the names of");
    FT_SfntLangTag tag{};
    const bool tagged = name.language_id >= 0x8000 && FT_Get_Sfnt_LangTag(face.get(), name.language_id, &tag) == 0;
    names.push_back(Record(env)
                        .set("platformId", name.platform_id)
                        .set("encodingId", name.encoding_id)
                        .set("languageId", name.language_id)
                        .set("nameId", name.name_id)
                        .set("bytes", toTypedArray(env, name.string, name.string_len))
                        .set("languageTag", tagged ? toTypedArray(env, tag.string, tag.string_len) : env.Null()));
  }
  return names;
}

}  // namespace

void exportTables(Exports& exports) { exports.add<sfntNames>("sfntNames"); }

}  // namespace ftn
