#pragma once

// Which instruction sets Highway compiles kernels for. Include this before any of its headers.

// AVX-512 with vector popcount is an opt-in.
#define HWY_WANT_AVX3_DL

// Kernels keep vectors in arrays, which SVE and RVV do not allow. SSSE3 only costs build time.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
