/* ---- A node's state. A port allocates it, and reads only its address. ---- */

/* A mean and its weight, or a weighted sum and the sum of its weights. */
typedef struct {
  float entry[HOPSIM_M];
  float weight;
} hopsim_vector;

/* An origin whose estimate reaches a node. On a tree, the rows are its children, then any parent. */
typedef struct {
  float weight;
  uint16_t origin;
  uint8_t send;
} hopsim_row;

/* A node whose frames this one can hear. */
typedef struct {
  uint16_t address;
  uint8_t copies; /* of each of its broadcasts */
} hopsim_neighbour;

/* A neighbour that a plan relies on. */
typedef struct {
  uint16_t neighbour; /* its place among the node's neighbours */
  uint8_t doubt;      /* the silent rounds after which the node asks around */
  uint8_t patience;   /* the further ones after which it gives the neighbour up */
  uint8_t next;       /* the plan that it then calls for */
} hopsim_watch;

/* What a node does under one plan. */
typedef struct {
  float step;
  uint16_t first_row, rows;
#if HOPSIM_SUMS
  float gain;            /* the weight of its own estimate */
  uint16_t root, parent; /* the parent is 0 at a root, and if the node only listens */
  uint16_t place;        /* among its parent's children */
  uint16_t stage;        /* the one in which its sum is due */
  uint16_t first_tail;
  uint8_t repeats_total;
#endif
#if HOPSIM_REPAIR
  uint8_t expects_frames; /* whether a round without data has gone wrong */
  uint16_t first_watch, watches;
  uint8_t stranded;       /* the rounds that go wrong in a row before it falls back on ATC */
  uint8_t is_avoided;     /* whether the plan does without it */
  uint8_t comeback;       /* if so, the plan that takes it back */
#endif
} hopsim_role;

/* All that one node knows beforehand. Its roles point into the other arrays. */
typedef struct {
  const hopsim_role *roles; /* by plan */
  const hopsim_row *rows;
  const hopsim_neighbour *neighbours;
#if HOPSIM_SUMS
  const uint16_t *tails; /* by neighbour, the bytes of weight and marks in its own messages */
#endif
#if HOPSIM_REPAIR
  const hopsim_watch *watches;
#endif
  uint32_t hold; /* the rounds for which it reports a total that is not renewed */
  uint16_t neighbour_count;
  uint8_t retries, copies;
  uint8_t wants_ack; /* whether its frames for one neighbour are acknowledged */
} hopsim_design;

/* The plan that the network is to run. Each call for another has the next epoch. */
typedef struct {
  uint16_t epoch;
  uint8_t plan;
  uint8_t false_alarm; /* whether it takes back a node that had never been down */
} hopsim_ruling;

typedef struct {
  hopsim_vector value;
  uint32_t round; /* in which its origin made it */
  uint16_t origin;
  uint16_t sender; /* the place of the neighbour that brought it */
  uint8_t hops;    /* 0 in a hello, the control message of repair */
  uint8_t mark;    /* in an async sum, which frame of the receiver's went into it */
#if HOPSIM_REPAIR
  hopsim_ruling ruling;
  uint8_t plan; /* the one that its sender runs */
  uint8_t has_ruling, has_estimate, asks;
#endif
} hopsim_message;

/* What a node holds about one row. */
typedef struct {
  hopsim_vector value;
#if !HOPSIM_SUMS
  uint32_t made, arrived; /* rounds */
  uint8_t hops;           /* 0 if the slot is empty */
  uint8_t forwarded;
#elif HOPSIM_ASYNC
  hopsim_vector echo[HOPSIM_MARKS]; /* what the neighbour took from this node's last frames */
  int32_t lag;                      /* the rounds by which its last frame was behind */
  uint8_t known_echoes;             /* a bit for each */
  uint8_t mark;                     /* that of the frame which brought the value, or 0 */
#else
  uint8_t is_in;
#endif
} hopsim_slot;

#if HOPSIM_REPAIR
typedef struct {
  struct {
    uint16_t silence;  /* in rounds */
    uint8_t doublings; /* of its waits, after false alarms */
    uint8_t heard;     /* in this round */
  } of[HOPSIM_NEIGHBOURS];
  uint16_t accused; /* the place of the neighbour that it last gave up */
  uint8_t has_accused, wrongly;
} hopsim_watchman;

typedef struct {
  uint16_t wait, due_in; /* the rounds from being left out to asking, and those that remain */
  uint8_t recent_for;    /* the rounds for which its last call still counts as recent */
  uint8_t excused_for;   /* the rounds in touch for which an outage explains being left out */
  uint8_t left_out;
} hopsim_comeback;

typedef struct {
  hopsim_vector last_combination;
  hopsim_vector answers; /* the sum of this round's hellos */
  hopsim_watchman watchman;
  hopsim_comeback comeback;
  hopsim_ruling ruling;
  uint8_t has_answered[HOPSIM_NEIGHBOURS];
  uint8_t tells_for, asks_for; /* rounds, this one included */
  uint8_t answers_in;          /* 1 in the round of an answer, and 2 in the one before */
  uint8_t follows_in;          /* the rounds until it runs its ruling's plan */
  uint8_t unserved;            /* the rounds that have gone wrong in a row */
  uint8_t in_control_stage, attends, heard_data, heard_any;
} hopsim_repair;
#endif

typedef struct {
  uint16_t address;
  uint8_t sequence, plan;
  uint8_t in_iteration, knows_count, has_lapped;
  uint8_t gathering, has_total; /* sync sums */
  uint8_t doubts_marks_for;     /* async sums, in rounds */
  uint16_t early_count;
  uint32_t iteration;
  uint32_t round;       /* the one that the iteration belongs to or leads up to */
  uint32_t until_round; /* in iterations */
  uint32_t holds_for;   /* rounds, this one included */
  hopsim_design design;
  hopsim_role role;
  hopsim_vector current, adapted, reported;
#if HOPSIM_SUMS && !HOPSIM_ASYNC
  hopsim_vector total;
#endif
#if HOPSIM_REPAIR
  hopsim_repair repair;
#endif
  hopsim_slot slot[HOPSIM_SLOTS];
  hopsim_message early[HOPSIM_EARLY];
#if HOPSIM_FRAGMENTED
  struct {
    uint8_t fragments, sequence, bytes[HOPSIM_LONGEST];
  } partial[HOPSIM_NEIGHBOURS];
#endif
} hopsim_state;
