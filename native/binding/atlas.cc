#include "binding/areas.h"

namespace ftn {

void exportAtlas(Exports& /*exports*/) {}

}  // namespace ftn
