/* Replaces some of wasm2c's instructions. The build includes it after their definitions and before the core's code.
 *
 * No address is checked. The subset has no pointers and the prelude checks each index, so no access can leave its array.
 * That is one comparison for an item, where checking addresses takes three and lets one array overwrite another. */

#undef TRAP
#define TRAP(kind) (stop_core(instance, WASM_RT_TRAP_##kind), 0)

/* Clang knows that different structs do not overlap. So a loop that stores items keeps the addresses and lengths of its
 * arrays in registers. This holds because the prelude uses one of these pairs for each place in memory. */
#define DEFINE_ACCESS(Name, Stored) typedef struct { Stored value; } Name;
DEFINE_ACCESS(AddressOrLength, u32)
DEFINE_ACCESS(Flag, u8)
DEFINE_ACCESS(Byte, u8)
DEFINE_ACCESS(Int32, s32)
DEFINE_ACCESS(Int64, u64)
DEFINE_ACCESS(Float32, f32)
DEFINE_ACCESS(Float64, f64)
#define AT(Name, memory, address) (((Name *)((memory)->data + (address)))->value)

#define i32_load_default32(memory, address) AT(AddressOrLength, memory, address)
#define i32_store_default32(memory, address, value) (AT(AddressOrLength, memory, address) = (value))
#define i32_load8_u_default32(memory, address) AT(Flag, memory, address)
#define i32_store8_default32(memory, address, value) (AT(Flag, memory, address) = (value))
#define i64_load8_u_default32(memory, address) AT(Byte, memory, address)
#define i64_store8_default32(memory, address, value) (AT(Byte, memory, address) = (value))
#define i64_load32_s_default32(memory, address) AT(Int32, memory, address)
#define i64_store32_default32(memory, address, value) (AT(Int32, memory, address) = (value))
#define i64_load_default32(memory, address) AT(Int64, memory, address)
#define i64_store_default32(memory, address, value) (AT(Int64, memory, address) = (value))
#define f32_load_default32(memory, address) AT(Float32, memory, address)
#define f32_store_default32(memory, address, value) (AT(Float32, memory, address) = (value))
#define f64_load_default32(memory, address) AT(Float64, memory, address)
#define f64_store_default32(memory, address, value) (AT(Float64, memory, address) = (value))

/* Decoding and encoding use these two, which may overlap anything and need no alignment. */
#define i64_load32_u_default32 i64_load32_u_unchecked
#define i64_store16_default32 i64_store16_unchecked

#define memory_fill(memory, address, byte, size) __builtin_memset((memory)->data + (address), byte, size)
#define memory_copy(memory, same, target, source, size) memmove((memory)->data + (target), (memory)->data + (source), size)

/* wasm2c's own test each argument, only to choose the bits of a NaN. */
#define wasm_ceil ceil
#define wasm_fabs fabs
#define wasm_floor floor
#define wasm_quiet
#define wasm_quietf
#define wasm_sqrt sqrt
#define wasm_trunc trunc

/* The same results as wasm2c's own, with one comparison for a usual value where that has three. */
#undef I64_TRUNC_SAT_S_F64
#define I64_TRUNC_SAT_S_F64(x) (LIKELY(fabs(x) < 0x1p63) ? (s64)(x) : (x) > 0 ? INT64_MAX : (x) < 0 ? INT64_MIN : 0)
