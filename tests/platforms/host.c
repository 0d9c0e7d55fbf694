/* Usage: host LIBRARY REQUEST...
 * Plays the engine to a bake library: loads it as Godot does, and calls its method with every request at once.
 * The answer to the file REQUEST goes to REQUEST.bytes, or a message to REQUEST.latin1 or REQUEST.utf16le.
 * In these files, each section is its size in 32 bits and then its bytes. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gdextension_interface.h"
#include "loading.h"

/* A quarter of the smallest that a system gives a thread, which is macOS's. */
enum { STACK_SIZE = 128 * 1024, MOST_SECTIONS = 4096 };

/* Stands for every engine value. An integer is only its first field. */
typedef struct { int64_t size; const void *data; const char *kind; int type; } Value;

static GDExtensionClassMethodCall method;

static void ignore(void) {}
static Value *itself(Value *value) { return value; }
static void copy_integer(int64_t *target, const int64_t *source) { *target = *source; }
static void copy_value(Value *target, const Value *source) { *target = *source; }
static void *find_destructor(void) { return ignore; }
static void *find_getter(void) { return itself; }
static void *find_converter(int type) { return type == GDEXTENSION_VARIANT_TYPE_INT ? (void *)copy_integer : copy_value; }
static int get_type(const Value *value) { return value->type; }
static const Value *get_item(const Value *array, int64_t index) { return (const Value *)array->data + index; }
static const void *get_data(const Value *array) { return array->data; }
static void new_array(int type, Value *array) { *array = (Value){0, NULL, "bytes", type}; }
static void new_latin1(Value *string, const char *text) { *string = (Value){strlen(text), text, "latin1"}; }

static void new_utf16(Value *string, const void *text, int64_t length) {
  *string = (Value){2 * length, memcpy(malloc(2 * length), text, 2 * length), "utf16le"};
}

/* A Callable answers every method with its size. */
static void call_array(Value *array, const Value *name, const Value **arguments, int64_t count, Value *result) {
  int resizes = strcmp(name->data, "resize") == 0;
  size_t item_size = array->type == GDEXTENSION_VARIANT_TYPE_ARRAY ? sizeof(Value) : 1;
  if (resizes) array->data = calloc(array->size = arguments[0]->size, item_size);
  result->size = resizes ? 0 : array->size;
}

static void register_method(void *library, const Value *class_name, const GDExtensionClassMethodInfo *info) {
  printf("%s.%s\n", (const char *)class_name->data, (const char *)((const Value *)info->name)->data);
  method = info->call_func;
}

static GDExtensionInterfaceFunctionPtr get_proc_address(const char *name) {
  static const struct { const char *name; void *function; } functions[] = {
      {"array_operator_index", get_item},
      {"array_operator_index_const", get_item},
      {"classdb_register_extension_class5", ignore},
      {"classdb_register_extension_class_method", register_method},
      {"classdb_unregister_extension_class", ignore},
      {"get_variant_from_type_constructor", find_converter},
      {"get_variant_to_type_constructor", find_converter},
      {"packed_byte_array_operator_index", get_data},
      {"packed_byte_array_operator_index_const", get_data},
      {"string_name_new_with_latin1_chars", new_latin1},
      {"string_new_with_latin1_chars", new_latin1},
      {"string_new_with_utf16_chars_and_len2", new_utf16},
      {"variant_call", call_array},
      {"variant_construct", new_array},
      {"variant_destroy", ignore},
      {"variant_get_ptr_destructor", find_destructor},
      {"variant_get_ptr_internal_getter", find_getter},
      {"variant_get_type", get_type},
  };
  for (size_t index = 0; index < sizeof functions / sizeof *functions; index++)
    if (strcmp(functions[index].name, name) == 0) return functions[index].function;
  fprintf(stderr, "The host lacks %s. Add it to host.c.\n", name);
  exit(1);
}

static Value read_request(const char *path) {
  FILE *file = fopen(path, "rb");
  Value *sections = calloc(MOST_SECTIONS, sizeof *sections);
  int count = 0;
  for (int32_t size; fread(&size, sizeof size, 1, file) == 1; count++) {
    void *bytes = malloc(size);
    sections[count] = (Value){fread(bytes, 1, size, file), bytes, "bytes", GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY};
  }
  fclose(file);
  return (Value){count, sections, "bytes", GDEXTENSION_VARIANT_TYPE_ARRAY};
}

static void write_result(const Value *result, FILE *file) {
  if (strcmp(result->kind, "bytes") != 0) {
    fwrite(result->data, 1, result->size, file);
    return;
  }
  for (int index = 0; index < result->size; index++) {
    const Value *section = get_item(result, index);
    fwrite(&(int32_t){section->size}, sizeof(int32_t), 1, file);
    fwrite(section->data, 1, section->size, file);
  }
}

static void *answer(void *path) {
  Value request = read_request(path), get_section_type = {GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY}, result;

  GDExtensionCallError error;
  method(NULL, NULL, (GDExtensionConstVariantPtr[]){&request, &get_section_type}, 2, &result, &error);

  char output[256];
  snprintf(output, sizeof output, "%s.%s", (char *)path, result.kind);
  FILE *file = fopen(output, "wb");
  write_result(&result, file);
  fclose(file);
  return NULL;
}

int main(int count, char **arguments) {
  GDExtensionInitializationFunction init = find_entry(arguments[1], "gat_kernel_init");
  GDExtensionInitialization extension;
  if (!init || !init(get_proc_address, NULL, &extension)) return fprintf(stderr, "Cannot load %s.\n", arguments[1]), 1;
  extension.initialize(extension.userdata, GDEXTENSION_INITIALIZATION_SCENE);

  pthread_t threads[count];
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, STACK_SIZE);
  for (int index = 2; index < count; index++) pthread_create(&threads[index], &small, answer, arguments[index]);
  for (int index = 2; index < count; index++) pthread_join(threads[index], NULL);
  extension.deinitialize(extension.userdata, GDEXTENSION_INITIALIZATION_SCENE);
}
