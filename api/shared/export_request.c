/* Chooses the format of an export, and writes it. */
#include "api/shared/export_request.h"

#include "encode/graph_files.h"
#include "exact/linear.h"
#include "formats/formats.h"

#include <strings.h>

subdeg_status choose_target(Export *export, int wanted, const char *path, bool has_precedences,
                            subdeg_error *error) {
  for (int i = 0; wanted < 0 && path && TARGET_NAMES[i]; i++)
    if (strcasecmp(split_file_name(path).extension.text, TARGET_NAMES[i]) == 0)
      wanted = i;
  if (wanted < 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "say what to write: --to cnf, 2sat, lp, mps, opb, opb24, col or dot");
  export->target = (Target)wanted;
  bool is_model = export->target <= TARGET_OPB24 && export->target != TARGET_2SAT;
  if (!is_model && (export->options.bound != NO_BOUND || export->options.plain))
    return FAIL(error, SUBDEG_BAD_INPUT, "--bound and --plain apply to cnf, lp, mps and opb only");
  if (export->target != TARGET_2SAT && has_precedences)
    return FAIL(error, SUBDEG_BAD_INPUT, "precedences apply to --to 2sat only");
  if (export->options.encoding == ENCODING_AUTO)
    export->options.encoding = ENCODING_ORDER;
  return SUBDEG_OK;
}

subdeg_status write_target(Export *export, const Problem *problem, size_t memory_bytes, FILE *out,
                           subdeg_error *error) {
  if (export->target == TARGET_COL)
    return write_col(out, problem, memory_bytes, error);
  if (export->target == TARGET_DOT) {
    SCOPED(certificate_free) Certificate certificate = {0};
    TRY(solve_linear(problem, &certificate, NULL, error));
    return write_dot(out, problem, &certificate, memory_bytes, error);
  }
  TRY(export_build(export, problem, memory_bytes, error));
  return export_write(export, out, error);
}
