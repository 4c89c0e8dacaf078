/* The command `decode`: checks the answer of another solver to an exported model. */
#include "api/shared/decode.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/name_line.h"

static subdeg_status print_json(const Instance *instance, const Decoded *decoded,
                                subdeg_error *error) {
  /* clang-format off */
  SCOPED(json_release) json_t *row = json_pack(
      "{s:o, s:s, s:b, s:o, s:o, s:o, s:o}",
      "instance", json_text(text_string(&instance->name)),
      "status", decoded->status,
      "checked", decoded->vertices_key != NULL,
      "lower", json_optional(decoded->lower),
      "upper", json_optional(decoded->upper),
      "claimed_lower", json_optional(decoded->claimed_lower),
      "claimed_upper", json_optional(decoded->claimed_upper));
  /* clang-format on */
  if (decoded->vertices_key)
    TRY(json_put(row, decoded->vertices_key, json_vertices(instance, &decoded->vertices), error));
  return write_json_line(stdout, row, error);
}

subdeg_status run_decode(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(decoded_free) Decoded decoded = {0};
  TRY(load_problem(options, &instance, &problem, error));
  TRY(decode_answer(&problem, options->arguments.at[1], options->arguments.at[2],
                    (size_t)options->memory_limit, &decoded, error));
  if (options->json) {
    TRY(print_json(&instance, &decoded, error));
  } else {
    fputs(text_string(&decoded.words), stdout);
    if (decoded.vertices_key)
      print_vertices(options, decoded.vertices_key, &instance, &decoded.vertices);
  }
  return already_reported(decoded.is_open ? SUBDEG_LIMIT : SUBDEG_OK, error);
}
