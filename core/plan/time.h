#include "core/support/time.h"
