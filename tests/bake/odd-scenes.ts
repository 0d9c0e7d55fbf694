// Scenes with more in them than meshes and transform tracks. Each has one clip, "bend", of a second.
import { alongChain, INTERPOLATION, tube } from '../support/builder.ts';
import { place, turn } from '../support/math.ts';
import { bend, slide, startArm, swing, X, Y, Z } from '../support/rigs.ts';
import { color, nodePath, rect2, vector2, vector3 } from '../support/variant.ts';

const RGBA8 = 5;
const DISCRETE = 1;
const SIDE = [1, 1, 0.3];

/** `add` puts things into an arm's scene, and returns their tracks. */
function withArm(add, armTracks = bend()) {
  return (godot) => {
    const builder = startArm(godot);
    const ball = (name, parent = builder.root, properties = {}) => {
      const mesh = godot.create('CapsuleMesh', { radius: 0.3, height: 1.2, radial_segments: 16, rings: 4 });
      return builder.node('MeshInstance3D', name, parent, { mesh, ...properties });
    };
    const hand = () => builder.node('BoneAttachment3D', 'Hand', builder.bones, { bone_name: 'B2' });
    builder.clip('bend', 1, [...armTracks, ...(add({ godot, builder, ball, hand }) ?? [])]);
    return builder.pack();
  };
}

/** An arm that does not bend looks the same with either kind of skinning. */
const withStiffArm = (add) => withArm(add, bend().slice(0, 1));

export const opening = (saved, opened = [1, 1, 1]) =>
  withStiffArm(({ builder, ball }) => {
    ball('Lid', builder.root, { transform: place(SIDE, turn([1, 0, 1], 40), saved) });
    return [slide('scale', 'Lid', saved, opened), swing('Lid', Z, [0, 50])];
  });

/** A skew that no position, rotation and scale can make. */
const SHEARED = place(SIDE).with(1, 0.7);

export const PARTS = {
  'flat on one axis': opening([1, 0, 1]),
  'nearly flat on one axis': opening([1, 1e-12, 1]),
  'flat on two axes': opening([0, 1, 0]),
  'nearly flat on two axes': opening([1e-12, 1, 1e-12]),
  'nearly flat on three axes': opening([1e-12, 1e-12, 1e-12], [1, 2, 1]),
  'flat, and opened as a mirror image': opening([0, 1, 1], [-1, 1, 1]),
  'mirrored and nearly flat': opening([-1, 1e-12, 1], [-1, 1, 1]),

  'a thousandth as thick as it is wide': opening([1, 0.001, 1]),

  // A mixer's sum rounds so small a key to 0.
  'kept flat by its clip, and so not drawn': withStiffArm(({ builder, ball }) =>
    [0, 0, 1e-12, 1e-12].flatMap((thickness, index) => {
      ball(`Lid${index}`, builder.root, { transform: place([index / 3, 1, 0.5], turn([1, index, 1], 40)) });
      return [slide('scale', `Lid${index}`, [1, 1, thickness], [1, 1.5, thickness]), swing(`Lid${index}`, Z, [0, 50])];
    }),
  ),

  'mirrored by its clip': opening([1, 1, 1], [-1, 1, 1]),
  'saved mirrored, and turned back': opening([-1, 1, 1], [1, 1, 1]),

  'flat, and opened by a property track': withStiffArm(({ builder, ball }) => {
    ball('Lid', builder.root, { transform: place(SIDE, turn(Z, 40), [1, 0, 1]) });
    return [slide('value', 'Lid:scale', [1, 0, 1], [1, 1, 1])];
  }),

  'turned under a flat parent': withStiffArm(({ builder, ball }) => {
    const parent = builder.node('Node3D', 'Hinge', builder.root, {
      transform: place(SIDE, turn(Y, 30), [1, 1e-12, 1]),
    });
    ball('Lid', parent, { transform: place([0, 0.2, 0], turn(Z, 40)) });
    // Godot turns normals only roughly while the axes are within 10% of one length.
    return [slide('scale', 'Hinge', [1, 1e-12, 1], [1, 0.7, 1])];
  }),

  'on a bone that rests nearly flat': withStiffArm(({ builder, ball }) => {
    const skeleton = builder.skeleton([['Flap', -1, place(SIDE, turn(Z, 30), [1, 1e-12, 1])]], 'Flaps');
    ball('Lid', builder.node('BoneAttachment3D', 'Holder', skeleton, { bone_name: 'Flap' }));
    return [slide('scale', 'Flaps:Flap', [1, 1e-12, 1], [1, 1, 1])];
  }),

  'nearly flat for good, or quite flat and so not drawn': withStiffArm(({ godot, builder, ball, hand }) => {
    ball('Sheet', hand(), {
      mesh: godot.create('BoxMesh'),
      transform: place([0.8, 0, 0], turn([1, 2, 1], 30), [1, 1, 1e-12]),
    });
    ball('Gone', builder.root, { transform: place([-1, 1, 0], undefined, [1, 1, 0]) });
    ball('Lost', builder.bones.get_node(nodePath('Hand')), { transform: place([0, 0.6, 0], undefined, [1, 1, 0]) });
  }),

  'sheared by itself or by its parent': withStiffArm(({ builder, ball }) => {
    ball('Slanted', builder.root, { transform: SHEARED });
    const parent = builder.node('Node3D', 'Press', builder.root, {
      transform: place([-1, 1, 0], undefined, [1.6, 0.6, 1]),
    });
    ball('Pressed', parent);
    return [slide('position', 'Slanted', SIDE, [1.3, 0.5, 0]), swing('Press/Pressed', Z, [0, 60])];
  }),
};

