// The colours and loadouts of impostors against those of the meshes, and the materials that get none.
import { expect, test } from 'vitest';
import { Picture } from '../../tools/picture.ts';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { expectSameMass, Gallery, INFO, measure } from '../support/far.ts';
import { mean, place, turn, upTo } from '../support/math.ts';
import {
  drawImage,
  drawTexture,
  gap,
  region,
  rgb,
  textureOf,
  textureVariants,
  UNSHADED,
  variation,
} from '../support/paint.ts';
import { swing, Y, Z } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const [RED, GREEN, BLUE, YELLOW, WHITE, BLACK] = [
  [215, 30, 40],
  [40, 170, 70],
  [40, 60, 200],
  [235, 200, 60],
  [255, 255, 255],
  [0, 0, 0],
];
const [ALPHA, SCISSOR, TWO_SIDED, S3TC, GREYSCALE, GREEN_CHANNEL] = [1, 2, 2, 0, 0, 1];
/** With these prepared, the looks share one set of shaders. */
const ALL_LOOKS = 39;
const AMBIENT = { ambient_light_source: 2, ambient_light_color: color(0.5, 0.5, 0.5) };
const [PIXELS, COLUMNS, CELL] = [19, 8, 32];
const SHOWN = upTo(COLUMNS ** 2);
/** A crowd looks at one of its materials for an edit in every sixth frame. */
const FRAMES_TO_NOTICE = 6;

const standard = (resource_name, properties) => godot.create('StandardMaterial3D', { resource_name, ...properties });
const darken = (bytes, share) => bytes.map((part) => part * share);

/** A shirt that darkens downwards, with a belt, over trousers of a check so fine that only its mipmaps show. */
const clothes = (shirt) => (u, v) => {
  if (v > 0.5) return darken(shirt, 0.2 + 0.8 * v);
  if (v > 0.4) return YELLOW;
  return (Math.floor(u * 128) + Math.floor(v * 128)) % 2 ? [200, 200, 200] : [30, 30, 30];
};

function drawClothes(shirt) {
  const image = drawImage(godot, 128, clothes(shirt));
  image.compress(S3TC);
  return textureOf(godot, image);
}

/** A textured body, a head in vertex colours, and two metal weapons that cover part of the body. */
function bakeFigure(materials, headProperties = {}) {
  const builder = new SceneBuilder(godot);
  const skeleton = builder.chain(2, 1.8);
  const limb = (size, material) => {
    const shape = tube({ weigh: alongChain(2), rings: 2, ...size });
    // Edges that are level, or as far from the axis on all sides, would fall between the same texels on every instance.
    const positions = shape.positions.map((value, at, all) => value + [0, all[at - 1] * 0.3, 0.15][at % 3]);
    return { ...shape, positions, material };
  };
  const head = limb({ height: 0.5, radius: 0.35, rings: 4, centre: [0, 1.3, 0] }, materials.skin);
  head.colors = upTo(head.uvs.length / 2).flatMap((at) => [
    ...rgb(head.uvs[at * 2 + 1] > 0.6 ? GREEN : [240, 180, 140]),
  ]);
  builder.mesh('Body', skeleton, [limb({ height: 1.3, radius: 0.3 }, materials.cloth)]);
  builder.mesh('Head', skeleton, [head], headProperties);
  builder.mesh('Axe', skeleton, [limb({ height: 1, radius: 0.2, centre: [0.55, 0.2, 0] }, materials.steel)]);
  builder.mesh('Club', skeleton, [limb({ height: 0.7, radius: 0.25, centre: [-0.4, 0, 0.4] }, materials.steel)]);
  builder.clip('sway', 1, [swing('Skeleton:B1', Z, [0, 5])]);
  return bake(godot, builder.pack(), { max_lod_count: 1 });
}

const createMaterials = () => ({
  cloth: standard('cloth', { albedo_texture: drawClothes(RED) }),
  skin: standard('skin', { vertex_color_use_as_albedo: true, vertex_color_is_srgb: true }),
  steel: standard('steel', { albedo_color: rgb([170, 180, 200]), metallic: 0.55, roughness: 0.45 }),
});

