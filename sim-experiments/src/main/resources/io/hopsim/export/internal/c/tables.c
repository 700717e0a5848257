#include <math.h> /* for ports that include this file; nothing here needs the maths library */
#include <string.h>

/* ---- The tables ---- */

/* An AVR would copy plain constants into its RAM, and reads its flash by other instructions. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define HOPSIM_ROM PROGMEM
#define HOPSIM_READ(to, from) memcpy_P(&(to), &(from), sizeof(to))
#else
#define HOPSIM_ROM
#define HOPSIM_READ(to, from) ((to) = (from))
#endif

/* Its pointers reach 64 kB, and its linker cuts longer ones short without a word. */
#if defined(__AVR__) && FLASHEND > 0xffff
extern const char __ctors_start; /* the linker's name for what follows all constants in flash */
#define HOPSIM_ROM_IS_IN_REACH (pgm_get_far_address(__ctors_start) <= 0x10000)
#else
#define HOPSIM_ROM_IS_IN_REACH 1
#endif

#define HOPSIM_BUILT_FOR(address) (HOPSIM_ONLY_NODE == 0 || HOPSIM_ONLY_NODE == (address))
#define HOPSIM_PLACE_OF(address) (HOPSIM_ONLY_NODE == 0 ? (address) - 1 : 0)

/* TABLES */

static hopsim_row table_row(const hopsim_state *node, uint16_t place) {
  hopsim_row row;
  HOPSIM_READ(row, node->design.rows[node->role.first_row + place]);
  return row;
}

/* Returns the place of an origin's row, or else the number of rows. */
static uint16_t table_find_row(const hopsim_state *node, uint16_t origin) {
  uint16_t place = 0;
  while (place < node->role.rows && table_row(node, place).origin != origin) place++;
  return place;
}

static hopsim_neighbour table_neighbour(const hopsim_state *node, uint16_t place) {
  hopsim_neighbour neighbour;
  HOPSIM_READ(neighbour, node->design.neighbours[place]);
  return neighbour;
}

/* Returns a neighbour's place, or else the number of neighbours. */
static uint16_t table_find_neighbour(const hopsim_state *node, uint16_t address) {
  uint16_t place = 0;
  while (place < node->design.neighbour_count && table_neighbour(node, place).address != address) {
    place++;
  }
  return place;
}

/* Takes up a plan, with nothing heard under it. */
static void table_follow(hopsim_state *node, uint8_t plan) {
  node->plan = plan;
  HOPSIM_READ(node->role, node->design.roles[plan]);
  memset(node->slot, 0, sizeof node->slot);
}
