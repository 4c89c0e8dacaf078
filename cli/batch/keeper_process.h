/* The keeper's own side of keeper.h. */
#ifndef CLI_BATCH_KEEPER_PROCESS_H
#define CLI_BATCH_KEEPER_PROCESS_H

typedef struct {
  const char *folder;
  char *const *arguments;
  long long memory_bytes;
  double seconds; /* that the program may run */
  int line, output, errors;
} KeeperOrders;

/* Sends an errno for the folder, waits for a byte, runs the program, and sends its wait status, or
 * this if the time ran out. */
enum { ENDED_BY_KEEPER = -1 };
_Noreturn void keep(const KeeperOrders *orders);

#endif
