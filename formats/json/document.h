/* The JSON files that users keep: certificates, move lists and result rows. Each carries its kind
 * and a format version, and those about one instance carry its digest. */
#ifndef FORMATS_JSON_DOCUMENT_H
#define FORMATS_JSON_DOCUMENT_H

#include "base/text/source.h"
#include "model/instance.h"

#include <jansson.h>

/* Of every format but those whose header names a later one. */
#define DOCUMENT_VERSION 1

/* For SCOPED. */
static inline void json_release(json_t **value) {
  json_decref(*value);
}

/* A string from any bytes, such as a file name: what is not UTF-8 is read as Latin-1.
 * NULL without memory, as for all functions here that return JSON. */
json_t *json_text(const char *text);

/* Sets a key and takes over `value`. A NULL object or value is a failed allocation. */
subdeg_status json_put(json_t *object, const char *key, json_t *value, subdeg_error *error);

/* The string under `key`, or "". */
const char *json_text_at(const json_t *object, const char *key);
bool json_says(const json_t *object, const char *key, const char *word);

/* An array of vertex names. */
json_t *json_vertices(const Instance *instance, const Ints *vertices);

/* An object with "format", "version", "instance" and "digest". */
json_t *document_new(const char *format, int version, const Instance *instance);

/* Reads one JSON object from a file in any encoding that instance files may have. Strings in
 * UTF-8 or UTF-16 are kept exactly, as names may hold any character. */
subdeg_status document_read(const char *path, json_t **document, subdeg_error *error);
subdeg_status document_parse(Source *source, json_t **document, subdeg_error *error);

/* The same, but strings are tidied as all lines of text are: a no-break space becomes a space, and
 * invisible characters go. */
subdeg_status document_parse_tidied(Source *source, json_t **document, subdeg_error *error);

/* True if the unread text opens a JSON object. */
bool source_starts_json(const Source *source);

/* The "format" of a document, or "" if it has none. */
const char *document_format(const json_t *document);

/* SUBDEG_BAD_INPUT for another format, or a version after `newest`. */
subdeg_status document_check_version(const json_t *document, const char *format, int newest,
                                     subdeg_error *error);

/* The same, and SUBDEG_CHECK_FAILED for the digest of another instance. */
subdeg_status document_check(const json_t *document, const char *format, int newest,
                             const Instance *instance, subdeg_error *error);

/* Appends the vertices named in the array under `key`. */
subdeg_status document_vertices(const json_t *document, const char *key, const Instance *instance,
                                Ints *vertices, subdeg_error *error);

/* Reads the whole number under `key`. */
subdeg_status document_int(const json_t *document, const char *key, int *value,
                           subdeg_error *error);

#endif
