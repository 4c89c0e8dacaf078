/* Puts a stream that watches for cancelling between a writer and its file. */
#include "api/write_file.h"

#include "formats/writers/whole_file.h"

typedef struct {
  const Interruptions *interruptions;
  FILE *file;
} WatchedFile;

static ssize_t write_unless_cancelled(void *cookie, const char *bytes, size_t count) {
  const WatchedFile *watched = cookie;
  return was_cancelled(watched->interruptions) ? 0
                                               : (ssize_t)fwrite(bytes, 1, count, watched->file);
}

subdeg_status write_file(const Call *call, const char *path, FileWriter *writer, void *content,
                         subdeg_error *error) {
  SCOPED(whole_file_discard) WholeFile file = {0};
  TRY(whole_file_open(&file, path, error));
  WatchedFile watched = {call_interruptions(call), file.stream};
  FILE *out = fopencookie(&watched, "w", (cookie_io_functions_t){.write = write_unless_cancelled});
  if (!out)
    return FAIL_NO_MEMORY(error);
  subdeg_status status = writer(call, content, out, error);
  fclose(out); /* a failed write has marked the file's own stream too, which the commit looks at */
  TRY(check_not_cancelled(watched.interruptions, error));
  TRY(status);
  return whole_file_commit(&file, error);
}
