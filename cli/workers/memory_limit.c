/* Limits the address space, and tells a solver that ran out of it from one that crashed. */
#include "cli/workers/memory_limit.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* CaDiCaL aborts when an allocation fails. */
static void on_abort(int signal_number) {
  /* NOLINTNEXTLINE(bugprone-signal-handler): POSIX lets a handler read errno */
  if (errno == ENOMEM)
    _exit(EXIT_NO_MEMORY);
  signal(signal_number, SIG_DFL);
}

static unsigned long long address_space_in_use(void) {
  char pages[64] = "0";
  FILE *statistics = fopen("/proc/self/statm", "r");
  if (statistics && !fgets(pages, sizeof pages, statistics))
    pages[0] = '\0';
  if (statistics)
    fclose(statistics);
  return strtoull(pages, NULL, 10) * (unsigned long long)sysconf(_SC_PAGESIZE);
}

void lower_limit(int resource, unsigned long long wanted) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) == 0 && wanted < limit.rlim_cur) {
    limit.rlim_cur = (rlim_t)wanted;
    setrlimit(resource, &limit);
  }
}

void limit_memory(long long bytes) {
  signal(SIGABRT, on_abort);
  lower_limit(RLIMIT_AS, address_space_in_use() + (unsigned long long)bytes);
}

void limit_own_memory(const Options *options) {
  if (options->memory_limit_given)
    limit_memory(options->memory_limit);
}
