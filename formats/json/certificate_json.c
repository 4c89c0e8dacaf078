/* Writes a certificate of subdegeneracy, and verifies one that is read back. */
#include "formats/json/certificate_json.h"

static subdeg_status list_fixed(const Problem *problem, Ints *fixed, subdeg_error *error) {
  for (int vertex = 0; vertex < problem->graph.vertices; vertex++)
    if (problem_is_fixed(problem, vertex))
      ints_push(fixed, vertex);
  return MEMORY_STATUS(*fixed, error);
}

subdeg_status certificate_to_json(const Problem *problem, const Certificate *certificate,
                                  json_t **document, subdeg_error *error) {
  const Instance *instance = problem->instance;
  SCOPED(ints_free) Ints fixed = {0};
  TRY(list_fixed(problem, &fixed, error));
  *document = document_new(CERTIFICATE_FORMAT, DOCUMENT_VERSION, instance);
  TRY(json_put(*document, "subdegeneracy", json_integer(certificate->value), error));
  TRY(json_put(*document, "fixed", json_vertices(instance, &fixed), error));
  TRY(json_put(*document, "ordering", json_vertices(instance, &certificate->ordering), error));
  return json_put(*document, "witness", json_vertices(instance, &certificate->witness), error);
}

static subdeg_status check_fixed(const Problem *problem, const json_t *document,
                                 subdeg_error *error) {
  SCOPED(ints_free) Ints claimed = {0};
  SCOPED(ints_free) Ints is_claimed = {0};
  TRY(document_vertices(document, "fixed", problem->instance, &claimed, error));
  TRY(ints_reset(&is_claimed, (size_t)problem->graph.vertices, error));
  for (size_t i = 0; i < claimed.count; i++)
    is_claimed.at[claimed.at[i]] = true;
  for (int vertex = 0; vertex < problem->graph.vertices; vertex++)
    if (is_claimed.at[vertex] != problem_is_fixed(problem, vertex))
      return FAIL(error, SUBDEG_CHECK_FAILED, "\"fixed\" %s '%s', which is %s",
                  is_claimed.at[vertex] ? "holds" : "lacks",
                  problem_vertex_name(problem, vertex).text,
                  is_claimed.at[vertex] ? "free" : "in F");
  return SUBDEG_OK;
}

subdeg_status verify_certificate(const Problem *problem, const json_t *document,
                                 Certificate *certificate, subdeg_error *error) {
  const Instance *instance = problem->instance;
  TRY(document_check(document, CERTIFICATE_FORMAT, DOCUMENT_VERSION, instance, error));
  TRY(check_fixed(problem, document, error));
  TRY(document_int(document, "subdegeneracy", &certificate->value, error));
  TRY(document_vertices(document, "ordering", instance, &certificate->ordering, error));
  TRY(document_vertices(document, "witness", instance, &certificate->witness, error));
  return check_certificate(problem, certificate, error);
}
