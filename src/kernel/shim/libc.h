/* The part of the C library that the kernel uses, so that building needs no system's headers. */
#pragma once
#include <stddef.h>

void *calloc(size_t count, size_t size);
void free(void *block);
void *memcpy(void *target, const void *source, size_t size);
void *memmove(void *target, const void *source, size_t size);
void *memset(void *target, int byte, size_t size);
int memcmp(const void *first, const void *second, size_t size);

#ifdef __linux__
enum { MADV_HUGEPAGE = 14 };
int madvise(void *start, size_t size, int advice);
#endif

/* Larger than any system's own: the largest is 312 bytes, on Linux arm64. Windows needs the alignment. */
typedef struct { _Alignas(16) char registers[512]; } jmp_buf[1];

#ifdef _WIN32
/* With no frame, longjmp only restores registers, where it would otherwise unwind as for an exception. */
__attribute__((returns_twice)) int setjmp_in_frame(jmp_buf place, void *frame) __asm__("_setjmp");
_Noreturn void longjmp(jmp_buf place, int value);
#define setjmp(place) setjmp_in_frame(place, NULL)
#else
/* These leave the signal mask alone. */
__attribute__((returns_twice)) int _setjmp(jmp_buf place);
_Noreturn void _longjmp(jmp_buf place, int value);
#define setjmp _setjmp
#define longjmp _longjmp
#endif

#define assert(condition) ((void)0)

/* Each is an instruction on every target, so no system's maths library has a say in the result. */
#define NAN __builtin_nanf("")
#define INFINITY __builtin_inff()
#define isnan __builtin_isnan
#define signbit __builtin_signbit
#define ceil __builtin_ceil
#define ceilf __builtin_ceilf
#define copysign __builtin_copysign
#define copysignf __builtin_copysignf
#define fabs __builtin_fabs
#define fabsf __builtin_fabsf
#define floor __builtin_floor
#define floorf __builtin_floorf
#define nearbyint __builtin_nearbyint
#define nearbyintf __builtin_nearbyintf
#define sqrt __builtin_sqrt
#define sqrtf __builtin_sqrtf
#define trunc __builtin_trunc
#define truncf __builtin_truncf
