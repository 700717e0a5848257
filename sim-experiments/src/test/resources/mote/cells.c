/* Prints each node's cells in the first rounds and turns: plan, address, task, sender, slot and channel. */
#include <stdio.h>
#include "node.c"

void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length) { (void)node, (void)frame, (void)length; }
void hopsim_port_await(hopsim_state *node, uint16_t stage) { (void)node, (void)stage; }

static void print(const hopsim_state *node, hopsim_cell_list list) {
  hopsim_cell cell;
  for (uint16_t index = 0; hopsim_cell_at(node, list, index, &cell); index++) {
    for (uint32_t count = 0; hopsim_cell_slot(&cell, count) < SLOTS; count++) {
      if (!hopsim_cell_is_due(&cell, count)) continue;
      printf("%d %d %d %d %d %d\n", node->plan, node->address, cell.task, cell.sender,
             (int)hopsim_cell_slot(&cell, count), hopsim_cell_channel(&cell, count));
    }
  }
}

int main(void) {
  hopsim_state node;
  for (uint16_t address = 1; hopsim_start(&node, address); address++) {
    print(&node, HOPSIM_CONTROL_CELLS);
    print(&node, HOPSIM_UPKEEP_CELLS);
    for (int plan = 0; plan < HOPSIM_PLANS; plan++) {
      table_follow(&node, (uint8_t)plan);
      print(&node, HOPSIM_DATA_CELLS);
    }
  }
  return 0;
}
