// Generated scenes, one for each kind of rig that a bake must take.
import { alongChain, INTERPOLATION, SceneBuilder, tube } from './builder.ts';
import { place, turn } from './math.ts';
import { nodePath, vector3 } from './variant.ts';

export const [X, Y, Z] = [0, 1, 2].map((axis) => [0, 0, 0].with(axis, 1));

/** A rotation track through the given angles, evenly spread over `length` seconds. */
export function swing(path, axis, angles, length = 1, interpolation = INTERPOLATION.linear) {
  const keys = angles.map((degrees, index) => [(length * index) / (angles.length - 1), turn(axis, degrees)]);
  return ['rotation', path, keys, interpolation];
}

/** A position or scale track from one value to another. */
export function slide(type, path, from, to, length = 1) {
  return [type, path, [from, to].map((value, index) => [index * length, value])];
}

export const bend = (skeleton = 'Skeleton') => [
  swing(`${skeleton}:B0`, X, [0, 25, -10]),
  swing(`${skeleton}:B1`, Z, [0, 70, 20]),
];

/** A tube on three bones. `shape` adds to the tube, as a material does. */
export function startArm(godot, shape = {}, rootProperties = {}) {
  const builder = new SceneBuilder(godot, rootProperties);
  const skeleton = builder.chain(3);
  builder.mesh('Arm', skeleton, [{ ...tube({ weigh: alongChain(3) }), ...shape }]);
  return Object.assign(builder, { bones: skeleton });
}

export function arm(godot, shape = {}, rootProperties = {}) {
  const builder = startArm(godot, shape, rootProperties);
  builder.clip('bend', 1, bend());
  return builder.pack();
}

