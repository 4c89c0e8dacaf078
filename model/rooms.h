/* The rooms of an instance. The paper's model leaves them out. */
#ifndef MODEL_ROOMS_H
#define MODEL_ROOMS_H

typedef struct {
  int count;
} Rooms;

static inline void rooms_free(Rooms *rooms) {
  *rooms = (Rooms){0};
}

#endif
