/* Keeps users' text from being read as markup or as a formula. */
#ifndef MODEL_WRITERS_ESCAPE_H
#define MODEL_WRITERS_ESCAPE_H

#include <stdio.h>

void write_csv_text(FILE *out, const char *text);
void write_markdown_text(FILE *out, const char *text);
void write_latex_text(FILE *out, const char *text);
void write_html_text(FILE *out, const char *text);

#endif
