/* ---- Repair: the watchman ----
 * It counts the rounds for which each neighbour that the plan relies on has been silent. A silence
 * first raises doubt, in which the node asks around. One that does not answer is given up. */

#define WATCHMAN_MOST_DOUBLINGS 4 /* false alarms stretch the waits by up to 16 */

static hopsim_watch watchman_watch(const hopsim_state *node, uint16_t place) {
  hopsim_watch watch;
  HOPSIM_READ(watch, node->design.watches[node->role.first_watch + place]);
  return watch;
}

static unsigned watchman_doubt(const hopsim_watchman *man, const hopsim_watch *watch) {
  return (unsigned)watch->doubt << man->of[watch->neighbour].doublings;
}

static unsigned watchman_limit(const hopsim_watchman *man, const hopsim_watch *watch) {
  return ((unsigned)watch->doubt + watch->patience) << man->of[watch->neighbour].doublings;
}

static void watchman_start_afresh(hopsim_watchman *man) {
  for (uint16_t neighbour = 0; neighbour < HOPSIM_NEIGHBOURS; neighbour++) {
    man->of[neighbour].silence = 0;
    man->of[neighbour].heard = 0;
  }
}

/* A link that works again after a false alarm had a bad spell, so it gets more patience. */
static void watchman_hear(hopsim_state *node, uint16_t neighbour) {
  hopsim_watchman *man = &node->repair.watchman;
  man->of[neighbour].heard = 1;
  if (!man->has_accused || man->accused != neighbour || !man->wrongly) return;
  for (uint16_t place = 0; place < node->role.watches; place++) {
    if (watchman_watch(node, place).neighbour != neighbour) continue;
    if (man->of[neighbour].doublings < WATCHMAN_MOST_DOUBLINGS) man->of[neighbour].doublings++;
    man->has_accused = 0;
  }
}

static int watchman_is_in_doubt(const hopsim_state *node) {
  const hopsim_watchman *man = &node->repair.watchman;
  for (uint16_t place = 0; place < node->role.watches; place++) {
    hopsim_watch watch = watchman_watch(node, place);
    unsigned silence = man->of[watch.neighbour].silence;
    if (silence >= watchman_doubt(man, &watch) && silence < watchman_limit(man, &watch)) return 1;
  }
  return 0;
}

/* Returns whether a neighbour is given up, and then gives the plan without it. A node that has
 * heard nobody gets no further than doubt, since the fault may well be its own. */
static int watchman_end_round(hopsim_state *node, uint8_t *next) {
  hopsim_watchman *man = &node->repair.watchman;
  int gives_up = 0;
  for (uint16_t place = 0; place < node->role.watches; place++) {
    hopsim_watch watch = watchman_watch(node, place);
    uint16_t *silence = &man->of[watch.neighbour].silence;
    unsigned limit = watchman_limit(man, &watch);
    if (man->of[watch.neighbour].heard) {
      *silence = 0;
    } else if (*silence < (node->repair.heard_any ? limit : watchman_doubt(man, &watch))) {
      ++*silence;
    }
    man->of[watch.neighbour].heard = 0;
    if (*silence >= limit && !gives_up) {
      gives_up = 1;
      *next = watch.next;
      man->accused = watch.neighbour;
      man->has_accused = 1;
      man->wrongly = 0;
    }
  }
  return gives_up;
}