export const RIGS = {
  'a plain arm': arm,

  'a moved, turned and scaled armature': (godot) => {
    const builder = new SceneBuilder(godot, { transform: place([1, 0.5, -2], turn(Y, 40)) });
    const armature = builder.node('Node3D', 'Armature', builder.root, {
      transform: place([0, 0, 1], turn(X, 30), [0.01, 0.01, 0.01]),
    });
    builder.mesh('Arm', builder.chain(3, 200, 'Skeleton', armature), [
      tube({ height: 200, radius: 20, weigh: alongChain(3) }),
    ]);
    builder.clip('bend', 1, [
      ...bend('Armature/Skeleton'),
      slide('position', 'Armature/Skeleton:B0', [0, 0, 0], [50, 0, 0]),
    ]);
    return builder.pack();
  },

  'a mirrored armature': (godot) => arm(godot, {}, { scale: vector3(-1, 1, 1) }),

  'an unevenly scaled armature': (godot) => arm(godot, {}, { scale: vector3(2, 1, 0.5) }),

  'animated uneven scale under a bone of scale 100': (godot) => {
    const builder = new SceneBuilder(godot, { scale: vector3(0.01, 0.01, 0.01) });
    const skeleton = builder.skeleton([
      ['B0', -1, place([0, 0, 0], undefined, [100, 100, 100])],
      ['B1', 0, place([0, 1, 0])],
      ['B2', 1, place([0, 1, 0])],
    ]);
    builder.mesh('Arm', skeleton, [tube({ height: 200, radius: 20, weigh: alongChain(3) })]);
    builder.clip('squash', 1, [
      ...bend(),
      slide('scale', 'Skeleton:B1', [1, 1, 1], [2, 0.5, 1.5]),
      swing('Skeleton:B2', X, [0, 50]),
    ]);
    return builder.pack();
  },

  'eight weights beside four': (godot) => {
    const builder = new SceneBuilder(godot);
    const everyBone = (share) =>
      Array.from({ length: 8 }, (_, bone) => [bone, (1 + (bone / 3.5 - 1) * (share - 0.5)) / 8]);
    const material = godot.create('StandardMaterial3D');
    const shapes = [tube({ weigh: everyBone }), { ...tube({ weigh: alongChain(8), centre: [0.6, 0, 0] }), material }];
    builder.mesh('Arm', builder.chain(8), shapes);
    builder.clip(
      'curl',
      1,
      Array.from({ length: 8 }, (_, bone) => swing(`Skeleton:B${bone}`, bone % 2 ? X : Z, [0, 25])),
    );
    return builder.pack();
  },

  'rigid parts on bones': (godot) => {
    const builder = startArm(godot);
    const hand = builder.node('BoneAttachment3D', 'Hand', builder.bones, { bone_name: 'B2' });
    builder.mesh('Sword', hand, [tube({ height: 0.8, radius: 0.1 })], { transform: place([0.1, 0, 0], turn(Z, 90)) });
    builder.mesh('Fan', hand, [tube({ height: 0.5, radius: 0.1 })]);
    builder.mesh('Hidden', hand, [tube({ radius: 1 })], { visible: false });
    builder.mesh('Post', builder.root, [tube({ height: 1 })], { transform: place([1, 0, 0], undefined, [-1, 1, 1]) });
    builder.clip('bend', 1, [...bend(), swing('Skeleton/Hand/Fan', X, [0, 120])]);
    return builder.pack();
  },

  'nodes alone, with stepped, cubic and eased keys': (godot) => {
    const builder = new SceneBuilder(godot);
    const body = builder.mesh('Body', builder.root, [tube({ height: 1 })]);
    const neck = builder.node('Node3D', 'Neck', body, { transform: place([0, 1, 0], turn(Z, 20), [1, 0.8, 1]) });
    builder.mesh('Head', neck, [tube({ height: 0.6, radius: 0.3 })]);
    const hop = [
      [0, [0, 0, 0], 0.4],
      [0.5, [0.5, 0.3, 0], 2.5],
      [1, [1, 0, 0]],
    ];
    builder.clip('nod', 1, [
      ['position', 'Body', hop],
      swing('Body', X, [0, 20, -20, 0, 10], 1, INTERPOLATION.step),
      swing('Body/Neck/Head', Z, [0, 60, -30, 10], 1, INTERPOLATION.cubic),
    ]);
    return builder.pack();
  },

  'parts that grow from nothing': (godot) => {
    const builder = startArm(godot);
    const grow = ([name, size], index) => {
      builder.node('MeshInstance3D', name, builder.root, {
        mesh: godot.create('SphereMesh'),
        transform: place([index * 2 - 1, 1, 0], undefined, [size, size, size]),
      });
      return slide('scale', name, [size, size, size], [1, 1, 1]);
    };
    builder.clip('bend', 1, [
      ...bend(),
      ...[
        ['Tiny', 0.001],
        ['Gone', 0],
      ].map(grow),
    ]);
    return builder.pack();
  },

  'property and bezier tracks': (godot) => {
    const builder = new SceneBuilder(godot);
    const door = builder.mesh('Door', builder.root, [tube()], { position: vector3(0, 0, 1) });
    builder.mesh('Knob', door, [tube({ height: 0.5, centre: [0.5, 0, 0] })]);
    builder.clip('open', 1, [
      slide('value', 'Door:rotation', [0, 0, 0], [0.3, 2.5, 0]),
      [
        'bezier',
        'Door/Knob:position:y',
        [
          [0, 0],
          [1, 1.5],
        ],
      ],
    ]);
    return builder.pack();
  },

  'two skeletons with the same bone names': (godot) => {
    const builder = startArm(godot);
    const saddle = builder.node('BoneAttachment3D', 'Saddle', builder.bones, { bone_name: 'B2' });
    builder.mesh('Body', builder.chain(3, 1, 'Rider', saddle, { motion_scale: 2 }), [
      tube({ height: 1, weigh: alongChain(3) }),
    ]);
    const rider = 'Skeleton/Saddle/Rider';
    builder.clip('ride', 1, [...bend(), ...bend(rider), slide('position', `${rider}:B0`, [0, 0, 0], [0.2, 0, 0])]);
    return builder.pack();
  },

  'two skins on one skeleton, one mesh standing apart': (godot) => {
    const builder = startArm(godot);
    const skin = godot.create('Skin');
    skin.add_named_bind('B2', place([0.5, -2, 0]));
    skin.add_named_bind('B0', place([0.5, 0, 0]));
    builder.mesh('Sleeve', builder.bones, [tube({ weigh: alongChain(2) })], { skin });
    const apart = { skeleton: nodePath('../Skeleton'), transform: place([-1, 0, 0], turn(Y, 90)) };
    builder.mesh('Twin', builder.root, [tube({ weigh: alongChain(3) })], apart);
    builder.clip('bend', 1, bend());
    return builder.pack();
  },

  '1,024 joints in a branching tree': (godot) => {
    const builder = new SceneBuilder(godot);
    const bones = Array.from({ length: 1024 }, (_, bone) => [`B${bone}`, ((bone + 1) >> 1) - 1, place([0, 0.15, 0])]);
    const skeleton = builder.skeleton(bones);
    builder.mesh('Arm', skeleton, [tube({ rings: 1023, sides: 4, radius: 0.4, weigh: alongChain(1024) })]);
    builder.clip(
      'sway',
      1,
      bones.map(([name], bone) => swing(`Skeleton:${name}`, bone % 3 ? Z : X, [0, 2 + (bone % 5)])),
    );
    return builder.pack();
  },

  '70,000 vertices': (godot) => arm(godot, tube({ rings: 279, sides: 249, weigh: alongChain(3) })),

  'a triangle strip with no normals': (godot) => {
    const heights = [0, 0, 1, 1, 2, 2];
    const strip = { primitive: 4, positions: heights.flatMap((y, at) => [at % 2 ? 0 : 0.8, y, 0]), indices: null };
    return arm(godot, { ...strip, normals: null, tangents: null, uvs: null, influences: heights.map((y) => [[y, 1]]) });
  },
};
