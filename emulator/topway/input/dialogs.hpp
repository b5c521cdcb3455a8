// The windows that the module brings. Their look is ours, as the vendor's is not published.
#pragma once

#include "project/project.hpp"

namespace smartlcd::topway {

/// An ordinary page that holds the dialog, and the window that shows it.
struct Dialog {
    project::Page page;
    project::Pip pip;
};

/// `call` is one for which opens_dialog() holds. The dialog is centred on the screen and sized to suit it.
Dialog make_dialog(project::Call call, Size screen, bool caps_lock);

}  // namespace smartlcd::topway
