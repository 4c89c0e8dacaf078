/* --memory-limit, for a worker or for the command's own process. */
#ifndef CLI_WORKERS_MEMORY_LIMIT_H
#define CLI_WORKERS_MEMORY_LIMIT_H

#include "cli/options/options.h"

/* Ends a process in which a solver aborted for lack of memory. */
enum { EXIT_NO_MEMORY = 3 };

/* The limit comes on top of what the process already holds, which is the instance. */
void limit_memory(long long bytes);

/* Applies an explicit --memory-limit to a command that works without workers. */
void limit_own_memory(const Options *options);

/* Lowers a limit of setrlimit. An amount that the machine's type cannot hold is no limit. */
void lower_limit(int resource, unsigned long long wanted);

#endif
