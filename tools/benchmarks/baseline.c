/* The least that a program could do. Usage: bench-baseline echo|drain LINK, or bench-baseline png IN OUT */
#include <pty.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <string.h>
#include <unistd.h>

int main(int count, char** arguments) {
    if (count == 4) {
        int width = 0;
        int height = 0;
        int channels = 0;
        const stbi_uc* pixels = stbi_load(arguments[2], &width, &height, &channels, 3);
        return pixels == NULL || stbi_write_png(arguments[3], width, height, 3, pixels, 3 * width) == 0;
    }
    int master = 0;
    int slave = 0;
    struct termios raw = {0};
    cfmakeraw(&raw);
    if (count != 3 || openpty(&master, &slave, NULL, &raw, NULL) != 0 ||
        symlink(ttyname(slave), arguments[2]) != 0)
        return 2;
    const int echoes = strcmp(arguments[1], "echo") == 0;
    static char buffer[65536];
    for (ssize_t size = 0; (size = read(master, buffer, sizeof buffer)) > 0;) {
        if (echoes && write(master, buffer, size) != size) return 1;
    }
    return 0;
}
