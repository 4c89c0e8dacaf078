#include "cli/batch/crew/crew.h"

#include "base/clock.h"

#include <poll.h>

enum { MAX_WORKERS = 512, LARGEST_BATCH = 256, BRIEF_WAIT_MS = 5, LONG_WAIT_MS = 100 };

/* Batches grow until one takes about the first. After the second, one has met a slow task, and
 * other workers get the rest. */
static const double BATCH_SECONDS = 0.05, STALE_SECONDS = 0.15;

subdeg_status crew_init(Crew *crew, Duty duty, int size, subdeg_error *error) {
  *crew = (Crew){.duty = duty, .workers = NEW_ARRAY(Worker, size), .batch_size = 1};
  crew->size = crew->workers ? size : 0;
  return crew->workers ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status crew_add(Crew *crew, Task *task, bool is_urgent, subdeg_error *error) {
  Parcel order = {.action = PARCEL_MEASURE};
  TaskQueue urgent = {0};
  TRY(order_write(&order, task, error));
  task->bytes = order.used;
  queue_push(is_urgent ? &urgent : &crew->waiting, task);
  queue_prepend(&crew->waiting, &urgent);
  return SUBDEG_OK;
}

bool crew_wants_tasks(const Crew *crew) {
  const TaskQueue *waiting = &crew->waiting;
  return !waiting->first ||
         (waiting->count < crew->size * crew->batch_size &&
          waiting->bytes < (size_t)crew->size * ORDER_BYTES && !task_is_large(waiting->last));
}

static subdeg_status hand_out(Crew *crew, subdeg_error *error) {
  int fair_share = (crew->waiting.count + crew->size - 1) / crew->size;
  for (int i = 0; i < crew->size && crew->waiting.first; i++)
    if (!crew->workers[i].is_busy)
      TRY(worker_give(&crew->workers[i], &crew->duty, &crew->waiting,
                      min_int(crew->batch_size, fair_share), error));
  return SUBDEG_OK;
}

static void learn_pace(Crew *crew, const Worker *worker) {
  double fitting = BATCH_SECONDS * worker->done / fmax(worker->begun - worker->given, 1e-9);
  crew->batch_size = (int)fmax(1, fmin(fitting, min_int(4 * crew->batch_size, LARGEST_BATCH)));
}

static subdeg_status tend_worker(Crew *crew, Worker *worker, bool has_rung, subdeg_error *error) {
  if (has_rung) {
    TRY(worker_answer(worker, &crew->waiting, &crew->ended, error));
    if (worker->process && !worker->is_busy)
      learn_pace(crew, worker);
    return SUBDEG_OK;
  }
  if (!worker->is_busy)
    return SUBDEG_OK;
  if (clock_seconds() > worker->given + STALE_SECONDS) {
    worker_take_back(worker, &crew->waiting);
    crew->batch_size = 1;
  }
  TRY(worker_collect(worker, &crew->ended, error));
  worker_enforce(worker, crew->awake_since, crew->last_tended);
  return SUBDEG_OK;
}

/* A gap is a suspension of the whole batch, or a long read. Either only delays the kill of a worker
 * whose own alarm has failed. */
static void note_any_gap(Crew *crew) {
  double now = clock_seconds();
  if (now - crew->last_tended > 2 * LONG_WAIT_MS / 1e3)
    crew->awake_since = now;
  crew->last_tended = now;
}

subdeg_status crew_tend(Crew *crew, bool waits, subdeg_error *error) {
  struct pollfd bells[MAX_WORKERS];
  bool has_batch = false;
  TRY(hand_out(crew, error));
  for (int i = 0; i < crew->size; i++) {
    const Worker *worker = &crew->workers[i];
    bells[i] = (struct pollfd){worker->process ? worker->channel.bell : -1, POLLIN, 0};
    has_batch |= worker->held.count > 1;
  }
  poll(bells, (nfds_t)crew->size, !waits ? 0 : has_batch ? BRIEF_WAIT_MS : LONG_WAIT_MS);
  note_any_gap(crew);
  for (int i = 0; i < crew->size; i++)
    TRY(tend_worker(crew, &crew->workers[i], bells[i].revents != 0, error));
  return hand_out(crew, error);
}

void crew_wind_down(Crew *crew) {
  bool has_idle = false;
  for (int i = 0; i < crew->size && !crew->waiting.first; i++)
    has_idle |= !crew->workers[i].is_busy;
  for (int i = 0; i < crew->size && has_idle; i++)
    if (crew->workers[i].is_busy)
      worker_take_back(&crew->workers[i], &crew->waiting);
  for (int i = 0; i < crew->size && !crew->waiting.first; i++)
    if (!crew->workers[i].is_busy)
      worker_free(&crew->workers[i]);
}

subdeg_status crew_stop(Crew *crew, subdeg_error *error) {
  for (int i = 0; i < crew->size; i++) {
    worker_stop(&crew->workers[i]);
    TRY(worker_collect(&crew->workers[i], &crew->ended, error));
    worker_free(&crew->workers[i]);
  }
  return SUBDEG_OK;
}

void crew_free(Crew *crew) {
  for (int i = 0; i < crew->size; i++)
    worker_free(&crew->workers[i]);
  free(crew->workers);
  *crew = (Crew){0};
}
