/* One core: a lasting instance of the wasm, and the runtime that wasm2c's code asks for. */
#pragma once
#include "core.h"
#include "escape.h"

void *realloc(void *block, size_t size);

enum { PAGE_SIZE = 65536, MOST_PAGES = 65535 };

typedef struct {
  /* First, so that its address is the core's. */
  w2c_core wasm;
  /* Why it has stopped, or NULL. */
  const char *failure;
  jmp_buf escape;
} Core;

__attribute__((cold, noinline)) static _Noreturn void fail(Core *core, const char *reason) {
  core->failure = reason;
  take_escape(core->escape);
}

__attribute__((cold, noinline)) static _Noreturn void stop_core(w2c_core *wasm, wasm_rt_trap_t trap) {
  fail((Core *)wasm, trap == WASM_RT_TRAP_UNREACHABLE ? "an index, a size or the depth of calls was out of range"
                                                      : "a division of whole numbers had no result");
}

/* Only the checks of the module's own data and table are left to call this, and those cannot fail. */
void wasm_rt_trap(wasm_rt_trap_t trap) { __builtin_trap(); }

/* New pages are not zeroed, so they cost nothing until they are used. The prelude writes each item before it can be read. */
uint64_t wasm_rt_grow_memory(__attribute__((noescape)) wasm_rt_memory_t *memory, uint64_t added_pages) {
  uint64_t old_pages = memory->pages, pages = old_pages + added_pages;
  uint8_t *data = pages > MOST_PAGES ? NULL : realloc(memory->data, pages * PAGE_SIZE);
  if (!data) return UINT64_MAX;
  *memory = (wasm_rt_memory_t){data, pages, pages * PAGE_SIZE};
  return old_pages;
}

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint64_t pages, uint64_t most, bool is64, uint32_t page_size) {
  *memory = (wasm_rt_memory_t){calloc(pages, PAGE_SIZE), pages, pages * PAGE_SIZE};
  if (!memory->data) fail((Core *)((char *)memory - offsetof(w2c_core, w2c_memory)), "there was no memory");
}

void wasm_rt_free_memory(wasm_rt_memory_t *memory) { free(memory->data); }

/* The subset has no function values, so the table is never used. */
void wasm_rt_allocate_funcref_table(wasm_rt_funcref_table_t *table, uint32_t size, uint32_t most) { table->size = size; }
void wasm_rt_free_funcref_table(wasm_rt_funcref_table_t *table) {}
