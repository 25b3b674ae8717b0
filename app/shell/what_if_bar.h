#pragma once

#include "app/session/document.h"

#include <QFrame>

namespace hopscope {

/// Says what is switched off, for as long as anything is, and switches it back on.
class WhatIfBar : public QFrame {
public:
    explicit WhatIfBar(Document& document);
};

} // namespace hopscope