function createTexture(godot) {
  const pixels = Array.from({ length: 32 }, (_, at) => [
    (at % 8) * 36,
    (at >> 3) * 80,
    at % 3 ? 0 : 255,
    at === 10 ? 0 : 255,
  ]);
  const image = godot.create('Image');
  image.set_data(8, 4, false, RGBA8, new Uint8Array(pixels.flat()));
  const texture = godot.create('ImageTexture');
  texture.set_image(image);
  return texture;
}

function addRail(godot, builder) {
  const curve = godot.create('Curve3D');
  for (const point of [
    [1, 0, 0],
    [1.5, 1, 0.5],
    [0.8, 2, 0],
  ])
    curve.add_point(vector3(...point));
  return builder.node('PathFollow3D', 'Cart', builder.node('Path3D', 'Rail', builder.root, { curve }), { loop: false });
}

function addModifier(builder, type, settings) {
  builder.node('Marker3D', 'Goal', builder.root, { position: vector3(1, 1, 0.5), unique_name_in_owner: true });
  builder.node('Marker3D', 'Pole', builder.root, { position: vector3(-1, 1, 1) });
  builder.node(type, 'Modifier', builder.bones, settings);
  return [slide('position', 'Goal', [1, 1, 0.5], [-1, 0.5, 0])];
}

