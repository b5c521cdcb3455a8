/* A TOPWAY display on a serial port, in the basic packet format with acks off. */
#ifndef LCD_H
#define LCD_H

#include <stddef.h>
#include <stdint.h>

/* Ends the program if the port cannot be opened. */
void lcd_open(const char* path);

void lcd_write16(uint32_t address, int value);
void lcd_write32(uint32_t address, uint32_t value);
void lcd_write64(uint32_t address, uint64_t value);
void lcd_write_float(uint32_t address, float value);
void lcd_write_text(uint32_t address, const char* text);
void lcd_write_register(uint32_t address, int value);
/* N16 variables in a row, or the samples of a graph. */
void lcd_write_words(uint32_t address, const int16_t* values, size_t count);
void lcd_write_bitmap(uint32_t address, const uint8_t* bits, size_t size);
/* Moves a graph's samples to the left, and adds one. */
void lcd_add_sample(uint32_t address, size_t count, int value);

/* These wait for the reply, and pass over touch reports. */
int lcd_read16(uint32_t address);
uint32_t lcd_read32(uint32_t address);
void lcd_read_text(uint32_t address, char text[128]);

#endif
