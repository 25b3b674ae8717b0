#include "core/explain/reason.h"
