/* Turns messages that were written for the command into messages for a caller of the library. */
#ifndef API_SPELLING_H
#define API_SPELLING_H

/* Rewrites --max-moves as `max-moves`, which is its name for subdeg_options_set, and a command
 * such as 'subdeg inspect' as its counterpart here. The text never grows. NULL is allowed. */
void spell_for_library(char *message);

#endif
