/* Windows has no FILE whose other end is ours, so Lua's io library calls base/os/windows/c_stream.cpp
 * instead. */
#include <cstdio>
#include <cstdlib>

int smartlcd_getc(FILE* file);
int smartlcd_ungetc(int byte, FILE* file);
size_t smartlcd_fread(void* buffer, size_t size, size_t count, FILE* file);
size_t smartlcd_fwrite(const void* buffer, size_t size, size_t count, FILE* file);
int smartlcd_fprintf(FILE* file, const char* format, ...);
int smartlcd_fseek(FILE* file, long long offset, int whence);
long long smartlcd_ftell(FILE* file);

#define getc smartlcd_getc
#define ungetc smartlcd_ungetc
#define fread smartlcd_fread
#define fwrite smartlcd_fwrite
#define fprintf smartlcd_fprintf
#define l_fseek smartlcd_fseek
#define l_ftell smartlcd_ftell
#define l_seeknum long long
#define clearerr(file) ((void)0)
#define ferror(file) 0
#define fflush(file) 0
#define setvbuf(file, buffer, mode, size) 0
