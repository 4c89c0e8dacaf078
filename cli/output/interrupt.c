/* The signal handlers behind Ctrl-C, SIGTERM and SIGHUP. */
#include "cli/output/interrupt.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

static volatile sig_atomic_t deferring, received;
static const char *volatile half_written;

static void end_by_signal(int signal_number) {
  if (half_written)
    unlink(half_written);
  signal(signal_number, SIG_DFL);
  raise(signal_number);
}

static void on_interrupt(int signal_number) {
  /* `timeout` and process groups deliver SIGTERM twice at once; only a person repeats Ctrl-C. */
  bool is_second_ctrl_c = received == SIGINT && signal_number == SIGINT && isatty(STDERR_FILENO);
  if (!deferring || is_second_ctrl_c)
    end_by_signal(signal_number);
  received = signal_number;
}

/* Without SA_RESTART, so that a wait for input ends too. nohup's choice is respected. */
static void install_handlers(void) {
  struct sigaction action = {.sa_handler = on_interrupt}, hangup;
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
    sigaction(SIGHUP, &action, NULL);
}

void defer_interrupts(void) {
  deferring = 1;
  install_handlers();
}

bool was_interrupted(void) {
  return received != 0;
}

void obey_interrupt(void) {
  if (received)
    end_by_signal(received);
}

void remove_on_interrupt(const char *path) {
  half_written = path;
  if (path)
    install_handlers();
}

void leave_interrupts_to_parent(void) {
  deferring = received = 0;
  signal(SIGINT, SIG_IGN);
  signal(SIGHUP, SIG_IGN);
  signal(SIGTERM, SIG_DFL);
}
