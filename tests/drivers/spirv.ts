// Reads what a compiled shader asks of a driver. The numbers are those of the SPIR-V specification.
const HEADER_WORDS = 5;
const OP = {
  executionMode: 16,
  capability: 17,
  typeBool: 20,
  typeInt: 21,
  typeFloat: 22,
  typePointer: 32,
  variable: 59,
  decorate: 71,
};
/** From OpSpecConstantTrue to OpSpecConstant, and then those that are computed from others. */
const SPECIALIZED = { plain: [48, 49, 50], derived: [51, 52] };
const [LOCAL_SIZE, BUFFER_BLOCK, STORAGE_BUFFER] = [17, 3, 12];

export function inspectSpirv(bytes) {
  const words = new Uint32Array(Uint8Array.from(bytes).buffer);
  const instructions = [];
  for (let at = HEADER_WORDS; at < words.length; at += words[at] >>> 16) {
    instructions.push([words[at] & 0xffff, [...words.subarray(at + 1, at + (words[at] >>> 16))]]);
  }
  const list = (...codes) => instructions.filter(([code]) => codes.includes(code)).map(([, operands]) => operands);

  const types = new Map([
    ...list(OP.typeBool).map(([id]) => [id, 'bool']),
    ...list(OP.typeInt).map(([id, bits, isSigned]) => [id, `${isSigned ? 'int' : 'uint'}${bits}`]),
    ...list(OP.typeFloat).map(([id, bits]) => [id, `float${bits}`]),
  ]);
  // Before version 1.3 a storage buffer is marked on its type, and since then by its storage class.
  const blocks = list(OP.decorate).flatMap(([id, decoration]) => (decoration === BUFFER_BLOCK ? [id] : []));
  const pointers = list(OP.typePointer).flatMap(([id, storage, type]) =>
    storage === STORAGE_BUFFER || blocks.includes(type) ? [id] : [],
  );
  const [, , x, y, z] = list(OP.executionMode).find(([, mode]) => mode === LOCAL_SIZE);
  return {
    constantTypes: list(...SPECIALIZED.plain).map(([type]) => types.get(type)),
    derivedConstants: list(...SPECIALIZED.derived).length,
    storageBuffers: list(OP.variable).filter(([type]) => pointers.includes(type)).length,
    capabilities: list(OP.capability).flat(),
    threads: x * y * z,
  };
}
