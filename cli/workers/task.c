/* Packs and unpacks tasks, and queues them. */
#include "cli/workers/task.h"

#include "cli/workers/json_wire.h"
#include "formats/json/document.h"

void task_forget_reports(Task *task) {
  json_decref(task->description);
  json_decref(task->result);
  task->description = task->result = NULL;
}

size_t instance_bytes(const Instance *instance) {
  Packer packer = {.action = PACKER_MEASURE};
  Instance copy = *instance;
  packer_visit_instance(&packer, &copy);
  size_t vertices = (size_t)instance_events(instance) + (size_t)instance->slots;
  return packer.used + vertices * sizeof(int);
}

/* What a worker needs of a task, with no pointer to anything that is not packed with it. */
typedef struct {
  Instance instance;
  Ints given;
  Text earlier; /* in the form of json_wire.h */
  int row, task;
  bool wants_description;
} PackedTask;

static PackedTask *visit_task(Packer *packer, PackedTask *packed) {
  packed = packer_visit_array(packer, packed, sizeof *packed);
  packer_visit_instance(packer, &packed->instance);
  packer_visit_ints(packer, &packed->given);
  packer_visit_text(packer, &packed->earlier);
  return packed;
}

subdeg_status task_pack(Packer *packer, const Task *task, subdeg_error *error) {
  const TaskInput *input = &task->input;
  SCOPED(text_free) Text earlier = {0};
  if (input->earlier)
    json_to_wire(input->earlier, &earlier);
  TRY(MEMORY_STATUS(earlier, error));
  PackedTask packed = {.instance = *task->instance,
                       .given = input->given ? *input->given : (Ints){0},
                       .earlier = earlier,
                       .row = input->row,
                       .task = input->task,
                       .wants_description = task->wants_description};
  visit_task(packer, &packed);
  return SUBDEG_OK;
}

subdeg_status task_unpack(Packer *packer, UnpackedTask *unpacked, subdeg_error *error) {
  const PackedTask *packed = visit_task(packer, (PackedTask *)(packer->block + packer->used));
  const Text *earlier = &packed->earlier;
  unpacked->earlier = earlier->length ? json_from_wire(earlier->at, earlier->length) : NULL;
  TaskInput input = {.given = &packed->given,
                     .earlier = unpacked->earlier,
                     .row = packed->row,
                     .task = packed->task};
  unpacked->task = (Task){.instance = &packed->instance,
                          .input = input,
                          .wants_description = packed->wants_description};
  return earlier->length && !unpacked->earlier ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

subdeg_status describe_row(const WorkerSetup *setup, const TaskInput *input, json_t **row,
                           subdeg_error *error) {
  const Instance *instance = input->analysis->problem.instance;
  *row = json_object();
  TRY(json_put(*row, "instance", json_text(text_string(&instance->name)), error));
  return setup->describe(setup->options, input, *row, error);
}

void queue_push(TaskQueue *queue, Task *task) {
  task->next = NULL;
  if (queue->first)
    queue->last->next = task;
  else
    queue->first = task;
  queue->last = task;
  queue->count++;
  queue->bytes += task->bytes;
}

Task *queue_pop(TaskQueue *queue) {
  Task *task = queue->first;
  if (task) {
    queue->first = task->next;
    queue->count--;
    queue->bytes -= task->bytes;
  }
  return task;
}

void queue_prepend(TaskQueue *queue, TaskQueue *from) {
  if (!from->first)
    return;
  from->last->next = queue->first;
  if (!queue->first)
    queue->last = from->last;
  queue->first = from->first;
  queue->count += from->count;
  queue->bytes += from->bytes;
  *from = (TaskQueue){0};
}
