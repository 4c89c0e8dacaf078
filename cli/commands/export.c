#include "encode/export.h"
#include "cli/batch/load.h"
#include "cli/commands/commands.h"
#include "cli/output/output_file.h"
#include "encode/graph_files.h"
#include "exact/linear.h"
#include "model/formats/formats.h"

#include <strings.h>

static subdeg_status choose_target(const Options *options, Target *target, subdeg_error *error) {
  int chosen = options->to;
  for (int i = 0; chosen < 0 && options->output && TARGET_NAMES[i]; i++)
    if (strcasecmp(split_file_name(options->output).extension.text, TARGET_NAMES[i]) == 0)
      chosen = i;
  if (chosen < 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "say what to write: --to cnf, 2sat, lp, mps, opb, opb24, col or dot");
  *target = (Target)chosen;
  bool is_model = *target <= TARGET_OPB24 && *target != TARGET_2SAT;
  if (!is_model && (options->bound != NO_BOUND || options->plain))
    return FAIL(error, SUBDEG_BAD_INPUT, "--bound and --plain apply to cnf, lp, mps and opb only");
  if (*target != TARGET_2SAT && (options->before.count || options->before_file))
    return FAIL(error, SUBDEG_BAD_INPUT, "precedences apply to --to 2sat only");
  return SUBDEG_OK;
}

static subdeg_status write_target(const Options *options, Target target, const Problem *problem,
                                  FILE *out, subdeg_error *error) {
  size_t memory_bytes = (size_t)options->memory_limit;
  if (target == TARGET_COL)
    return write_col(out, problem, memory_bytes, error);
  if (target == TARGET_DOT) {
    SCOPED(certificate_free) Certificate certificate = {0};
    TRY(solve_linear(problem, &certificate, NULL, error));
    return write_dot(out, problem, &certificate, memory_bytes, error);
  }
  SCOPED(export_free)
  Export export = {.target = target,
                   .options = {.encoding = options->solving.encoding
                                               ? (Encoding)options->solving.encoding
                                               : ENCODING_ORDER,
                               .bound = options->bound,
                               .plain = options->plain,
                               .cardinality = (Cardinality)options->solving.cardinality}};
  TRY(load_precedences(options, problem->instance, &export.precedences, error));
  TRY(export_build(&export, problem, memory_bytes, error));
  return export_write(&export, out, error);
}

subdeg_status run_export(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(output_discard) OutputFile file = {0};
  Target target;
  TRY(choose_target(options, &target, error));
  TRY(load_problem(options, &instance, &problem, error));
  TRY(output_open(&file, options, options->output, error));
  TRY(write_target(options, target, &problem, file.stream, error));
  return output_commit(&file, error);
}
