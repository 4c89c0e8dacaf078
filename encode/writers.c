/* Writes formulas as DIMACS CNF, and programs as LP, MPS and OPB. */
#include "encode/writers.h"

#include "base/digits.h"
#include "formats/json/document.h"

#include <string.h>

/* Longer lines would make a file a little smaller, but some readers have a buffer of fixed size.
 * `decode` compares a model line by line, so other terms a line need a new MODEL_VERSION. */
enum { TERMS_PER_LINE = 10, COMMENT_WIDTH = 96, LONGEST_COMMENT_WORD = 200 };

/* An outside solver's time includes writing its file, where fprintf would take most of it. */
static void put_number(FILE *out, const char *prefix, int number) {
  Digits digits;
  for (const char *c = prefix; *c; c++)
    putc_unlocked(*c, out);
  for (const char *c = write_digits(&digits, number); *c; c++)
    putc_unlocked(*c, out);
}

void write_dimacs_cnf(FILE *out, const Cnf *cnf) {
  fprintf(out, "p cnf %d %lld\n", cnf->variables, cnf->clauses);
  for (size_t i = 0; i < cnf->literals.count && can_write(out); i++) {
    put_number(out, "", cnf->literals.at[i]);
    putc_unlocked(cnf->literals.at[i] ? ' ' : '\n', out);
  }
}

typedef struct {
  char text[16];
} ColumnName;

static ColumnName column_name(const Ilp *ilp, int column) {
  ColumnName name = {"z"};
  if (column != ilp->z_column)
    snprintf(name.text, sizeof name.text, "x%d", column);
  return name;
}

static int cost_of(const Ilp *ilp, int column) {
  return column == ilp->z_column ? ilp->z_cost : ilp->binary_cost;
}

/* `place` counts the terms of the row so far. */
static void write_term(FILE *out, const Ilp *ilp, int place, int coefficient, int column) {
  if (place > 0 && place % TERMS_PER_LINE == 0)
    fputc('\n', out);
  put_number(out, coefficient < 0 ? " - " : " + ", abs(coefficient));
  if (column == ilp->z_column)
    fputs(" z", out);
  else
    put_number(out, " x", column);
}

void write_lp(FILE *out, const Ilp *ilp) {
  /* Readers number columns as they meet them, so the objective lists all, in order. */
  fputs("Minimize\n cost:", out);
  for (int column = 1; column <= ilp_column_count(ilp); column++)
    write_term(out, ilp, column - 1, cost_of(ilp, column), column);
  fputs("\nSubject To\n", out);
  for (size_t row = 0; row < ilp->lower.count && can_write(out); row++) {
    fprintf(out, " r%zu:", row + 1);
    for (int entry = ilp_row_start(ilp, row); entry < ilp->row_end.at[row]; entry++)
      write_term(out, ilp, entry - ilp_row_start(ilp, row), ilp->coefficients.at[entry],
                 ilp->columns.at[entry]);
    fprintf(out, " >= %d\n", ilp->lower.at[row]);
  }
  if (ilp->z_column)
    fprintf(out, "Bounds\n 0 <= z <= %d\nGenerals\n z\n", ilp->z_largest);
  fputs("Binaries\n", out);
  for (int column = 1; column <= ilp->binaries; column++) {
    bool ends_line = column % TERMS_PER_LINE == 0 || column == ilp->binaries;
    fprintf(out, " x%d%s", column, ends_line ? "\n" : "");
  }
  fputs("End\n", out);
}

/* MPS lists the entries by column, and the program has them by row. */
static subdeg_status write_mps_columns(FILE *out, const Ilp *ilp, subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  SCOPED(ints_free) Ints row_of = {0};
  SCOPED(lists_free) Lists entries_of = {0};
  TRY(ints_reset(&row_of, ilp->columns.count, error));
  for (size_t row = 0; row < ilp->lower.count; row++)
    for (int entry = ilp_row_start(ilp, row); entry < ilp->row_end.at[row]; entry++) {
      row_of.at[entry] = (int)row + 1;
      ints_push_pair(&pairs, ilp->columns.at[entry], entry);
    }
  TRY(lists_from_pairs(ilp_column_count(ilp) + 1, &pairs, &entries_of, error));
  fputs("COLUMNS\n M1 'MARKER' 'INTORG'\n", out);
  for (int column = 1; column <= ilp_column_count(ilp) && can_write(out); column++) {
    ColumnName name = column_name(ilp, column);
    /* Even a cost of 0 is written, as that declares a column which no row uses. */
    fprintf(out, " %s cost %d\n", name.text, cost_of(ilp, column));
    FOR_NEIGHBOURS (entry, entries_of, column)
      fprintf(out, " %s r%d %d\n", name.text, row_of.at[entry], ilp->coefficients.at[entry]);
  }
  fputs(" M2 'MARKER' 'INTEND'\n", out);
  return SUBDEG_OK;
}

