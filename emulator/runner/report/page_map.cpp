#include "report/page_map.hpp"

#include "report/html.hpp"

namespace smartlcd::runner {
namespace {

using namespace project;

struct Link {
    int from;
    int to;
    std::string by;
    const Element* key = nullptr;
};

std::string name_of(const Element& element) {
    return fmt::format("{} {}{}", element.tag(), element.id,
                       element.name.empty() ? "" : " (" + element.name + ")");
}

void add_links(std::vector<Link>& links, const Page& page) {
    const auto add = [&](std::optional<int> to, const std::string& by, const Element* key) {
        if (to) links.push_back({page.id, *to, by, key != nullptr && key->is_touchable() ? key : nullptr});
    };
    for (const Element& element : page.elements) {
        if (const Action* action = element.action()) add(action->target_page, name_of(element), &element);
        if (const Pip* pip = element.pip()) add(pip->page, name_of(element) + ", as a window", &element);
        if (const auto* swipe = element.as<Swipe>()) {
            add(swipe->left_page, "a swipe to the left", nullptr);
            add(swipe->right_page, "a swipe to the right", nullptr);
        }
    }
    if (page.timeout) add(page.timeout_page, to_string(*page.timeout) + " without a touch", nullptr);
}

std::vector<Link> links_of(const Project& project, const Travels* travels) {
    std::vector<Link> links;
    for (const auto& [id, page] : project.pages) add_links(links, page);
    const Settings& settings = project.settings;
    if (settings.saver_page && settings.saver_time > Duration::zero())
        links.push_back({settings.start_page, *settings.saver_page, "the screen saver, as from any page"});
    for (const Travels::Change& change :
         travels == nullptr ? std::set<Travels::Change>() : travels->changes) {
        const std::vector<Element>& elements = project.pages.at(change.from).elements;
        const auto found = std::ranges::find_if(
            elements, [&](const Element& one) { return one.is_touchable() && one.id == change.key; });
        const Element* key = found == elements.end() ? nullptr : &*found;
        const auto is_same = [&](const Link& link) {
            return link.from == change.from && link.to == change.to &&
                   (link.key == key || link.key == nullptr || key == nullptr);
        };
        if (std::ranges::none_of(links, is_same) && change.from != settings.saver_page &&
            change.to != settings.saver_page)
            links.push_back({change.from, change.to,
                             key == nullptr ? "seen in the run" : name_of(*key) + ", seen in the run", key});
    }
    std::erase_if(links, [&](const Link& link) {
        return link.from == link.to || !project.pages.contains(link.from) || !project.pages.contains(link.to);
    });
    std::stable_sort(links.begin(), links.end(),
                     [](const Link& a, const Link& b) { return a.from < b.from; });
    return links;
}

/// Each pixel is the mean of those that it stands for.
Image shrunk(const Image& image, Size size) {
    Image small(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const Rect area = Rect{x * image.size.width / size.width, y * image.size.height / size.height,
                                   (image.size.width + size.width - 1) / size.width,
                                   (image.size.height + size.height - 1) / size.height} &
                              image.bounds();
            std::array<int, 3> sum{};
            const int count = area.width * area.height;
            for (int i = 0; i < count; ++i)
                std::ranges::transform(sum,
                                       to_rgb888(image.at(area.x + i % area.width, area.y + i / area.width)),
                                       sum.begin(), std::plus());
            small.at(x, y) = rgb(sum[0] / count, sum[1] / count, sum[2] / count);
        }
    }
    return small;
}

class PageMap {
public:
    PageMap(Session& session, const Travels* travels)
        : session_(session),
          project_(project_in(session.device())),
          travels_(travels),
          links_(links_of(*project_, travels)) {
        const Size page = project_->settings.size;
        const int longest = std::max(page.width, page.height);
        const int side = std::min(longest, page.width > 2 * page.height ? 400 : 240);
        thumb_ = {std::max(1, page.width * side / longest), std::max(1, page.height * side / longest)};
        lay_out();
    }

    std::string html() {
        std::string drawing;
        for (const auto& [id, page] : project_->pages) drawing += card(page);
        std::string rows;
        for (const Link& link : links_) {
            drawing += arrow(link);
            rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", title(link.from),
                                html::escaped(link.by), title(link.to));
        }
        return fmt::format(
            R"(<h2>The pages</h2><p>Point at a page for all that leads on from it. {0}</p>
<svg class="map" viewBox="0 0 {1} {2}" width="{1}"><marker id="tip" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0L6 3L0 6z"/></marker>
{3}</svg>{4}
)",
            travels_ == nullptr ? "Firmware may show any page, which this map cannot know."
                                : "Keys that were reached are green, and the others red.",
            width, height_, drawing,
            rows.empty() ? "" : "<table><tr><th>From</th><th>By</th><th>To</th></tr>\n" + rows + "</table>");
    }

