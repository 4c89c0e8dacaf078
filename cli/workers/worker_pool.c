/* Hands out tasks in chunks whose size adapts, and watches the workers. */
#include "cli/workers/worker_pool.h"

#include "base/clock.h"

#include <poll.h>
#include <signal.h>

/* A larger chunk saves wake-ups on a stream of tiny instances, and leaves more to hand out again
 * when one of its tasks is slow. Chunks grow by at most the factor at a time, until one takes about
 * CHUNK_SECONDS or has the largest size. */
enum { LARGEST_CHUNK = 256, CHUNK_GROWTH = 4 };
static const double CHUNK_SECONDS = 0.05;

/* A chunk this old has met a slow task, and other workers get the rest. Less would mistake a busy
 * machine for that; more would leave workers idle. */
static const double STALE_SECONDS = 0.15;

/* Reports within a chunk wake nobody, so the parent looks often while a worker holds several tasks.
 * Shorter waits show rows sooner, and cost the parent more time. */
enum { BRIEF_WAIT_MS = 5, LONG_WAIT_MS = 100 };

static volatile sig_atomic_t was_continued;

static void on_continue(int signal_number) {
  (void)signal_number;
  was_continued = 1;
}

subdeg_status worker_pool_init(WorkerPool *pool, WorkerSetup setup, int size, subdeg_error *error) {
  sigaction(SIGCONT, &(struct sigaction){.sa_handler = on_continue, .sa_flags = SA_RESTART}, NULL);
  *pool = (WorkerPool){.setup = setup, .workers = NEW_ARRAY(Worker, size), .chunk_size = 1};
  pool->size = pool->workers ? size : 0;
  return pool->workers ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status worker_pool_submit(WorkerPool *pool, Task *task, bool is_urgent,
                                 subdeg_error *error) {
  Packer measure = {.action = PACKER_MEASURE};
  TRY(task_pack(&measure, task, error));
  task->bytes = measure.used;
  if (is_urgent) {
    TaskQueue urgent = {0};
    queue_push(&urgent, task);
    queue_prepend(&pool->waiting, &urgent);
  } else {
    queue_push(&pool->waiting, task);
  }
  return SUBDEG_OK;
}

bool worker_pool_wants_tasks(const WorkerPool *pool) {
  const TaskQueue *waiting = &pool->waiting;
  if (!waiting->first)
    return true;
  bool fills_every_chunk = waiting->count >= pool->size * pool->chunk_size;
  bool fills_every_buffer = waiting->bytes >= (size_t)pool->size * PACKED_TASK_BYTES;
  /* Reading past a large instance would hold several in memory for no gain. */
  return !fills_every_chunk && !fills_every_buffer && !task_is_large(waiting->last);
}

static subdeg_status hand_out(WorkerPool *pool, subdeg_error *error) {
  int fair_share = (pool->waiting.count + pool->size - 1) / pool->size;
  for (int i = 0; i < pool->size && pool->waiting.first; i++)
    if (!pool->workers[i].is_busy)
      TRY(worker_give(&pool->workers[i], &pool->setup, &pool->waiting,
                      min_int(pool->chunk_size, fair_share), error));
  return SUBDEG_OK;
}

/* From the pace of a worker that has just finished its chunk. */
static void adapt_chunk_size(WorkerPool *pool, const Worker *worker) {
  double seconds = fmax(worker->task_begun_at - worker->chunk_given_at, 1e-9);
  double fitting = CHUNK_SECONDS * worker->tasks_done / seconds;
  int largest = min_int(CHUNK_GROWTH * pool->chunk_size, LARGEST_CHUNK);
  pool->chunk_size = (int)fmax(1, fmin(fitting, largest));
}

static subdeg_status poll_worker(WorkerPool *pool, Worker *worker, bool has_notice,
                                 subdeg_error *error) {
  if (has_notice) {
    TRY(worker_handle_notice(worker, &pool->waiting, &pool->ended, error));
    if (worker->process && !worker->is_busy)
      adapt_chunk_size(pool, worker);
    return SUBDEG_OK;
  }
  if (!worker->is_busy)
    return SUBDEG_OK;
  if (clock_seconds() > worker->chunk_given_at + STALE_SECONDS) {
    worker_take_back(worker, &pool->waiting);
    pool->chunk_size = 1;
  }
  TRY(worker_collect(worker, &pool->ended, error));
  worker_kill_if_overdue(worker, pool->awake_since, pool->last_polled);
  return SUBDEG_OK;
}

/* A suspension must not get a worker killed as overdue. SIGCONT tells of even the briefest. One
 * without signals, as of a frozen container, shows as a gap between polls. A long read looks the
 * same, which only delays the kill of a worker whose own alarm has failed. */
static void note_any_suspension(WorkerPool *pool) {
  double now = clock_seconds();
  bool has_gap = now - pool->last_polled > 2 * LONG_WAIT_MS / 1e3;
  if (has_gap || was_continued) {
    was_continued = 0;
    pool->awake_since = now;
  }
  pool->last_polled = now;
}

subdeg_status worker_pool_poll(WorkerPool *pool, bool waits, subdeg_error *error) {
  struct pollfd wakeups[MAX_JOBS];
  bool has_chunk = false;
  TRY(hand_out(pool, error));
  for (int i = 0; i < pool->size; i++) {
    const Worker *worker = &pool->workers[i];
    wakeups[i] =
        (struct pollfd){.fd = worker->process ? worker->channel.wakeup_fd : -1, .events = POLLIN};
    has_chunk |= worker->held.count > 1;
  }
  int longest_wait = has_chunk ? BRIEF_WAIT_MS : LONG_WAIT_MS;
  poll(wakeups, (nfds_t)pool->size, waits ? longest_wait : 0);
  note_any_suspension(pool);
  for (int i = 0; i < pool->size; i++)
    TRY(poll_worker(pool, &pool->workers[i], wakeups[i].revents != 0, error));
  return hand_out(pool, error);
}

static bool has_idle_worker(const WorkerPool *pool) {
  for (int i = 0; i < pool->size; i++)
    if (!pool->workers[i].is_busy)
      return true;
  return false;
}

void worker_pool_rebalance(WorkerPool *pool) {
  if (pool->waiting.first || !has_idle_worker(pool))
    return;
  for (int i = 0; i < pool->size; i++)
    if (pool->workers[i].is_busy)
      worker_take_back(&pool->workers[i], &pool->waiting);
  if (pool->waiting.first)
    return;
  for (int i = 0; i < pool->size; i++)
    if (!pool->workers[i].is_busy)
      worker_free(&pool->workers[i]);
}

subdeg_status worker_pool_stop(WorkerPool *pool, subdeg_error *error) {
  for (int i = 0; i < pool->size; i++) {
    worker_stop(&pool->workers[i]);
    TRY(worker_collect(&pool->workers[i], &pool->ended, error));
    worker_free(&pool->workers[i]);
  }
  return SUBDEG_OK;
}

void worker_pool_free(WorkerPool *pool) {
  for (int i = 0; i < pool->size; i++)
    worker_free(&pool->workers[i]);
  free(pool->workers);
  *pool = (WorkerPool){0};
}
