/* Keeps users' text from being read as markup or as a formula. */
#ifndef FORMATS_WRITERS_ESCAPE_H
#define FORMATS_WRITERS_ESCAPE_H

#include <stdio.h>

void write_csv_text(FILE *out, const char *text);
void write_markdown_text(FILE *out, const char *text);
void write_latex_text(FILE *out, const char *text);
void write_html_text(FILE *out, const char *text);

#endif
