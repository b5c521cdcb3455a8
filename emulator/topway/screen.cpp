#include "topway/screen.hpp"

#include "topway/input/operations.hpp"

namespace smartlcd::topway {

using project::Call;
using project::Element;

bool Screen::show(int id) {
    const project::Page* next = core_.project->find_page(id);
    if (next == nullptr) return false;
    while (!windows_.empty()) close();
    page_ = next;
    ++entries_;
    page_before_saver_.reset();
    entered_at_ = chosen_at_ = core_.board.now;
    core_.board.work.time += std::chrono::milliseconds(20);
    for (const project::Action& function : page_->functions) {
        if (is_operation(function.call)) operate(core_, function);
    }
    index_page();
    core_.board.listener.on_page(id);
    if (on_page) on_page(id);
    return true;
}

void Screen::adopt_project() {
    const project::Project& project = *core_.project;
    if (const project::Page* same = page_ == nullptr ? nullptr : project.find_page(page_->id)) {
        while (!windows_.empty()) close();
        page_ = same;
        index_page();
    } else if (!show(project.settings.start_page)) {
        show(project.pages.begin()->first);
    }
}

void Screen::index_page() {
    ++generation_;
    virtual_keys_.clear();
    for (const Element& element : page_->elements) {
        if (element.is<project::VirtualKey>()) virtual_keys_.push_back(&element);
    }
    playing_.clear();
    index_animations(*page_);
}

void Screen::index_animations(const project::Page& page) {
    for (const Element& element : page.elements) {
        if (!element.is<project::Animation>()) continue;
        const bool is_known = std::ranges::find(playing_, &element, &Playing::element) != playing_.end();
        if (!is_known) playing_.push_back({&element, std::nullopt, core_.board.now});
    }
    watch_animations();
}

void Screen::watch_animations() {
    for (Playing& playing : playing_) {
        const Element& element = *playing.element;
        const auto frames = core_.memory.is_enabled(element)
                                ? core_.memory.value(element.as<project::Animation>()->frames)
                                : std::nullopt;
        if (frames != playing.frames) playing = {&element, frames, core_.board.now};
    }
}

Duration Screen::age_of(const Element& element) const {
    const auto found = std::ranges::find(playing_, &element, &Playing::element);
    return core_.board.now - (found == playing_.end() ? entered_at_ : found->since);
}

std::vector<Layer> Screen::layers() const {
    const Rect whole = Rect::at({}, core_.project->settings.size);
    std::vector<Layer> all{{page_, whole, {}}};
    for (const Window& window : windows_) {
        const project::Page* source =
            window.dialog ? &window.dialog->page : core_.project->find_page(window.pip.page);
        all.push_back({source, window.pip.box & whole, window.pip.box.corner() - window.pip.source,
                       window.dialog != nullptr});
    }
    return all;
}

void Screen::open(const project::Action& caller, const project::Pip* pip) {
    if (windows_.size() == most_windows) {
        core_.board.report(diagnose(codes::bad_element, "{}: a window is not opened, as {} are open",
                                    describe(*page_), most_windows));
        return;
    }
    Window window{caller, {}, nullptr, core_.controls.backlight.level};
    if (opens_dialog(caller.call)) {
        window.dialog =
            std::make_shared<Dialog>(make_dialog(caller.call, core_.project->settings.size, false));
        window.pip = window.dialog->pip;
    } else if (const project::Page* source = pip == nullptr ? nullptr : core_.project->find_page(pip->page)) {
        window.pip = *pip;
        index_animations(*source);
        core_.board.listener.on_page(source->id);
    } else {
        return;  // reported when the project was loaded
    }
    if (caller.call == Call::pip_rtc || caller.call == Call::adjust_rtc) {
        core_.clock.stage(Rtc::to_parts(core_.board.rtc.read(core_.board.now)));
    }
    if (caller.call != Call::adjust_backlight && caller.call != Call::adjust_rtc)
        core_.memory.set_text(buff_address, "");
    windows_.push_back(std::move(window));
    core_.contact.has_window = true;
    caps_lock_ = false;
    after_cursor = 0;
    ++generation_;
}

void Screen::close() {
    const Call call = windows_.back().caller.call;
    if (call == Call::pip_rtc || call == Call::adjust_rtc) core_.clock.discard();
    windows_.pop_back();
    core_.contact.has_window = !windows_.empty();
    after_cursor = 0;
    ++generation_;
}

void Screen::toggle_caps_lock() {
    caps_lock_ = !caps_lock_;
    if (windows_.empty() || !windows_.back().dialog) return;
    Window& window = windows_.back();
    window.dialog =
        std::make_shared<Dialog>(make_dialog(window.caller.call, core_.project->settings.size, caps_lock_));
    ++generation_;
}

bool Screen::wake() {
    const Duration now = core_.board.now;
    const bool was_dark =
        now >= core_.controls.backlight.dims_at() && core_.controls.backlight.shining(now) == 0;
    core_.controls.backlight.active_at = touched_at_ = now;
    return page_before_saver_ ? show(*page_before_saver_) : was_dark;
}

Duration Screen::saver_due() const {
    const bool applies = core_.controls.saver_time > Duration::zero() && !page_before_saver_ &&
                         !core_.contact.is_touched && core_.controls.saver_page != page_->id &&
                         core_.project->pages.contains(core_.controls.saver_page);
    return applies ? std::max(core_.controls.backlight.active_at, chosen_at_) + core_.controls.saver_time
                   : never;
}

Duration Screen::timeout_due() const {
    const bool applies = page_->timeout && !core_.contact.is_touched &&
                         core_.project->pages.contains(page_->timeout_page.value_or(-1));
    return applies ? std::max(entered_at_, touched_at_) + *page_->timeout : never;
}

Duration Screen::next_timeout() const {
    return until(std::min(saver_due(), timeout_due()), core_.board.now);
}

void Screen::run_timeouts() {
    if (core_.board.now >= timeout_due()) {
        // Pages that follow each other on their own are no activity, and a saver may be a slide show.
        const auto before = page_before_saver_;
        const Duration active = chosen_at_;
        show(*page_->timeout_page);
        page_before_saver_ = before;
        chosen_at_ = active;
    }
    if (core_.board.now >= saver_due()) {
        const int before = page_->id;
        show(core_.controls.saver_page);
        page_before_saver_ = before;
    }
}

}  // namespace smartlcd::topway