function exhibit(character) {
  const scale = Array(3).fill(1.8 / character.get_lod_mesh(0).get_aabb()[4]);
  const pose = (random) => [turn(Y, random() * 360), scale];
  const gallery = new Gallery(godot, character).hang(PIXELS, COLUMNS, { pose });
  gallery.stage.camera.environment = godot.create('Environment', AMBIENT);
  return gallery;
}

/** What `measure` gives for each instance. */
function measureEach({ data, width }) {
  return SHOWN.map((cell) => {
    const start = (line) => ((Math.floor(cell / COLUMNS) * CELL + line) * width + (cell % COLUMNS) * CELL) * 4;
    const lines = upTo(CELL).map((line) => data.subarray(start(line), start(line) + CELL * 4));
    return measure(new Picture(CELL, CELL, Buffer.concat(lines)));
  });
}

/** How far instances are from their twins on average, in levels of colour and in shares of coverage. */
function compareEach(...pictures) {
  const [first, second] = pictures.map(measureEach);
  return {
    color: mean(SHOWN.map((id) => gap(first[id].color, second[id].color))),
    coverage: mean(SHOWN.map((id) => Math.abs(first[id].covered / second[id].covered - 1))),
  };
}

const MOST_UNLIKE = { color: 10, coverage: 0.1 };
const isAlike = (gaps) => gaps.color < MOST_UNLIKE.color && gaps.coverage < MOST_UNLIKE.coverage;

/** As a mass, and one by one. The same measure must tell the picture before from this one. */
function expectLikeMeshes(gallery, label) {
  const far = gallery.draw().save(`impostor looks ${label}`);
  expect(gallery.crowd.get_impostor_problem(), label).toBe('');
  expect(gallery.crowd.get_render_info(INFO.cards), label).toBeGreaterThanOrEqual(SHOWN.length);
  const meshes = gallery.drawMeshes().save(`impostor looks ${label} meshes`);
  expectSameMass(far, meshes, label);
  expect(compareEach(far, meshes), label).toSatisfy(isAlike);
  if (gallery.before) expect(compareEach(gallery.before, meshes), `before ${label}`).not.toSatisfy(isAlike);
  gallery.before = far;
}

test('an impostor has the tint, the regions, the texture, the flash and the loadout of its instance', () => {
  const gallery = exhibit(bakeFigure(createMaterials()));
  const { crowd } = gallery;
  expectLikeMeshes(gallery, 'plain');

  const hat = godot.create('CylinderMesh', { height: 0.4, radial_segments: 8, rings: 0 });
  const props = [true, false].map((visible_by_default, at) =>
    godot.create('GatAttachment', {
      name: `ring ${at}`,
      mesh: hat,
      transform: place([0, 0.9 - at * 0.6, 0.15], turn(Z, 20)),
      visible_by_default,
    }),
  );
  godot.assignArray(crowd, 'attachments', props);
  crowd.prepared_looks = ALL_LOOKS;
  const rules = variation(godot, []);
  godot.assignArray(rules, 'groups', [
    godot.create('GatLoadoutGroup', { weights: { Axe: 1, Club: 1 }, none_weight: 1 }),
  ]);
  rules.prop_chances = { 'ring 0': 0.3 };
  crowd.variation = rules;
  for (const id of SHOWN.filter((id) => id % 5 === 0)) crowd.set_instance_mesh_visible(id, 'ring 1', true);
  expectLikeMeshes(gallery, 'loadouts');

  const mask = drawTexture(godot, 32, (_u, v) => (v < 0.35 ? [0, 150, 0] : BLACK));
  godot.assignArray(rules, 'color_regions', [
    region(godot, 'shirt', { sources: [darken(RED, 0.8)], materials: ['cloth'], palette: [BLUE, GREEN, WHITE] }),
    region(godot, 'trousers', { mask, mask_channel: GREEN_CHANNEL, meshes: ['Body'], palette: [RED, BLUE] }),
    region(godot, 'hair', { sources: [GREEN], meshes: ['Head'], palette: [RED, BLACK, YELLOW] }),
    region(godot, 'axe', { meshes: ['Axe'], palette: [RED, GREEN] }),
    region(godot, 'team', { meshes: ['ring 0', 'ring 1'] }),
  ]);
  for (const id of SHOWN.filter((id) => id % 2)) crowd.set_instance_region_color(id, 'team', rgb(BLUE));
  expectLikeMeshes(gallery, 'regions');

  const skins = [null, drawClothes([40, 200, 220]), drawTexture(godot, 16, () => [250, 120, 220])];
  godot.assignArray(rules, 'texture_variants', [textureVariants(godot, 'skins', skins, { material: 'cloth' })]);
  expectLikeMeshes(gallery, 'variants');

  for (const id of SHOWN) crowd.set_instance_color(id, rgb([[255, 140, 90], WHITE, [90, 150, 255]][id % 3]));
  expectLikeMeshes(gallery, 'tints');

  for (const id of SHOWN.filter((id) => id % 4 < 2)) crowd.flash_instance(id, rgb(YELLOW, id % 4 ? 0.5 : 1), 10);
  expectLikeMeshes(gallery, 'flashes');

  for (const id of SHOWN) crowd.set_instance_alpha(id, id % 2 ? 1 : 0.6);
  expectLikeMeshes(gallery, 'alpha');

  // A mesh of one pixel blurs its whole texture into one colour, so points are held against the same instances as cards.
  const [cards, points] = [3, 1.1].map((pixels) => measure(gallery.hang(pixels, 80).draw()).color);
  expect(crowd.get_render_info(INFO.points)).toBe(80 ** 2);
  expect(gap(points, cards) / Math.max(...cards), `${points} against ${cards}`).toBeLessThan(0.03);
});

