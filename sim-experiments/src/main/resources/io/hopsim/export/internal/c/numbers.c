/* ---- Numbers. They are taken apart by hand, since a mote may have no double and no half. ---- */

#define FLOAT_SIGN UINT32_C(0x80000000)
#define FLOAT_INFINITY UINT32_C(0x7f800000) /* also the mask of the exponent */
#define FLOAT_UNIT UINT32_C(0x00800000)     /* the leading 1, and one step of the exponent */

static uint32_t float_bits(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static float float_of(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

/* Unlike isfinite, this survives -ffast-math. */
static int float_is_finite(float value) {
  return (float_bits(value) & FLOAT_INFINITY) != FLOAT_INFINITY;
}

/* Writes some bytes of a whole number, the lowest first, and returns where they end. */
static uint8_t *put(uint8_t *at, uint32_t value, int bytes) {
  for (; bytes > 0; bytes--, value >>= 8) *at++ = (uint8_t)value;
  return at;
}

static uint32_t get(const uint8_t *at, int bytes) {
  uint32_t value = 0;
  while (bytes-- > 0) value = value << 8 | at[bytes];
  return value;
}

#if HOPSIM_BITS == 64
#define DOUBLE_REBIAS ((uint32_t)(1023 - 127) << 20) /* between the exponents, in the high word */
#define DOUBLE_TOO_LARGE ((uint32_t)(1023 + 128) << 20)

static uint8_t *entry_put(uint8_t *at, float value) {
  uint32_t size = float_bits(value) & ~FLOAT_SIGN;
  if (size < FLOAT_UNIT) return put(put(at, 0, 4), 0, 4);
  at = put(at, size << 29, 4); /* a double has 29 more bits of fraction */
  return put(at, (float_bits(value) & FLOAT_SIGN) | ((size >> 3) + DOUBLE_REBIAS), 4);
}

static float entry_get(const uint8_t *at) {
  uint32_t low = get(at, 4), high = get(at + 4, 4), size = high & ~FLOAT_SIGN;
  if (size >= DOUBLE_TOO_LARGE) return float_of(FLOAT_INFINITY);
  if (size < DOUBLE_REBIAS + (FLOAT_UNIT >> 3)) return 0;
  size = ((size - DOUBLE_REBIAS) << 3 | low >> 29) + (low >> 28 & 1);
  return float_of((high & FLOAT_SIGN) | size);
}

#elif HOPSIM_BITS == 32
static uint8_t *entry_put(uint8_t *at, float value) { return put(at, float_bits(value), 4); }
static float entry_get(const uint8_t *at) { return float_of(get(at, 4)); }

#else
#define HALF_SIGN 0x8000u
#define HALF_INFINITY 0x7c00u
#define HALF_UNIT 0x0400u
#define HALF_LEAST_NORMAL (127 - 14) /* as the exponent field of a float */
#define HALF_FEWER_BITS 13           /* of fraction */

/* Rounds to the nearest half, and in a tie to the even one. What is too large gives the largest. */
static uint8_t *entry_put(uint8_t *at, float value) {
  uint32_t size = float_bits(value) & ~FLOAT_SIGN, digits = size % FLOAT_UNIT + FLOAT_UNIT, half = 0;
  int above = (int)(size / FLOAT_UNIT) - HALF_LEAST_NORMAL;
  int dropped = HALF_FEWER_BITS - (above < 0 ? above : 0);
  if (dropped < 31) {
    half = (digits + (UINT32_C(1) << (dropped - 1)) - 1 + (digits >> dropped & 1)) >> dropped;
  }
  if (above > 0) half += (uint32_t)above * HALF_UNIT;
  if (half >= HALF_INFINITY) half = HALF_INFINITY - 1;
  return put(at, half > 0 && value < 0 ? half | HALF_SIGN : half, 2);
}

static float entry_get(const uint8_t *at) {
  uint32_t half = get(at, 2), size = half % HALF_SIGN;
  float value = float_of((size << HALF_FEWER_BITS) + (HALF_LEAST_NORMAL - 1) * FLOAT_UNIT);
  if (size >= HALF_INFINITY) return float_of(FLOAT_INFINITY);
  if (size < HALF_UNIT) value = 2 * value - 0x1p-14f; /* it has no leading 1 */
  return half & HALF_SIGN ? -value : value;
}
#endif

/* A weight spans many decades, so it never travels as a half. */
enum {
  WIRE_ENTRY = HOPSIM_BITS / 8,
  WIRE_ENTRIES = HOPSIM_M * WIRE_ENTRY,
  WIRE_WEIGHT = HOPSIM_BITS == 16 ? 4 : WIRE_ENTRY
};

static uint8_t *vector_put(uint8_t *at, const hopsim_vector *vector, int weighted) {
  for (int m = 0; m < HOPSIM_M; m++) at = entry_put(at, vector->entry[m]);
  if (!weighted) return at;
  return HOPSIM_BITS == 16 ? put(at, float_bits(vector->weight), 4) : entry_put(at, vector->weight);
}

static void vector_get(hopsim_vector *vector, const uint8_t *at, int weighted) {
  for (int m = 0; m < HOPSIM_M; m++, at += WIRE_ENTRY) vector->entry[m] = entry_get(at);
  if (weighted) vector->weight = HOPSIM_BITS == 16 ? float_of(get(at, 4)) : entry_get(at);
}

static int vector_is_finite(const hopsim_vector *vector) {
  for (int m = 0; m < HOPSIM_M; m++) {
    if (!float_is_finite(vector->entry[m])) return 0;
  }
  return float_is_finite(vector->weight);
}

/* Adds a mean of some weight to a sum. */
static void vector_add(hopsim_vector *sum, const hopsim_vector *mean, float weight) {
  for (int m = 0; m < HOPSIM_M; m++) sum->entry[m] += weight * mean->entry[m];
  sum->weight += weight;
}

/* Turns a sum into its mean. If it has no weight or has overflowed, the fallback stands in. */
static void vector_average(hopsim_vector *sum, const hopsim_vector *fallback) {
  if (sum->weight > 0) {
    for (int m = 0; m < HOPSIM_M; m++) sum->entry[m] /= sum->weight;
    if (vector_is_finite(sum)) return;
  }
  *sum = *fallback;
  sum->weight = 0;
}

/* ---- Rounds are counted modulo 2^32, and compared only by their difference. ---- */

static int32_t rounds_after(uint32_t round, uint32_t other) {
  uint32_t ahead = round - other;
  return ahead <= INT32_MAX ? (int32_t)ahead : -(int32_t)~ahead - 1;
}

/* Returns what is left of a wait after some rounds. */
static uint32_t rounds_left(uint32_t wait, uint32_t passed) {
  return wait > passed ? wait - passed : 0;
}
