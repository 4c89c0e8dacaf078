/* Measures suspensions, and ends a process that overruns its deadline.
 *
 * SIGSTOP cannot be caught, so a suspension shows only afterwards, as a gap between the ticks of a
 * steady timer. The pending tick is handled before any other code goes on. */
#include "cli/workers/running_time.h"

#include <errno.h>
#include <signal.h>
#include <sys/time.h>

/* Faster ticks measure a suspension more exactly, and interrupt the work more often. */
enum { TICK_MICROSECONDS = 20000 };

/* A busy machine delays a tick too. A longer gap than this counts as a suspension: less would let
 * load extend a time limit, and more would charge short suspensions to it. */
static const double LONGEST_DELAY = 0.08;

static Interruptions interruptions;
static bool is_timer_running;
static _Atomic double last_tick, kill_time;

static void on_tick(int signal_number) {
  int saved_errno = errno;
  double now = clock_seconds(), gap = now - last_tick;
  last_tick = now;
  if (gap > LONGEST_DELAY)
    interruptions.suspended_milliseconds += (long long)(1e3 * gap) - TICK_MICROSECONDS / 1000;
  if (running_time() > kill_time) {
    signal(signal_number, SIG_DFL);
    raise(signal_number);
  }
  errno = saved_errno;
}

static void start_timer(void) {
  struct sigaction action = {.sa_handler = on_tick, .sa_flags = SA_RESTART};
  struct timeval tick = {.tv_usec = TICK_MICROSECONDS};
  sigset_t alarms;
  is_timer_running = true;
  last_tick = clock_seconds();
  kill_time = INFINITY;
  sigemptyset(&alarms);
  sigaddset(&alarms, SIGALRM);
  sigaction(SIGALRM, &action, NULL);
  sigprocmask(SIG_UNBLOCK, &alarms, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){.it_interval = tick, .it_value = tick}, NULL);
}

Deadline deadline_from_now(double seconds) {
  if (!is_timer_running)
    start_timer();
  return deadline_after(seconds, &interruptions);
}

double running_time(void) {
  return running_seconds(&interruptions);
}

void kill_self_after(Deadline deadline, double grace) {
  kill_time = deadline.time + grace;
}

void restart_running_time(void) {
  is_timer_running = false;
}
