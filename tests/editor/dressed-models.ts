// Figures made of many meshes, for tests of how they are dressed.
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { place, turn } from '../support/math.ts';
import { morphingTube } from '../support/morphs.ts';
import { Z } from '../support/rigs.ts';
import { color } from '../support/variant.ts';

export const CLOTH = [0.2, 0.4, 0.8];
export const SKIN = [0.9, 0.7, 0.5];

const BONES = [
  ['Hips', -1, place([0, 0, 0])],
  ['Head', 0, place([0, 1.4, 0])],
  ['Hand_R', 0, place([-0.7, 0.8, 0])],
  ['Hand_L', 0, place([0.7, 0.8, 0])],
];

/** A piece is [its bone, its height, its radius, where it starts]. */
export const GUARD = {
  Face: ['Head', 0.5, 0.3, [0, 0, 0]],
  Eyes: ['Head', 0.05, 0.1, [0, 0.3, 0.25]],
  Hat: ['Head', 0.2, 0.35, [0, 0.45, 0]],
  Short_Sword: ['Hand_R', 0.7, 0.03, [0, -0.1, 0]],
  Greatsword: ['Hand_R', 1.1, 0.04, [0, -0.2, 0]],
  Offhand_Dagger: ['Hand_L', 0.4, 0.02, [0, -0.1, 0]],
  Round_Shield: ['Hand_L', 0.5, 0.2, [0, -0.25, 0]],
  Tall_Shield: ['Hand_L', 0.8, 0.15, [0, -0.4, 0]],
};

/** A body in cloth with a Belly among its blend shapes, and rigid pieces. Those on the head are skin. */
export function buildFigure(godot, pieces, clips = ['idle', 'walk', 'cheer'], moreTracks = []) {
  const builder = new SceneBuilder(godot);
  const paint = (name, rgb) => godot.create('StandardMaterial3D', { resource_name: name, albedo_color: color(...rgb) });
  const [cloth, skin] = [paint('Cloth', CLOTH), paint('Skin', SKIN)];
  const skeleton = builder.skeleton(BONES);
  const body = morphingTube({ height: 1.4, radius: 0.3, rings: 6, sides: 8, weigh: alongChain(2) });
  builder.mesh('Body', skeleton, [{ ...body, material: cloth }]);
  for (const [name, [bone, height, radius, centre]] of Object.entries(pieces)) {
    const holder = builder.node('BoneAttachment3D', `${name}_Holder`, skeleton, { bone_name: bone });
    const shape = tube({ height, radius, centre, rings: 1, sides: 8 });
    builder.mesh(name, holder, [{ ...shape, material: bone === 'Head' ? skin : cloth }]);
  }
  const sway = [0, 5, 0].map((angle, key) => [key / 2, turn(Z, angle)]);
  for (const clip of clips) builder.clip(clip, 1, [['rotation', 'Skeleton:Hand_R', sway], ...moreTracks]);
  return builder.pack();
}

/** Each group's weights, by its name. */
export const readGroups = (variation) =>
  Object.fromEntries((variation?.get('groups') ?? []).map((group) => [group.get('name'), group.get('weights')]));
