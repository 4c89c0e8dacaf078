/* A SHA-256 of what an instance means, not of its file. See "The digest" in
 * docs/reference/certificates.md. */
#ifndef MODEL_DIGEST_H
#define MODEL_DIGEST_H

#include "model/instance.h"

typedef struct {
  char text[sizeof "sha256:" + 64];
} Digest;

Digest instance_digest(const Instance *instance);

#endif
