/* Usage: host LIBRARY CALLS RESULTS
 * Plays the engine to a core's library: loads it as Godot does, and makes each call of the file CALLS.
 * A value in a file is its Variant.Type and its size in bytes, in 32 bits each, and then those bytes. A call is three values
 * and then its arguments: the number of its core, its name with a zero after it, and how many arguments it has.
 * RESULTS gets a value for each call. Errors are printed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gdextension_interface.h"
#include "loading.h"

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name

enum { MOST_METHODS = 1024, MOST_CORES = 256, MOST_ARGUMENTS = 32 };

/* Stands for every Variant, and for a packed array. */
typedef struct { int32_t type, size; void *bytes; } Value;

static struct { const char *name; GDExtensionClassMethodCall function; void *userdata; } methods[MOST_METHODS];
static int method_count;
static GDExtensionClassCreationInfo5 class_info;
static void *newest_core;

static int is_array(int type) { return type >= TYPE(PACKED_BYTE_ARRAY); }

/* Of a value, or of an array's item. */
static int size_of(int type) {
  static const int sizes[TYPE(VARIANT_MAX)] = {
      [TYPE(BOOL)] = 1, [TYPE(INT)] = 8, [TYPE(FLOAT)] = 8, [TYPE(VECTOR3)] = 12, [TYPE(QUATERNION)] = 16, [TYPE(COLOR)] = 16,
      [TYPE(AABB)] = 24, [TYPE(TRANSFORM3D)] = 48, [TYPE(PACKED_BYTE_ARRAY)] = 1, [TYPE(PACKED_INT32_ARRAY)] = 4,
      [TYPE(PACKED_INT64_ARRAY)] = 8, [TYPE(PACKED_FLOAT32_ARRAY)] = 4, [TYPE(PACKED_FLOAT64_ARRAY)] = 8,
  };
  return sizes[type];
}

static void ignore(void) {}
static void *find_destructor(void) { return ignore; }
static void new_name(const char **name, const char *text) { *name = text; }
static int get_type(const Value *value) { return value->type; }
static void *get_contents(Value *value) { return is_array(value->type) ? value : value->bytes; }
static void *find_getter(void) { return get_contents; }
static void *get_items(Value *array) { return array->bytes; }
static void print_error(const char *message, const char *function) { printf("%s: %s\n", function, message); }
static void set_instance(void *object, void *class_name, void *core) { newest_core = core; }
static void register_class(void *library, void *name, void *base, const GDExtensionClassCreationInfo5 *info) { class_info = *info; }

static void construct(int type, Value *value) {
  *value = (Value){type, is_array(type) ? 0 : size_of(type), calloc(1, size_of(type) + 1)};
}

#define VALUE_TYPES(each) each(BOOL) each(INT) each(FLOAT) each(VECTOR3) each(QUATERNION) each(COLOR) each(AABB) each(TRANSFORM3D)
#define DEFINE_WRAPPER(name) \
  static void wrap_##name(Value *value, void *contents) { construct(TYPE(name), value), memcpy(value->bytes, contents, value->size); }
#define CHOOSE_WRAPPER(name) if (type == TYPE(name)) return wrap_##name;
VALUE_TYPES(DEFINE_WRAPPER)

static void *find_wrapper(int type) {
  VALUE_TYPES(CHOOSE_WRAPPER)
  return NULL;
}

static void count_items(Value *array, void *arguments, int64_t *count) { *count = array->size / size_of(array->type); }

static void resize(Value *array, int64_t **arguments, int64_t *error) {
  array->bytes = realloc(array->bytes, array->size = *arguments[0] * size_of(array->type));
  *error = 0;
}

static void *find_array_method(int type, const char **name) { return strcmp(*name, "size") == 0 ? (void *)count_items : resize; }

static void register_method(void *library, void *class_name, const GDExtensionClassMethodInfo *info) {
  methods[method_count].name = *(const char **)info->name;
  methods[method_count].function = info->call_func;
  methods[method_count++].userdata = info->method_userdata;
}

static GDExtensionInterfaceFunctionPtr get_proc_address(const char *name) {
  static const struct { const char *name; void *function; } functions[] = {
      {"classdb_construct_object2", ignore},
      {"classdb_register_extension_class5", register_class},
      {"classdb_register_extension_class_integer_constant", ignore},
      {"classdb_register_extension_class_method", register_method},
      {"classdb_unregister_extension_class", ignore},
      {"get_variant_from_type_constructor", find_wrapper},
      {"object_set_instance", set_instance},
      {"print_error", print_error},
      {"string_name_new_with_latin1_chars", new_name},
      /* Each argument comes in its own type. */
      {"variant_can_convert_strict", abort},
      {"variant_construct", construct},
      {"variant_destroy", ignore},
      {"variant_get_ptr_builtin_method", find_array_method},
      {"variant_get_ptr_destructor", find_destructor},
      {"variant_get_ptr_internal_getter", find_getter},
      {"variant_get_type", get_type},
  };
  if (strstr(name, "_array_operator_index")) return (void *)get_items;
  for (size_t index = 0; index < sizeof functions / sizeof *functions; index++)
    if (strcmp(functions[index].name, name) == 0) return functions[index].function;
  fprintf(stderr, "The host lacks %s. Add it to core-host.c.\n", name);
  exit(1);
}

static int read_value(FILE *file, Value *value) {
  if (fread(value, sizeof(int32_t), 2, file) != 2) return 0;
  value->bytes = malloc(value->size + 1);
  return fread(value->bytes, 1, value->size, file) == (size_t)value->size;
}

static void call(void *core, FILE *calls, FILE *results) {
  Value name, count, arguments[MOST_ARGUMENTS], result = {TYPE(NIL)};
  GDExtensionConstVariantPtr pointers[MOST_ARGUMENTS];
  read_value(calls, &name);
  read_value(calls, &count);
  int64_t argument_count = *(int64_t *)count.bytes;
  for (int place = 0; place < argument_count; place++) read_value(calls, &arguments[place]), pointers[place] = &arguments[place];
  GDExtensionCallError error = {GDEXTENSION_CALL_OK};
  for (int index = 0; index < method_count; index++)
    if (strcmp(methods[index].name, name.bytes) == 0) methods[index].function(methods[index].userdata, core, pointers, argument_count, &result, &error);
  if (error.error != GDEXTENSION_CALL_OK) print_error("Its arguments were refused.", name.bytes);
  fwrite(&result, sizeof(int32_t), 2, results);
  fwrite(result.bytes, 1, result.size, results);
}

int main(int count, char **arguments) {
  GDExtensionInitializationFunction init = find_entry(arguments[1], "gat_core_init");
  GDExtensionInitialization extension;
  if (!init || !init(get_proc_address, NULL, &extension)) return fprintf(stderr, "Cannot load %s.\n", arguments[1]), 1;
  extension.initialize(extension.userdata, GDEXTENSION_INITIALIZATION_SCENE);

  static void *cores[MOST_CORES];
  FILE *calls = fopen(arguments[2], "rb"), *results = fopen(arguments[3], "wb");
  for (Value number; read_value(calls, &number);) {
    void **core = &cores[*(int64_t *)number.bytes];
    if (!*core) class_info.create_instance_func(NULL, 0), *core = newest_core;
    call(*core, calls, results);
  }
  for (int index = 0; index < MOST_CORES; index++)
    if (cores[index]) class_info.free_instance_func(NULL, cores[index]);
  extension.deinitialize(extension.userdata, GDEXTENSION_INITIALIZATION_SCENE);
  return fclose(results);
}
