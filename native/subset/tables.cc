#include "subset/tables.h"

#include <algorithm>
#include <new>

namespace ftn::subset {
namespace {

void addTable(hb_face_t* builder, hb_tag_t tag, hb_blob_t* table) {
  const HarfBuzz<hb_blob_t> owned(table);
  if (!owned || hb_face_builder_add_table(builder, tag, table) == 0) throw std::bad_alloc();
}

}  // namespace

bool contains(const Tags& tags, hb_tag_t tag) { return std::find(tags.begin(), tags.end(), tag) != tags.end(); }

std::string tagName(hb_tag_t tag) {
  std::string name(4, ' ');
  hb_tag_to_string(tag, name.data());
  std::replace_if(name.begin(), name.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return name.substr(0, name.find_last_not_of(' ') + 1);
}

Tags tableTags(hb_face_t* face) {
  unsigned count = hb_face_get_table_tags(face, 0, nullptr, nullptr);
  Tags tags(count);
  hb_face_get_table_tags(face, 0, &count, tags.data());
  tags.resize(count);
  return tags;
}

HarfBuzz<hb_face_t> copyTables(hb_face_t* face, const Tags& omitted) {
  HarfBuzz<hb_face_t> builder(hb_face_builder_create());
  for (const hb_tag_t tag : tableTags(face)) {
    // A builder takes the second for an invalid key.
    if (tag == HB_TAG_NONE || tag == HB_TAG_MAX || contains(omitted, tag)) continue;
    addTable(builder.get(), tag, hb_face_reference_table(face, tag));
  }
  return builder;
}

void setTable(hb_face_t* builder, hb_tag_t tag, const Bytes& table) {
  addTable(builder, tag,
           hb_blob_create_or_fail(reinterpret_cast<const char*>(table.data()), static_cast<unsigned>(table.size()),
                                  HB_MEMORY_MODE_DUPLICATE, nullptr, nullptr));
}

void appendWords(Bytes& bytes, std::initializer_list<size_t> words) {
  for (const size_t word : words) {
    bytes.push_back(static_cast<uint8_t>(word >> 8));
    bytes.push_back(static_cast<uint8_t>(word));
  }
}

Bytes bytesOf(const HarfBuzz<hb_blob_t>& blob) {
  unsigned length = 0;
  const auto* data = reinterpret_cast<const uint8_t*>(hb_blob_get_data(blob.get(), &length));
  return {data, data + length};
}

}  // namespace ftn::subset
