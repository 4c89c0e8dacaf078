/* Rewrites the names of options and commands within a message, in place. */
#include "api/spelling.h"

#include "api/options.h"

#include <string.h>

/* The length of the name if `text` starts with one of the command's options, else 0. */
static size_t option_name_length(const char *text) {
  char name[32];
  if (strncmp(text, "--", 2) != 0)
    return 0;
  size_t length = strspn(text + 2, "abcdefghijklmnopqrstuvwxyz-");
  if (length >= sizeof name)
    return 0;
  memcpy(name, text + 2, length);
  name[length] = '\0';
  /* What --fixed does is a call of its own here, and a keyword in Python. */
  return is_option_name(name) || strcmp(name, "fixed") == 0 ? length : 0;
}

/* No counterpart is longer than its command. */
static const struct {
  const char *command, *counterpart;
} COMMANDS[] = {{"'subdeg inspect'", "'subdeg_inspect'"}, {"'subdeg compare'", "'subdeg_reader'"}};

static void replace_command(char *text) {
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
    size_t old_length = strlen(COMMANDS[i].command), new_length = strlen(COMMANDS[i].counterpart);
    if (strncmp(text, COMMANDS[i].command, old_length) == 0) {
      memcpy(text, COMMANDS[i].counterpart, new_length);
      memmove(text + new_length, text + old_length, strlen(text + old_length) + 1);
    }
  }
}

void spell_for_library(char *message) {
  for (char *at = message; at && *at; at++) {
    /* The user's own text follows a quote, and is left alone. */
    bool starts_word = at == message || strchr(" (\n", at[-1]);
    size_t length = starts_word ? option_name_length(at) : 0;
    if (length) {
      memmove(at + 1, at + 2, length); /* two backquotes take the room of the two dashes */
      at[0] = at[length + 1] = '`';
    } else if (starts_word) {
      replace_command(at);
    }
  }
}
