/* Sends notices, and writes a worker's reports into the shared buffer. */
#include "cli/workers/channel.h"

#include "cli/workers/json_wire.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool channel_notify(const Channel *channel, char notice) {
  ssize_t count;
  while ((count = write(channel->wakeup_fd, &notice, 1)) < 0 && errno == EINTR)
    continue;
  return count == 1;
}

char channel_wait(const Channel *channel) {
  char notice = 0;
  while (read(channel->wakeup_fd, &notice, 1) < 0 && errno == EINTR)
    continue;
  return notice;
}

void channel_make_room(const Channel *channel, size_t bytes) {
  if (channel->shared->reported + bytes <= REPORT_BYTES)
    return;
  bool is_emptied = channel_notify(channel, NOTICE_FULL) && channel_wait(channel);
  if (!is_emptied) /* the parent is gone */
    _exit(EXIT_FAILURE);
}

/* A report may be larger than the buffer, and then goes in pieces. */
static void write_to_shared(const Channel *channel, const char *bytes, size_t length) {
  SharedBuffer *shared = channel->shared;
  while (length) {
    channel_make_room(channel, 1);
    size_t room = REPORT_BYTES - shared->reported, count = length < room ? length : room;
    memcpy(shared->reports + shared->reported, bytes, count);
    shared->reported += count;
    bytes += count;
    length -= count;
  }
}

subdeg_status channel_report(Channel *channel, ReportHead head, const json_t *content,
                             subdeg_error *error) {
  text_clear(&channel->bytes);
  if (content)
    json_to_wire(content, &channel->bytes);
  if (!content || channel->bytes.failed) {
    text_free(&channel->bytes);
    return FAIL_NO_MEMORY(error);
  }
  head.length = channel->bytes.length;
  write_to_shared(channel, (const char *)&head, sizeof head);
  write_to_shared(channel, channel->bytes.at, head.length);
  return SUBDEG_OK;
}
