#include <stdint.h>

static uint8_t bucket(uint8_t x, uint8_t a) {
  uint8_t v = x * a;
  v ^= v >> 4;
  return v & 15;
}

#define P ((1ULL << 61) - 1)

/* Meant to be (a*x + b) mod P. It lacks the last subtraction. */
uint64_t line(uint64_t x, uint64_t a, uint64_t b) {
  unsigned __int128 y = (unsigned __int128)a * x + b;
  uint64_t z = (uint64_t)(y & P) + (uint64_t)(y >> 61);
  return (z & P) + (z >> 61);
}
