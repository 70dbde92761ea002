#include <openssl/evp.h>
#include <stdlib.h>

typedef unsigned __int128 block;

/* OpenSSL's Poly1305 with a mask of 0. Blocks lie in memory lowest byte first, as on x86 and ARM. */
block tag(const block *blocks, size_t count, block r) {
  const block key[2] = {r, 0};
  block result;
  if (!EVP_Q_mac(NULL, "POLY1305", NULL, NULL, NULL, key, sizeof key, (const void *)blocks,
                 count * sizeof *blocks, (void *)&result, sizeof result, NULL))
    abort();
  return result;
}
