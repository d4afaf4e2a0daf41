#include "binding/areas.h"

namespace ftn {

void exportColor(Exports& /*exports*/) {}

}  // namespace ftn