subdeg_status write_mps(FILE *out, const Ilp *ilp, subdeg_error *error) {
  fputs("NAME subdeg FREE\nROWS\n N cost\n", out); /* cbc needs the word FREE */
  for (size_t row = 1; row <= ilp->lower.count; row++)
    fprintf(out, " G r%zu\n", row);
  TRY(write_mps_columns(out, ilp, error));
  fputs("RHS\n", out);
  for (size_t row = 0; row < ilp->lower.count; row++)
    if (ilp->lower.at[row] || row == 0)
      fprintf(out, " rhs r%zu %d\n", row + 1, ilp->lower.at[row]);
  fputs("BOUNDS\n", out);
  for (int column = 1; column <= ilp_column_count(ilp); column++)
    fprintf(out, " UP bound %s %d\n", column_name(ilp, column).text,
            column == ilp->z_column ? ilp->z_largest : 1);
  fputs("ENDATA\n", out);
  return SUBDEG_OK;
}

/* How many binary digits stand for z; 0 without one. */
static int z_digits(const Ilp *ilp) {
  int digits = ilp->z_column != 0;
  while (ilp->z_largest >> digits)
    digits++;
  return digits;
}

int opb_variable_count(const Ilp *ilp) {
  return ilp->binaries + z_digits(ilp);
}

/* The bits of the largest sum of absolute values in a row. */
static int opb_integer_size(const Ilp *ilp) {
  long long all_digits = (1LL << z_digits(ilp)) - 1, largest = all_digits + ilp->z_largest;
  for (size_t row = 0; row < ilp->lower.count; row++) {
    long long sum = llabs(ilp->lower.at[row]);
    for (int entry = ilp_row_start(ilp, row); entry < ilp->row_end.at[row]; entry++)
      sum += llabs(ilp->coefficients.at[entry]) *
             (ilp->columns.at[entry] == ilp->z_column ? all_digits : 1);
    largest = sum > largest ? sum : largest;
  }
  int bits = 1;
  while (largest >> bits)
    bits++;
  return bits;
}

/* Unless it is strict, a star makes the newer fields a comment to older parsers. */
void write_opb_sizes(FILE *out, const Ilp *ilp, bool is_strict) {
  fprintf(out, "* #variable= %d #constraint= %zu %s#equal= 0 intsize= %d\n",
          opb_variable_count(ilp), ilp->lower.count + (ilp->z_column != 0), is_strict ? "" : "* ",
          opb_integer_size(ilp));
}

static void write_opb_term(FILE *out, const Ilp *ilp, int coefficient, int column) {
  int digits = column == ilp->z_column ? z_digits(ilp) : 1;
  for (int digit = 0; digit < digits; digit++) {
    put_number(out, coefficient < 0 ? "" : "+", coefficient * (1 << digit));
    put_number(out, " x", column + digit);
    putc_unlocked(' ', out);
  }
}

void write_opb(FILE *out, const Ilp *ilp) {
  if (ilp->z_column) {
    fputs("min: ", out);
    write_opb_term(out, ilp, ilp->z_cost, ilp->z_column);
    fputs(";\n", out);
    write_opb_term(out, ilp, -1, ilp->z_column);
    fprintf(out, ">= %d ;\n", -ilp->z_largest);
  }
  for (size_t row = 0; row < ilp->lower.count && can_write(out); row++) {
    for (int entry = ilp_row_start(ilp, row); entry < ilp->row_end.at[row]; entry++)
      write_opb_term(out, ilp, ilp->coefficients.at[entry], ilp->columns.at[entry]);
    fprintf(out, ">= %d ;\n", ilp->lower.at[row]);
  }
}

void write_comment(FILE *out, const char *prefix, const char *text) {
  int column = fprintf(out, "%s", prefix), start = column;
  while (*text) {
    int length = min_int((int)strcspn(text, " \n"), LONGEST_COMMENT_WORD);
    if (column > start && column + 1 + length > COMMENT_WIDTH)
      column = fprintf(out, "\n%s   >", prefix); /* the mark keeps a name from starting a comment */
    column += fprintf(out, " %.*s", length, text);
    text += length;
    if (*text == '\n')
      start = column = fprintf(out, "\n%s", prefix);
    if (*text == ' ' || *text == '\n')
      text++;
  }
  fputc('\n', out);
}

void append_quoted(Text *out, const char *text) {
  SCOPED(json_release) json_t *string = json_text(text);
  char *quoted = json_dumps(string, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
  if (quoted)
    text_append(out, quoted, strlen(quoted));
  out->failed |= !quoted;
  free(quoted);
}
