/* Estimates the time left from the share that is done. */
#include "cli/output/progress.h"

#include "base/clock.h"
#include "cli/output/console.h"

#include <unistd.h>

/* Seconds between updates. A terminal overwrites its line, whereas a log keeps every one. */
static const double TERMINAL_INTERVAL = 0.2, LOG_INTERVAL = 1;

Progress progress_start(const Options *options) {
  bool on_terminal = isatty(STDERR_FILENO);
  double now = clock_seconds();
  return (Progress){.enabled = !options->quiet && (on_terminal || options->progress),
                    .started = now,
                    .last_shown = now,
                    .interval = on_terminal ? TERMINAL_INTERVAL : LOG_INTERVAL};
}

static void append_duration(Text *line, double seconds) {
  long long whole = llround(seconds);
  if (whole >= 3600)
    text_printf(line, "%lld:%02lld:%02lld", whole / 3600, whole / 60 % 60, whole % 60);
  else
    text_printf(line, "%lld:%02lld", whole / 60, whole % 60);
}

void progress_update(Progress *progress, long long rows, double share, const char *current) {
  double now = clock_seconds(), elapsed = now - progress->started;
  if (!progress->enabled || now < progress->last_shown + progress->interval)
    return;
  progress->last_shown = now;
  SCOPED(text_free) Text line = {0};
  text_printf(&line, "%lld done in ", rows);
  append_duration(&line, elapsed);
  if (share > 0 && share < 1) {
    text_printf(&line, " (%.0f%%), about ", floor(100 * share));
    append_duration(&line, elapsed * (1 - share) / share);
    text_printf(&line, " left");
  }
  text_printf(&line, "%s%.28s", *current ? "; at " : "", current);
  show_status_line(text_string(&line));
}
