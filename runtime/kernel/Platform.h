// Picks the widest instruction set that the compiler may use. Defining
// POLARC_PORTABLE selects plain C++.

#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(POLARC_PORTABLE)
#elif defined(POLARC_X86_WIDTH) // The includer has supplied the intrinsics.
#elif defined(__AVX512BW__)
#define POLARC_X86_WIDTH 64
// g++ 12 finds uninitialised values in its own AVX-512 header.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#elif defined(__AVX2__)
#define POLARC_X86_WIDTH 32
#include <immintrin.h>
#elif defined(__SSE2__) || defined(_M_X64)
#define POLARC_X86_WIDTH 16
#include <emmintrin.h>
#ifdef __SSSE3__
#include <tmmintrin.h>
#endif
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define POLARC_NEON
#include <arm_neon.h>
#endif

#ifdef __GNUC__
#define POLARC_PREFETCH(Address) __builtin_prefetch(Address, 0, 2)
// Each decoder leaves the operations of the other settings unused.
#pragma GCC diagnostic ignored "-Wunused-function"
#else
#define POLARC_PREFETCH(Address) ((void)(Address))
#endif

// Forced inlining would only slow a debug build's compilation.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define POLARC_INLINE_LAMBDA __attribute__((always_inline))
#else
#define POLARC_INLINE_LAMBDA
#endif
#define POLARC_INLINE inline POLARC_INLINE_LAMBDA

// Unrolled loops let small arrays of vectors live in registers.
#if defined(__clang__)
#define POLARC_UNROLL _Pragma("unroll 16")
#elif defined(__GNUC__) && __GNUC__ >= 8
#define POLARC_UNROLL _Pragma("GCC unroll 16")
#else
#define POLARC_UNROLL
#endif
