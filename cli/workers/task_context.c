#include "cli/workers/task_context.h"

#include "cli/output/console.h"
#include "cli/workers/channel.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

subdeg_status task_report(const TaskContext *context, json_t *message, subdeg_error *error) {
  SCOPED(json_release) json_t *owned = message;
  return channel_report(context->channel, (ReportHead){.kind = REPORT_MESSAGE}, owned, error);
}

const char *failure_name(subdeg_status status) {
  switch (status) {
  case SUBDEG_CHECK_FAILED:
    return "wrong";
  case SUBDEG_BAD_INPUT:
  case SUBDEG_IO_ERROR:
    return "bad-input";
  case SUBDEG_LIMIT:
    return "too-large";
  case SUBDEG_NO_MEMORY:
    return "memory";
  default:
    return "error";
  }
}

subdeg_status result_status(const json_t *result) {
  const char *status = json_text_at(result, "status");
  if (strcmp(status, "optimal") == 0 || strcmp(status, "finished") == 0)
    return SUBDEG_OK;
  if (strcmp(status, failure_name(SUBDEG_CHECK_FAILED)) == 0)
    return SUBDEG_CHECK_FAILED;
  return strcmp(status, failure_name(SUBDEG_BAD_INPUT)) == 0 ? SUBDEG_BAD_INPUT : SUBDEG_LIMIT;
}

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
