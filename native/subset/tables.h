// Whole tables, on their way into and out of a face that HarfBuzz builds.
#pragma once

#include <hb.h>

#include <initializer_list>
#include <string>
#include <vector>

#include "base/span.h"
#include "shape/harfbuzz.h"

namespace ftn::subset {

using Tags = std::vector<hb_tag_t>;

bool contains(const Tags& tags, hb_tag_t tag);

/// A tag for a message, without trailing spaces.
std::string tagName(hb_tag_t tag);

Tags tableTags(hb_face_t* face);

/// A builder with the tables of `face`, but for `omitted`.
HarfBuzz<hb_face_t> copyTables(hb_face_t* face, const Tags& omitted);

/// Adds a table to a builder, or replaces one.
void setTable(hb_face_t* builder, hb_tag_t tag, const Bytes& table);

/// Appends the low 16 bits of each number, the high byte first.
void appendWords(Bytes& bytes, std::initializer_list<size_t> words);

Bytes bytesOf(const HarfBuzz<hb_blob_t>& blob);

}  // namespace ftn::subset