test('impostors follow the edits of materials and textures', () => {
  const { cloth, skin, steel } = createMaterials();
  const gallery = exhibit(bakeFigure({ cloth, skin, steel }));
  const expectFollowed = (label) => {
    godot.frames(FRAMES_TO_NOTICE * 3);
    expectLikeMeshes(gallery, label);
  };
  gallery.before = gallery.draw();
  Object.assign(cloth, {
    albedo_color: rgb([120, 255, 200]),
    uv1_scale: vector3(1, 0.5, 1),
    uv1_offset: vector3(0, 1.5, 0),
  });
  Object.assign(steel, { metallic: 0, metallic_specular: 1, roughness: 0.3 });
  expectFollowed('edited');

  cloth.get('albedo_texture').set_image(drawImage(godot, 8, (u) => (u < 0.5 ? YELLOW : BLUE)));
  expectFollowed('new texels');

  const orm = godot.create('ORMMaterial3D', {
    albedo_color: rgb([200, 150, 120]),
    orm_texture: drawTexture(godot, 16, (_u, v) => (v < 0.5 ? [60, 255, 0] : [255, 110, 200])),
    ao_enabled: true,
    ao_light_affect: 0.5,
    emission_enabled: true,
    emission_energy_multiplier: 0.7,
    emission_texture: drawTexture(godot, 16, (_u, v) => (v > 0.75 ? GREEN : BLACK)),
  });
  const net = standard('net', {
    albedo_texture: drawTexture(godot, 64, (_u, v) => (v % 0.5 < 0.25 ? [...BLUE, 255] : [...BLUE, 0])),
    transparency: SCISSOR,
    cull_mode: TWO_SIDED,
  });
  const names = gallery.crowd.get('character').get_material_names();
  // Forward+ takes a greyscale texture for linear. This one is also larger than a palette keeps it.
  const grey = drawImage(godot, 16, (u) => darken(WHITE, 0.5 + u * 0.2));
  grey.convert(GREYSCALE);
  grey.resize(2048, 16);
  const glow = standard('glow', {
    shading_mode: UNSHADED,
    albedo_color: rgb(YELLOW),
    albedo_texture: textureOf(godot, grey),
  });
  for (const [slot, material] of Object.entries({ cloth: orm, steel: net, skin: glow }))
    gallery.crowd.set_surface_override_material(names.indexOf(slot), material);
  expectFollowed('slots');

  gallery.crowd.material_override = glow;
  expectFollowed('override');

  // The engine would log a leak, or crash, if the worker outlived its crowd.
  gallery.crowd.material_override = cloth;
  godot.frames(2);
  expect(gallery.crowd.get_render_info(INFO.pending)).toBeGreaterThan(0);
  godot.free(gallery.crowd);
  godot.frames(2);
});

