/* Sets up a forked worker, and runs its tasks under their limits. */
#include "cli/workers/worker_process.h"

#include "base/clock.h"
#include "cli/output/interrupt.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/running_time.h"
#include "formats/json/document.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/prctl.h>

#include <unistd.h>

/* After a longer task a fork costs next to nothing, and gives the next one an untouched heap. */
static const double SECONDS_TO_REPLACE_WORKER = 0.25;

json_t *json_seconds(double seconds) {
  return json_real(round(seconds * 1e6) / 1e6);
}

static subdeg_status report_description(const WorkerSetup *setup, const TaskInput *input,
                                        Channel *channel, subdeg_error *error) {
  SCOPED(json_release) json_t *row = NULL;
  TRY(describe_row(setup, input, &row, error));
  return channel_report(channel, (ReportHead){.kind = REPORT_DESCRIPTION}, row, error);
}

/* Only the run counts as the task's time. */
static subdeg_status run_task(const WorkerSetup *setup, const Task *task, Channel *channel,
                              double *seconds, subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  TaskInput input = task->input;
  if (!input.analysis) {
    TRY(analyse(task->instance, &analysis, error));
    input.analysis = &analysis;
  }
  if (task->wants_description)
    TRY(report_description(setup, &input, channel, error));
  Deadline deadline = deadline_from_now(setup->options->time_limit);
  double started = running_time();
  TaskContext context = {.options = setup->options, .channel = channel, .deadline = deadline};
  errno = 0; /* an ENOMEM of an earlier task must not explain a crash of this one */
  kill_self_after(deadline,
                  GRACE_SECONDS); /* by its own hand, because the parent may be busy reading */
  subdeg_status status = setup->run(&context, &input, error);
  kill_self_after(NO_DEADLINE, 0);
  *seconds = fmax(running_time() - started, 0);
  return status;
}

static subdeg_status report_end(Channel *channel, subdeg_status status, const subdeg_error *cause,
                                double seconds, bool is_last) {
  SCOPED(json_release) json_t *end = json_object();
  ReportHead head = {.kind = is_last ? REPORT_END_AND_EXIT : REPORT_END, .time = clock_seconds()};
  TRY(json_put(end, "seconds", json_seconds(seconds), NULL));
  if (status != SUBDEG_OK) {
    TRY(json_put(end, "status", json_string(failure_name(status)), NULL));
    TRY(json_put(end, "message", json_text(cause->message), NULL));
  }
  return channel_report(channel, head, end, NULL);
}

/* A failure may have left anything behind, so it ends the worker too. */
static void run_and_report(const WorkerSetup *setup, const Task *task, Channel *channel,
                           bool is_last) {
  subdeg_error error;
  double seconds = 0;
  subdeg_status status = run_task(setup, task, channel, &seconds, &error);
  is_last |= status != SUBDEG_OK || seconds > SECONDS_TO_REPLACE_WORKER;
  if (report_end(channel, status, &error, seconds, is_last) != SUBDEG_OK)
    _exit(EXIT_NO_MEMORY);
  if (is_last)
    _exit(EXIT_SUCCESS);
}

/* False if the chunk is done, or the parent has taken the rest back. */
static bool claim_next_task(SharedBuffer *shared) {
  return atomic_fetch_sub(&shared->unbegun_tasks, 1) > 0;
}

static void run_chunk(const WorkerSetup *setup, Channel *channel) {
  Packer packer = {.action = PACKER_UNPACK, .block = channel->shared->packed_tasks};
  do {
    UnpackedTask unpacked;
    if (task_unpack(&packer, &unpacked, NULL) != SUBDEG_OK)
      _exit(EXIT_NO_MEMORY);
    run_and_report(setup, &unpacked.task, channel, false);
    json_decref(unpacked.earlier);
    channel_make_room(channel, REPORT_BYTES / 2); /* now, when waiting takes no task's time */
  } while (claim_next_task(channel->shared));
}

/* Or the heap goes back to the kernel after each small task, and is faulted in for the next. The
 * price is that an idle worker may hold this much. */
static void keep_heap(void) {
#ifdef M_TRIM_THRESHOLD
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
}

void run_worker(const WorkerSetup *setup, pid_t parent, Channel channel, const Task *inherited) {
  leave_interrupts_to_parent();
  restart_running_time();
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) /* it died before the line above took effect */
    _exit(EXIT_FAILURE);
  /* Whatever a dying solver prints must not end up among the results. */
  dup2(setup->options->verbose ? STDERR_FILENO : open("/dev/null", O_WRONLY | O_CLOEXEC),
       STDOUT_FILENO);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  if (!inherited)
    keep_heap();
  limit_memory(setup->options->memory_limit);
  if (inherited)
    run_and_report(setup, inherited, &channel, true);
  do
    run_chunk(setup, &channel);
  while (channel_notify(&channel, NOTICE_DONE) && channel_wait(&channel));
  _exit(EXIT_FAILURE);
}
