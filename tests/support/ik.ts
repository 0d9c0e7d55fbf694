export const LOOK_AT = 1;

/** Each chain is its properties. */
export function setChains(godot, character, chains) {
  godot.assignArray(
    character,
    'ik_chains',
    chains.map((properties) => godot.create('GatIKChain', properties)),
  );
  return character;
}
