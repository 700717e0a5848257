/* What a test needs of the machine that it runs on: a way to print, a way to stop, and its stack. */
#include <stdint.h>

#if defined(__AVR__)
#include <avr/interrupt.h>
#include <avr/sleep.h>

static void board_put(char letter) {
  UCSR0B = 1 << TXEN0;
  while (!(UCSR0A & 1 << UDRE0)) continue;
  UDR0 = (uint8_t)letter;
}

/* simavr ends when the processor sleeps with interrupts off. */
static void board_stop(void) {
  board_put('\n');
  cli();
  sleep_enable();
  sleep_cpu();
}

#define BOARD_STACK_POINTER(pointer) ((pointer) = (volatile uint8_t *)SP + 1)

#elif defined(__arm__) && !defined(__linux__)
enum { SEMIHOSTING_WRITE = 4, SEMIHOSTING_EXIT = 0x18 };

static void semihost(uint32_t operation, const void *argument) {
  __asm__ volatile("mov r0, %0\n mov r1, %1\n bkpt 0xab" : : "r"(operation), "r"(argument) : "r0", "r1", "memory");
}

static void board_put(char letter) {
  static char line[320];
  static int length;
  line[length++] = letter;
  if (letter != '\n') return;
  line[length] = 0;
  length = 0;
  semihost(SEMIHOSTING_WRITE, line);
}

static void board_stop(void) { semihost(SEMIHOSTING_EXIT, (const void *)0x20026); }

#define BOARD_STACK_POINTER(pointer) __asm__ volatile("mov %0, sp" : "=r"(pointer))

#else
#include <stdio.h>
static void board_put(char letter) { putchar(letter); }
static void board_stop(void) {}
#endif
