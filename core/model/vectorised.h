#pragma once

/// Marks a hot loop's function: it is compiled for each width of vector, with all that it calls, and the processor's
/// own is chosen when the program starts. That is before a sanitizer is ready, so those builds have the plain one.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define DLLENS_VECTORISED \
  [[gnu::flatten, gnu::optimize("vect-cost-model=dynamic"), gnu::target_clones("arch=x86-64-v4", "avx2", "default")]]
#else
#define DLLENS_VECTORISED
#endif
