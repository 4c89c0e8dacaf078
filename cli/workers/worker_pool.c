#include "cli/workers/worker_pool.h"

#include "base/clock.h"

#include <poll.h>

enum { MAX_WORKERS = 512, LARGEST_CHUNK = 256, BRIEF_WAIT_MS = 5, LONG_WAIT_MS = 100 };

/* Batches grow until one takes about the first. After the second, one has met a slow task, and
 * other workers get the rest. */
static const double CHUNK_SECONDS = 0.05, STALE_SECONDS = 0.15;

subdeg_status worker_pool_init(WorkerPool *pool, WorkerSetup setup, int size, subdeg_error *error) {
  *pool = (WorkerPool){.setup = setup, .workers = NEW_ARRAY(Worker, size), .chunk_size = 1};
  pool->size = pool->workers ? size : 0;
  return pool->workers ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status worker_pool_submit(WorkerPool *pool, Task *task, bool is_urgent,
                                 subdeg_error *error) {
  Packer measure = {.action = PACKER_MEASURE};
  TaskQueue urgent = {0};
  TRY(task_pack(&measure, task, error));
  task->bytes = measure.used;
  queue_push(is_urgent ? &urgent : &pool->waiting, task);
  queue_prepend(&pool->waiting, &urgent);
  return SUBDEG_OK;
}

bool worker_pool_wants_tasks(const WorkerPool *pool) {
  const TaskQueue *waiting = &pool->waiting;
  return !waiting->first ||
         (waiting->count < pool->size * pool->chunk_size &&
          waiting->bytes < (size_t)pool->size * PACKED_TASK_BYTES && !task_is_large(waiting->last));
}

static subdeg_status hand_out(WorkerPool *pool, subdeg_error *error) {
  int fair_share = (pool->waiting.count + pool->size - 1) / pool->size;
  for (int i = 0; i < pool->size && pool->waiting.first; i++)
    if (!pool->workers[i].is_busy)
      TRY(worker_give(&pool->workers[i], &pool->setup, &pool->waiting,
                      min_int(pool->chunk_size, fair_share), error));
  return SUBDEG_OK;
}

static void adapt_chunk_size(WorkerPool *pool, const Worker *worker) {
  double fitting = CHUNK_SECONDS * worker->tasks_done /
                   fmax(worker->task_begun_at - worker->chunk_given_at, 1e-9);
  pool->chunk_size = (int)fmax(1, fmin(fitting, min_int(4 * pool->chunk_size, LARGEST_CHUNK)));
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

/* A gap is a suspension of the whole batch, or a long read. Either only delays the kill of a worker
 * whose own alarm has failed. */
static void note_any_gap(WorkerPool *pool) {
  double now = clock_seconds();
  if (now - pool->last_polled > 2 * LONG_WAIT_MS / 1e3)
    pool->awake_since = now;
  pool->last_polled = now;
}

subdeg_status worker_pool_poll(WorkerPool *pool, bool waits, subdeg_error *error) {
  struct pollfd wakeups[MAX_WORKERS];
  bool has_chunk = false;
  TRY(hand_out(pool, error));
  for (int i = 0; i < pool->size; i++) {
    const Worker *worker = &pool->workers[i];
    wakeups[i] = (struct pollfd){worker->process ? worker->channel.wakeup_fd : -1, POLLIN, 0};
    has_chunk |= worker->held.count > 1;
  }
  poll(wakeups, (nfds_t)pool->size, !waits ? 0 : has_chunk ? BRIEF_WAIT_MS : LONG_WAIT_MS);
  note_any_gap(pool);
  for (int i = 0; i < pool->size; i++)
    TRY(poll_worker(pool, &pool->workers[i], wakeups[i].revents != 0, error));
  return hand_out(pool, error);
}

void worker_pool_rebalance(WorkerPool *pool) {
  bool has_idle = false;
  for (int i = 0; i < pool->size && !pool->waiting.first; i++)
    has_idle |= !pool->workers[i].is_busy;
  for (int i = 0; i < pool->size && has_idle; i++)
    if (pool->workers[i].is_busy)
      worker_take_back(&pool->workers[i], &pool->waiting);
  for (int i = 0; i < pool->size && !pool->waiting.first; i++)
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
