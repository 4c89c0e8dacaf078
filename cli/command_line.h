/* Runs the command that a command line names. */
#ifndef CLI_COMMAND_LINE_H
#define CLI_COMMAND_LINE_H

/* Returns the exit status. */
int run_command_line(int count, char **words);

#endif
