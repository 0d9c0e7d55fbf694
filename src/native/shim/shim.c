/* Registers the class CLASS_NAME, a RefCounted with a method for each of the core's calls, and `_has_stopped()`.
 * It has a constant named STAMP, by which scripts know that it was built from their source. */
#include "passing.h"

/* What the build generates, in one unit with this file so that a call can be inlined into its method. */
#include "core.c"

#include "calls.h"

#ifdef _WIN32
#define EXPORT __attribute__((dllexport))
int DllMainCRTStartup(void *module, uint32_t reason, void *reserved) { return true; }
#else
#define EXPORT __attribute__((visibility("default")))
#endif

enum { USAGE_NIL_IS_VARIANT = 1 << 17 };

static GDExtensionClassLibraryPtr library;
static Opaque class_name, base_name;

static char *append_text(char *end, const char *text) {
  while ((*end = *text++)) end++;
  return end;
}

static void report_stop(const Core *core, const char *call_name) {
  char message[400];
  char *end = append_text(append_text(message, "A crowd has stopped, because in its core "), core->failure);
  append_text(end, ". This is a fault of Gat Crowds: please report it. Create the crowd again to go on.");
  ENGINE(PrintError, "print_error")(message, call_name, CLASS_NAME, 0, false);
}

static void perform(const Call *call, Core *core, void *const *arguments, GDExtensionVariantPtr result) {
  if (LIKELY(!core->failure)) {
    if (LIKELY(mark_escape(core->escape) == 0)) return call->perform(core, arguments, result);
    report_stop(core, call->name);
  }
  give_blank(call->result_type, result);
}

/* Each thread works on a copy of the instance. That shares the memory, and has its own globals and its own way back from a trap. */
__attribute__((noinline)) static void perform_in_lane(const Call *call, Core *core, void *const *arguments, GDExtensionVariantPtr result) {
  Core lane = {core->wasm, __atomic_load_n(&core->failure, __ATOMIC_RELAXED)};
  perform(call, &lane, arguments, result);
  if (lane.failure) __atomic_store_n(&core->failure, lane.failure, __ATOMIC_RELAXED);
}

static void call_method(void *method, void *core, const GDExtensionConstVariantPtr *given, GDExtensionInt count,
                        GDExtensionVariantPtr result, GDExtensionCallError *error);

/* Converts an argument as GDScript does for a typed parameter, such as an int to a float, and starts again. */
__attribute__((noinline)) static void call_converted(const Call *call, Core *core, const GDExtensionConstVariantPtr *given,
                                                     int place, GDExtensionVariantPtr result, GDExtensionCallError *error) {
  GDExtensionVariantType type = call->argument_types[place];
  Opaque converted;
  GDExtensionCallError refusal = {GDEXTENSION_CALL_ERROR_INVALID_ARGUMENT};
  if (engine.can_convert(engine.type_of(given[place]), type)) engine.construct(type, &converted, &given[place], 1, &refusal);
  if (refusal.error != GDEXTENSION_CALL_OK) {
    *error = (GDExtensionCallError){GDEXTENSION_CALL_ERROR_INVALID_ARGUMENT, place, type};
    return;
  }
  GDExtensionConstVariantPtr others[MOST_ARGUMENTS];
  memcpy(others, given, call->argument_count * sizeof *given);
  others[place] = &converted;
  call_method((void *)call, core, others, call->argument_count, result, error);
  engine.destroy(&converted);
}

static void call_method(void *method, void *core, const GDExtensionConstVariantPtr *given, GDExtensionInt count,
                        GDExtensionVariantPtr result, GDExtensionCallError *error) {
  const Call *call = method;
  if (UNLIKELY(count != call->argument_count)) {
    bool has_more = count > call->argument_count;
    *error = (GDExtensionCallError){has_more ? GDEXTENSION_CALL_ERROR_TOO_MANY_ARGUMENTS : GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS,
                                    0, call->argument_count};
    return;
  }
  void *arguments[MOST_ARGUMENTS];
  for (int place = 0; place < count; place++) {
    GDExtensionVariantType type = call->argument_types[place];
    if (UNLIKELY(engine.type_of(given[place]) != type)) return call_converted(call, core, given, place, result, error);
    arguments[place] = engine.types[type].find_contents((GDExtensionVariantPtr)given[place]);
  }
  if (UNLIKELY(call->is_in_lane)) perform_in_lane(call, core, arguments, result);
  else perform(call, core, arguments, result);
}

