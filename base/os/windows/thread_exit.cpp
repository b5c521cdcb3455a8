// MinGW's runtime frees a thread's thread_local objects before it destroys them, as the key for their memory
// comes before the one for their destructors. This takes the place of the latter, with a key that is made
// before any other.
#include <pthread.h>

#include <memory>

namespace {

struct Farewell {
    void (*destroy)(void*);
    void* object;
    std::unique_ptr<Farewell> earlier;
};

pthread_key_t farewell_key;

[[gnu::constructor(101)]] void make_farewell_key() {
    pthread_key_create(&farewell_key, [](void* latest) {
        for (std::unique_ptr<Farewell> next(static_cast<Farewell*>(latest)); next;
             next = std::move(next->earlier))
            next->destroy(next->object);
    });
}

}  // namespace

extern "C" int __cxa_thread_atexit(void (*destroy)(void*), void* object, void* /*module*/) noexcept {
    auto* earlier = static_cast<Farewell*>(pthread_getspecific(farewell_key));
    return pthread_setspecific(farewell_key,
                               new Farewell{destroy, object, std::unique_ptr<Farewell>(earlier)});
}
