// A generated scene whose clips show and hide meshes and change materials, in each way that a track can.
import { INTERPOLATION, SceneBuilder, tube } from './builder.ts';
import { place } from './math.ts';
import { bend } from './rigs.ts';
import { shaderMaterial } from './shaders.ts';
import { color, float, nodePath, vector3 } from './variant.ts';

const DISCRETE = 1;
const FORMAT_RGB8 = 4;
const ALPHA_SCISSOR = 2;
const FILTER_NEAREST = 0;
// Unshaded materials compile several times faster.
const [UNSHADED, LIT] = [0, 1];

/** The tracks' paths, by what each is for. */
export const PATHS = {
  sword: 'Skeleton/Hand/Sword:visible',
  pack: 'Pack:visible',
  lid: 'Pack/Lid:visible',
  skin: 'Skeleton/Arm:mesh:surface_0/material:albedo_color',
  ghost: 'Ghost:material_override:albedo_color:a',
  glow: 'Lamp:surface_material_override/0:emission',
  energy: 'Lamp:surface_material_override/0:emission_energy_multiplier',
  face: 'Face:material_override:uv1_offset:x',
  belt: 'Belt:material_override:uv1_offset',
  rim: 'Belt:material_override:next_pass:albedo_color',
  ink: 'Sign:material_override:shader_parameter/ink',
  stripes: 'Sign:material_override:shader_parameter/stripes',
  lift: 'Sign:instance_shader_parameters/lift',
};

const SIGN = `render_mode unshaded;
uniform vec4 ink : source_color = vec4(1.0);
uniform int stripes = 1;
instance uniform float lift = 0.0;
vec3 write(vec2 at) { return fract(at.y * float(stripes)) < 0.5 ? ink.rgb : vec3(0.1); }
void vertex() { gat_skin(); VERTEX.y += lift; }
void fragment() { ALBEDO = write(UV); }`;

/** A value track. `keys` has the values by their times. */
export function keyed(path, keys, updateMode = 0) {
  const listed = Object.entries(keys).map(([time, value]) => [Number(time), value]);
  return ['value', path, listed.sort(([a], [b]) => a - b), INTERPOLATION.linear, updateMode];
}

export const stepped = (path, keys) => keyed(path, keys, DISCRETE);
const whole = (value) => BigInt(value);

function addMeshes(godot, builder, skinColor) {
  const standard = (properties) => godot.create('StandardMaterial3D', { shading_mode: UNSHADED, ...properties });
  const pixels = Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0);
  const image = godot.create('Image');
  image.set_data(4, 1, false, FORMAT_RGB8, pixels);
  const albedo_texture = godot.create('ImageTexture');
  albedo_texture.set_image(image);
  const striped = (properties) => standard({ albedo_texture, texture_filter: FILTER_NEAREST, ...properties });
  const post = (name, x, y, properties, material = null, parent = builder.root) =>
    builder.mesh(name, parent, [{ ...tube({ height: 0.8, rings: 2 }), material }], {
      transform: place([x, y, 0]),
      ...properties,
    });

  const bones = builder.chain(3);
  const skin = standard({ albedo_color: skinColor });
  // Each vertex follows one bone, so that both ways of skinning agree.
  builder.mesh('Arm', bones, [{ ...tube({ weigh: (share) => [[Math.round(share * 2), 1]] }), material: skin }]);
  const plain = standard({ albedo_color: color(0.7, 0.7, 0.7) });
  post(
    'Sword',
    0,
    0.1,
    { visible: false },
    plain,
    builder.node('BoneAttachment3D', 'Hand', bones, { bone_name: 'B2' }),
  );
  // It shares the arm's material, which no track names on it.
  post('Tail', 0.6, 0, {}, skin);
  const pack = builder.node('Node3D', 'Pack');
  post('Bag', 1.2, 0, {}, plain, pack);
  post('Lid', 1.2, 1, {}, plain, pack);
  post('Spare', 1.2, 2, { visible: false }, plain, pack);
  post('Ghost', 1.8, 0, {
    material_override: standard({ albedo_color: color(0.2, 0.9, 0.9), transparency: ALPHA_SCISSOR }),
  });
  const lamp = post('Lamp', 1.8, 1, {}, plain);
  lamp.set_surface_override_material(
    0,
    standard({ albedo_color: color(0.1, 0.1, 0.1), emission_enabled: true, shading_mode: LIT }),
  );
  post('Face', 2.4, 0, { material_override: striped({ uv1_scale: vector3(0.2, 1, 1) }) });
  const next_pass = standard({ albedo_color: color(0, 0, 0), grow: true, grow_amount: float(0.06), cull_mode: 1 });
  post('Belt', 2.4, 1, { material_override: striped({ next_pass }) });
  const sign = shaderMaterial(godot, SIGN);
  sign.set_shader_parameter('ink', color(0.9, 0.6, 0.3));
  sign.set_shader_parameter('stripes', whole(1));
  post('Sign', 3, 0, { material_override: sign }).set_instance_shader_parameter('lift', float(0));
}

