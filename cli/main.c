/* The command `subdeg`. All else is in other files, so that the tests can link it. */
#include "cli/command_line.h"

int main(int argc, char **argv) {
  return run_command_line(argc - 1, argv + 1);
}
