// What a font offers to text: its features, scripts and languages.
#pragma once

#include <hb.h>

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "base/span.h"

namespace ftn {

struct FontFeature {
  /// The entry of the `name` table that labels a stylistic set or a character variant.
  std::optional<uint32_t> nameId;
  /// HB_SCRIPT_COMMON stands for the default script.
  std::set<hb_script_t> scripts;
};

/// The features of GSUB and GPOS, by tag.
std::map<hb_tag_t, FontFeature> fontFeatures(hb_face_t* tables);

struct FontScript {
  uint32_t characters = 0;
  /// As BCP 47 tags.
  std::set<std::string> languages;
};

/// The scripts of `characters`, and those of GSUB and GPOS. What scripts share belongs to none.
std::map<hb_script_t, FontScript> fontScripts(hb_face_t* tables, Span<const uint32_t> characters);

}  // namespace ftn
