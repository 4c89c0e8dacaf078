#include "cli/batch/crew/desk.h"

#include "cli/batch/crew/json_wire.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool channel_ring(const Channel *channel, char ring) {
  ssize_t count;
  while ((count = write(channel->bell, &ring, 1)) < 0 && errno == EINTR)
    continue;
  return count == 1;
}

char channel_listen(const Channel *channel) {
  char ring = 0;
  while (read(channel->bell, &ring, 1) < 0 && errno == EINTR)
    continue;
  return ring;
}

void channel_make_room(const Channel *channel, size_t bytes) {
  if (channel->desk->reported + bytes > REPORT_BYTES &&
      !(channel_ring(channel, RING_FULL) && channel_listen(channel)))
    _exit(EXIT_FAILURE);
}

static void write_to_desk(const Channel *channel, const char *bytes, size_t length) {
  Desk *desk = channel->desk;
  while (length) {
    channel_make_room(channel, 1);
    size_t room = REPORT_BYTES - desk->reported, count = length < room ? length : room;
    memcpy(desk->reports + desk->reported, bytes, count);
    desk->reported += count;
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
  write_to_desk(channel, (const char *)&head, sizeof head);
  write_to_desk(channel, channel->bytes.at, head.length);
  return SUBDEG_OK;
}
