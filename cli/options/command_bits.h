/* The commands, as sets that options apply to. */
#ifndef CLI_OPTIONS_COMMAND_BITS_H
#define CLI_OPTIONS_COMMAND_BITS_H

typedef enum {
  COMPARE = 1 << 0,
  SOLVE = 1 << 1,
  VERIFY = 1 << 2,
  FEASIBLE = 1 << 3,
  EXPORT = 1 << 4,
  DECODE = 1 << 5,
  SCORE = 1 << 6,
  GENERATE = 1 << 7,
  REPORT = 1 << 8,
  CONNECTIVITY = 1 << 9,
  RECONFIGURE = 1 << 10,
  SAMPLE = 1 << 11,
  INSPECT = 1 << 12,
} CommandBit;

enum {
  EVERY = (INSPECT << 1) - 1,
  READING = EVERY & ~(GENERATE | REPORT),                             /* they read an instance */
  BATCH = COMPARE | CONNECTIVITY,                                     /* they take many */
  SOLVING = BATCH | SOLVE | FEASIBLE | RECONFIGURE | VERIFY | SAMPLE, /* they may run for long */
  WITH_F = READING & ~INSPECT, /* they take a set of fixed vertices */
};

#endif
