/* A host for Windows: test-host PORT [crash|stay] [WORD...]. It prints its words, shakes hands, and writes 7
   to 0x080000. PORT is socket://127.0.0.1:N or a named pipe. */
#include <stdio.h>
#include <string.h>
#include <winsock2.h>

int main(int count, char** words) {
    static const char request[] = "\xAA\x3D\0\x08\0\0\0\x07\xCC\x33\xC3\x3C\xAA\x30\xCC\x33\xC3\x3C";
    char reply[64] = "";
    char last = 0;
    DWORD moved = 0;
    SOCKET link = INVALID_SOCKET;
    HANDLE pipe = NULL;
    if (count < 2) return 2;
    for (int i = 2; i < count; ++i) printf("[%s]\n", words[i]);
    if (strncmp(words[1], "socket://127.0.0.1:", 19) == 0) {
        WSADATA about;
        WSAStartup(MAKEWORD(2, 2), &about);
        struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons((u_short)atoi(words[1] + 19))};
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        link = socket(AF_INET, SOCK_STREAM, 0);
        if (connect(link, (struct sockaddr*)&address, sizeof address) != 0) return 3;
        send(link, request, sizeof request - 1, 0);
    } else {
        pipe = CreateFileA(words[1], GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
        if (!WriteFile(pipe, request, sizeof request - 1, &moved, NULL)) return 3;
    }
    for (size_t size = 0; last != 0x3C && size + 1 < sizeof reply;) {
        if (pipe != NULL ? !ReadFile(pipe, &last, 1, &moved, NULL) : recv(link, &last, 1, 0) != 1) return 4;
        if (last >= ' ') reply[size++] = last;
    }
    printf("got %s\n", reply);
    fflush(stdout);
    if (count > 2 && strcmp(words[2], "crash") == 0) ExitProcess(0xC0000005);
    if (count > 2 && strcmp(words[2], "stay") == 0) Sleep(INFINITE);
    return 0;
}