/** "draw" and "flare" have every track. "bend" has none of them. */
export function startDressedArm(godot, { hasReset = true, hasClips = true, skinColor = color(0.8, 0.5, 0.3) } = {}) {
  const builder = new SceneBuilder(godot);
  addMeshes(godot, builder, skinColor);
  if (!hasClips) return builder;
  const loop = { loop_mode: 1 };
  const still = {
    sword: false,
    pack: true,
    lid: true,
    skin: skinColor,
    ghost: 1,
    glow: color(0, 0, 0),
    energy: 1,
    face: 0,
    belt: [0, 0, 0],
    rim: color(0, 0, 0),
    ink: color(0.9, 0.6, 0.3),
    stripes: whole(1),
    lift: 0,
  };
  if (hasReset)
    builder.clip(
      'RESET',
      0.001,
      Object.entries(still).map(([name, value]) => keyed(PATHS[name], { 0: value })),
    );
  builder.clip('bend', 1, bend(), loop);
  builder.clip(
    'draw',
    1,
    [
      ...bend(),
      stepped(PATHS.sword, { 0: false, 0.373: true }),
      stepped(PATHS.pack, { 0: true, 0.7: false }),
      keyed(PATHS.lid, { 0: true, 0.4: false, 1: false }),
      keyed(PATHS.skin, { 0: color(1, 0.1, 0.1), 1: color(0.1, 0.3, 1) }),
      keyed(PATHS.ghost, { 0: 1, 1: 0 }),
      keyed(PATHS.glow, { 0: color(0.1, 0.5, 0), 1: color(0.6, 0.2, 0.4) }),
      [
        'bezier',
        PATHS.energy,
        [
          [0, 0],
          [1, 3],
        ],
      ],
      stepped(PATHS.face, { 0: 0.02, 0.3: 0.27, 0.6: 0.52 }),
      keyed(PATHS.belt, { 0: [0, 0, 0], 1: [1, 0.5, 0] }),
      keyed(PATHS.rim, { 0: color(1, 1, 0), 1: color(1, 0, 1) }),
      keyed(PATHS.ink, { 0: color(0, 1, 0.5), 1: color(1, 0.2, 0.5) }),
      stepped(PATHS.stripes, { 0: whole(2), 0.5: whole(3) }),
      keyed(PATHS.lift, { 0: 0, 1: 1 }),
    ],
    loop,
  );
  const flare = {
    ...still,
    skin: color(1, 1, 0.2),
    glow: color(0.9, 0.1, 0.1),
    energy: 2,
    belt: [0.3, 0, 0],
    lift: 0.5,
  };
  // Godot misses the discrete keys in the first step of a clip that fades in, so each is repeated.
  const steps = { sword: false, pack: true, face: 0.77, stripes: whole(4) };
  builder.clip(
    'flare',
    1,
    [
      ...bend(),
      ...Object.entries(flare)
        .filter(([name]) => !(name in steps))
        .map(([name, value]) => keyed(PATHS[name], { 0: value })),
      ...Object.entries(steps).map(([name, value]) => stepped(PATHS[name], { 0: value, 0.01: value })),
    ],
    loop,
  );
  return builder;
}

export const dressedArm = (...args) => startDressedArm(...args).pack();

/** What a scene has now for each path, as lists of numbers. */
export function readAppearance(model) {
  const read = (path) => {
    const [node, ...names] = path.split(':');
    return [model.get_node(nodePath(node)).get_indexed(nodePath(`:${names.join(':')}`))].flat().map(Number);
  };
  return Object.fromEntries(Object.entries(PATHS).map(([name, path]) => [name, read(path)]));
}
