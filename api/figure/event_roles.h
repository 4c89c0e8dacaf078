/* What part each event plays in the certificate of a verdict. */
#ifndef API_FIGURE_EVENT_ROLES_H
#define API_FIGURE_EVENT_ROLES_H

#include "formats/json/document.h"

/* An event with several roles has the last. */
typedef enum {
  ROLE_OTHER,
  ROLE_FORCED,
  ROLE_REMAINING,
  ROLE_SEPARATING,
  ROLE_APART, /* in different rows of two timetables; only the figure can tell */
  ROLES
} Role;

/* Gives each event its Role. The certificate has been checked. */
subdeg_status list_roles(const Instance *instance, const json_t *certificate, Ints *roles,
                         subdeg_error *error);

#endif
