/* The worker's side of keeper.h: forks the keeper, and relays what the program prints. */
#include "cli/workers/keeper.h"

#include "base/clock.h"
#include "cli/workers/keeper_process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* Of the socket pair and of each pipe. */
enum { WORKERS_END = 0, KEEPERS_END = 1 };

#define FAIL_TO(error, what)                                                                       \
  FAIL(error, SUBDEG_SOLVER_ERROR, "cannot " what ": %s", strerror(errno))

subdeg_status keeper_name_folder(Keeper *keeper, subdeg_error *error) {
  unsigned long long random_number;
  const char *parent = getenv("TMPDIR");
  if (getrandom(&random_number, sizeof random_number, 0) != sizeof random_number)
    return FAIL_TO(error, "name a temporary folder");
  parent = parent && *parent ? parent : "/tmp";
  text_printf(&keeper->folder, "%s%s/subdeg-%016llx", *parent == '/' ? "" : "./", parent,
              random_number);
  return MEMORY_STATUS(keeper->folder, error);
}

/* On a failure the worker ends, which closes what was opened. */
subdeg_status keeper_start(Keeper *keeper, char *const *arguments, long long memory_bytes,
                           Deadline deadline, subdeg_error *error) {
  int control[2], output[2], errors[2], cause = EPIPE;
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, control) != 0 ||
      pipe2(output, O_CLOEXEC) != 0 || pipe2(errors, O_CLOEXEC) != 0)
    return FAIL_TO(error, "open a pipe");
  pid_t process = fork();
  if (process < 0)
    return FAIL_TO(error, "start a process");
  int others_end = process == 0 ? WORKERS_END : KEEPERS_END;
  close(control[others_end]);
  close(output[others_end]);
  close(errors[others_end]);
  if (process == 0)
    run_keeper(&(KeeperSetup){.folder = keeper->folder.at,
                              .arguments = arguments,
                              .memory_bytes = memory_bytes,
                              .seconds = seconds_left(deadline),
                              .control = control[KEEPERS_END],
                              .output = output[KEEPERS_END],
                              .errors = errors[KEEPERS_END]});
  keeper->process = process;
  keeper->control = control[WORKERS_END];
  keeper->output = output[WORKERS_END];
  keeper->errors = errors[WORKERS_END];
  keeper->deadline = deadline;
  if (read(keeper->control, &cause, sizeof cause) != sizeof cause || cause != 0)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "cannot make the folder %s: %s; see $TMPDIR",
                keeper->folder.at, strerror(cause));
  return SUBDEG_OK;
}

/* Keeps as much of the end as fits. */
static void append_to_tail(OutputTail *tail, const char *bytes, size_t count) {
  size_t room = sizeof tail->text - 1, held = strlen(tail->text);
  size_t added = count < room ? count : room;
  size_t kept = held < room - added ? held : room - added;
  memmove(tail->text, tail->text + held - kept, kept);
  memcpy(tail->text + kept, bytes + count - added, added);
  tail->text[kept + added] = '\0';
}

/* Stops watching a pipe at its end. */
static size_t read_if_ready(struct pollfd *pipe, char *bytes, size_t capacity) {
  ssize_t count = pipe->revents ? read(pipe->fd, bytes, capacity) : 0;
  if (pipe->revents && count <= 0)
    pipe->fd = -1;
  return count > 0 ? (size_t)count : 0;
}

subdeg_status keeper_run(Keeper *keeper, FILE *out, long long most_bytes, ProgramReport *report,
                         subdeg_error *error) {
  struct pollfd pipes[] = {{keeper->output, POLLIN, 0}, {keeper->errors, POLLIN, 0}};
  char bytes[1 << 16];
  if (write(keeper->control, "", 1) != 1)
    return FAIL_TO(error, "start the program");
  /* The keeper holds both pipes open until the program has ended. */
  while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
    double seconds = seconds_left(keeper->deadline);
    if (seconds <= 0 || most_bytes < 0) {
      report->outcome = most_bytes < 0 ? PROGRAM_PRINTED_TOO_MUCH : PROGRAM_OVERRAN;
      return SUBDEG_OK;
    }
    int milliseconds = (int)ceil(1000 * fmin(seconds, 60)); /* `seconds` may be INFINITY */
    if (poll(pipes, COUNT_OF(pipes), milliseconds) <= 0)
      continue;
    size_t count = read_if_ready(&pipes[0], bytes, sizeof bytes);
    fwrite(bytes, 1, count, out);
    append_to_tail(&report->output, bytes, count);
    most_bytes -= (long long)count;
    count = read_if_ready(&pipes[1], bytes, sizeof bytes);
    fwrite(bytes, 1, count, stderr);
    append_to_tail(&report->errors, bytes, count);
  }
  if (read(keeper->control, &report->ending, sizeof report->ending) != sizeof report->ending)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "the process that watched the program died");
  if (report->ending == ENDED_BY_KEEPER)
    report->outcome = PROGRAM_OVERRAN;
  return SUBDEG_OK;
}

void keeper_close(Keeper *keeper) {
  if (keeper->process) {
    close(keeper->control);
    while (waitpid(keeper->process, NULL, 0) < 0 && errno == EINTR)
      continue;
    close(keeper->output);
    close(keeper->errors);
  }
  text_free(&keeper->folder);
}
