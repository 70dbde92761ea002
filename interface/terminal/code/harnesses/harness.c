/* C cannot take a function's type apart. So this is first compiled without PARAMETERS, and the
   compiler's message then spells the type. */
#include "native.h"
#define main hashproof_users_main
#include "@SOURCE@"
#undef main
@PARAMETERS@

#ifndef HASHPROOF_PARAMETERS
#line 1 "the call"
int hashproof_probe = _Generic(@NAME@, int: 0);
#else
/* So that an inline function has a body to link. */
extern __typeof__(@NAME@) @NAME@;

/* The | compiles only for integers, so no type that rounds gets through. */
#define HASHPROOF_TYPE(T, FORM) {(T)2 == 1 ? 1 : 8 * sizeof(T), ((T)-1 | 0) < 0, FORM, 0}
#define HASHPROOF_NUMBER_TYPE(K, T) \
  HASHPROOF_TYPE(T, __builtin_types_compatible_p(T, __SIZE_TYPE__) && sizeof(T) == 8 ? 's' : 'n')
#define HASHPROOF_POINTER_TYPE(K, ENTRY, IS_CONST) HASHPROOF_TYPE(ENTRY, '*')

#define HASHPROOF_NUMBER(K, T) (T) hashproof_in[K].numbers[hashproof_c * hashproof_in[K].step]
#define HASHPROOF_POINTER(K, ENTRY, IS_CONST)                             \
  (IS_CONST ? hashproof_in[K].data[hashproof_c * hashproof_in[K].step] \
            : hashproof_copy(hashproof_in + K, hashproof_c, sizeof(ENTRY)))
#define HASHPROOF_CALL @NAME@(HASHPROOF_PARAMETERS(HASHPROOF_NUMBER, HASHPROOF_POINTER))

static const struct hashproof_argument *hashproof_in;
static unsigned long hashproof_c;
#line 1 "the call"
typedef __typeof__(HASHPROOF_CALL) hashproof_result;
_Static_assert(sizeof((hashproof_result)0 | 0), "the function must return an integer");

unsigned long hashproof_describe(struct hashproof_type *hashproof_out) {
  const struct hashproof_type hashproof_types[] = {
      HASHPROOF_TYPE(hashproof_result, 'n'),
      HASHPROOF_PARAMETERS(HASHPROOF_NUMBER_TYPE, HASHPROOF_POINTER_TYPE)};
  __builtin_memcpy(hashproof_out, hashproof_types, sizeof hashproof_types);
  return sizeof hashproof_types / sizeof *hashproof_types - 1;
}

void hashproof_row(const struct hashproof_argument *__restrict hashproof_in,
                   unsigned long hashproof_columns, void *__restrict hashproof_out) {
  for (unsigned long hashproof_c = 0; hashproof_c < hashproof_columns; ++hashproof_c)
    ((hashproof_result *)hashproof_out)[hashproof_c] = HASHPROOF_CALL;
}
#endif
