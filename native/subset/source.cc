#include "subset/source.h"

#include <hb-subset.h>

#include <new>
#include <utility>

#include "base/error.h"
#include "shape/table.h"
#include "subset/languages.h"
#include "subset/symbol_map.h"
#include "subset/tables.h"

namespace ftn::subset {

Source::Source(Bytes sfnt, unsigned index, std::string label, bool manyCuts)
    : bytes_(std::move(sfnt)), label_(std::move(label)) {
  checkDirectory(index);
  const HarfBuzz<hb_blob_t> file(hb_blob_create_or_fail(reinterpret_cast<const char*>(bytes_.data()),
                                                        static_cast<unsigned>(bytes_.size()), HB_MEMORY_MODE_READONLY,
                                                        nullptr, nullptr));
  if (!file) throw std::bad_alloc();
  original_.reset(hb_face_create(file.get(), index));
  if (hb_face_get_glyph_count(original()) == 0) refuse("it has no glyphs, or its maxp table is damaged");
  hb_face_make_immutable(original());

  isSymbol_ = hasOnlySymbolMap(original());
  prepared_ = copyTables(original(), {});
  if (isSymbol_) labelSymbolMapAsUnicode(prepared());
  markSparseLanguages(prepared());
  if (!manyCuts) return;
  prepared_.reset(hb_subset_preprocess(prepared()));
  // Preprocessing is a cut too, and undoes the marks.
  restoreEmptyLanguages(original(), {}, prepared());
  markSparseLanguages(prepared());
}

void Source::refuse(std::string_view cause) const {
  throw FreeTypeError(FT_Err_Invalid_Table, "subset " + label_, cause);
}

/// FreeType and HarfBuzz both take a table that runs past the end as shorter or absent, which would lose it unsaid.
void Source::checkDirectory(unsigned index) const {
  constexpr size_t kHeader = 12;
  constexpr size_t kEntry = 16;
  const TableView file(reinterpret_cast<const char*>(bytes_.data()), bytes_.size());
  const bool isCollection = file.u32(0) == HB_TAG('t', 't', 'c', 'f');
  const TableView directory = file.from(isCollection ? file.u32(kHeader + size_t{4} * index) : 0);
  const size_t count = directory.u16(4);
  if (count == 0 || directory.size() < kHeader + kEntry * count) refuse("its table directory is damaged");
  // Entries that name the same bytes again and again would be copied as often.
  uint64_t total = 0;
  for (size_t entry = kHeader; entry < kHeader + kEntry * count; entry += kEntry) {
    const uint64_t length = directory.u32(entry + 12);
    if (length > 0 && directory.u32(entry + 8) + length > file.size()) {
      refuse("the file is cut short in its " + tagName(directory.u32(entry)) + " table");
    }
    total += length;
  }
  if (total > uint64_t{2} * file.size()) refuse("its tables overlap");
}

}  // namespace ftn::subset
