/* Sends a task's reports, and translates between statuses and their names in a row. */
#include "cli/workers/task_context.h"

#include "cli/output/console.h"
#include "cli/workers/channel.h"

#include <string.h>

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
