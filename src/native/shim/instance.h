/* One core: a lasting instance of the wasm, and the runtime that wasm2c's code asks for. */
#pragma once
#include "core.h"
#include "escape.h"

void *realloc(void *block, size_t size);

enum { PAGE_SIZE = 65536, MOST_PAGES = 65535, LINE_BYTES = 64 };

typedef struct {
  /* First, so that its address is the core's. */
  w2c_core wasm;
  /* Why it has stopped, or NULL. */
  const char *failure;
  /* Holds the wasm's memory, which begins at its first whole line of the processor's cache. */
  uint8_t *allocation;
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

static Core *core_of(wasm_rt_memory_t *memory) { return (Core *)((char *)memory - offsetof(w2c_core, w2c_memory)); }

static uint8_t *align(uint8_t *allocation) { return allocation + (-(uintptr_t)allocation & (LINE_BYTES - 1)); }

/* New pages are not zeroed, so they cost nothing until they are used. The prelude writes each item before it can be read. */
uint64_t wasm_rt_grow_memory(__attribute__((noescape)) wasm_rt_memory_t *memory, uint64_t added_pages) {
  Core *core = core_of(memory);
  uint64_t old_pages = memory->pages, pages = old_pages + added_pages, padding = memory->data - core->allocation;
  uint8_t *allocation = pages > MOST_PAGES ? NULL : realloc(core->allocation, pages * PAGE_SIZE + LINE_BYTES);
  if (!allocation) return UINT64_MAX;
  if (align(allocation) != allocation + padding) memmove(align(allocation), allocation + padding, memory->size);
  core->allocation = allocation;
  *memory = (wasm_rt_memory_t){align(allocation), pages, pages * PAGE_SIZE};
  return old_pages;
}

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint64_t pages, uint64_t most, bool is64, uint32_t page_size) {
  Core *core = core_of(memory);
  core->allocation = calloc(1, pages * PAGE_SIZE + LINE_BYTES);
  if (!core->allocation) fail(core, "there was no memory");
  *memory = (wasm_rt_memory_t){align(core->allocation), pages, pages * PAGE_SIZE};
}

void wasm_rt_free_memory(wasm_rt_memory_t *memory) { free(core_of(memory)->allocation); }

/* The subset has no function values, so the table is never used. */
void wasm_rt_allocate_funcref_table(wasm_rt_funcref_table_t *table, uint32_t size, uint32_t most) { table->size = size; }
void wasm_rt_free_funcref_table(wasm_rt_funcref_table_t *table) {}