export const SCENES = {
  'CSG shapes': withArm(({ godot, builder, hand }) => {
    const material = godot.create('StandardMaterial3D', { albedo_color: color(1, 0.3, 0) });
    const block = builder.node('CSGBox3D', 'Block', hand(), { material });
    builder.node('CSGSphere3D', 'Dent', block, { operation: 2, position: vector3(0.4, 0.3, 0.4) });
    return [swing('Skeleton/Hand/Block', Y, [0, 40])];
  }),

  sprites: withArm(({ godot, builder, hand }) => {
    const texture = createTexture(godot);
    const look = { pixel_size: 0.2, texture_filter: 0, alpha_cut: 1 };
    const sheet = { texture, hframes: 2, frame: 1, flip_h: true, modulate: color(1, 0.6, 1), offset: vector2(1, 2) };
    builder.node('Sprite3D', 'Flag', hand(), { ...look, ...sheet });
    const trimmed = godot.create('AtlasTexture', {
      atlas: texture,
      region: rect2(1, 0, 5, 3),
      margin: rect2(1, 2, 2, 2),
    });
    const sprite_frames = godot.create('SpriteFrames');
    sprite_frames.add_frame('default', trimmed);
    builder.node('AnimatedSprite3D', 'Sign', builder.root, {
      ...look,
      sprite_frames,
      centered: false,
      axis: 0,
      position: vector3(1, 0, 1),
    });
    builder.node('Sprite3D', 'Mat', builder.root, { ...look, texture, axis: 1, shaded: true, flip_v: true });
  }),

  'a MultiMesh': withArm(({ godot, builder, hand }) => {
    const material = godot.create('StandardMaterial3D', { vertex_color_use_as_albedo: true });
    const mesh = godot.create('BoxMesh', { size: vector3(0.3, 0.6, 0.3), material });
    const multimesh = godot.create('MultiMesh', { transform_format: 1, use_colors: true, instance_count: 4, mesh });
    for (const index of [0, 1, 2, 3]) {
      multimesh.set_instance_transform(index, place([index * 0.5 - 0.5, 0.3, 0], turn(X, index * 30)));
      multimesh.set_instance_color(index, color(index / 2, 0.5, 1 - index / 4));
    }
    multimesh.visible_instance_count = 3;
    builder.node('MultiMeshInstance3D', 'Spikes', hand(), { multimesh });
  }),

  'remote transforms': withArm(({ builder, ball, hand }) => {
    const holder = hand();
    ball('Sword');
    ball('Balloon', builder.root, { position: vector3(-1, 0, 0) });
    builder.node('RemoteTransform3D', 'Grip', holder, {
      remote_path: nodePath('../../../Sword'),
      transform: place([0.3, 0, 0], turn(Z, 90)),
    });
    const partly = { remote_path: nodePath('../../../Balloon'), update_rotation: false, position: vector3(0, 1, 0) };
    builder.node('RemoteTransform3D', 'String', holder, partly);
  }),

  'a path that is followed': withArm(({ godot, builder, ball }) => {
    ball('Load', addRail(godot, builder));
    return [slide('value', 'Rail/Cart:progress_ratio', 0, 1)];
  }),

  'a bone that an attachment overrides': withArm(({ builder }) => {
    builder.node('BoneAttachment3D', 'Handle', builder.bones, { bone_name: 'B2', override_pose: true });
    return [slide('position', 'Skeleton/Handle', [0, 2, 0], [1.5, 1.5, 0])];
  }),

  'a physical bone and a bone target': withArm(({ builder, ball }) => {
    const simulator = builder.node('PhysicalBoneSimulator3D', 'Ragdoll', builder.bones);
    const body = builder.node('PhysicalBone3D', 'Body', simulator, { body_offset: place([0.6, 0.3, 0]) });
    body.set('bone_name', 'B1');
    ball('Pad', body);
    ball('Tip', builder.node('ModifierBoneTarget3D', 'End', builder.bones, { bone_name: 'B2' }));
  }),

  'a bone that looks at a moving node, ever more': withArm(({ builder }) => [
    ...addModifier(builder, 'LookAtModifier3D', {
      bone_name: 'B1',
      forward_axis: 2,
      primary_rotation_axis: 2,
      target_node: nodePath('%Goal'),
    }),
    slide('value', 'Skeleton/Modifier:influence', 0.5, 1),
  ]),

  'inverse kinematics': withArm(({ builder }) => {
    const settings = {
      root_bone_name: 'B0',
      middle_bone_name: 'B1',
      end_bone_name: 'B2',
      target_node: nodePath('../../Goal'),
      pole_node: nodePath('../../Pole'),
    };
    const entries = Object.entries(settings).map(([name, value]) => [`settings/0/${name}`, value]);
    return addModifier(builder, 'TwoBoneIK3D', { setting_count: 1, ...Object.fromEntries(entries) });
  }),

  'a chain that reaches by steps': withArm(({ builder }) =>
    addModifier(builder, 'FABRIK3D', {
      setting_count: 1,
      deterministic: true,
      'settings/0/root_bone_name': 'B0',
      'settings/0/end_bone_name': 'B2',
      'settings/0/target_node': nodePath('../../Goal'),
    }),
  ),

  'a skeleton that is retargeted as it plays': withArm(({ godot, builder }) => {
    const profile = godot.create('SkeletonProfile', { bone_size: 3 });
    for (const bone of [0, 1, 2]) profile.set_bone_name(bone, `B${bone}`);
    const modifier = builder.node('RetargetModifier3D', 'Retarget', builder.bones, { profile });
    const follower = builder.chain(3, 1.5, 'Follower', modifier, { position: vector3(1, 0, 0) });
    builder.mesh('Shadow', follower, [tube({ height: 1.5, weigh: alongChain(3) })]);
  }),

  'a discrete track that begins late, beside a smooth one': withArm(({ builder, ball }) => {
    ball('Pawn', builder.root, { position: vector3(...SIDE) });
    return [
      ['value', 'Pawn:position:x', [[0.5, -1]], INTERPOLATION.linear, DISCRETE],
      slide('value', 'Pawn:rotation_degrees:z', 0, 80),
    ];
  }),

  'a node without scale, and one at the top level': withArm(({ builder, ball }) => {
    const parent = builder.node('Node3D', 'Pump', builder.root, { position: vector3(...SIDE) });
    ball('Horn', builder.node('AudioStreamPlayer3D', 'Voice', parent, { position: vector3(0.2, 0, 0) }));
    ball('Post', parent, { top_level: true, position: vector3(-1, 1, 0) });
    return [slide('scale', 'Pump', [1, 1, 1], [3, 3, 3])];
  }),

  'tracks on global and bone properties': withArm(({ builder, ball, hand }) => {
    ball('Kite', builder.node('Node3D', 'Mast', builder.root, { transform: place(SIDE, turn(Z, 60)) }));
    hand();
    return [
      slide('value', 'Mast/Kite:global_position', [1, 0, 0], [1, 2, 0]),
      slide('value', 'Skeleton:bones/2/position', [0, 1, 0], [1, 1, 0]),
    ];
  }),

  'a clip that plays another player’s': withArm(({ godot, builder, ball }) => {
    const mill = builder.node('Node3D', 'Mill', builder.root, { position: vector3(...SIDE) });
    ball('Sail', mill);
    const library = godot.create('AnimationLibrary');
    library.add_animation('spin', builder.clip('spin', 2, [swing('Sail', Z, [0, 90, 180], 2)]));
    builder.library.remove_animation('spin');
    builder.node('AnimationPlayer', 'Motor', mill).add_animation_library('', library);
    return [['animation', 'Mill/Motor', [[0.2, 'spin']]]];
  }),
};
