/* The table of families, and the generators of the three that are graphs. */
#include "formats/generate/generate.h"

#include "formats/formats.h"

void describe_recipe(const Recipe *recipe, const char *between, const char *equals, Text *text) {
  text_printf(text, "%s", recipe->family->name);
  for (int i = 0; recipe->family->parameters[i].name; i++) {
    const Parameter *parameter = &recipe->family->parameters[i];
    int unit = parameter->is_share ? SHARE_UNIT : 1;
    int fraction = recipe->values[i] % unit;
    int digits = 6; /* of millionths, less the zeros at their end */
    text_printf(text, "%s%s%s%d", between, parameter->name, equals, recipe->values[i] / unit);
    for (; fraction && fraction % 10 == 0; fraction /= 10)
      digits--;
    if (fraction)
      text_printf(text, ".%0*d", digits, fraction);
  }
  text_printf(text, "%sseed%s%lld", between, equals, recipe->seed);
}

static subdeg_status write_graph(const Recipe *recipe, int vertices, const Ints *edges, FILE *out,
                                 subdeg_error *error) {
  SCOPED(text_free) Text description = {0};
  describe_recipe(recipe, " ", "=", &description);
  TRY(MEMORY_STATUS(description, error));
  TRY(MEMORY_STATUS(*edges, error));
  fprintf(out, "c " GENERATED_MARK " family=%s\np edge %d %zu\n", description.at, vertices,
          edges->count / 2);
  for (size_t i = 0; i < edges->count; i += 2)
    fprintf(out, "e %d %d\n", edges->at[i] + 1, edges->at[i + 1] + 1);
  return SUBDEG_OK;
}

/* Both random families start with these two parameters. */
static subdeg_status write_random_graph(const Recipe *recipe, Random *random, FILE *out,
                                        subdeg_error *error) {
  int vertices = recipe->values[0], density = recipe->values[1];
  SCOPED(ints_free) Ints edges = {0};
  for (int u = 0; u < vertices; u++)
    for (int v = u + 1; v < vertices; v++)
      if (random_share(random, density))
        ints_push_pair(&edges, u, v);
  return write_graph(recipe, vertices, &edges, out, error);
}

static subdeg_status write_gnp(const Recipe *recipe, FILE *out, subdeg_error *error) {
  Random random = {(uint64_t)recipe->seed};
  int vertices = recipe->values[0];
  int wanted = (int)(((long long)vertices * recipe->values[2] + SHARE_UNIT / 2) / SHARE_UNIT);
  TRY(write_random_graph(recipe, &random, out, error));
  for (int vertex = 0; vertex < wanted; vertex++) /* the vertices are alike, so the first will do */
    fprintf(out, "c " FIXED_MARK " %d\n", vertex + 1);
  return SUBDEG_OK;
}

static subdeg_status write_lists(const Recipe *recipe, FILE *out, subdeg_error *error) {
  Random random = {(uint64_t)recipe->seed};
  int colours = recipe->values[2], unavailable = recipe->values[3];
  TRY(write_random_graph(recipe, &random, out, error));
  for (int vertex = 0; vertex < recipe->values[0]; vertex++) {
    /* No list is empty, and the first holds the last colour, which tells readers their number. */
    int certain = vertex == 0 ? colours - 1 : random_below(&random, colours);
    fprintf(out, "f %d", vertex + 1);
    for (int colour = 0; colour < colours; colour++)
      if (!random_share(&random, unavailable) || colour == certain)
        fprintf(out, " %d", colour + 1);
    fputc('\n', out);
  }
  return SUBDEG_OK;
}

/* The leaves are F, so lambda is their number and the subdegeneracy is 0. */
static subdeg_status write_star(const Recipe *recipe, FILE *out, subdeg_error *error) {
  int leaves = recipe->values[0];
  SCOPED(ints_free) Ints edges = {0};
  for (int leaf = 1; leaf <= leaves; leaf++)
    ints_push_pair(&edges, 0, leaf);
  TRY(write_graph(recipe, leaves + 1, &edges, out, error));
  for (int leaf = 1; leaf <= leaves; leaf++)
    fprintf(out, "c " FIXED_MARK " %d\n", leaf + 1);
  return SUBDEG_OK;
}

#define SHARE(key, percent)                                                                        \
  { .name = (key), .is_share = true, .high = SHARE_UNIT, .usual = (percent) * (SHARE_UNIT / 100) }
#define COUNT(key, least, most, by_default)                                                        \
  { .name = (key), .low = (least), .high = (most), .usual = (by_default) }
#define VERTICES COUNT("vertices", 1, 40000, 20)

/* A generator finds its values in the order of the parameters here. */
const Family FAMILIES[] = {
    {"gnp", "col", write_gnp, {VERTICES, SHARE("density", 30), SHARE("fixed-share", 25)}},
    {"lists",
     "col",
     write_lists,
     {VERTICES, SHARE("density", 30), COUNT("colours", 1, 10000, 8), SHARE("unavailable", 30)}},
    {"curriculum",
     "ctt",
     write_curriculum,
     {COUNT("courses", 1, 1000000, 80), COUNT("days", 1, 100, 5), COUNT("periods", 1, 100, 5),
      SHARE("unavailable", 25)}},
    {"star", "col", write_star, {COUNT("leaves", 0, 10000000, 10)}},
    {0},
};
