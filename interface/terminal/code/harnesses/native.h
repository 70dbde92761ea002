/* Between native.c, which speaks the protocol, and the harness that includes a user's C or C++. */
typedef unsigned __int128 hashproof_wide;

struct hashproof_type {
  /* Of the number, or of a vector's entries. */
  unsigned bits;
  int is_signed;
  /* 'n' for a number, 's' for a size, '*' for a pointer, 'v' for a vector and 'a' for an array. */
  char form;
  unsigned long length;
};

/* The value for column c is at [c * step]. The number of a vector is its length. */
struct hashproof_argument {
  const hashproof_wide *numbers;
  void *const *data;
  unsigned long step;
  /* Room for a copy of any of the vectors, and for the zero after it. */
  void *scratch;
};

enum { hashproof_most_parameters = 256 };

/* Fills in the types of the result and then of the parameters, and returns how many those are. */
unsigned long hashproof_describe(struct hashproof_type *);
/* Makes so many calls, and stores their results. */
void hashproof_row(const struct hashproof_argument *, unsigned long, void *);

/* For a function that may write to its vector. */
static inline void *hashproof_copy(const struct hashproof_argument *argument, unsigned long column,
                                   unsigned long width) {
  const unsigned long at = column * argument->step;
  return __builtin_memcpy(argument->scratch, argument->data[at],
                          ((unsigned long)argument->numbers[at] + 1) * width);
}
