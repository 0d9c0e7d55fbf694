// A humanoid unlike the demo's: other names, bone axes, rest pose, proportions and units.
import { SceneBuilder, tube } from './builder.ts';
import { combine, invert, place, seededRandom, turn } from './math.ts';

const TRUNK = [
  ['Hips', 'pelvis', null, [0, 1.2, 0]],
  ['Spine', 'spine_01', 'pelvis', [0, 1.3, 0]],
  ['Chest', 'spine_02', 'spine_01', [0, 1.38, 0]],
  ['UpperChest', 'spine_03', 'spine_02', [0, 1.46, 0]],
  ['Neck', 'neck_01', 'spine_03', [0, 1.6, 0]],
  ['Head', 'head', 'neck_01', [0, 1.7, 0]],
];
const LIMBS = [
  ['Shoulder', 'clavicle', 'spine_03', [0.05, 1.55, 0]],
  ['UpperArm', 'upperarm', 'clavicle', [0.2, 1.55, 0]],
  ['LowerArm', 'lowerarm', 'upperarm', [0.45, 1.3, 0]],
  [null, 'lowerarm_twist', 'lowerarm', [0.55, 1.2, 0]],
  ['Hand', 'hand', 'lowerarm', [0.7, 1.05, 0]],
  ['UpperLeg', 'thigh', 'pelvis', [0.12, 1.15, 0]],
  ['LowerLeg', 'calf', 'thigh', [0.12, 0.6, 0]],
  ['Foot', 'foot', 'calf', [0.12, 0.08, 0]],
];

/** Each is its name in the profile, its own name, its parent's and its place. */
export const BONES = [
  ...TRUNK,
  ...[
    ['Left', 'l', 1],
    ['Right', 'r', -1],
  ].flatMap(([side, mark, sign]) =>
    LIMBS.map(([part, name, parent, [x, y, z]]) => [
      part && side + part,
      `${name}_${mark}`,
      TRUNK.some(([, trunk]) => trunk === parent) ? parent : `${parent}_${mark}`,
      [x * sign, y, z],
    ]),
  ),
];

/** In centimetres under a node of scale 0.01, with a short tube on each bone. `extend` takes the builder and the skeleton. */
export function buildHumanoid(godot, rename = (name) => name, extend = () => {}) {
  const random = seededRandom(5);
  const builder = new SceneBuilder(godot);
  const places = BONES.map(([, , , origin]) => origin.map((part) => part * 100));
  const rests = places.map((origin) => place(origin, turn([random(), random(), random() - 0.5], random() * 360)));
  const bones = BONES.map(([, name, parent], index) => {
    const above = BONES.findIndex(([, other]) => other === parent);
    return [rename(name, index), above, above < 0 ? rests[index] : combine(invert(rests[above]), rests[index])];
  });
  const skeleton = builder.skeleton(bones, 'Skeleton', builder.root, {
    transform: place(undefined, undefined, [0.01, 0.01, 0.01]),
  });
  const shapes = places.map((centre, bone) =>
    tube({ centre, height: 12, radius: 5, rings: 1, sides: 6, weigh: () => [[bone, 1]] }),
  );
  builder.mesh('Body', skeleton, shapes);
  extend(builder, skeleton);
  return builder.pack();
}

/** `names` are the skeleton's, by the profile's. */
export function createBoneMap(godot, names) {
  const map = godot.create('BoneMap', { profile: godot.create('SkeletonProfileHumanoid') });
  for (const [part, name] of Object.entries(names)) map.set_skeleton_bone_name(part, name);
  return map;
}
