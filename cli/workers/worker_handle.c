/* Starts a worker, gives it tasks, reads its reports, and accounts for its death. */
#include "cli/workers/worker_handle.h"

#include "base/clock.h"
#include "cli/workers/json_wire.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/worker_process.h"
#include "formats/json/document.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static subdeg_status cannot_start(int cause, subdeg_error *error) {
  return FAIL(error, SUBDEG_LIMIT, "cannot start a worker: %s", strerror(cause));
}

static subdeg_status map_shared_buffer(Worker *worker, subdeg_error *error) {
  void *shared =
      mmap(NULL, sizeof(SharedBuffer), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    return cannot_start(errno, error);
  worker->channel.shared = shared;
  return SUBDEG_OK;
}

static subdeg_status fork_worker(Worker *worker, const WorkerSetup *setup, const Task *inherited,
                                 subdeg_error *error) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return cannot_start(errno, error);
  fflush(stdout); /* or the child would inherit what is buffered */
  pid_t parent = getpid(), process = fork();
  if (process == 0) {
    close(ends[0]);
    run_worker(setup, parent, (Channel){.shared = worker->channel.shared, .wakeup_fd = ends[1]},
               inherited);
  }
  int cause = errno;
  close(ends[1]);
  if (process < 0) {
    close(ends[0]);
    return cannot_start(cause, error);
  }
  madvise(worker->channel.shared, sizeof(SharedBuffer),
          MADV_DONTFORK); /* later workers must not reach it */
  worker->process = process;
  worker->channel.wakeup_fd = ends[0];
  return SUBDEG_OK;
}

static subdeg_status pack_chunk(Worker *worker, TaskQueue *waiting, int most, subdeg_error *error) {
  Packer packer = {.action = PACKER_PACK, .block = worker->channel.shared->packed_tasks};
  while (worker->held.count < most && waiting->first) {
    if (task_is_large(waiting->first) || packer.used + waiting->first->bytes > PACKED_TASK_BYTES)
      break;
    TRY(task_pack(&packer, waiting->first, error));
    queue_push(&worker->held, queue_pop(waiting));
  }
  worker->channel.shared->unbegun_tasks = worker->held.count - 1;
  return SUBDEG_OK;
}

subdeg_status worker_give(Worker *worker, const WorkerSetup *setup, TaskQueue *waiting, int most,
                          subdeg_error *error) {
  /* A large task is not copied: a fresh worker inherits it through the fork. */
  const Task *inherited = task_is_large(waiting->first) ? waiting->first : NULL;
  if (inherited)
    worker_free(worker);
  if (!worker->process)
    TRY(map_shared_buffer(worker, error));
  if (inherited)
    queue_push(&worker->held, queue_pop(waiting));
  else
    TRY(pack_chunk(worker, waiting, most, error));
  worker->is_busy = true;
  worker->tasks_done = 0;
  /* The worker's own alarm comes after one grace; this is for when that fails. */
  worker->longest_task_seconds = setup->options->time_limit + 2 * GRACE_SECONDS;
  worker->chunk_given_at = worker->task_begun_at = clock_seconds();
  if (!worker->process)
    return fork_worker(worker, setup, inherited, error);
  worker->is_exit_expected =
      !channel_notify(&worker->channel, NOTICE_GO); /* it died while it was idle */
  return SUBDEG_OK;
}

void worker_take_back(Worker *worker, TaskQueue *waiting) {
  int unbegun = atomic_exchange(&worker->channel.shared->unbegun_tasks, 0);
  TaskQueue kept = {0};
  while (worker->held.count > max_int(unbegun, 0))
    queue_push(&kept, queue_pop(&worker->held));
  queue_prepend(waiting, &worker->held);
  worker->held = kept;
}