private:
    static constexpr int width = 1480;
    static constexpr Size gap{44, 76};

    /// A row for each distance from the start page. Pages that it does not lead to follow.
    void lay_out() {
        const int start = project_->settings.start_page;
        std::vector<int> row{project_->pages.contains(start) ? start : project_->pages.begin()->first};
        while (!row.empty()) {
            place(row);
            std::vector<int> next;
            for (const Link& link : links_) {
                if (!boxes_.contains(link.from) || boxes_.contains(link.to) ||
                    std::ranges::count(next, link.to) > 0)
                    continue;
                next.push_back(link.to);
                shortest_.insert(&link);
            }
            row = std::move(next);
        }
        std::set<int> entered;
        for (const Link& link : links_) {
            if (!boxes_.contains(link.to) && entered.insert(link.to).second) shortest_.insert(&link);
        }
        std::vector<int> rest;
        for (const auto& [id, page] : project_->pages) {
            if (!boxes_.contains(id)) rest.push_back(id);
        }
        place(rest);
    }

    void place(std::span<const int> pages) {
        const int pitch = std::max(thumb_.width, 160) + gap.width;
        while (!pages.empty()) {
            const int count = std::min(static_cast<int>(pages.size()), width / pitch);
            for (int i = 0; i < count; ++i)
                boxes_[pages[i]] =
                    Rect::at({(width - (count - 1) * pitch - thumb_.width) / 2 + i * pitch, height_}, thumb_);
            pages = pages.subspan(count);
            height_ += thumb_.height + gap.height;
        }
    }

    std::string title(int page) const { return html::escaped(describe(project_->pages.at(page))); }

    Rect on_map(int page, const Rect& area) const {
        const Size size = project_->settings.size;
        const Rect box = area & Rect::at({}, size);
        return Rect{box.x * thumb_.width / size.width, box.y * thumb_.height / size.height,
                    box.width * thumb_.width / size.width, box.height * thumb_.height / size.height}
            .moved(boxes_.at(page).corner());
    }

    Bytes thumbnail(int page) {
        const bool was_seen = travels_ != nullptr && travels_->scenes.contains(page);
        if (!was_seen)
            session_.act(
                "", [&](Device& device, Storage&) { asked_for<Pages>(device, "pages").show_page(page); });
        Scene scene = was_seen ? travels_->scenes.at(page) : session_.device().scene();
        scene.rotation = Rotation::none;
        renderer_.update(scene);
        return render::encode_png(shrunk(renderer_.frame(), thumb_));
    }

    std::string card(const Page& page) {
        const auto state = [&](bool is_reached) {
            return travels_ == nullptr ? "" : is_reached ? "reached" : "missed";
        };
        const auto place = [](const Rect& box) {
            return fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", box.x, box.y, box.width,
                               box.height);
        };
        std::string keys;
        for (const Element& key : page.elements) {
            if (key.is_touchable())
                keys += fmt::format(
                    R"(<rect class="key {}" {}/>)",
                    state(travels_ != nullptr && travels_->reach.keys.contains({page.id, key.id})),
                    place(on_map(page.id, key.box)));
        }
        const Rect box = boxes_.at(page.id);
        return fmt::format(
            R"(<g data-page="{0}" class="{1}"><title>{2}</title><image {3} href="{4}"/><rect class="frame" {3}/>{5}<text x="{6}" y="{7}">{8}</text></g>
)",
            page.id, state(travels_ != nullptr && travels_->reach.pages.contains(page.id)), title(page.id),
            place(box), html::png_url(thumbnail(page.id)), keys, box.center().x, box.bottom() + 16,
            html::escaped(fmt::format("{:.32}", describe(page))));
    }

    std::string arrow(const Link& link) const {
        const Rect from = boxes_.at(link.from);
        const Rect to = boxes_.at(link.to);
        const Point start = link.key != nullptr
                                ? on_map(link.from, link.key->box).center()
                                : Point{from.center().x, to.y > from.y ? from.bottom() : from.y};
        const int bend = to.y > from.y ? 60 : -60;
        const Point end =
            to.y < from.y ? Point{to.x + to.width / 8, to.bottom()} : Point{to.center().x, to.y};
        return fmt::format(
            R"-(<path class="way{}" data-from="{}" marker-end="url(#tip)" d="M{} {}C{} {} {} {} {} {}"/>
)-",
            shortest_.contains(&link) ? "" : " further", link.from, start.x, start.y, start.x, start.y + bend,
            end.x, end.y + (to.y < from.y ? 60 : -60), end.x, end.y);
    }

    Session& session_;
    ProjectPtr project_;
    const Travels* travels_;
    std::vector<Link> links_;
    std::set<const Link*> shortest_;  ///< One to each page. The others are faint.
    Size thumb_;
    std::map<int, Rect> boxes_;
    int height_ = gap.height / 2;
    render::Renderer renderer_;
};

}  // namespace

std::string page_map_html(Session& session, const Travels* travels) {
    return PageMap(session, travels).html();
}

}  // namespace smartlcd::runner
