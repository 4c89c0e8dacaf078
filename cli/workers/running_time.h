/* The command's deadlines. Time for which the process was suspended, by Ctrl-Z or by a cluster's
 * scheduler, does not count against them. */
#ifndef CLI_WORKERS_RUNNING_TIME_H
#define CLI_WORKERS_RUNNING_TIME_H

#include "base/deadline.h"

/* `seconds` may be INFINITY. The first call in a process starts to watch for suspensions. */
Deadline deadline_from_now(double seconds);

/* On the clock of those deadlines. */
double running_time(void);

/* Has SIGALRM end the process once a deadline from deadline_from_now is `grace` seconds past, until
 * a call with NO_DEADLINE. */
void kill_self_after(Deadline deadline, double grace);

/* For the start of a forked process, which inherits no timer. */
void restart_running_time(void);

#endif
