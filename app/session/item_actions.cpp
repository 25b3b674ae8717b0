#include "app/session/item_actions.h"

#include "widgets/network/graph_view.h"
#include "widgets/network/network_view.h"

#include <QMenu>

namespace hopscope {
namespace {

void connectNodes(NodeCanvas* view, Workbench& bench) {
    Document& document = bench.document;
    connectCanvas(view, bench);
    QObject::connect(&document, &Document::nodeMoved, view, &NodeCanvas::moveNode);
    QObject::connect(view, &NodeCanvas::nodeDragged, &document, &Document::moveNode);
    QObject::connect(&document, &Document::selectionChanged, view, [view](const Item& item) {
        if (item.node.valid() && view->isVisible()) {
            view->reveal(item.node);
        }
    });
}

} // namespace

std::vector<ContactId> contactsOf(const PlanData& data, const Item& item) {
    const IdRange<Slot> forth = data.index.link(item.link).slotRange;
    const LinkId reverse = data.reverseOf(item.link);
    const IdRange<Slot> back = reverse.valid() ? data.index.link(reverse).slotRange : IdRange<Slot>{};
    std::vector<ContactId> contacts;
    if (item.contact.valid()) {
        contacts.push_back(item.contact);
        if (data.rows[data.rows.rowOf(item.link)].twoWay) {
            contacts.push_back(data.index.contactId(
                Slot(back.first.value + data.index.slotOf(item.contact).value - forth.first.value)));
        }
    } else {
        for (const IdRange<Slot> range : {forth, back}) {
            for (const Slot slot : range) {
                contacts.push_back(data.index.contactId(slot));
            }
        }
    }
    std::ranges::sort(contacts);
    return contacts;
}

void fillItemMenu(QMenu& menu, const Item& item, Workbench& bench) {
    Document& document = bench.document;
    const SharedPlan data = document.plan();
    // A file may finish opening while the menu is up, and then the item means nothing.
    const auto add = [&](const QString& text, const std::function<void(Query&)>& change) {
        menu.addAction(plainMenuText(text), &document, [&document, data, graph = document.graph(), change] {
            if (data ? document.plan() == data : document.graph() == graph) {
                document.changeQuery(change);
            }
        });
    };
    if (bench.player.settles() && !item.empty()) {
        const auto step = bench.player.stepOf(item);
        menu.addAction(step ? tr("Go to where it is settled") : tr("It is never settled"), &document,
                       [&player = bench.player, step] { player.goTo(*step); })
            ->setEnabled(step.has_value());
        menu.addSeparator();
    }
    if (const NodeId node = item.node; node.valid()) {
        const std::string name = printable(document.nodes()[node].label());
        add(filled(tr("Send from %1"), name), [node](Query& query) { query.from = node; });
        add(filled(tr("Send to %1"), name), [node](Query& query) { query.to = node; });
        if (std::ranges::count(document.query().avoid, node) == 0) {
            add(filled(tr("Switch off %1"), name), [node](Query& query) { query.avoid.push_back(node); });
        } else {
            add(filled(tr("Switch on %1"), name), [node](Query& query) { std::erase(query.avoid, node); });
        }
    }
    const auto addSwitch = [&](const QString& name, const std::vector<ContactId>& contacts) {
        const bool off = std::ranges::includes(document.query().closed, contacts);
        add(filled(off ? tr("Switch on %1") : tr("Switch off %1"), name), [off, contacts](Query& query) {
            std::vector<ContactId> closed;
            if (off) {
                std::ranges::set_difference(query.closed, contacts, std::back_inserter(closed));
            } else {
                std::ranges::set_union(query.closed, contacts, std::back_inserter(closed));
            }
            query.closed = std::move(closed);
        });
    };
    if (item.contact.valid()) {
        addSwitch(filled(tr("contact %1"), data->words.interval(data->plan.contacts[item.contact].interval())),
                  contactsOf(*data, item));
    }
    if (item.link.valid()) {
        const Link& link = data->index.link(item.link);
        addSwitch(filled(tr("link %1–%2"), data->words.node(link.from), data->words.node(link.to)),
                  contactsOf(*data, {.link = item.link}));
    }
    if (item.contact.valid()) {
        const Time start = data->plan.contacts[item.contact].start;
        add(filled(tr("Send at its start, %1"), data->words.time(start)), [start](Query& query) { query.at = start; });
    }
    if (item.edge.valid()) {
        const bool off = std::ranges::count(document.closedEdges(), item.edge) > 0;
        menu.addAction(filled(off ? tr("Switch on edge %1") : tr("Switch off edge %1"), item.edge.value + 1), &document,
                       [&document, graph = document.graph(), off, edge = item.edge] {
                           std::vector<EdgeId> closed = document.closedEdges();
                           if (off) {
                               std::erase(closed, edge);
                           } else {
                               closed.push_back(edge);
                           }
                           document.closeEdges(document.graph() == graph ? closed : document.closedEdges());
                       });
    }
    if (document.network() != nullptr) {
        return;
    }
    add(filled(tr("Send at the cursor, %1"), data->words.time(document.cursor())),
        [at = document.cursor()](Query& query) { query.at = at; });
}

void connectItems(ItemEvents& events, QWidget* view, Workbench& bench) {
    Document& document = bench.document;
    QObject::connect(&events, &ItemEvents::hovered, &document, &Document::setHover);
    QObject::connect(&events, &ItemEvents::clicked, &document,
                     [&document, &events](Item item, Qt::KeyboardModifiers modifiers) {
                         // A click on a route picks the route, which its workspace sees to.
                         document.select(item.route < 0 ? item : Item{});
                         if (item.node.valid() && events.picksEnds) {
                             document.changeQuery([&](Query& query) {
                                 (modifiers.testFlag(Qt::ShiftModifier) ? query.to : query.from) = item.node;
                             });
                         }
                     });
    QObject::connect(&events, &ItemEvents::menuRequested, view,
                     [view, &bench](const Item& item, const QPoint& position) {
                         auto* menu = new QMenu(view);
                         menu->setAttribute(Qt::WA_DeleteOnClose);
                         fillItemMenu(*menu, item, bench);
                         if (menu->isEmpty()) {
                             menu->deleteLater();
                         } else {
                             menu->popup(position);
                         }
                     });
}

void connectCanvas(Canvas* canvas, Workbench& bench) {
    connectItems(canvas->events, canvas, bench);
    QObject::connect(&bench.document, &Document::selectionChanged, canvas, &Canvas::setSelection);
    QObject::connect(&bench.document, &Document::hoverChanged, canvas, &Canvas::setHover);
}

void connectNetwork(NetworkView* view, Workbench& bench) {
    Document& document = bench.document;
    connectNodes(view, bench);
    QObject::connect(&document, &Document::planChanged, view, [view, &document] { view->setPlan(document.plan()); });
    QObject::connect(&document, &Document::cursorChanged, view, &NetworkView::setTime);
}

void connectGraph(GraphView* view, Workbench& bench) {
    Document& document = bench.document;
    connectNodes(view, bench);
    const auto follow = [view, &document] { view->setReservations(document.reservations()); };
    QObject::connect(&document, &Document::planChanged, view, follow);
    QObject::connect(&document, &Document::reservationsChanged, view, follow);
    QObject::connect(&document, &Document::graphChanged, view, [view, &document] { view->setGraph(document.graph()); });
}

} // namespace hopscope
