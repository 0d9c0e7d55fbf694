/* Registers GatKernel.run(request: PackedByteArray), which returns the kernel's answer, or a String saying why not. */
#include "current.h"
#include "gdextension_interface.h"
#include "kernel.h"

#ifdef _WIN32
#define EXPORT __attribute__((dllexport))
#else
#define EXPORT __attribute__((visibility("default")))
#endif

enum { PAGE_SIZE = 65536, MAX_PAGES = 65535, LEAST_ROOM = 128 << 20, USAGE_NIL_IS_VARIANT = 1 << 17 };

/* Room for any engine value, in single and double precision builds. */
typedef struct { uint64_t words[5]; } Opaque;

/* One call: a fresh instance, and the way back from a trap. */
struct w2c_env {
  w2c_kernel kernel;
  jmp_buf escape;
  const char *failure;
  uint32_t abort_message;
};

static GDExtensionInterfaceGetProcAddress get_proc_address;
static GDExtensionClassLibraryPtr library;

#define ENGINE(Type, name) ((GDExtensionInterface##Type)get_proc_address(name))

static _Noreturn void fail(const char *reason) {
  struct w2c_env *call = get_current();
  call->failure = reason;
  longjmp(call->escape, 1);
}

void wasm_rt_trap(wasm_rt_trap_t trap) {
  fail(trap == WASM_RT_TRAP_OOB ? "the kernel read outside its memory" : "the kernel met an invalid operation");
}

void w2c_env_abort(struct w2c_env *call, u32 message, u32 file, u32 line, u32 column) {
  call->abort_message = message;
  fail("the kernel stopped");
}

/* Fresh pages are zero and cost nothing until they are touched. Touching them is most of the time of a large call. */
static void move_to_larger_block(wasm_rt_memory_t *memory, uint64_t size) {
  uint64_t room = size * 2 < LEAST_ROOM ? LEAST_ROOM : size * 2;
  uint8_t *data = calloc(1, room);
  if (!data) fail("the kernel ran out of memory");
#ifdef __linux__
  madvise(data + (-(uintptr_t)data & (PAGE_SIZE - 1)), room - PAGE_SIZE, MADV_HUGEPAGE);
#endif
  if (memory->data) memcpy(data, memory->data, memory->size);
  free(memory->data);
  memory->data = data;
  memory->room = room;
}

uint64_t wasm_rt_grow_memory(wasm_rt_memory_t *memory, uint64_t added_pages) {
  uint64_t old_pages = memory->pages, size = (old_pages + added_pages) * PAGE_SIZE;
  if (old_pages + added_pages > MAX_PAGES) fail("the kernel ran out of memory");
  if (size > memory->room) move_to_larger_block(memory, size);
  memory->pages += added_pages;
  memory->size = size;
  return old_pages;
}

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint64_t pages, uint64_t max_pages, bool is64, uint32_t page_size) {
  wasm_rt_grow_memory(memory, pages);
}

void wasm_rt_free_memory(wasm_rt_memory_t *memory) { free(memory->data); }

void wasm_rt_allocate_funcref_table(wasm_rt_funcref_table_t *table, uint32_t size, uint32_t max_size) {
  *table = (wasm_rt_funcref_table_t){calloc(size, sizeof *table->data), size};
  if (!table->data) fail("the kernel ran out of memory");
}

void wasm_rt_free_funcref_table(wasm_rt_funcref_table_t *table) { free(table->data); }

static uint8_t *kernel_bytes(struct w2c_env *call, uint64_t address, uint64_t size) {
  if (address + size > call->kernel.w2c_memory.size) wasm_rt_trap(WASM_RT_TRAP_OOB);
  return call->kernel.w2c_memory.data + address;
}

static Opaque name_of(const char *text) {
  Opaque name;
  ENGINE(StringNameNewWithLatin1Chars, "string_name_new_with_latin1_chars")(&name, text, false);
  return name;
}

static void destroy(GDExtensionVariantType type, Opaque *value) {
  ENGINE(VariantGetPtrDestructor, "variant_get_ptr_destructor")(type)(value);
}

static void to_variant(GDExtensionVariantType type, GDExtensionVariantPtr variant, void *value) {
  ENGINE(GetVariantFromTypeConstructor, "get_variant_from_type_constructor")(type)(variant, value);
}

/* The array itself: a copy would be written to in place of the Variant's own. */
static GDExtensionTypePtr array_in(GDExtensionConstVariantPtr variant) {
  return ENGINE(GetVariantGetInternalPtrFunc, "variant_get_ptr_internal_getter")(
      GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY)((GDExtensionVariantPtr)variant);
}

/* Calls a method that takes at most one integer and returns one. */
static int64_t call_method(GDExtensionConstVariantPtr self, const char *method, int argument_count, int64_t number) {
  Opaque name = name_of(method), argument, result;
  GDExtensionConstVariantPtr arguments[] = {&argument};
  GDExtensionCallError error;
  to_variant(GDEXTENSION_VARIANT_TYPE_INT, &argument, &number);
  ENGINE(VariantCall, "variant_call")((GDExtensionVariantPtr)self, &name, arguments, argument_count, &result, &error);
  ENGINE(GetVariantToTypeConstructor, "get_variant_to_type_constructor")(GDEXTENSION_VARIANT_TYPE_INT)(&number, &result);
  destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &name);
  return number;
}

