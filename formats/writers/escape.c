/* The escapes of CSV, Markdown, LaTeX and HTML. */
#include "formats/writers/escape.h"

#include <stdbool.h>
#include <string.h>

void write_csv_text(FILE *out, const char *text) {
  bool looks_like_formula = *text && strchr("=+-@", *text);
  bool needs_quotes = looks_like_formula || strpbrk(text, ",;\"");
  if (needs_quotes)
    fputs(looks_like_formula ? "\"'" : "\"", out);
  for (; *text; text++) {
    if (*text == '"')
      fputc('"', out);
    fputc(*text, out);
  }
  if (needs_quotes)
    fputc('"', out);
}

void write_markdown_text(FILE *out, const char *text) {
  for (; *text; text++) {
    if (*text == '<')
      fputs("&lt;", out);
    else if (*text == '&')
      fputs("&amp;", out);
    else
      fprintf(out, strchr("\\`*_[]|~$", *text) ? "\\%c" : "%c", *text);
  }
}

void write_latex_text(FILE *out, const char *text) {
  static const char *const words[128] = {['\\'] = "\\textbackslash{}",
                                         ['~'] = "\\textasciitilde{}",
                                         ['^'] = "\\textasciicircum{}",
                                         ['<'] = "\\textless{}",
                                         ['>'] = "\\textgreater{}",
                                         ['|'] = "\\textbar{}",
                                         ['['] = "{[}",
                                         ['*'] = "{*}"}; /* both would bind to the \\ before them */
  for (; *text; text++) {
    unsigned char byte = (unsigned char)*text;
    if (byte < 128 && words[byte])
      fputs(words[byte], out);
    else
      fprintf(out, strchr("&%$#_{}", byte) ? "\\%c" : "%c", byte);
  }
}

void write_html_text(FILE *out, const char *text) {
  for (; *text; text++)
    fprintf(out, strchr("<>&\"'", *text) ? "&#%d;" : "%c", *text);
}
