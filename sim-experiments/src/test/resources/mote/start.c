/* Prints whether the first node starts. */
#include "node.c"
#include "board.h"

static hopsim_state node;
static volatile uint16_t address = 1; /* so that the tables of all nodes are linked */

int main(void) {
  board_put(hopsim_start(&node, address) ? '1' : '0');
  board_put('\n');
  board_stop();
  return 0;
}
