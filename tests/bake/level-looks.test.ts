// Each generated level against the full mesh: what it covers, its colours, and what is left when a mesh is hidden.
import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { expectSameMass } from '../support/far.ts';
import { describeLevels } from '../support/levels.ts';
import { place, toRows, turn, upTo } from '../support/math.ts';
import { drawTexture, gap, rgb, UNSHADED } from '../support/paint.ts';
import { swing, Y, Z } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';

const godot = useEngine({ renders: true });
const [ORTHOGONAL, NEAREST, DISCRETE, AMBIENT_COLOR] = [1, 0, 1, 2];
const [COLUMNS, SIDE] = [6, 384];
/** The pixels that a level's error may span. */
const ALLOWED_PIXELS = 0.4;
/** The limit that docs/baking.md states for about 60 triangles. Every other level is held to 3%. */
const COARSEST_COLOR = 0.04;
const [RED, BLUE, WHITE, MAGENTA] = [
  [200, 60, 50],
  [50, 90, 200],
  [240, 240, 240],
  [255, 0, 255],
];

/** Returns a crowd that hangs apart, each in its own turn and time, and what draws it at a level. */
function hang(character, clip, size, hasSun = false) {
  const stage = new Stage(godot, { size: [SIDE, SIDE] }).look([0, 5 * size, 20 * size], [0, 0, 0]);
  const cell = size * 1.4;
  Object.assign(stage.camera, { projection: ORTHOGONAL, size: cell * COLUMNS, far: 50 * size });
  const evenLight = { ambient_light_source: AMBIENT_COLOR, ambient_light_color: rgb(WHITE) };
  if (hasSun) stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  else stage.camera.environment = godot.create('Environment', evenLight);
  const properties = { instance_count: COLUMNS ** 2, animation_lod_enabled: false, lod_hysteresis: 0 };
  const crowd = stage.add(createCrowd(godot, character, properties));
  const along = (index) => (index + 0.5 - COLUMNS / 2) * cell * 0.99;
  const ids = upTo(COLUMNS ** 2);
  const spots = ids.map((id) => [along(id % COLUMNS), along(Math.floor(id / COLUMNS)) - size / 2, 0]);
  crowd.set_instance_transforms(Float32Array.from(ids.flatMap((id) => toRows(place(spots[id], turn(Y, id * 10))))));
  for (const id of ids) {
    crowd.play(id, clip, 0);
    crowd.seek(id, ((id * 0.618) % 1) * 0.6);
  }
  const errors = character.get('_mesh_errors');
  const draw = (level) => {
    crowd.lod_bias = (ALLOWED_PIXELS * cell * COLUMNS) / SIDE / Math.max(errors[level] * 1.02, 1e-7);
    godot.frames(1);
    return stage.render();
  };
  return { crowd, draw, levels: upTo(errors.length).slice(1) };
}

const countColor = (picture, wanted) =>
  picture.count((at) => picture.isCovered(at) && gap([...picture.data.subarray(at, at + 3)], wanted) < 30);

function expectLevelsAlike(name, character, clip, size, check = () => {}) {
  const { draw, levels } = hang(character, clip, size);
  const full = draw(0).save(`${name}-full`);
  expect(levels.length).toBeGreaterThan(2);
  for (const level of levels) {
    const picture = draw(level).save(`${name}-level-${level}`);
    expect(picture.differences(full, 0)).toBeGreaterThan(0);
    expectSameMass(picture, full, `${name}, level ${level}`, level === levels.at(-1) ? COARSEST_COLOR : undefined);
    check(picture, full);
  }
}

/** A closed, round piece from `bottom` up, on a chain of three bones. */
function egg(bottom, height, radius, more = {}) {
  const weigh = (share) => alongChain(3)((bottom + share * height) / 2);
  const shape = tube({ height, radius, rings: 14, sides: 16, centre: [0, bottom, 0], weigh });
  for (let at = 0; at < shape.positions.length; at += 3) {
    const angle = (Math.PI * Math.floor(at / 3 / 17)) / 14;
    const [x, , z] = shape.normals.slice(at, at + 3).map((part) => part * Math.sin(angle));
    shape.positions.splice(at, 3, x * radius, bottom + (height * (1 - Math.cos(angle))) / 2, z * radius);
    shape.normals.splice(at, 3, x, -Math.cos(angle), z);
  }
  return { ...shape, ...more };
}

function build(meshes, tracks = []) {
  const builder = new SceneBuilder(godot);
  const bones = builder.chain(3);
  for (const [name, shapes] of Object.entries(meshes)) builder.mesh(name, bones, shapes);
  builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, 40]), ...tracks]);
  return bake(godot, builder.pack());
}

const flat = (color) => godot.create('StandardMaterial3D', { albedo_color: rgb(color), shading_mode: UNSHADED });

