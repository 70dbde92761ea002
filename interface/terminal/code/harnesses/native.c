/* Serves a function of C or C++. It is compiled as either, and apart from the user's macros. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

#include "native.h"

struct room {
  void *start;
  size_t size;
};

struct column {
  int is_by_row;
  struct room numbers, data, entries, scratch;
};

enum { piece_size = 1 << 16 };

static FILE *requests, *answers;
static char *line;
static size_t line_size;

/* Before the user's static objects, so that what those print is no answer. */
__attribute__((constructor(101))) static void take_streams(void) {
  static char request_buffer[piece_size], answer_buffer[piece_size];
  requests = fdopen(dup(0), "r");
  answers = fdopen(dup(1), "w");
  setvbuf(requests, request_buffer, _IOFBF, piece_size);
  setvbuf(answers, answer_buffer, _IOFBF, piece_size);
  dup2(open("/dev/null", O_RDONLY), 0);
  dup2(2, 1);
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
}

static void *at_least(struct room *room, size_t size) {
  if (size > room->size) {
    room->start = realloc(room->start, size);
    room->size = size;
    if (room->start == NULL) abort();
  }
  return room->start;
}

static size_t next_line(void) {
  const ssize_t length = getline(&line, &line_size, requests);
  if (length <= 0) _exit(0);
  return (size_t)length;
}

static hashproof_wide read_number(const char **text) {
  const int is_negative = **text == '-';
  const char *at = *text + is_negative;
  const char *const end_of_word = at + 19;
  uint64_t word = 0;
  while (*at >= '0' && *at <= '9' && at != end_of_word) word = 10 * word + (uint64_t)(*at++ - '0');
  hashproof_wide number = word;
  while (*at >= '0' && *at <= '9') number = 10 * number + (unsigned)(*at++ - '0');
  *text = at;
  return is_negative ? -number : number;
}

static void store(void *place, size_t width, hashproof_wide number) {
  if (width == 1) *(uint8_t *)place = (uint8_t)number;
  if (width == 2) *(uint16_t *)place = (uint16_t)number;
  if (width == 4) *(uint32_t *)place = (uint32_t)number;
  if (width == 8) *(uint64_t *)place = (uint64_t)number;
  if (width == 16) *(hashproof_wide *)place = number;
}

/* Each vector is aligned as malloc() would, and ends in a zero as a string does. */
static void read_column(struct column *column, size_t width, size_t rows, size_t columns) {
  const size_t length = next_line();
  column->is_by_row = line[0] == 'r';
  const size_t count = column->is_by_row ? rows : columns;
  hashproof_wide *numbers = (hashproof_wide *)at_least(&column->numbers, count * sizeof *numbers);
  void **data = (void **)at_least(&column->data, count * sizeof *data);
  char *entries = (char *)at_least(&column->entries, length * width + 16 * count);
  at_least(&column->scratch, length * width);
  const char *at = line + strcspn(line, " ");
  for (size_t i = 0; i < count; ++i) {
    if (*++at != '[') {
      numbers[i] = read_number(&at);
      continue;
    }
    size_t size = 0;
    for (++at; *at != ']'; at += *at == ',') store(entries + width * size++, width, read_number(&at));
    ++at;
    store(entries + width * size, width, 0);
    numbers[i] = size;
    data[i] = entries;
    entries += (width * (size + 1) + 15) / 16 * 16;
  }
}

static void greet(const struct hashproof_type *types, size_t count) {
  fputs("takes", answers);
  for (const struct hashproof_type *type = types; type != types + count; ++type) {
    if (type->form == 's') {
      fputs(" size", answers);
      continue;
    }
    fprintf(answers, " %c%u", type->is_signed ? 'i' : 'u', type->bits);
    if (type->form == '*') fputs("*", answers);
    if (type->form == 'v') fputs("[]", answers);
    if (type->form == 'a') fprintf(answers, "[%lu]", type->length);
  }
  fputs("\nready 1\n", answers);
}

/* A pipe takes longer to copy a result than a short function takes to compute it, so Linux is lent
   the pages. They must stay as they are until they have been read. */
static void lend(char *start, size_t size) {
  struct iovec left = {start, size};
#ifdef __linux__
  fflush(answers);
  for (ssize_t taken; left.iov_len > 0 && (taken = vmsplice(fileno(answers), &left, 1, 0)) > 0;) {
    left.iov_base = (char *)left.iov_base + taken;
    left.iov_len -= (size_t)taken;
  }
#endif
  fwrite(left.iov_base, 1, left.iov_len, answers);
}

static size_t width_of(const struct hashproof_type *type) { return (type->bits + 7) / 8; }

int main(void) {
  static struct hashproof_type types[1 + hashproof_most_parameters];
  static struct column inputs[hashproof_most_parameters];
  static struct hashproof_argument arguments[hashproof_most_parameters];
  /* hashproof reads a long reply before it asks for another, but short ones may follow at once. */
  static struct room short_reply, long_reply;
  const size_t count = hashproof_describe(types);
  const size_t width = width_of(types);
  next_line();
  greet(types + 1, count);
  for (;;) {
    size_t rows = 0, columns = 0;
    fflush(answers);
    next_line();
    sscanf(line, "%zu %zu", &rows, &columns);
    for (size_t k = 0; k < count; ++k) read_column(inputs + k, width_of(types + 1 + k), rows, columns);
    const size_t row_size = columns * width;
    const int is_long = rows * row_size >= piece_size;
    char *unsent = (char *)at_least(is_long ? &long_reply : &short_reply, rows * row_size);
    char *end = unsent;
    fprintf(answers, "raw %c%zu %zu\n", types->is_signed ? 'i' : 'u', 8 * width, rows * columns);
    for (size_t row = 0; row < rows; ++row) {
      for (size_t k = 0; k < count; ++k) {
        const size_t first = inputs[k].is_by_row ? row : 0;
        arguments[k].numbers = (const hashproof_wide *)inputs[k].numbers.start + first;
        arguments[k].data = (void *const *)inputs[k].data.start + first;
        arguments[k].step = !inputs[k].is_by_row;
        arguments[k].scratch = inputs[k].scratch.start;
      }
      hashproof_row(arguments, columns, end);
      end += row_size;
      if (!is_long) {
        fwrite(unsent, 1, row_size, answers);
      } else if (end - unsent >= piece_size || row + 1 == rows) {
        lend(unsent, (size_t)(end - unsent));
      } else {
        continue;
      }
      unsent = end;
    }
  }
}