test('what a palette cannot show stays a mesh, and the crowd says why', () => {
  const materials = createMaterials();
  const gallery = exhibit(bakeFigure(materials));
  const { crowd } = gallery;
  const expectProblem = (words) => {
    godot.frames(FRAMES_TO_NOTICE * 3);
    gallery.draw();
    if (words) expect(crowd.get_impostor_problem()).toContain(words);
    else expect(crowd.get_impostor_problem()).toBe('');
    expect(crowd.get_render_info(INFO.cards) > 0, words).toBe(!words);
    expect(gallery.stage.picture().coverage(), words).toBeGreaterThan(1500);
  };
  expectProblem('');
  crowd.material_override = shaderMaterial(godot, 'void vertex() { gat_skin(); }');
  expectProblem('"material_override" is a ShaderMaterial');
  crowd.material_override = null;

  // Importers turn transparency on for materials that are solid.
  materials.cloth.transparency = ALPHA;
  expectProblem('');
  materials.cloth.albedo_color = rgb(WHITE, 0.6);
  expectProblem('"cloth" is see-through');
  materials.cloth.albedo_color = rgb(WHITE);
  expectProblem('');

  // The rest are judged by their settings alone, so a crowd that is too far to draw need compile nothing for them.
  gallery.stage.look([0, 0, 20], [0, 0, 40]);
  const problemWith = (target, properties) => {
    const before = Object.fromEntries(Object.keys(properties).map((name) => [name, target.get(name)]));
    Object.assign(target, properties);
    godot.frames(FRAMES_TO_NOTICE * 4);
    const problem = crowd.get_impostor_problem();
    Object.assign(target, before);
    return problem;
  };
  expect(problemWith(materials.steel, { billboard_mode: 1 })).toContain('"steel" uses a billboard mode');
  expect(problemWith(materials.steel, { next_pass: materials.skin })).toContain('"steel" has a next pass');
  expect(problemWith(materials.steel, { diffuse_mode: 3 })).toContain('"cloth" and "steel" differ in diffuse_mode');
  expect(problemWith(crowd, { material_overlay: materials.steel })).toContain('material_overlay');
  expect(problemWith(crowd, { cast_shadow: 3 })).toContain('Shadows Only');
  expect(problemWith(crowd, {})).toBe('');
  crowd.character = bakeFigure(materials, { layers: 2 });
  expect(problemWith(crowd, {})).toContain('other layers');
  crowd.character = bakeFigure(materials, { visibility_range_end: 50 });
  expect(problemWith(crowd, {})).toContain('"skin" has a visibility range');
});

const MODELS = [
  { model: 'kaykit_knight/Knight.glb', meshes: ['Knight_Cape', 'Knight_Body'] },
  { model: 'gdquest_mannequiny/mannequiny-0.3.0.glb', materials: ['Azul'] },
  {
    model: 'kenney_fbx/characterMedium.fbx',
    skin: 'kenney_fbx/skaterMaleA.png',
    sources: [
      [222, 92, 69],
      [19, 72, 106],
    ],
  },
];

test.skipIf(!CHARACTERS).for(MODELS)('$model keeps its colours, with regions too', ({ model, skin, ...where }) => {
  const gallery = exhibit(bake(godot, assetPath(model), { max_lod_count: 3 }));
  const skins = skin ? [textureVariants(godot, 'skin', [godot.load(assetPath(skin))])] : [];
  gallery.crowd.variation = variation(godot, [], skins);
  expectLikeMeshes(gallery, model);
  gallery.crowd.variation = variation(godot, [region(godot, 'team', { palette: [RED, GREEN], ...where })], skins);
  expectLikeMeshes(gallery, `${model} painted`);
});