static void exchange(struct w2c_env *call, GDExtensionConstVariantPtr request, GDExtensionVariantPtr result) {
  int64_t size = call_method(request, "size", 0, 0);
  if (size == 0 || size > INT32_MAX) fail("the request is empty or too large");
  wasm2c_kernel_instantiate(&call->kernel, call);
  memcpy(kernel_bytes(call, w2c_kernel_reserve(&call->kernel, size), size),
         ENGINE(PackedByteArrayOperatorIndexConst, "packed_byte_array_operator_index_const")(array_in(request), 0), size);

  uint32_t address = w2c_kernel_run(&call->kernel);
  size = w2c_kernel_answerSize(&call->kernel);
  const uint8_t *answer = kernel_bytes(call, address, size);
  GDExtensionCallError error;
  ENGINE(VariantConstruct, "variant_construct")(GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY, result, NULL, 0, &error);
  if (call_method(result, "resize", 1, size) != 0) fail("there is no memory for the kernel's answer");
  memcpy(ENGINE(PackedByteArrayOperatorIndex, "packed_byte_array_operator_index")(array_in(result), 0), answer, size);
}

/* An AssemblyScript string is UTF-16, with its size in bytes just before it. */
static void report_failure(struct w2c_env *call, GDExtensionVariantPtr result) {
  const wasm_rt_memory_t *memory = &call->kernel.w2c_memory;
  uint64_t address = call->abort_message;
  uint32_t size = 0;
  if (address >= sizeof size && address <= memory->size) memcpy(&size, memory->data + address - sizeof size, sizeof size);
  Opaque text;
  if (size > 0 && address + size <= memory->size) {
    ENGINE(StringNewWithUtf16CharsAndLen2, "string_new_with_utf16_chars_and_len2")(
        &text, (const char16_t *)(memory->data + address), size / 2, true);
  } else {
    ENGINE(StringNewWithLatin1Chars, "string_new_with_latin1_chars")(&text, call->failure);
  }
  ENGINE(VariantDestroy, "variant_destroy")(result);
  to_variant(GDEXTENSION_VARIANT_TYPE_STRING, result, &text);
  destroy(GDEXTENSION_VARIANT_TYPE_STRING, &text);
}

static void run(void *userdata, GDExtensionClassInstancePtr instance, const GDExtensionConstVariantPtr *arguments,
                GDExtensionInt argument_count, GDExtensionVariantPtr result, GDExtensionCallError *error) {
  const GDExtensionVariantType bytes = GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY;
  if (argument_count != 1 || ENGINE(VariantGetType, "variant_get_type")(arguments[0]) != bytes) {
    *error = (GDExtensionCallError){GDEXTENSION_CALL_ERROR_INVALID_ARGUMENT, 0, bytes};
    return;
  }
  /* On the heap, since longjmp leaves changed locals undefined. */
  struct w2c_env *const call = calloc(1, sizeof *call);
  if (!call) return;
  set_current(call);
  if (setjmp(call->escape) == 0) exchange(call, arguments[0], result);
  else report_failure(call, result);
  wasm2c_kernel_free(&call->kernel);
  free(call);
}

static void initialize(void *userdata, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  /* A zeroed String or StringName is an empty one. */
  Opaque names[] = {name_of("GatKernel"), name_of("Object"), name_of("run")}, empty = {0};
  GDExtensionClassCreationInfo5 class_info = {.is_abstract = true};
  ENGINE(ClassdbRegisterExtensionClass5, "classdb_register_extension_class5")(library, &names[0], &names[1], &class_info);

  GDExtensionPropertyInfo variant = {GDEXTENSION_VARIANT_TYPE_NIL, &empty, &empty, 0, &empty, USAGE_NIL_IS_VARIANT};
  GDExtensionClassMethodInfo method = {
      .name = &names[2],
      .call_func = run,
      .method_flags = GDEXTENSION_METHOD_FLAG_NORMAL | GDEXTENSION_METHOD_FLAG_STATIC | GDEXTENSION_METHOD_FLAG_VARARG,
      .has_return_value = true,
      .return_value_info = &variant,
  };
  ENGINE(ClassdbRegisterExtensionClassMethod, "classdb_register_extension_class_method")(library, &names[0], &method);
  for (int index = 0; index < 3; index++) destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &names[index]);
}

static void deinitialize(void *userdata, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  Opaque name = name_of("GatKernel");
  ENGINE(ClassdbUnregisterExtensionClass, "classdb_unregister_extension_class")(library, &name);
  destroy(GDEXTENSION_VARIANT_TYPE_STRING_NAME, &name);
}

EXPORT GDExtensionBool gat_kernel_init(GDExtensionInterfaceGetProcAddress get_address,
                                       GDExtensionClassLibraryPtr own_library, GDExtensionInitialization *initialization) {
  get_proc_address = get_address;
  library = own_library;
  *initialization = (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, initialize, deinitialize};
  return true;
}
