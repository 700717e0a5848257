/* ---- The TSCH schedule. A linker drops it from a build that does not ask for it. ---- */

typedef struct {
  uint16_t first, count;
} schedule_span;

typedef struct {
  const hopsim_cell *cells;
  const schedule_span *spans; /* the control cells, the upkeep cells, and each plan's data cells */
  uint16_t time_source;
} schedule_of_node;

/* CELLS */

static schedule_of_node schedule_of(const hopsim_state *node) {
  schedule_of_node schedule = {NULL, NULL, 0};
  if (node->address != 0) HOPSIM_READ(schedule, hopsim_schedules[HOPSIM_PLACE_OF(node->address)]);
  return schedule;
}

int hopsim_cell_at(const hopsim_state *node, hopsim_cell_list list, uint16_t index, hopsim_cell *cell) {
  schedule_of_node schedule = schedule_of(node);
  schedule_span span;
  if (!schedule.spans) return 0;
  HOPSIM_READ(span, schedule.spans[list == HOPSIM_DATA_CELLS ? 2 + node->plan : list == HOPSIM_UPKEEP_CELLS]);
  if (index >= span.count) return 0;
  HOPSIM_READ(*cell, schedule.cells[span.first + index]);
  return 1;
}

uint16_t hopsim_time_source(const hopsim_state *node) { return schedule_of(node).time_source; }

static int schedule_is_upkeep(const hopsim_cell *cell) { return cell->task >= HOPSIM_SEND_KEEP_ALIVE; }

/* In every how many turns an upkeep cell is used. */
static uint64_t schedule_every(const hopsim_cell *cell) {
  if (cell->task >= HOPSIM_SEND_BEACON) return HOPSIM_BEACONS_EVERY;
  return HOPSIM_KEEP_ALIVES_EVERY;
}

/* A turn that would overlap a round's cells waits for their end. */
static uint64_t schedule_turn_start(uint32_t turn) {
  uint64_t due = ((uint64_t)turn + 1) * HOPSIM_TURN_INTERVAL, busy = HOPSIM_ROUND_CELL_SLOTS;
  uint64_t into_round = (due + HOPSIM_SLOTFRAME - HOPSIM_FIRST_SLOT) % HOPSIM_SLOTFRAME;
  if (into_round < busy) return due - into_round + busy;
  if (busy > 0 && into_round + HOPSIM_TURN_SLOTS > HOPSIM_SLOTFRAME) {
    return due - into_round + HOPSIM_SLOTFRAME + busy;
  }
  return due;
}

int hopsim_cell_is_due(const hopsim_cell *cell, uint32_t count) {
  return !schedule_is_upkeep(cell) || ((uint64_t)count + 1) % schedule_every(cell) == 0;
}

uint64_t hopsim_cell_slot(const hopsim_cell *cell, uint32_t count) {
  if (schedule_is_upkeep(cell)) return schedule_turn_start(count) + cell->slot;
  return HOPSIM_FIRST_SLOT + (uint64_t)count * HOPSIM_SLOTFRAME + cell->slot;
}

/* Each round adds a step to the offsets, so that a cell visits all channels whatever the slotframe's
 * length. An upkeep cell moves on by one channel whenever it is used. */
uint8_t hopsim_cell_channel(const hopsim_cell *cell, uint32_t count) {
  static const uint8_t sequence[] HOPSIM_ROM = HOPSIM_HOPPING_SEQUENCE;
  uint64_t place = schedule_is_upkeep(cell)
                       ? count / schedule_every(cell) + cell->slot
                       : hopsim_cell_slot(cell, count) + (uint64_t)count * HOPSIM_OFFSET_STEP;
  uint8_t channel;
  HOPSIM_READ(channel, sequence[(place + cell->channel_offset) % sizeof sequence]);
  return channel;
}
