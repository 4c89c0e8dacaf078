#include "cli/batch/worker.h"

#include "cli/output/console.h"
#include "cli/output/interrupt.h"
#include "model/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { EXIT_NO_MEMORY = 3, MAX_WORKERS = 512 };

/* Time for a solver that noticed its deadline to say so. */
static const double GRACE_SECONDS = 0.25;

/* CaDiCaL aborts when an allocation fails. */
static void on_abort(int signal_number) {
  /* NOLINTNEXTLINE(bugprone-signal-handler): POSIX lets a handler read errno */
  if (errno == ENOMEM)
    _exit(EXIT_NO_MEMORY);
  signal(signal_number, SIG_DFL);
}

static rlim_t address_space_in_use(void) {
  char pages[64] = "0";
  FILE *statistics = fopen("/proc/self/statm", "r");
  if (statistics && !fgets(pages, sizeof pages, statistics))
    pages[0] = '\0';
  if (statistics)
    fclose(statistics);
  return strtoull(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE);
}

/* The limit comes on top of what the process already holds, which is the instance. */
static void limit_memory(long long bytes) {
  struct rlimit limit;
  rlim_t wanted = address_space_in_use() + (rlim_t)bytes;
  signal(SIGABRT, on_abort);
  if (getrlimit(RLIMIT_AS, &limit) == 0 && wanted < limit.rlim_cur) {
    limit.rlim_cur = wanted;
    setrlimit(RLIMIT_AS, &limit);
  }
}

void limit_own_memory(const Options *options) {
  if (options->memory_limit_given)
    limit_memory(options->memory_limit);
}

/* The worker keeps its own alarm, because the parent may be busy reading. */
static void limit_time(double seconds) {
  if (isinf(seconds))
    return;
  struct itimerval timer = {.it_value = {(time_t)seconds, (suseconds_t)(fmod(seconds, 1) * 1e6)}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

subdeg_status worker_send(const WorkerContext *context, json_t *message, subdeg_error *error) {
  SCOPED(json_release) json_t *owned = message;
  TRY(write_json_line(context->channel, owned, error));
  fflush(context->channel);
  return SUBDEG_OK;
}

static const char *failure_name(subdeg_status status) {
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

static json_t *json_seconds_since(double start) {
  return json_real(round((clock_seconds() - start) * 1e6) / 1e6);
}

static _Noreturn void work(const Options *options, pid_t parent, int channel,
                           WorkerFunction *function, const void *task) {
  leave_interrupts_to_parent();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent)
    _exit(EXIT_FAILURE);
  /* Whatever a dying solver prints must not end up among the results. */
  dup2(options->verbose ? STDERR_FILENO : open("/dev/null", O_WRONLY), STDOUT_FILENO);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  WorkerContext context = {options, fdopen(channel, "w"), clock_seconds(), 0};
  context.deadline = context.started + options->time_limit;
  if (!context.channel)
    _exit(EXIT_NO_MEMORY);
  limit_time(options->time_limit + GRACE_SECONDS);
  limit_memory(options->memory_limit);
  subdeg_error error;
  subdeg_status status = function(&context, task, &error);
  json_t *last = json_pack("{s:o}", "seconds", json_seconds_since(context.started));
  if (status != SUBDEG_OK && (json_put(last, "status", json_string(failure_name(status)), NULL) ||
                              json_put(last, "message", json_text(error.message), NULL)))
    _exit(EXIT_NO_MEMORY);
  _exit(worker_send(&context, last, &error) == SUBDEG_OK ? EXIT_SUCCESS : EXIT_NO_MEMORY);
}

subdeg_status worker_start(Worker *worker, const Options *options, WorkerFunction *function,
                           const void *task, json_t *result, subdeg_error *error) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return FAIL(error, SUBDEG_LIMIT, "cannot start a worker: %s", strerror(errno));
  fflush(stdout);
  pid_t parent = getpid(), process = fork();
  if (process == 0) {
    close(ends[0]);
    work(options, parent, ends[1], function, task);
  }
  int cause = errno;
  close(ends[1]);
  if (process < 0) {
    close(ends[0]);
    return FAIL(error, SUBDEG_LIMIT, "cannot start a worker: %s", strerror(cause));
  }
  *worker = (Worker){
      .process = process, .channel = ends[0], .started = clock_seconds(), .result = result};
  worker->kill_at = worker->started + options->time_limit + 2 * GRACE_SECONDS;
  return SUBDEG_OK;
}

/* Returns the wait status. */
static int reap(Worker *worker) {
  int ending = 0;
  while (waitpid(worker->process, &ending, 0) < 0 && errno == EINTR)
    continue;
  close(worker->channel);
  text_free(&worker->unread);
  worker->process = 0;
  return ending;
}

void worker_cancel(Worker *worker) {
  if (!worker->process)
    return;
  kill(worker->process, SIGKILL);
  /* The channel closes once the keeper of an outside program has cleaned up too. */
  char bytes[1 << 12];
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);)
    count = read(worker->channel, bytes, sizeof bytes);
  reap(worker);
}

static subdeg_status conclude(Worker *worker, subdeg_error *error) {
  int ending = reap(worker);
  if (WIFEXITED(ending) && WEXITSTATUS(ending) == EXIT_SUCCESS)
    return SUBDEG_OK;
  const char *status = "crashed";
  if (worker->overran || (WIFSIGNALED(ending) && WTERMSIG(ending) == SIGALRM))
    status = "timeout";
  else if (WIFEXITED(ending) && WEXITSTATUS(ending) == EXIT_NO_MEMORY)
    status = "memory";
  else
    TRY(json_put(worker->result, "message",
                 json_sprintf("the worker died: %s", WIFSIGNALED(ending)
                                                         ? strsignal(WTERMSIG(ending))
                                                         : "it exited early"),
                 error));
  TRY(json_put(worker->result, "seconds", json_seconds_since(worker->started), error));
  return json_put(worker->result, "status", json_string(status), error);
}

static subdeg_status receive(Worker *worker, subdeg_error *error) {
  char bytes[1 << 16];
  ssize_t count = read(worker->channel, bytes, sizeof bytes);
  if (count <= 0)
    return count < 0 && errno == EINTR ? SUBDEG_OK : conclude(worker, error);
  for (const char *piece = bytes, *end = bytes + count; piece < end;) {
    const char *newline = memchr(piece, '\n', (size_t)(end - piece));
    text_append(&worker->unread, piece, (size_t)((newline ? newline : end) - piece));
    TRY(MEMORY_STATUS(worker->unread, error));
    if (!newline)
      break;
    if (json_object_update_new(worker->result, json_loads(worker->unread.at, 0, NULL)) != 0)
      return FAIL_NO_MEMORY(error);
    text_clear(&worker->unread);
    piece = newline + 1;
  }
  return SUBDEG_OK;
}

subdeg_status workers_wait(Worker *workers, int count, double seconds, subdeg_error *error) {
  struct pollfd channels[MAX_WORKERS];
  for (int i = 0; i < count; i++)
    channels[i] = (struct pollfd){workers[i].process ? workers[i].channel : -1, POLLIN, 0};
  poll(channels, (nfds_t)count, (int)(1000 * seconds));
  for (int i = 0; i < count; i++) {
    if (channels[i].revents) {
      TRY(receive(&workers[i], error));
    } else if (workers[i].process && clock_seconds() > workers[i].kill_at) {
      workers[i].overran = true;
      kill(workers[i].process, SIGKILL);
    }
  }
  return SUBDEG_OK;
}
