/* Copies arguments into a core and results out of it, for the calls that the build generates. See prelude/host.ts. */
#pragma once
#include "engine.h"
#include "instance.h"

enum { MOST_ARGUMENTS = 24 };

typedef struct {
  const char *name;
  /* Takes the contents of each argument. */
  void (*perform)(Core *core, void *const *arguments, GDExtensionVariantPtr result);
  bool is_in_lane;
  uint8_t result_type, argument_count, argument_types[MOST_ARGUMENTS];
} Call;

/* For each float of the core's transforms, which go by columns, its place in the engine's, which go by rows. */
static const uint8_t TRANSFORM_ORDER[12] = {0, 3, 6, 1, 4, 7, 2, 5, 8, 9, 10, 11};

static inline void *address_in(Core *core, u32 address) { return core->wasm.w2c_memory.data + address; }

static inline void lend_bytes(Core *core, int place, const void *bytes, int64_t size) {
  u32 address = w2c_core_lend(&core->wasm, place, size);
  if (size > 0) __builtin_memcpy(address_in(core, address), bytes, size);
}

static void lend_array(Core *core, int place, GDExtensionVariantType type, void *array) {
  const TypeFunctions *functions = &engine.types[type];
  int64_t count;
  functions->size(array, NULL, &count, 0);
  lend_bytes(core, place, count > 0 ? functions->find_const_item(array, 0) : NULL, count * functions->item_size);
}

static void lend_transform(Core *core, int place, const float *rows) {
  float columns[12];
  for (int index = 0; index < 12; index++) columns[index] = rows[TRANSFORM_ORDER[index]];
  lend_bytes(core, place, columns, sizeof columns);
}

static inline void give(GDExtensionVariantType type, GDExtensionVariantPtr result, void *contents) {
  engine.types[type].to_variant(result, contents);
}

static void give_transform(Core *core, GDExtensionVariantPtr result, u32 address) {
  float rows[12];
  for (int index = 0; index < 12; index++) rows[TRANSFORM_ORDER[index]] = ((float *)address_in(core, address))[index];
  give(TYPE(TRANSFORM3D), result, rows);
}

static void give_blank(GDExtensionVariantType type, GDExtensionVariantPtr result) {
  GDExtensionCallError error;
  engine.construct(type, result, NULL, 0, &error);
}

static void give_array(Core *core, GDExtensionVariantType type, GDExtensionVariantPtr result, u32 address) {
  const TypeFunctions *functions = &engine.types[type];
  struct { u32 data, length; } block;
  __builtin_memcpy(&block, address_in(core, address), sizeof block);
  give_blank(type, result);
  if (block.length == 0) return;
  void *array = functions->find_contents(result);
  int64_t count = block.length, error;
  functions->resize(array, (GDExtensionConstTypePtr[]){&count}, &error, 1);
  if (error != 0) {
    engine.destroy(result);
    fail(core, "there was no memory for the result");
  }
  memcpy(functions->find_item(array, 0), address_in(core, block.data), count * functions->item_size);
}
