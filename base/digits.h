/* A number in decimal, several times as fast as printf. */
#ifndef BASE_DIGITS_H
#define BASE_DIGITS_H

#include <stdlib.h>

typedef struct {
  char text[24];
} Digits;

/* Returns where in `digits` the string starts. */
static inline const char *write_digits(Digits *digits, long long number) {
  char *start = digits->text + sizeof digits->text - 1;
  *start = '\0';
  long long rest = number;
  do {
    *--start = (char)('0' + llabs(rest % 10));
    rest /= 10;
  } while (rest);
  if (number < 0)
    *--start = '-';
  return start;
}

#endif
