/* With a round in every third iteration, a node stops in the control stage of iteration 3, and goes
 * on from iteration 7. Prints the iteration of each frame that it sends. */
#include <stdio.h>
#include "node.c"

void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length) {
  (void)frame;
  (void)length;
  printf("%lu\n", (unsigned long)hopsim_iteration(node));
}

void hopsim_port_await(hopsim_state *node, uint16_t stage) {
  (void)node;
  (void)stage;
}

int main(void) {
  static hopsim_state node;
  hopsim_start(&node, 1);
  hopsim_resume(&node, 3);
  hopsim_sense(&node, NULL, 0);
  hopsim_resume(&node, 7);
  for (int iteration = 7; iteration <= 9; iteration++) {
    hopsim_sense(&node, NULL, 0);
    hopsim_combine(&node);
  }
  return 0;
}
