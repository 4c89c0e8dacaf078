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

#define FAIL_TO(error, what)                                                                       \
  FAIL(error, SUBDEG_SOLVER_ERROR, "cannot " what ": %s", strerror(errno))

subdeg_status keeper_name_folder(Keeper *keeper, subdeg_error *error) {
  unsigned long long chance;
  const char *parent = getenv("TMPDIR");
  if (getrandom(&chance, sizeof chance, 0) != sizeof chance)
    return FAIL_TO(error, "name a temporary folder");
  parent = parent && *parent ? parent : "/tmp";
  text_printf(&keeper->folder, "%s%s/subdeg-%016llx", *parent == '/' ? "" : "./", parent, chance);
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
  int unused = process == 0 ? 0 : 1;
  close(control[unused]);
  close(output[unused]);
  close(errors[unused]);
  if (process == 0)
    run_keeper(&(KeeperSetup){keeper->folder.at, arguments, memory_bytes, seconds_left(deadline),
                              control[1], output[1], errors[1]});
  *keeper = (Keeper){keeper->folder, process, control[0], output[0], errors[0], deadline};
  if (read(keeper->control, &cause, sizeof cause) != sizeof cause || cause != 0)
    return FAIL(error, SUBDEG_SOLVER_ERROR, "cannot make the folder %s: %s; see $TMPDIR",
                keeper->folder.at, strerror(cause));
  return SUBDEG_OK;
}

static void append_to_tail(OutputTail *words, const char *bytes, size_t count) {
  size_t room = sizeof words->text - 1, held = strlen(words->text);
  size_t added = count < room ? count : room, kept = held < room - added ? held : room - added;
  memmove(words->text, words->text + held - kept, kept);
  memcpy(words->text + kept, bytes + count - added, added);
  words->text[kept + added] = '\0';
}

/* Stops watching a pipe at its end. */
static size_t take(struct pollfd *pipe, char *bytes, size_t capacity) {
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
    if (poll(pipes, COUNT_OF(pipes), (int)ceil(1000 * fmin(seconds, 60))) <= 0)
      continue;
    size_t count = take(&pipes[0], bytes, sizeof bytes);
    fwrite(bytes, 1, count, out);
    append_to_tail(&report->output, bytes, count);
    most_bytes -= (long long)count;
    count = take(&pipes[1], bytes, sizeof bytes);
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
