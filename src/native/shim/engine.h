/* The engine's functions that a call needs. Each is looked up once. */
#pragma once
#include <stdbool.h>

#include "gdextension_interface.h"
#include "libc.h"

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name
#define ENGINE(Type, name) ((GDExtensionInterface##Type)get_proc_address(name))

/* Room for any engine value. A zeroed String or StringName is an empty one. */
typedef struct { uint64_t words[5]; } Opaque;

typedef struct {
  GDExtensionVariantGetInternalPtrFunc find_contents;
  GDExtensionVariantFromTypeConstructorFunc to_variant;
  /* The rest is for packed arrays. */
  int64_t item_size;
  GDExtensionPtrBuiltInMethod size, resize;
  GDExtensionInterfacePackedByteArrayOperatorIndex find_item;
  GDExtensionInterfacePackedByteArrayOperatorIndexConst find_const_item;
} TypeFunctions;

static GDExtensionInterfaceGetProcAddress get_proc_address;
static struct {
  GDExtensionInterfaceVariantGetType type_of;
  GDExtensionInterfaceVariantCanConvertStrict can_convert;
  GDExtensionInterfaceVariantConstruct construct;
  GDExtensionInterfaceVariantDestroy destroy;
  TypeFunctions types[TYPE(VARIANT_MAX)];
} engine;

static Opaque name_of(const char *text) {
  Opaque name;
  ENGINE(StringNameNewWithLatin1Chars, "string_name_new_with_latin1_chars")(&name, text, false);
  return name;
}

static void destroy_name(Opaque *name) { ENGINE(VariantGetPtrDestructor, "variant_get_ptr_destructor")(TYPE(STRING_NAME))(name); }

static GDExtensionPtrBuiltInMethod find_method(GDExtensionVariantType type, const char *text, int64_t hash) {
  Opaque name = name_of(text);
  GDExtensionPtrBuiltInMethod method = ENGINE(VariantGetPtrBuiltinMethod, "variant_get_ptr_builtin_method")(type, &name, hash);
  destroy_name(&name);
  return method;
}

static void look_up_array(GDExtensionVariantType type, int64_t item_size, const char *finder, const char *const_finder) {
  /* The hashes of the methods' signatures, from extension_api.json. */
  const int64_t size_hash = 3173160232, resize_hash = 848867239;
  TypeFunctions *functions = &engine.types[type];
  functions->item_size = item_size;
  functions->size = find_method(type, "size", size_hash);
  functions->resize = find_method(type, "resize", resize_hash);
  functions->find_item = ENGINE(PackedByteArrayOperatorIndex, finder);
  functions->find_const_item = ENGINE(PackedByteArrayOperatorIndexConst, const_finder);
}

static void look_up_engine(void) {
  engine.type_of = ENGINE(VariantGetType, "variant_get_type");
  engine.can_convert = ENGINE(VariantCanConvertStrict, "variant_can_convert_strict");
  engine.construct = ENGINE(VariantConstruct, "variant_construct");
  engine.destroy = ENGINE(VariantDestroy, "variant_destroy");
  for (int type = TYPE(BOOL); type <= TYPE(PACKED_FLOAT64_ARRAY); type++) {
    engine.types[type].find_contents = ENGINE(GetVariantGetInternalPtrFunc, "variant_get_ptr_internal_getter")(type);
    engine.types[type].to_variant = ENGINE(GetVariantFromTypeConstructor, "get_variant_from_type_constructor")(type);
  }
#define LOOK_UP_ARRAY(NAME, name, item_size) \
  look_up_array(TYPE(PACKED_##NAME##_ARRAY), item_size, "packed_" name "_array_operator_index", "packed_" name "_array_operator_index_const")
  LOOK_UP_ARRAY(BYTE, "byte", 1);
  LOOK_UP_ARRAY(INT32, "int32", 4);
  LOOK_UP_ARRAY(INT64, "int64", 8);
  LOOK_UP_ARRAY(FLOAT32, "float32", 4);
  LOOK_UP_ARRAY(FLOAT64, "float64", 8);
}
