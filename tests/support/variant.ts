// Godot's binary Variant format, as far as tests need it.
const NIL = 0;
const BOOL = 1;
const INT = 2;
const FLOAT = 3;
const STRING = 4;
const STRING_NAME = 21;
const NODE_PATH = 22;
const RID = 23;
const OBJECT = 24;
const DICTIONARY = 27;
const ARRAY = 28;
const STRINGS = 34;
/** Marks a 64-bit number, and an object sent as its id. */
const WIDE = 1 << 16;

/** Type and component count of the values that are a fixed run of numbers. */
const STRUCTS = {
  Vector2: [5, 2],
  Vector2i: [6, 2],
  Rect2: [7, 4],
  Vector3: [9, 3],
  Quaternion: [15, 4],
  AABB: [16, 6],
  Basis: [17, 9],
  Transform3D: [18, 12],
  Color: [20, 4],
};
const PACKED = {
  29: [Uint8Array, 1],
  30: [Int32Array, 1],
  31: [BigInt64Array, 1],
  32: [Float32Array, 1],
  33: [Float64Array, 1],
  35: [Float32Array, 2],
  36: [Float32Array, 3],
  37: [Float32Array, 4],
};

/** Values are plain arrays that remember their engine type. A basis is stored row by row. */
export function tagged(type, values) {
  return Object.defineProperty(values, 'variantType', { value: type });
}

export const vector2 = (x, y) => tagged(5, [x, y]);
export const vector2i = (x, y) => tagged(6, [x, y]);
export const rect2 = (...values) => tagged(7, values);
export const vector3 = (x, y, z) => tagged(9, [x, y, z]);
export const quaternion = (x, y, z, w) => tagged(15, [x, y, z, w]);
export const aabb = (...values) => tagged(16, values);
export const transform3d = (values) => tagged(18, [...values]);
export const color = (r, g, b, a = 1) => tagged(20, [r, g, b, a]);
export const vector2s = (values) => tagged(35, new Float32Array(values));
export const vector3s = (values) => tagged(36, new Float32Array(values));
export const colors = (values) => tagged(37, new Float32Array(values));
/** A whole number is sent as an int unless it is wrapped in this. */
export const float = (value) => tagged(FLOAT, [value]);
export const nodePath = (path) => tagged(NODE_PATH, [path]);

/** An int is a number, unless that would round it. */
export const narrow = (int) => (Number.isSafeInteger(Number(int)) ? Number(int) : int);

const words = (...values) => Buffer.from(new Int32Array(values).buffer);
const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const text = (value) => Buffer.concat([words(Buffer.byteLength(value)), padded(Buffer.from(value))]);
const wide = (type, values) => Buffer.concat([words(type), Buffer.from(values.buffer)]);

export function encode(value): Buffer {
  if (value === null || value === undefined) return words(NIL);
  if (typeof value === 'boolean') return words(BOOL, Number(value));
  if (typeof value === 'string') return Buffer.concat([words(STRING), text(value)]);
  if (typeof value === 'bigint' || Number.isSafeInteger(value))
    return wide(INT | WIDE, BigInt64Array.of(BigInt(value)));
  if (typeof value === 'number') return encode(float(value));
  if (value.objectId !== undefined) return wide(OBJECT | WIDE, BigUint64Array.of(value.objectId));
  if (value.rid !== undefined) return wide(RID, BigUint64Array.of(value.rid));
  if (ArrayBuffer.isView(value)) return encodePacked(value);
  if (value.variantType === FLOAT) return wide(FLOAT | WIDE, Float64Array.from(value));
  if (value.variantType === NODE_PATH) return encodeNodePath(value[0]);
  if (value.variantType)
    return wide(value.variantType, (value.variantType === 6 ? Int32Array : Float32Array).from(value));
  if (!Array.isArray(value))
    return Buffer.concat([words(DICTIONARY, Object.keys(value).length), ...Object.entries(value).flat().map(encode)]);
  return Buffer.concat([words(ARRAY, value.length), ...value.map(encode)]);
}

function encodePacked(value) {
  const type = value.variantType ?? Number(Object.keys(PACKED).find((key) => value instanceof PACKED[key][0]));
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return Buffer.concat([words(type, value.length / PACKED[type][1]), padded(bytes)]);
}

function encodeNodePath(path) {
  const [nodes, ...subnames] = path.split(':');
  const names = nodes.split('/').filter(Boolean);
  return Buffer.concat([
    words(NODE_PATH, names.length | (1 << 31), subnames.length, 0),
    ...[...names, ...subnames].map(text),
  ]);
}

export class Decoder {
  at = 0;

  constructor(bytes, wrapObject) {
    this.bytes = bytes;
    this.wrapObject = wrapObject;
  }

  take(Type, count = 1) {
    const size = Type.BYTES_PER_ELEMENT * count;
    const copy = new Uint8Array(this.bytes.subarray(this.at, this.at + size));
    this.at += size + (-size & 3);
    return new Type(copy.buffer);
  }

  count() {
    return this.take(Int32Array)[0] & 0x7fffffff;
  }

  text() {
    return Buffer.from(this.take(Uint8Array, this.count())).toString().replace(/\0$/, '');
  }

  repeat(read) {
    return Array.from({ length: this.count() }, read);
  }

  /** A typed container names its element type first: a number for a built-in type, else a name. */
  skipElementType(kind) {
    if (kind === 1) this.count();
    else if (kind > 1) this.text();
  }

  value() {
    const header = this.count();
    const type = header & 0xff;
    if (type === NIL) return null;
    if (type === BOOL) return this.count() !== 0;
    if (type === INT) return narrow(this.take(header & WIDE ? BigInt64Array : Int32Array)[0]);
    if (type === FLOAT) return this.take(header & WIDE ? Float64Array : Float32Array)[0];
    if (type === STRING || type === STRING_NAME) return this.text();
    if (type === NODE_PATH) return this.nodePath();
    if (type === RID) return { rid: this.take(BigUint64Array)[0] };
    if (type === OBJECT) return this.wrapObject(this.take(BigUint64Array)[0]);
    if (type === STRINGS) return this.repeat(() => this.text());
    if (type === ARRAY || type === DICTIONARY) return this.container(header);
    if (PACKED[type]) return tagged(type, this.take(PACKED[type][0], this.count() * PACKED[type][1]));
    const struct = Object.values(STRUCTS).find(([known]) => known === type);
    if (!struct) throw new Error(`Tests cannot read a Variant of type ${type}. Add it to variant.ts.`);
    return tagged(type, [...this.take(type === 6 ? Int32Array : Float32Array, struct[1])]);
  }

  nodePath() {
    const [names, subnames, flags] = [this.count(), this.count(), this.count()];
    const parts = Array.from({ length: names + subnames }, () => this.text());
    return [(flags & 1 ? '/' : '') + parts.slice(0, names).join('/'), ...parts.slice(names)].join(':');
  }

  key() {
    const key = this.value();
    return key?.objectId ?? key;
  }

  container(header) {
    this.skipElementType((header >> 16) & 3);
    if ((header & 0xff) === ARRAY) return this.repeat(() => this.value());
    this.skipElementType((header >> 18) & 3);
    return Object.fromEntries(this.repeat(() => [this.key(), this.value()]));
  }
}