test('no triangle reaches across a palette texture, and thin stripes keep their share', () => {
  // The cells in use are in three corners, with magenta between them.
  const paint = (u, v) => (u < 0.2 && v < 0.2 ? RED : u > 0.8 && v < 0.2 ? BLUE : u > 0.8 && v > 0.8 ? WHITE : MAGENTA);
  const cells = [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.9, 0.9],
  ];
  const albedo_texture = drawTexture(godot, 32, paint);
  const material = godot.create('StandardMaterial3D', {
    albedo_texture,
    shading_mode: UNSHADED,
    texture_filter: NEAREST,
  });
  const shape = { positions: [], normals: [], uvs: [], indices: [], influences: [], material };
  for (let stripe = 0; stripe < 20; stripe++) {
    const weigh = (share) => alongChain(3)((stripe + share) / 20);
    const ring = tube({ height: 0.1, radius: 0.3, rings: 2, sides: 20, centre: [0, stripe * 0.1, 0], weigh });
    const cell = cells[stripe % 5 === 2 ? 2 : Math.floor(stripe / 5) % 2];
    shape.indices.push(...ring.indices.map((vertex) => vertex + shape.influences.length));
    shape.uvs.push(...ring.uvs.map((part, at) => cell[at % 2] + part * 0.02));
    for (const array of ['positions', 'normals', 'influences']) shape[array].push(...ring[array]);
  }
  expectLevelsAlike('stripes', build({ Body: [shape] }), 'bend', 2, (picture, full) => {
    expect(countColor(picture, MAGENTA)).toBe(0);
    expect(countColor(picture, WHITE) / countColor(full, WHITE)).toBeCloseTo(1, 0.5);
  });
});

test('small pieces of another material keep their share of the colour', () => {
  const [blue, white] = [BLUE, WHITE].map(flat);
  const beads = upTo(4).map((index) => egg(index * 0.5, 0.5, 0.25, { material: blue }));
  const joints = upTo(3).map((index) => egg(index * 0.5 + 0.4, 0.2, 0.17, { material: white }));
  expectLevelsAlike('beads', build({ Body: [...beads, ...joints] }), 'bend', 2);
});

test('the demo’s soldier keeps its colours in even light, and the shading of its flat faces while it is near', () => {
  const character = bake(godot, DEMO_MODEL);
  const walk = character
    .get('rig')
    .get_clip_names()
    .find((name) => /walk/i.test(name));
  expectLevelsAlike('soldier', character, walk, 1.8);
  godot.freeNodes();
  const { draw } = hang(character, walk, 1.8, true);
  const full = draw(0);
  for (const level of [1, 2]) expectSameMass(draw(level), full, `under a sun, level ${level}`);
});

test.for([
  ['a script', []],
  [
    'a clip',
    [
      [
        'value',
        'Skeleton/Helmet:visible',
        [
          [0, false],
          [0.9, true],
        ],
        0,
        DISCRETE,
      ],
    ],
  ],
])('a helmet that %s takes off leaves the whole head, however far away', ([hider, tracks]) => {
  const [red, blue, white] = [RED, BLUE, WHITE].map(flat);
  const meshes = {
    Body: [egg(0, 1.3, 0.35, { material: blue })],
    Head: [egg(1.2, 0.7, 0.35, { material: red })],
    Helmet: [egg(1.15, 0.8, 0.4, { material: white })],
  };
  const { crowd, draw, levels } = hang(build(meshes, tracks), 'bend', 2);
  if (hider === 'a script') {
    // Until then, every level is used.
    draw(levels.at(-1));
    godot.frames(4);
    expect(crowd.get_render_info(0, levels.at(-1))).toBe(COLUMNS ** 2);
    for (const id of upTo(COLUMNS ** 2)) crowd.set_instance_mesh_visible(id, 'Helmet', false);
  }
  const full = draw(0);
  for (const level of levels) {
    const picture = draw(level).save(`bare-head-${level}`);
    expect(countColor(picture, WHITE)).toBe(0);
    for (const color of [RED, BLUE]) expect(countColor(picture, color) / countColor(full, color)).toBeGreaterThan(0.75);
  }
});

describe.skipIf(!CHARACTERS)('real characters (needs GAT_TEST_ASSETS)', () => {
  test.for([
    ['kaykit_knight/Knight.glb', 'Walking_A', 2.6],
    ['quaternius_ual/AnimationLibrary_Godot_Standard.gltf', 'Walk', 1.9],
    ['gdquest_mannequiny/mannequiny-0.3.0.glb', 'run', 1.9],
    ['robot_expressive/RobotExpressive.glb', 'Walking', 5],
  ])('each level of %s has its coverage, and its colour in even light', ([model, clip, size]) => {
    expectLevelsAlike(model.split('/')[0], bake(godot, assetPath(model)), clip, size);
  });

  test('the knight keeps both legs and both arms at every level', () => {
    const character = bake(godot, assetPath('kaykit_knight/Knight.glb'));
    const joints = character.get('_bind_joints');
    for (const { binds } of describeLevels(character)) {
      const names = binds.map((bind) => joints[bind]).join(' ');
      for (const side of ['l', 'r']) {
        for (const limb of ['leg|foot|toes', 'arm|wrist|hand\\w*']) {
          expect(names).toMatch(new RegExp(`(${limb})[._]${side}\\b`));
        }
      }
    }
  });
});
