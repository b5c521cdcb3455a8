// Queues, the semaphores that are queues of empty items, and event groups.
#include <freertos/event_groups.h>
#include <freertos/semphr.h>

#include <cstring>
#include <deque>
#include <list>
#include <utility>

#include "idf.hpp"

using namespace smartlcd::kit;

struct QueueDefinition {
    std::size_t length;
    std::size_t item_size;
    std::deque<std::string> items;
    bool is_mutex = false;
    Task* holder = nullptr;
    int depth = 0;

    std::string copy_of(const void* item) const {
        return item_size == 0 ? "" : std::string(static_cast<const char*>(item), item_size);
    }
};

struct EventGroupDef_t {
    struct Wish {
        EventBits_t bits;
        bool clears;
        bool needs_all;
        std::optional<EventBits_t> seen;
    };

    EventBits_t bits = 0;
    std::list<Wish> wishes;

    /// All that wait see the bits before any of them clears its own.
    void grant() {
        const EventBits_t before = bits;
        for (Wish& wish : wishes) {
            if (wish.seen || (wish.needs_all ? (before & wish.bits) != wish.bits : (before & wish.bits) == 0))
                continue;
            wish.seen = before;
            if (wish.clears) bits &= ~wish.bits;
        }
    }
};

namespace {

BaseType_t put_item(QueueHandle_t queue, const void* item, TickType_t ticks, bool is_urgent) {
    if (!wait_until(deadline_after(ticks), [=] { return queue->items.size() < queue->length; }))
        return errQUEUE_FULL;
    queue->items.insert(is_urgent ? queue->items.begin() : queue->items.end(), queue->copy_of(item));
    preempt();
    return pdPASS;
}

}  // namespace

void smartlcd::kit::post(QueueHandle_t queue, const void* item) {
    if (queue != nullptr && queue->items.size() < queue->length) queue->items.push_back(queue->copy_of(item));
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size) {
    return length == 0 ? nullptr : new QueueDefinition{length, item_size};
}
void vQueueDelete(QueueHandle_t queue) {
    delete queue;
}

BaseType_t xQueueReset(QueueHandle_t queue) {
    queue->items.clear();
    preempt();
    return pdPASS;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void* item, TickType_t ticks) {
    return put_item(queue, item, ticks, false);
}
BaseType_t xQueueSendToFront(QueueHandle_t queue, const void* item, TickType_t ticks) {
    return put_item(queue, item, ticks, true);
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void* item) {
    queue->items = {queue->copy_of(item)};
    preempt();
    poll(Poll::access);
    return pdPASS;
}

BaseType_t xQueuePeek(QueueHandle_t queue, void* item, TickType_t ticks) {
    if (!wait_until(deadline_after(ticks), [=] { return !queue->items.empty(); })) return errQUEUE_EMPTY;
    if (queue->item_size > 0) std::memcpy(item, queue->items.front().data(), queue->item_size);
    return pdPASS;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void* item, TickType_t ticks) {
    if (xQueuePeek(queue, item, ticks) != pdPASS) return errQUEUE_EMPTY;
    queue->items.pop_front();
    queue->holder = &current_task();
    preempt();
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue) {
    poll(Poll::question);
    return queue->items.size();
}

UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue) {
    return queue->length - uxQueueMessagesWaiting(queue);
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count) {
    return most == 0 || count > most ? nullptr : new QueueDefinition{most, 0, std::deque<std::string>(count)};
}

SemaphoreHandle_t xSemaphoreCreateMutex() {
    return new QueueDefinition{1, 0, {""}, true};
}
BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks) {
    return xQueueReceive(semaphore, nullptr, ticks);
}

BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore) {
    if (semaphore->is_mutex && semaphore->holder != &current_task()) return pdFAIL;
    semaphore->holder = nullptr;
    return xQueueSend(semaphore, nullptr, 0);
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks) {
    if (mutex->holder != &current_task() && xSemaphoreTake(mutex, ticks) != pdPASS) return pdFAIL;
    ++mutex->depth;
    return pdPASS;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
    if (mutex->holder != &current_task()) return pdFAIL;
    return --mutex->depth > 0 ? pdPASS : xSemaphoreGive(mutex);
}

EventGroupHandle_t xEventGroupCreate() {
    return new EventGroupDef_t;
}
void vEventGroupDelete(EventGroupHandle_t group) {
    delete group;
}

EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits) {
    group->bits |= bits;
    group->grant();
    preempt();
    poll(Poll::access);
    return group->bits;
}

EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits) {
    poll(Poll::question);
    return std::exchange(group->bits, group->bits & ~bits);
}

EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t needs_all, TickType_t ticks) {
    const auto wish =
        group->wishes.insert(group->wishes.end(), {bits, clears != pdFALSE, needs_all != pdFALSE});
    group->grant();
    wait_until(deadline_after(ticks), [&] { return wish->seen.has_value(); });
    const EventBits_t seen = wish->seen.value_or(group->bits);
    group->wishes.erase(wish);
    return seen;
}
