#include <sys/mman.h>
#include <ucontext.h>

#include <cstdlib>

#include "base/os/guest.hpp"

namespace smartlcd::os::guest {
namespace {

constexpr std::size_t stack_size = std::size_t{1} << 20;
constexpr std::size_t guard_size = std::size_t{64} << 10;

}  // namespace

struct Fiber::State {
    ucontext_t context{};
    void* stack = nullptr;
};

Fiber::Fiber(void (*entry)()) : state_(std::make_unique<State>()) {
    if (entry == nullptr) return;
    state_->stack =
        mmap(nullptr, stack_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (state_->stack == MAP_FAILED || mprotect(state_->stack, guard_size, PROT_NONE) != 0) std::abort();
    getcontext(&state_->context);
    state_->context.uc_stack = {.ss_sp = state_->stack, .ss_size = stack_size};
    makecontext(&state_->context, entry, 0);
}

Fiber::~Fiber() {
    if (state_->stack != nullptr) munmap(state_->stack, stack_size);
}

void Fiber::switch_to(Fiber& other) {
    swapcontext(&state_->context, &other.state_->context);
}

}  // namespace smartlcd::os::guest
