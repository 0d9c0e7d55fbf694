/* The way back from a trap. On arm64 it is written out, since what Windows offers there cannot be tried without Windows. */
#pragma once
#include "libc.h"

#ifdef __aarch64__
/* The registers that a function must leave as it found them, and the stack pointer in x2. */
#define MOVE_REGISTERS(move)                                                                                  \
  move " x19, x20, [x0]\n" move " x21, x22, [x0, 16]\n" move " x23, x24, [x0, 32]\n" move " x25, x26, [x0, 48]\n" \
  move " x27, x28, [x0, 64]\n" move " x29, x30, [x0, 80]\n" move " d8, d9, [x0, 96]\n" move " d10, d11, [x0, 112]\n" \
  move " d12, d13, [x0, 128]\n" move " d14, d15, [x0, 144]\n" move " x2, x3, [x0, 160]\n"

__attribute__((naked, noinline, returns_twice)) int mark_escape(jmp_buf place) {
  __asm__("mov x2, sp\n" MOVE_REGISTERS("stp") "mov w0, 0\nret");
}

__attribute__((naked, noinline, noreturn)) void take_escape(jmp_buf place) {
  __asm__(MOVE_REGISTERS("ldp") "mov sp, x2\nmov w0, 1\nret");
}
#else
#define mark_escape(place) setjmp(place)
#define take_escape(place) longjmp(place, 1)
#endif
