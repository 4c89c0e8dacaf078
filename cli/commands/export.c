/* The command `export`: writes a model or a graph for other tools. */
#include "api/shared/export_request.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/output_file.h"

subdeg_status run_export(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(output_discard) OutputFile file = {0};
  SCOPED(export_free)
  Export export = {.options = {.encoding = (Encoding)options->solving.encoding,
                               .bound = options->bound,
                               .plain = options->plain,
                               .cardinality = (Cardinality)options->solving.cardinality}};
  TRY(choose_target(&export, options->to, options->output,
                    options->before.count || options->before_file, error));
  TRY(load_problem(options, &instance, &problem, error));
  TRY(load_precedences(options, &instance, &export.precedences, error));
  TRY(output_open(&file, options, options->output, error));
  TRY(write_target(&export, &problem, (size_t)options->memory_limit, file.stream, error));
  return output_commit(&file, error);
}
