#include "binding/areas.h"

namespace ftn {

void exportCache(Exports& /*exports*/) {}

}  // namespace ftn
