/* The only place where the library starts a thread. */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>

static bool has_second_core(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) != 0 || CPU_COUNT(&cores) > 1;
}

static void *run_job(void *argument) {
  const ThreadJob *job = argument;
  job->run(job->argument);
  return NULL;
}

/* Signals stay with the caller's threads, and a small stack fits under a memory limit. */
static bool start_thread(pthread_t *thread, ThreadJob *job) {
  enum { STACK_BYTES = 1 << 20 };
  pthread_attr_t attributes;
  sigset_t all, before;
  if (pthread_attr_init(&attributes) != 0)
    return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  bool has_started = pthread_create(thread, &attributes, run_job, job) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  return has_started;
}

void run_both(ThreadJob first, ThreadJob second, bool are_large) {
  pthread_t thread;
  bool is_threaded = are_large && has_second_core() && start_thread(&thread, &second);
  run_job(&first);
  if (is_threaded)
    pthread_join(thread, NULL);
  else
    run_job(&second);
}
