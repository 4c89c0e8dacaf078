/* The keeper's own side of keeper.h. */
#ifndef CLI_WORKERS_KEEPER_PROCESS_H
#define CLI_WORKERS_KEEPER_PROCESS_H

typedef struct {
  const char *folder;
  char *const *arguments;
  long long memory_bytes;
  double seconds; /* that the program may run */
  int control, output, errors;
} KeeperSetup;

/* Sends an errno for the folder, waits for a byte, runs the program, and sends its wait status, or
 * this if the time ran out. */
enum { ENDED_BY_KEEPER = -1 };
_Noreturn void run_keeper(const KeeperSetup *setup);

#endif