static void has_stopped(void *method, void *core, const GDExtensionConstVariantPtr *given, GDExtensionInt count,
                        GDExtensionVariantPtr result, GDExtensionCallError *error) {
  give(TYPE(BOOL), result, &(bool){((Core *)core)->failure != NULL});
}

static void start(Core *core, void *const *arguments, GDExtensionVariantPtr result) { wasm2c_core_instantiate(&core->wasm); }

static GDExtensionObjectPtr create_instance(void *userdata, GDExtensionBool notifies) {
  Core *core = calloc(1, sizeof *core);
  if (!core) return NULL;
  perform(&(Call){"new", start}, core, NULL, &(Opaque){0});
  /* A RefCounted does nothing on NOTIFICATION_POSTINITIALIZE, so none is sent. */
  GDExtensionObjectPtr object = ENGINE(ClassdbConstructObject2, "classdb_construct_object2")(&base_name);
  ENGINE(ObjectSetInstance, "object_set_instance")(object, &class_name, core);
  return object;
}

static void free_instance(void *userdata, void *core) {
  wasm2c_core_free(core);
  free(core);
}

/* With variable arguments, the engine hands them on as they are, which is its quickest way for an untyped call. */
static void register_method(const char *text, GDExtensionClassMethodCall function, const Call *call) {
  Opaque name = name_of(text), empty = {0};
  GDExtensionPropertyInfo variant = {TYPE(NIL), &empty, &empty, 0, &empty, USAGE_NIL_IS_VARIANT};
  GDExtensionClassMethodInfo method = {
      .name = &name,
      .method_userdata = (void *)call,
      .call_func = function,
      .method_flags = GDEXTENSION_METHOD_FLAG_NORMAL | GDEXTENSION_METHOD_FLAG_VARARG,
      .has_return_value = true,
      .return_value_info = &variant,
  };
  ENGINE(ClassdbRegisterExtensionClassMethod, "classdb_register_extension_class_method")(library, &class_name, &method);
  destroy_name(&name);
}

static void initialize(void *userdata, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  look_up_engine();
  class_name = name_of(CLASS_NAME);
  base_name = name_of("RefCounted");
  GDExtensionClassCreationInfo5 info = {.is_exposed = true, .create_instance_func = create_instance, .free_instance_func = free_instance};
  ENGINE(ClassdbRegisterExtensionClass5, "classdb_register_extension_class5")(library, &class_name, &base_name, &info);
  for (size_t index = 0; index < sizeof CALLS / sizeof *CALLS; index++) register_method(CALLS[index].name, call_method, &CALLS[index]);
  register_method("_has_stopped", has_stopped, NULL);

  Opaque stamp = name_of(STAMP), no_enum = {0};
  ENGINE(ClassdbRegisterExtensionClassIntegerConstant, "classdb_register_extension_class_integer_constant")(
      library, &class_name, &no_enum, &stamp, 1, false);
  destroy_name(&stamp);
}

static void deinitialize(void *userdata, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE) return;
  ENGINE(ClassdbUnregisterExtensionClass, "classdb_unregister_extension_class")(library, &class_name);
  destroy_name(&class_name);
  destroy_name(&base_name);
}

EXPORT GDExtensionBool gat_core_init(GDExtensionInterfaceGetProcAddress get_address, GDExtensionClassLibraryPtr own_library,
                                     GDExtensionInitialization *initialization) {
  get_proc_address = get_address;
  library = own_library;
  *initialization = (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, initialize, deinitialize};
  return true;
}
