// The types, functions and constants of the engine that the core may use. src/native/prelude defines them.

/** The types of a function's parameters, and last that of its result. A type that ends in ? may be left out. */
export type Signature = string[];

/** By name: the type that stores an item, and the type that it is read as. */
export const ARRAYS = new Map([
  ['PackedByteArray', { stored: 'u8', item: 'int' }],
  ['PackedInt32Array', { stored: 'i32', item: 'int' }],
  ['PackedInt64Array', { stored: 'i64', item: 'int' }],
  ['PackedFloat32Array', { stored: 'f32', item: 'float' }],
  ['PackedFloat64Array', { stored: 'f64', item: 'float' }],
]);

/** By name: the type in AssemblyScript, and the zero that a variable starts with. */
export const SCALARS = new Map([
  ['int', { lowered: 'i64', zero: 'i64(0)' }],
  ['float', { lowered: 'f64', zero: 'f64(0)' }],
  ['boolean', { lowered: 'bool', zero: 'false' }],
]);

const each = (names: string, type: string) => names.split(' ').map((name): [string, string] => [name, type]);

/** A value is a run of 32-bit floats. These are its members in that order, and the floats of one made with no arguments. */
export const VALUES = new Map([
  ['Vector3', { members: each('x y z', 'float'), blank: [0, 0, 0] }],
  ['Quaternion', { members: each('x y z w', 'float'), blank: [0, 0, 0, 1] }],
  ['Color', { members: each('r g b a', 'float'), blank: [0, 0, 0, 1] }],
  ['AABB', { members: each('position size', 'Vector3'), blank: [0, 0, 0, 0, 0, 0] }],
  ['Basis', { members: each('x y z', 'Vector3'), blank: [1, 0, 0, 0, 1, 0, 0, 0, 1] }],
  [
    'Transform3D',
    {
      members: [...each('basis', 'Basis'), ...each('origin', 'Vector3')],
      blank: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
    },
  ],
]);

export function countFloats(type: string): number {
  return VALUES.get(type)?.blank.length ?? 1;
}

function tabulate(rows: Record<string, string>): Map<string, Signature> {
  return new Map(
    Object.entries(rows).flatMap(([names, types]) => names.split(' ').map((name) => [name, types.split(' ')] as const)),
  );
}

export const FUNCTIONS: Map<string, Signature> = tabulate({
  'sqrt floorf ceilf roundf absf signf': 'float float',
  'floori ceili roundi': 'float int',
  'is_nan is_inf is_finite': 'float boolean',
  'minf maxf fmod fposmod pingpong': 'float float float',
  'clampf lerpf smoothstep': 'float float float float',
  remap: 'float float float float float float',
  absi: 'int int',
  'mini maxi posmod': 'int int int',
  clampi: 'int int int int',
});

/** `item` stands for the type of the array's items, and `same` for its own. */
const ARRAY_METHODS = tabulate({
  size: 'int',
  is_empty: 'boolean',
  'clear sort reverse': 'void',
  'resize remove_at': 'int void',
  'fill append': 'item void',
  append_array: 'same void',
  insert: 'int item void',
  has: 'item boolean',
  find: 'item int? int',
  slice: 'int int? same',
  duplicate: 'same',
});

export const RESIZERS: string[] = ['clear', 'resize', 'remove_at', 'append', 'append_array', 'insert'];

const BYTE_METHODS = tabulate({
  'decode_u32 decode_s32': 'int int',
  'decode_float decode_double': 'int float',
  'encode_u32 encode_s32': 'int int void',
  'encode_float encode_double': 'int float void',
  to_int32_array: 'PackedInt32Array',
  to_float32_array: 'PackedFloat32Array',
  to_float64_array: 'PackedFloat64Array',
});

export function listArrayMethods(type: string): Map<string, Signature> {
  const own = type === 'PackedByteArray' ? BYTE_METHODS : tabulate({ to_byte_array: 'PackedByteArray' });
  const meant: Record<string, string | undefined> = { item: ARRAYS.get(type)?.item, same: type };
  return new Map([...ARRAY_METHODS, ...own].map(([name, types]) => [name, types.map((each) => meant[each] ?? each)]));
}

export const ENGINE_CONSTANTS = new Map([
  ['INF', { type: 'float', code: 'f64(Infinity)' }],
  ['NAN', { type: 'float', code: 'f64(NaN)' }],
  ['PI', { type: 'float', code: `f64(${Math.PI})` }],
  ['TAU', { type: 'float', code: `f64(${2 * Math.PI})` }],
  ['Animation.LOOP_NONE', { type: 'int', code: 'i64(0)' }],
  ['Animation.LOOP_LINEAR', { type: 'int', code: 'i64(1)' }],
  ['Animation.LOOP_PINGPONG', { type: 'int', code: 'i64(2)' }],
]);

/** A type's name in AssemblyScript. A value is the address of its floats. */
export function lowerType(type: string): string {
  return SCALARS.get(type)?.lowered ?? (VALUES.has(type) ? 'usize' : type);
}
