#include "cli/batch/crew/task.h"

#include "cli/batch/crew/json_wire.h"
#include "formats/json/document.h"

void task_forget_reports(Task *task) {
  json_decref(task->figures);
  json_decref(task->result);
  task->figures = task->result = NULL;
}

size_t instance_bytes(const Instance *instance) {
  Parcel parcel = {.action = PARCEL_MEASURE};
  Instance copy = *instance;
  parcel_instance(&parcel, &copy);
  return parcel.used + sizeof(int) * ((size_t)instance_events(instance) + (size_t)instance->slots);
}

typedef struct {
  Instance instance;
  Ints given;
  Text earlier;
  int row, task;
  bool wants_figures;
} Order;

static Order *parcel_order(Parcel *parcel, Order *order) {
  order = parcel_array(parcel, order, sizeof *order);
  parcel_instance(parcel, &order->instance);
  parcel_ints(parcel, &order->given);
  parcel_text(parcel, &order->earlier);
  return order;
}

subdeg_status order_write(Parcel *parcel, const Task *task, subdeg_error *error) {
  const Job *job = &task->job;
  SCOPED(text_free) Text earlier = {0};
  if (job->earlier)
    json_to_wire(job->earlier, &earlier);
  TRY(MEMORY_STATUS(earlier, error));
  parcel_order(parcel, &(Order){*task->instance, job->given ? *job->given : (Ints){0}, earlier,
                                job->row, job->task, task->wants_figures});
  return SUBDEG_OK;
}

subdeg_status order_open(Parcel *parcel, OpenOrder *order, subdeg_error *error) {
  const Order *read = parcel_order(parcel, (Order *)(parcel->block + parcel->used));
  const Text *earlier = &read->earlier;
  order->earlier = earlier->length ? json_from_wire(earlier->at, earlier->length) : NULL;
  order->task = (Task){.instance = &read->instance,
                       .job = {NULL, &read->given, order->earlier, read->row, read->task},
                       .wants_figures = read->wants_figures};
  return earlier->length && !order->earlier ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

subdeg_status describe_row(const Duty *duty, const Job *job, json_t **row, subdeg_error *error) {
  const Instance *instance = job->analysis->problem.instance;
  *row = json_object();
  TRY(json_put(*row, "instance", json_text(text_string(&instance->name)), error));
  return duty->describe(duty->options, job, *row, error);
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
