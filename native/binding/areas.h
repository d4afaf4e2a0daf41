// Each area of the addon adds its own exports.
#pragma once

#include "binding/exports.h"

namespace ftn {

void exportJobs(Exports& exports);
void exportLibrary(Exports& exports);
void exportFace(Exports& exports);
void exportSizes(Exports& exports);
void exportGlyphs(Exports& exports);
void exportOutlines(Exports& exports);
void exportGeometry(Exports& exports);
void exportBitmaps(Exports& exports);
void exportCharacters(Exports& exports);
void exportVariations(Exports& exports);
void exportTables(Exports& exports);
void exportColor(Exports& exports);
void exportCache(Exports& exports);
void exportShaping(Exports& exports);
void exportRepertoire(Exports& exports);
void exportPainting(Exports& exports);
void exportFields(Exports& exports);
void exportAtlas(Exports& exports);
void exportAutohint(Exports& exports);
void exportSubset(Exports& exports);

}  // namespace ftn
