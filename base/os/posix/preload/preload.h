/* What smartlcd and the library that it preloads into a host both know. */
#pragma once

#include <elf.h>
#include <fcntl.h>
#include <link.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define SMARTLCD_DEVICE "SMARTLCD_DEVICE"
#define SMARTLCD_DEVICE_TARGET "SMARTLCD_DEVICE_TARGET"

/* The linker's name for the header of the file that this code is in. */
extern const ElfW(Ehdr) __ehdr_start;

/* Why the library would have no effect on a program; empty if it would. */
static inline const char* why_not_preloaded(const char* path) {
    char start[4096] = {0};
    struct stat status;
    for (int depth = 0; depth < 4; ++depth) {
        if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || access(path, X_OK) != 0)
            return ""; /* it will not start */
        if (((status.st_mode & S_ISUID) != 0 && status.st_uid != getuid()) ||
            ((status.st_mode & S_ISGID) != 0 && status.st_gid != getgid()) ||
            (getuid() != 0 && getxattr(path, "security.capability", start, 0) > 0))
            return "runs with rights of its own";
        const int fd = open(path, O_RDONLY | O_CLOEXEC);
        memset(start, 0, sizeof start);
        const ssize_t size = read(fd, start, sizeof start - 1);
        close(fd);
        if (size < 0) return "cannot be read";
        if (start[0] != '#' || start[1] != '!') break;
        char* interpreter = start + 2 + strspn(start + 2, " \t");
        interpreter[strcspn(interpreter, " \t\r\n")] = '\0';
        path = interpreter;
    }
    ElfW(Ehdr) header;
    memcpy(&header, start, sizeof header);
    if (memcmp(start, ELFMAG, SELFMAG) != 0) return "";
    if (header.e_machine != __ehdr_start.e_machine ||
        header.e_ident[EI_CLASS] != __ehdr_start.e_ident[EI_CLASS])
        return "is built for another processor";
    const char* verdict = "is linked statically";
    for (size_t i = 0; i < header.e_phnum && header.e_phoff + (i + 1) * sizeof(ElfW(Phdr)) <= sizeof start;
         ++i) {
        ElfW(Phdr) segment;
        memcpy(&segment, start + header.e_phoff + i * sizeof segment, sizeof segment);
        if (segment.p_type == PT_INTERP) verdict = "";
    }
    /* The type and the owner of the note with Go's build ID. */
    return *verdict == '\0' && memmem(start, sizeof start, "\4\0\0\0Go\0\0", 8)
               ? "is written in Go, which bypasses the C library"
               : verdict;
}