/* Takes over `message`. */
static subdeg_status add_to_result(Task *task, json_t *message, subdeg_error *error) {
  if (!task->result)
    task->result = message;
  else if (json_object_update_new(task->result, message) != 0)
    return FAIL_NO_MEMORY(error);
  return task->result ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status read_report(Worker *worker, ReportHead head, const char *bytes,
                                 TaskQueue *ended, subdeg_error *error) {
  Task *task = worker->held.first;
  json_t *content = task ? json_from_wire(bytes, head.length) : NULL;
  if (!content)
    return FAIL(error, SUBDEG_NO_MEMORY, "out of memory, or a worker's report is damaged");
  if (head.kind == REPORT_DESCRIPTION) {
    task->description = content;
    return SUBDEG_OK;
  }
  TRY(add_to_result(task, content, error));
  if (head.kind == REPORT_MESSAGE)
    return SUBDEG_OK;
  queue_push(ended, queue_pop(&worker->held));
  worker->tasks_done++;
  worker->task_begun_at = head.time;
  worker->is_exit_expected = worker->overran || head.kind == REPORT_END_AND_EXIT;
  return SUBDEG_OK;
}

/* Reads the reports that have arrived whole, and keeps the start of the next. */
static subdeg_status read_whole_reports(Worker *worker, TaskQueue *ended, subdeg_error *error) {
  Text *bytes = &worker->channel.bytes;
  ReportHead head;
  size_t read = 0;
  while (bytes->length - read >= sizeof head) {
    memcpy(&head, bytes->at + read, sizeof head);
    size_t content_start = read + sizeof head;
    if (bytes->length - content_start < head.length)
      break;
    TRY(read_report(worker, head, bytes->at + content_start, ended, error));
    read = content_start + head.length;
  }
  bytes->length -= read;
  if (read)
    memmove(bytes->at, bytes->at + read, bytes->length);
  return SUBDEG_OK;
}

subdeg_status worker_collect(Worker *worker, TaskQueue *ended, subdeg_error *error) {
  const SharedBuffer *shared = worker->channel.shared;
  size_t reported = shared ? shared->reported : 0;
  bool is_damaged = reported > REPORT_BYTES; /* by a worker that is crashing */
  if (reported <= worker->collected || is_damaged)
    return SUBDEG_OK;
  text_append(&worker->channel.bytes, shared->reports + worker->collected,
              reported - worker->collected);
  TRY(MEMORY_STATUS(worker->channel.bytes, error));
  worker->collected = reported;
  return read_whole_reports(worker, ended, error);
}

/* Returns the wait status. */
static int reap(Worker *worker) {
  int wait_status = 0;
  while (waitpid(worker->process, &wait_status, 0) < 0 && errno == EINTR)
    continue;
  close(worker->channel.wakeup_fd);
  worker->process = 0;
  return wait_status;
}

static subdeg_status record_death(const Worker *worker, int wait_status, Task *task,
                                  subdeg_error *error) {
  const char *status = "crashed";
  if (worker->overran || (WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGALRM))
    status = "timeout";
  else if (WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == EXIT_NO_MEMORY)
    status = "memory";
  double seconds = fmin(clock_seconds() - worker->task_begun_at, worker->longest_task_seconds);
  TRY(add_to_result(
      task, json_pack("{s:s, s:o}", "status", status, "seconds", json_seconds(seconds)), error));
  if (strcmp(status, "crashed") != 0)
    return SUBDEG_OK;
  const char *cause =
      WIFSIGNALED(wait_status) ? strsignal(WTERMSIG(wait_status)) : "it exited early";
  return json_put(task->result, "message", json_sprintf("the worker died: %s", cause), error);
}

/* The task at work ends with the worker, and the others start afresh elsewhere. */
static subdeg_status handle_exit(Worker *worker, TaskQueue *waiting, TaskQueue *ended,
                                 subdeg_error *error) {
  int wait_status = reap(worker);
  if (worker->held.first && !worker->is_exit_expected) {
    TRY(record_death(worker, wait_status, worker->held.first, error));
    queue_push(ended, queue_pop(&worker->held));
  }
  for (Task *task = worker->held.first; task; task = task->next)
    task_forget_reports(task);
  queue_prepend(waiting, &worker->held);
  worker_free(worker);
  return SUBDEG_OK;
}

subdeg_status worker_handle_notice(Worker *worker, TaskQueue *waiting, TaskQueue *ended,
                                   subdeg_error *error) {
  char notice = channel_wait(&worker->channel);
  TRY(worker_collect(worker, ended, error));
  if (!notice)
    return handle_exit(worker, waiting, ended, error);
  /* The worker waits for our answer, so the buffer can be emptied safely. */
  worker->channel.shared->reported = worker->collected = 0;
  worker->is_busy = notice == NOTICE_FULL || worker->overran;
  if (notice == NOTICE_FULL) {
    worker->task_begun_at = clock_seconds(); /* it may have waited long for us */
    channel_notify(&worker->channel, NOTICE_GO);
  }
  return SUBDEG_OK;
}

void worker_kill_if_overdue(Worker *worker, double awake_since, double now) {
  if (now <= fmax(worker->task_begun_at, awake_since) + worker->longest_task_seconds)
    return;
  worker->overran = true;
  kill(worker->process, SIGKILL);
}

void worker_stop(Worker *worker) {
  if (!worker->process)
    return;
  kill(worker->process, SIGKILL);
  /* The socket closes once the keeper of an outside program has cleaned up too. */
  while (channel_wait(&worker->channel))
    continue;
  reap(worker);
}

void worker_free(Worker *worker) {
  worker_stop(worker);
  if (worker->channel.shared)
    munmap(worker->channel.shared, sizeof(SharedBuffer));
  text_free(&worker->channel.bytes);
  *worker = (Worker){0};
}
