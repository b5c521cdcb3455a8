/* Preloaded into a host, this makes one device's name stand for our pseudo-terminal, and gives that modem
 * lines. */
#define _GNU_SOURCE
#include "preload.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <linux/serial.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

/* The C library's own function of that name. */
#define REAL(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

/* As they were at the start: the program may clear its environment. */
static char* variables[3];
static const char* device;
static const char* target;

__attribute__((constructor)) static void read_variables(void) {
    const char* names[] = {SMARTLCD_DEVICE, SMARTLCD_DEVICE_TARGET, "LD_PRELOAD"};
    if (device != NULL) return;
    for (int i = 0; i < 3; ++i) {
        if (getenv(names[i]) == NULL || asprintf(&variables[i], "%s=%s", names[i], getenv(names[i])) < 0)
            return;
    }
    target = strchr(variables[1], '=') + 1;
    device = strchr(variables[0], '=') + 1;
}

static bool is_same_file(int folder, const char* path, const char* other) {
    struct stat a, b;
    if (REAL(stat)(other, &b) != 0 || REAL(fstatat)(folder, path, &a, AT_EMPTY_PATH) != 0) return false;
    return S_ISCHR(a.st_mode) && S_ISCHR(b.st_mode) ? a.st_rdev == b.st_rdev
                                                    : a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* However the path is spelled, and also through a link to a device that exists. */
static const char* redirected(int folder, const char* volatile path) {
    read_variables();
    if (device == NULL || path == NULL || *path == '\0') return path;
    const int error = errno;
    bool is_device = strcmp(path, device) == 0 || is_same_file(folder, path, device);
    const char* name = basename(path);
    if (!is_device && strcmp(name, basename(device)) == 0 && name - path < PATH_MAX)
        is_device =
            is_same_file(folder, strndupa(path, name - path), strndupa(device, basename(device) - device));
    errno = error;
    return is_device ? target : path;
}

#define HERE(path) redirected(AT_FDCWD, path)

static mode_t mode_among(va_list arguments, int flags) {
    return (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
}

#define OPEN(folder, ...)                                                     \
    (__VA_ARGS__ const char* path, int flags, ...) {                          \
        va_list arguments;                                                    \
        va_start(arguments, flags);                                           \
        const mode_t mode = mode_among(arguments, flags);                     \
        va_end(arguments);                                                    \
        return REAL(openat64)(folder, redirected(folder, path), flags, mode); \
    }
/* clang-format off */
int open OPEN(AT_FDCWD, )
int open64 OPEN(AT_FDCWD, )
int openat OPEN(folder, int folder, )
int openat64 OPEN(folder, int folder, )
int __open_2(const char* path, int flags) { return open(path, flags); }
/* clang-format on */
int __open64_2(const char* path, int flags) {
    return open(path, flags);
}
int __openat_2(int folder, const char* path, int flags) {
    return openat(folder, path, flags);
}
int __openat64_2(int folder, const char* path, int flags) {
    return openat(folder, path, flags);
}
int creat(const char* path, mode_t mode) {
    return REAL(creat)(HERE(path), mode);
}
FILE* fopen(const char* path, const char* mode) {
    return REAL(fopen)(HERE(path), mode);
}
FILE* fopen64(const char* path, const char* mode) {
    return REAL(fopen64)(HERE(path), mode);
}
FILE* freopen(const char* path, const char* mode, FILE* file) {
    return REAL(freopen)(HERE(path), mode, file);
}
FILE* freopen64(const char* path, const char* mode, FILE* file) {
    return REAL(freopen64)(HERE(path), mode, file);
}

int stat(const char* path, struct stat* status) {
    return REAL(stat)(HERE(path), status);
}
int stat64(const char* path, struct stat64* status) {
    return REAL(stat64)(HERE(path), status);
}
int lstat(const char* path, struct stat* status) {
    return REAL(lstat)(HERE(path), status);
}
int lstat64(const char* path, struct stat64* status) {
    return REAL(lstat64)(HERE(path), status);
}
int fstatat(int folder, const char* path, struct stat* status, int flags) {
    return REAL(fstatat)(folder, redirected(folder, path), status, flags);
}
int fstatat64(int folder, const char* path, struct stat64* status, int flags) {
    return REAL(fstatat64)(folder, redirected(folder, path), status, flags);
}
int statx(int folder, const char* path, int flags, unsigned mask, struct statx* status) {
    return REAL(statx)(folder, redirected(folder, path), flags, mask, status);
}
int access(const char* path, int mode) {
    return REAL(access)(HERE(path), mode);
}
int euidaccess(const char* path, int mode) {
    return REAL(euidaccess)(HERE(path), mode);
}
int faccessat(int folder, const char* path, int mode, int flags) {
    return REAL(faccessat)(folder, redirected(folder, path), mode, flags);
}
int chmod(const char* path, mode_t mode) {
    return REAL(chmod)(HERE(path), mode);
}
int fchmodat(int folder, const char* path, mode_t mode, int flags) {
    return REAL(fchmodat)(folder, redirected(folder, path), mode, flags);
}

/* smartlcd keeps BUSY in the terminal's width in pixels. */
static bool is_clear_to_send(int fd) {
    struct winsize size = {0};
    REAL(ioctl)(fd, TIOCGWINSZ, &size);
    return size.ws_xpixel == 0;
}

int ioctl(int fd, unsigned long request, ...) {
    static int outputs = TIOCM_DTR | TIOCM_RTS;
    va_list arguments;
    va_start(arguments, request);
    int* value = va_arg(arguments, int*);
    va_end(arguments);
    const int result = REAL(ioctl)(fd, request, value);
    const int error = errno;
    const bool is_ours =
        result < 0 && (error == ENOTTY || error == EINVAL) && target != NULL && is_same_file(fd, "", target);
    errno = error;
    if (!is_ours) return result;
    switch (request) {
        case TIOCMGET:
            *value = outputs | TIOCM_DSR | TIOCM_CD | (is_clear_to_send(fd) ? TIOCM_CTS : 0);
            return 0;
        case TIOCMSET: outputs = *value & (TIOCM_DTR | TIOCM_RTS); return 0;
        case TIOCMBIS: outputs |= *value & (TIOCM_DTR | TIOCM_RTS); return 0;
        case TIOCMBIC: outputs &= ~*value; return 0;
        case TIOCMIWAIT:
            for (const bool before = is_clear_to_send(fd); is_clear_to_send(fd) == before;) {
                if (usleep(1000) != 0) return -1;
            }
            return 0;
        case TIOCSERGETLSR: *value = TIOCSER_TEMT; return 0;
        case TIOCGSERIAL: memset(value, 0, sizeof(struct serial_struct)); return 0;
        case TIOCGRS485: memset(value, 0, sizeof(struct serial_rs485)); return 0;
        case TIOCSSERIAL:
        case TIOCSRS485: return 0;
        default: return result;
    }
}

/* What the host starts must not reach the real device either. It may run between vfork() and exec(), so it
 * keeps off the heap. */
static bool may_start(const char* name, bool is_searched) {
    char path[PATH_MAX];
    const char* folders = !is_searched || strchr(name, '/') != NULL ? ""
                          : getenv("PATH") != NULL                  ? getenv("PATH")
                                                                    : "/bin:/usr/bin";
    for (int size = 0;; folders += size + 1) {
        size = (int)strcspn(folders, ":");
        snprintf(path, sizeof path, "%.*s%s%s", size, folders, size > 0 ? "/" : "", name);
        if (folders[size] == '\0' || access(path, X_OK) == 0) break;
    }
    const char* why = device == NULL ? "" : why_not_preloaded(path);
    if (*why == '\0') return true;
    dprintf(STDERR_FILENO, "smartlcd: %s is not started: it %s, so it would open the real %s\n", path, why,
            device);
    errno = EACCES;
    return false;
}

static size_t count_of(char* const* list) {
    size_t count = 0;
    while (list != NULL && list[count] != NULL) ++count;
    return count;
}

/* `all` has room for four more than `given`. */
static char** with_our_variables(char** all, char* const* given) {
    size_t count = 0;
    bool preloads_us = false;
    for (size_t i = 0; given != NULL && given[i] != NULL; ++i) {
        const bool is_preload = strncmp(given[i], "LD_PRELOAD=", 11) == 0 && device != NULL;
        if (is_preload && strstr(given[i], strchr(variables[2], '=') + 1) == NULL) continue;
        preloads_us |= is_preload;
        if (device == NULL || strncmp(given[i], SMARTLCD_DEVICE, strlen(SMARTLCD_DEVICE)) != 0)
            all[count++] = given[i];
    }
    for (int i = 0; device != NULL && i < (preloads_us ? 2 : 3); ++i) all[count++] = variables[i];
    all[count] = NULL;
    return all;
}

int execve(const char* path, char* const words[], char* const environment[]) {
    char* all[count_of(environment) + 4];
    return may_start(path, false) ? REAL(execve)(path, words, with_our_variables(all, environment)) : -1;
}

int execvpe(const char* name, char* const words[], char* const environment[]) {
    char* all[count_of(environment) + 4];
    return may_start(name, true) ? REAL(execvpe)(name, words, with_our_variables(all, environment)) : -1;
}

int execv(const char* path, char* const words[]) {
    return execve(path, words, environ);
}
int execvp(const char* name, char* const words[]) {
    return execvpe(name, words, environ);
}

#define EXECL(start, environment)                                                       \
    (const char* name, const char* first, ...) {                                        \
        char* words[256] = {(char*)first};                                              \
        va_list arguments;                                                              \
        va_start(arguments, first);                                                     \
        for (int i = 1; i < 255 && (words[i] = va_arg(arguments, char*)) != NULL;) ++i; \
        char** chosen = environment;                                                    \
        va_end(arguments);                                                              \
        return start(name, words, chosen);                                              \
    }
/* clang-format off */
int execl EXECL(execve, environ)
int execlp EXECL(execvpe, environ)
int execle EXECL(execve, va_arg(arguments, char**))

int posix_spawn(pid_t* pid, const char* path, const posix_spawn_file_actions_t* actions,
                const posix_spawnattr_t* attributes, char* const words[], char* const environment[]) {
    /* clang-format on */
    char* all[count_of(environment) + 4];
    return may_start(path, false) ? REAL(posix_spawn)(pid, path, actions, attributes, words,
                                                      with_our_variables(all, environment))
                                  : EACCES;
}

int posix_spawnp(pid_t* pid, const char* name, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, char* const words[], char* const environment[]) {
    char* all[count_of(environment) + 4];
    return may_start(name, true) ? REAL(posix_spawnp)(pid, name, actions, attributes, words,
                                                      with_our_variables(all, environment))
                                 : EACCES;
}
