/* The memory that a worker shares with its parent: a chunk of tasks, and the reports on them. A
 * report costs no system call, and can be read even if the worker dies the next moment.
 *
 * Each side wakes the other with a notice, one byte on a socket. The worker sends one when the
 * chunk is done or the buffer is full of reports, and waits. The parent takes the reports, and
 * answers NOTICE_GO when the worker is to go on. */
#ifndef CLI_WORKERS_CHANNEL_H
#define CLI_WORKERS_CHANNEL_H

#include "base/memory.h"

#include <jansson.h>
#include <stdatomic.h>

/* Larger buffers mean fewer wake-ups, and more memory for each worker. */
enum { PACKED_TASK_BYTES = 512 << 10, REPORT_BYTES = 512 << 10 };
enum { NOTICE_DONE = 'D', NOTICE_FULL = 'F', NOTICE_GO = 'G' };

typedef struct {
  /* The worker counts this down to claim each task after the first. The parent sets it to 0 to
   * take back the rest, and both are atomic, so no task runs twice. */
  atomic_int unbegun_tasks;
  atomic_size_t reported; /* bytes of `reports` in use */
  _Alignas(max_align_t) char packed_tasks[PACKED_TASK_BYTES];
  char reports[REPORT_BYTES];
} SharedBuffer;

/* A task gives the row's description if that was asked for, any messages, and an end. */
typedef struct {
  enum { REPORT_DESCRIPTION, REPORT_MESSAGE, REPORT_END, REPORT_END_AND_EXIT } kind;
  double time;   /* of an end, by clock_seconds */
  size_t length; /* of the JSON object that follows */
} ReportHead;

typedef struct Channel {
  SharedBuffer *shared;
  int wakeup_fd;
  Text bytes; /* the worker's report in the making; the parent's reports not yet read */
} Channel;

/* False if the other side is gone. */
bool channel_notify(const Channel *channel, char notice);

/* Waits for a notice and returns it, or 0 if the other side is gone. */
char channel_wait(const Channel *channel);

/* For the worker. `content` NULL stands for a failed allocation. */
subdeg_status channel_report(Channel *channel, ReportHead head, const json_t *content,
                             subdeg_error *error);

/* For the worker: has the reports cleared away unless there is room for `bytes` more. */
void channel_make_room(const Channel *channel, size_t bytes);

#endif
