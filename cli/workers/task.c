#include "cli/workers/task.h"

#include "cli/workers/json_wire.h"
#include "formats/json/document.h"

void task_forget_reports(Task *task) {
  json_decref(task->figures);
  json_decref(task->result);
  task->figures = task->result = NULL;
}

size_t instance_bytes(const Instance *instance) {
  Packer packer = {.action = PACKER_MEASURE};
  Instance copy = *instance;
  packer_visit_instance(&packer, &copy);
  return packer.used + sizeof(int) * ((size_t)instance_events(instance) + (size_t)instance->slots);
}

typedef struct {
  Instance instance;
  Ints given;
  Text earlier;
  int row, task;
  bool wants_figures;
} PackedTask;

static PackedTask *visit_task(Packer *packer, PackedTask *order) {
  order = packer_visit_array(packer, order, sizeof *order);
  packer_visit_instance(packer, &order->instance);
  packer_visit_ints(packer, &order->given);
  packer_visit_text(packer, &order->earlier);
  return order;
}

subdeg_status task_pack(Packer *packer, const Task *task, subdeg_error *error) {
  const TaskInput *input = &task->input;
  SCOPED(text_free) Text earlier = {0};
  if (input->earlier)
    json_to_wire(input->earlier, &earlier);
  TRY(MEMORY_STATUS(earlier, error));
  visit_task(packer, &(PackedTask){*task->instance, input->given ? *input->given : (Ints){0},
                                   earlier, input->row, input->task, task->wants_figures});
  return SUBDEG_OK;
}

subdeg_status task_unpack(Packer *packer, UnpackedTask *order, subdeg_error *error) {
  const PackedTask *read = visit_task(packer, (PackedTask *)(packer->block + packer->used));
  const Text *earlier = &read->earlier;
  order->earlier = earlier->length ? json_from_wire(earlier->at, earlier->length) : NULL;
  order->task = (Task){.instance = &read->instance,
                       .input = {NULL, &read->given, order->earlier, read->row, read->task},
                       .wants_figures = read->wants_figures};
  return earlier->length && !order->earlier ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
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
  *(queue->first ? &queue->last->next : &queue->first) = task;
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
  *queue = (TaskQueue){from->first, queue->first ? queue->last : from->last,
                       from->count + queue->count, from->bytes + queue->bytes};
  *from = (TaskQueue){0};
}
