/* ---- The TSCH schedule ----
 * Data and control cells come once in each round. Upkeep cells, for beacons and keep-alives, come in
 * turns of their own. Here rounds, turns and absolute slot numbers count from 0. */

/* SLOTFRAME */

typedef enum { HOPSIM_DATA_CELLS, HOPSIM_CONTROL_CELLS, HOPSIM_UPKEEP_CELLS } hopsim_cell_list;

/* A node sleeps through a cell for sending if it has nothing to send. */
enum {
  HOPSIM_SEND_DATA,
  HOPSIM_HEAR_DATA,
  HOPSIM_RING_BELL, /* if a HOPSIM_CALL is queued */
  HOPSIM_HEAR_BELL, /* otherwise */
  HOPSIM_SEND_CONTROL,
  HOPSIM_HEAR_CONTROL, /* if the bell rang, or hopsim_attends */
  HOPSIM_SEND_KEEP_ALIVE,
  HOPSIM_HEAR_KEEP_ALIVE, /* until one has been heard in this turn */
  HOPSIM_SEND_BEACON,
  HOPSIM_HEAR_SOURCE_BEACON,
  HOPSIM_HEAR_OTHER_BEACON /* if the time source has long been silent */
};

typedef struct {
  uint16_t slot;   /* from the start of a round's cells, or of a turn */
  uint16_t sender; /* an address, or 0 for the bell */
  uint8_t channel_offset;
  uint8_t task;
} hopsim_cell;

/* Gives a node's cells in order of time, and returns 0 after the last. Data cells are those of the
 * plan that it runs, so read them again when hopsim_plan changes. */
int hopsim_cell_at(const hopsim_state *node, hopsim_cell_list list, uint16_t index, hopsim_cell *cell);
/* Whether a cell is in use in a round or a turn, and its absolute slot number and channel then. */
int hopsim_cell_is_due(const hopsim_cell *cell, uint32_t count);
uint64_t hopsim_cell_slot(const hopsim_cell *cell, uint32_t count);
uint8_t hopsim_cell_channel(const hopsim_cell *cell, uint32_t count);
/* The neighbour whose clock the node follows, or 0 at a coordinator. */
uint16_t hopsim_time_source(const hopsim_state *node);
