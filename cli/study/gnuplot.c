/* Feeds a script to gnuplot through temporary files, and takes its drawing. */
#include "cli/study/gnuplot.h"

#include <ctype.h>
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* A longer label would run out of the picture. */
enum { LONGEST_LABEL = 80 };

void append_label(Text *script, const char *label) {
  text_append(script, "'", 1);
  for (int i = 0; label[i] && i < LONGEST_LABEL; i++) {
    bool is_harmless =
        (unsigned char)label[i] < 0x80 && (isalnum(label[i]) || strchr(" +-.,:=()/", label[i]));
    text_append(script, is_harmless ? label + i : "_", 1);
  }
  text_append(script, "'", 1);
}

static void close_file(FILE **file) {
  if (*file)
    fclose(*file);
}

static subdeg_status spawn_and_wait(FILE *input, FILE *output, subdeg_error *error) {
  char *arguments[] = {"gnuplot", "--default-settings", NULL};
  posix_spawn_file_actions_t actions;
  pid_t process;
  int ending = -1, cause = posix_spawn_file_actions_init(&actions);
  if (cause != 0)
    return FAIL_NO_MEMORY(error);
  posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
  cause = posix_spawnp(&process, arguments[0], &actions, NULL, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (cause != 0)
    return FAIL(error, SUBDEG_IO_ERROR, "plots need gnuplot (Debian: gnuplot-nox): %s",
                strerror(cause));
  while (waitpid(process, &ending, 0) < 0 && errno == EINTR)
    continue;
  return ending == 0 ? SUBDEG_OK : FAIL(error, SUBDEG_IO_ERROR, "gnuplot failed");
}

subdeg_status run_gnuplot(const Text *script, Text *drawing, subdeg_error *error) {
  TRY(MEMORY_STATUS(*script, error));
  SCOPED(close_file) FILE *input = tmpfile();
  SCOPED(close_file) FILE *output = tmpfile();
  if (!input || !output || fputs(text_string(script), input) < 0 || fseek(input, 0, SEEK_SET) != 0)
    return FAIL(error, SUBDEG_IO_ERROR, "cannot write a temporary file: %s", strerror(errno));
  TRY(spawn_and_wait(input, output, error));
  rewind(output);
  char bytes[1 << 14];
  for (size_t count; (count = fread(bytes, 1, sizeof bytes, output));)
    text_append(drawing, bytes, count);
  TRY(MEMORY_STATUS(*drawing, error));
  if (!strstr(text_string(drawing), "<svg") || !strstr(text_string(drawing), "</svg>"))
    return FAIL(error, SUBDEG_IO_ERROR, "gnuplot's drawing is incomplete; is the disk full?");
  return SUBDEG_OK;
}
