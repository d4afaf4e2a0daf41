#include "binding/areas.h"

namespace ftn {

void exportAutohint(Exports& /*exports*/) {}

}  // namespace ftn
