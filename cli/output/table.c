/* Writes cells as aligned text, CSV, Markdown, LaTeX or HTML. */
#include "cli/output/table.h"

#include "base/text/unicode.h"
#include "formats/writers/escape.h"

#include <stdarg.h>
#include <string.h>
#include <utf8proc.h>

/* An aligned table learns its widths from so many rows. More align better, and appear later. */
enum { ROWS_HELD = 200 };

static const struct {
  const char *begin, *between, *end;
  void (*write_text)(FILE *, const char *);
} STYLES[] = {
    [TABLE_CSV] = {"", ",", "\n", write_csv_text},
    [TABLE_MARKDOWN] = {"| ", " | ", " |\n", write_markdown_text},
    [TABLE_LATEX] = {"", " & ", " \\\\\n", write_latex_text},
    [TABLE_HTML] = {"<tr>", "", "\n", write_html_text},
};

/* The outer tabular keeps the whole one box, which fits wherever a plain tabular does. */
static const char LATEX_OPENING[] =
    "\\begin{tabular}{@{}l@{}}\n"
    "% Needs \\usepackage{graphicx} to shrink to the width of the text. Names in Greek or another\n"
    "% non-Latin script need lualatex or xelatex, with fontspec and a font that has the letters.\n"
    "\\setlength{\\tabcolsep}{3pt}\\setbox0=\\hbox{%\n"
    "\\begin{tabular}{";
static const char LATEX_CLOSING[] =
    "\\hline\n"
    "\\end{tabular}}\\dimen0=\\dimexpr\\linewidth-\\parindent\\relax\n"
    "\\ifdefined\\resizebox\\ifdim\\wd0>\\dimen0 "
    "\\setbox0=\\hbox{\\resizebox{\\dimen0}{!}{\\box0}}\\fi\\fi\\box0\n"
    "\\end{tabular}\n";

static int display_width(const char *text) {
  int width = 0;
  while (*text) {
    unsigned character;
    if (*text >= ' ' && *text <= '~') {
      text++;
      width++;
      continue;
    }
    text += max_int(utf8_decode(text, &character), 1);
    bool is_control = character < ' ' || character == 0x7f; /* it is shown as ? */
    width += is_control ? 1 : utf8proc_charwidth((utf8proc_int32_t)character);
  }
  return width;
}

static void add_cell(Table *table, const char *title, const char *text, bool is_text) {
  if (table->next_column == MAX_COLUMNS)
    return;
  Column *column = &table->columns[table->next_column++];
  if (table->next_column > table->column_count) {
    table->column_count++;
    snprintf(column->title, sizeof column->title, "%s", title);
    column->is_text = is_text;
  }
  column->width = max_int(column->width, max_int(display_width(title), display_width(text)));
  append_printable(&table->held, text);
  text_append(&table->held, "", 1);
}

void table_text(Table *table, const char *title, const char *text) {
  add_cell(table, title, !*text && table->format != TABLE_CSV ? "-" : text, true);
}

void table_printf(Table *table, const char *title, const char *format, ...) {
  char text[64];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  add_cell(table, title, text, false);
}

void table_number(Table *table, const char *title, long long number) {
  if (number < 0)
    add_cell(table, title, table->format == TABLE_CSV ? "" : "-", false);
  else
    table_printf(table, title, "%lld", number);
}

static void write_cell(const Table *table, int index, const char *text) {
  const Column *column = &table->columns[index];
  bool is_last = index + 1 == table->column_count;
  if (table->format == TABLE_PLAIN) {
    int padding = column->width - display_width(text);
    int before = column->is_text ? 0 : padding;
    int after = column->is_text && !is_last ? padding : 0;
    fprintf(table->out, "%*s%s%*s%s", before, "", text, after, "", is_last ? "\n" : "  ");
    return;
  }
  fputs(index == 0 ? STYLES[table->format].begin : "", table->out);
  if (table->format == TABLE_HTML)
    fprintf(table->out, "<%s%s>", table->has_head ? "td" : "th",
            column->is_text ? " class=\"text\"" : "");
  if (table->format == TABLE_CSV && !column->is_text)
    fputs(text, table->out);
  else
    STYLES[table->format].write_text(table->out, text);
  fputs(is_last ? STYLES[table->format].end : STYLES[table->format].between, table->out);
}

static void write_head(const Table *table) {
  if (table->format == TABLE_HTML)
    fputs("<table>\n", table->out);
  if (table->format == TABLE_LATEX) {
    fputs(LATEX_OPENING, table->out);
    for (int i = 0; i < table->column_count; i++)
      fputc(table->columns[i].is_text ? 'l' : 'r', table->out);
    fputs("}\n\\hline\n", table->out);
  }
  for (int i = 0; i < table->column_count; i++)
    write_cell(table, i, table->columns[i].title);
  if (table->format == TABLE_LATEX)
    fputs("\\hline\n", table->out);
  for (int i = 0; table->format == TABLE_MARKDOWN && i < table->column_count; i++)
    fprintf(table->out, "|%s%s",
            table->columns[i].is_text ? "---" : "--:", i + 1 == table->column_count ? "|\n" : "");
}

void table_flush(Table *table) {
  if (table->held_rows == 0 || table->held.failed)
    return;
  if (!table->has_head)
    write_head(table);
  table->has_head = true;
  const char *cell = table->held.at;
  for (int row = 0; row < table->held_rows; row++)
    for (int i = 0; i < table->column_count; i++) {
      write_cell(table, i, cell);
      cell += strlen(cell) + 1;
    }
  table->held_rows = 0;
  text_clear(&table->held);
}

subdeg_status table_end_row(Table *table, subdeg_error *error) {
  TRY(MEMORY_STATUS(table->held, error));
  table->next_column = 0;
  if (++table->held_rows == ROWS_HELD || table->has_head || table->format != TABLE_PLAIN)
    table_flush(table);
  return SUBDEG_OK;
}

void table_finish(Table *table) {
  table_flush(table);
  if (table->has_head && table->format == TABLE_HTML)
    fputs("</table>\n", table->out);
  if (table->has_head && table->format == TABLE_LATEX)
    fputs(LATEX_CLOSING, table->out);
}

void table_free(Table *table) {
  text_free(&table->held);
}
