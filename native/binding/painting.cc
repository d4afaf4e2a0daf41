#include "binding/areas.h"

namespace ftn {

void exportPainting(Exports& /*exports*/) {}

}  // namespace ftn
