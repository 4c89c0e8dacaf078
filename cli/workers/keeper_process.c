/* Runs the outside program, then kills all that it started and removes its folder. */
#include "cli/workers/keeper_process.h"

#include "base/clock.h"
#include "cli/workers/memory_limit.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_CANNOT_RUN = 127 }; /* as in a shell */

/* The descriptors that removing the folder may hold. More only speed up a deep tree. */
enum { OPEN_FOLDERS = 16 };

/* A shorter wait stops the program nearer to its limit, and wakes the keeper more often. */
enum { WAIT_MILLISECONDS = 100 };

static _Noreturn void become_program(const KeeperSetup *setup) {
  sigset_t none;
  sigemptyset(&none);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (int number = 1; number < NSIG; number++)
    signal(number, SIG_DFL);
  sigprocmask(SIG_SETMASK, &none, NULL);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(setup->output, STDOUT_FILENO);
  dup2(setup->errors, STDERR_FILENO);
  setenv("TMPDIR", setup->folder, 1); /* so that its own temporary files go too */
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_AS, (unsigned long long)setup->memory_bytes);
  execvp(setup->arguments[0], setup->arguments);
  dprintf(STDERR_FILENO, "cannot run it: %s\n", strerror(errno));
  _exit(EXIT_CANNOT_RUN);
}

/* A full pipe means that the program waits for a worker that has been stopped. */
static bool can_program_write(const KeeperSetup *setup) {
  struct pollfd pipes[] = {{setup->output, POLLOUT, 0}, {setup->errors, POLLOUT, 0}};
  return poll(pipes, 2, 0) == 2;
}

/* Leaves the program unreaped, so that the number of its group stays its own. False if its time ran
 * out. The keeper watches that too, because Ctrl-Z stops the worker but not the program. A wait
 * that took far too long was a suspension of all of them, and counts for no more than any other. */
static bool await_end(pid_t program, const KeeperSetup *setup) {
  sigset_t children;
  sigemptyset(&children);
  sigaddset(&children, SIGCHLD);
  struct pollfd events[] = {{setup->control, POLLIN, 0},
                            {signalfd(-1, &children, SFD_NONBLOCK), POLLIN, 0}};
  const double longest_counted_wait = 1.5 * WAIT_MILLISECONDS / 1e3;
  double left = setup->seconds;
  for (;;) {
    siginfo_t ended = {0};
    struct signalfd_siginfo news;
    double before = clock_seconds();
    if (waitid(P_PID, (id_t)program, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid)
      return true;
    if (left <= 0)
      return false;
    poll(events, 2, WAIT_MILLISECONDS);
    bool is_worker_gone = events[0].revents != 0;
    if (is_worker_gone)
      return true;
    if (events[1].revents && read(events[1].fd, &news, sizeof news) < 0)
      return true;
    if (can_program_write(setup))
      left -= fmin(clock_seconds() - before, longest_counted_wait);
  }
}

/* A descendant that left the group becomes our child when its parent dies. */
static bool kill_a_child(void) {
  char text[32] = "";
  int file = open("/proc/thread-self/children", O_RDONLY);
  pid_t child = read(file, text, sizeof text - 1) > 0 ? (pid_t)strtol(text, NULL, 10) : 0;
  close(file);
  return child > 0 && kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child;
}

static int run_program(const KeeperSetup *setup) {
  int ending = W_EXITCODE(EXIT_CANNOT_RUN, 0);
  pid_t program = fork();
  if (program == 0)
    become_program(setup);
  if (program < 0) {
    dprintf(setup->errors, "cannot run it: %s\n", strerror(errno));
    return ending;
  }
  bool is_in_time = await_end(program, setup);
  kill(program, SIGKILL);
  kill(-program, SIGKILL);
  waitpid(program, &ending, 0);
  while (kill_a_child())
    continue;
  return is_in_time ? ending : ENDED_BY_KEEPER;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  remove(path);
  return 0;
}

static bool send_number(int control, int number) {
  return write(control, &number, sizeof number) == sizeof number;
}

void run_keeper(const KeeperSetup *setup) {
  char byte;
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, NULL);
  signal(SIGCHLD, SIG_DFL);
  setpgid(0, 0);                    /* out of the reach of a kill of the command's group */
  prctl(PR_SET_CHILD_SUBREAPER, 1); /* orphans of the program become our children */
  if (mkdir(setup->folder, S_IRWXU) != 0)
    _exit(!send_number(setup->control, errno));
  bool is_told_to_start = send_number(setup->control, 0) && read(setup->control, &byte, 1) == 1;
  if (is_told_to_start && send_number(setup->control, run_program(setup))) {
    close(setup->output);
    close(setup->errors);
    /* The worker reads the answer from the folder, and then closes the socket. */
    while (read(setup->control, &byte, 1) > 0)
      continue;
  }
  nftw(setup->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
  _exit(EXIT_SUCCESS);
}
