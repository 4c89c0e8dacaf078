/* SIGSTOP cannot be caught, so a suspension shows only afterwards, as a gap in a steady heartbeat.
 * The pending beat is handled before any other code goes on. */
#include "cli/workers/running_time.h"

#include <errno.h>
#include <signal.h>
#include <sys/time.h>

enum { BEAT_MICROSECONDS = 20000 };

/* A busy machine delays a beat too. A longer gap than this counts as a suspension. */
static const double LONGEST_DELAY = 0.08;

static Interruptions interruptions;
static bool is_beating;
static _Atomic double last_beat, time_to_die;

static void on_beat(int signal_number) {
  int kept_errno = errno;
  double now = clock_seconds(), gap = now - last_beat;
  last_beat = now;
  if (gap > LONGEST_DELAY)
    interruptions.suspended_milliseconds += (long long)(1e3 * gap) - BEAT_MICROSECONDS / 1000;
  if (running_time() > time_to_die) {
    signal(signal_number, SIG_DFL);
    raise(signal_number);
  }
  errno = kept_errno;
}

static void start_beating(void) {
  struct sigaction action = {.sa_handler = on_beat, .sa_flags = SA_RESTART};
  struct timeval beat = {.tv_usec = BEAT_MICROSECONDS};
  sigset_t alarms;
  is_beating = true;
  last_beat = clock_seconds();
  time_to_die = INFINITY;
  sigemptyset(&alarms);
  sigaddset(&alarms, SIGALRM);
  sigaction(SIGALRM, &action, NULL);
  sigprocmask(SIG_UNBLOCK, &alarms, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){beat, beat}, NULL);
}

Deadline deadline_from_now(double seconds) {
  if (!is_beating)
    start_beating();
  return deadline_after(seconds, &interruptions);
}

double running_time(void) {
  return running_seconds(&interruptions);
}

void kill_self_after(Deadline deadline, double grace) {
  time_to_die = deadline.time + grace;
}

void restart_running_time(void) {
  is_beating = false;
}
