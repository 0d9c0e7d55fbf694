// Colour regions, texture variants, the flash and material slots, as pixels. The models are flat and unshaded, so a pixel is a colour.
import { describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, upTo } from '../support/math.ts';
import {
  boards,
  drawImage,
  drawTexture,
  gap,
  pixelAt,
  region,
  rgb,
  rgbs,
  square,
  textureOf,
  textureVariants,
  UNSHADED,
  variation,
} from '../support/paint.ts';
import { shaderMaterial, wornShader } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';
import { vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const [RED, GREEN, BLUE, WHITE, GREY] = [
  [215, 30, 40],
  [40, 170, 70],
  [40, 60, 170],
  [255, 255, 255],
  [128, 128, 128],
];
const [ORTHOGONAL, ALPHA_SCISSOR, S3TC, PIXELS_A_METRE] = [1, 2, 0, 64];
const [VISIBLE, DRAW_CALLS] = [0, 2];
const blend = (from, to, share) => from.map((part, at) => Math.round(part + (to[at] - part) * share));
const unshaded = (properties) => godot.create('StandardMaterial3D', { shading_mode: UNSHADED, ...properties });

/** Four swatches, as in a model that takes all its colours from one texture: cloth, leather, skin, and hair much like the skin. */
const swatch = (u, v) =>
  [
    v < 0.5 ? blend([240, 110, 115], RED, v * 2) : blend(RED, [95, 25, 70], v * 2 - 1),
    blend([175, 110, 80], [120, 55, 40], v),
    blend([248, 200, 165], [240, 160, 120], v),
    blend([230, 200, 155], [205, 150, 95], v),
  ][Math.floor(u * 4)];

/** Shirt and Cape wear "cloth", and Badge "metal". Each instance is a row of those three squares. */
class Rack {
  constructor(cloth, { count = 2, ...properties } = {}) {
    cloth.resource_name = 'cloth';
    const metal = unshaded({ resource_name: 'metal', albedo_color: rgb(GREY) });
    this.scene = boards(godot, {
      Shirt: [square([0, 0], { material: cloth })],
      Cape: [square([1, 0], { material: cloth })],
      Badge: [square([2, 0], { material: metal })],
    });
    this.stage = new Stage(godot).look([2, -2, 5], [2, -2, 0]);
    Object.assign(this.stage.camera, { projection: ORTHOGONAL, size: 4 });
    this.character = bake(godot, this.scene, { max_lod_count: 1 });
    this.crowd = this.stage.add(createCrowd(godot, this.character, { instance_count: count, ...properties }));
    for (const id of upTo(count)) this.crowd.set_instance_transform(id, place([0, -id, 0]));
  }

  render(name) {
    godot.frames(1);
    this.picture = this.stage.render().save(`paint ${name}`);
    return this;
  }

  /** `u` goes on to 3, over all the squares of the row. */
  at(row, u, v = 0.5) {
    return pixelAt(this.picture, Math.floor(u * PIXELS_A_METRE), Math.floor((row + v) * PIXELS_A_METRE));
  }

  expectRow(row, places, colors) {
    const seen = places.map((u) => this.at(row, u));
    expect(Math.max(...seen.map((pixel, at) => gap(pixel, colors[at]))), JSON.stringify(seen)).toBeLessThanOrEqual(6);
  }

  countDrawCalls() {
    return this.stage.viewport.get_render_info(VISIBLE, DRAW_CALLS);
  }
}

describe('colour regions', () => {
  test('a picked colour takes its whole gradient with its shading, and no swatch beside it', () => {
    // The editor compresses a texture as soon as it is used in 3D, and that dithers it.
    const image = drawImage(godot, 1024, swatch);
    image.compress(S3TC);
    const rack = new Rack(unshaded({ albedo_texture: textureOf(godot, image) })).render('swatches');
    const plain = rack.picture;
    const picker = godot.load('res://addons/gat/nodes/surface_picker.gd').new(rack.crowd, rack.crowd.get('_gat_state'));
    const pick = (x, y) => picker.pick(1, vector3(x, y, 1), vector3(x, y, -1));
    const hits = [pick(0.1, -1.1), pick(1.9, -1.8), pick(2.5, -1.5)];
    expect(hits.map(({ mesh, material }) => `${mesh} ${material}`)).toEqual([
      'Shirt cloth',
      'Cape cloth',
      'Badge metal',
    ]);
    expect(pick(3.5, -1.5)).toEqual({});
    const [cloth, hair] = hits.map((hit) => [...hit.color].slice(0, 3).map((part) => part * 255));
    const shirt = region(godot, 'shirt', { sources: [cloth], palette: [BLUE] });
    rack.crowd.variation = variation(godot, [shirt, region(godot, 'hair', { sources: [hair], palette: [GREEN] })]);
    rack.render('swatches painted');

    const column = (u) => [0.05, 0.3, 0.5, 0.7, 0.95].map((v) => rack.at(0, u, v));
    for (const [r, g, b] of column(0.12)) expect(Math.max(r / b, g / b)).toBeLessThan(0.4);
    for (const [r, g] of column(0.88)) expect(r / g).toBeLessThan(0.3);
    const blues = column(0.12).map((pixel) => pixel[2]);
    expect(blues).toEqual([...new Set(blues)].sort((a, b) => b - a));
    expect(blues[0] / blues[4]).toBeGreaterThan(1.8);
    for (const u of [0.38, 0.62, 2.5])
      for (const v of [0.05, 0.5, 0.95])
        expect(gap(rack.at(0, u, v), pixelAt(plain, (u * 64) | 0, (v * 64) | 0))).toBeLessThanOrEqual(1);

    const shader = wornShader(rack.crowd);
    shirt.palette = rgbs([GREEN, GREEN]);
    shirt.color_tolerance = 0.12;
    rack.render('swatches edited');
    expect(rack.at(0, 0.12)[1]).toBeGreaterThan(rack.at(0, 0.12)[2] * 2);
    expect(wornShader(rack.crowd).objectId).toBe(shader.objectId);
    rack.crowd.variation = null;
    expect(rack.render('swatches plain again').picture.differences(plain, 0)).toBe(0);
    expect(wornShader(rack.crowd).get_code()).not.toContain('paint.gdshaderinc');
  });

  test.for(['colour', 'mask'])('a region by %s has no fringe, magnified or in any mipmap', (kind) => {
    // Red spots with smooth edges on white. Painted blue, no pixel may have more red than green.
    const cover = (u, v) =>
      Math.min(1, Math.max(0, (0.3 - Math.hypot(((u * 4) % 1) - 0.5, ((v * 4) % 1) - 0.5)) * 128 + 0.5));
    const spots = (u, v) => (kind === 'mask' ? Math.round(cover(u, v)) : cover(u, v));
    const rack = new Rack(
      unshaded({ albedo_texture: drawTexture(godot, 512, (u, v) => blend(WHITE, RED, spots(u, v))) }),
      { count: 4 },
    );
    const where =
      kind === 'mask'
        ? { mask: drawTexture(godot, 512, (u, v) => [0, spots(u, v) * 255, 0]), mask_channel: 1, materials: ['cloth'] }
        : { sources: [RED] };
    rack.crowd.variation = variation(godot, [region(godot, 'spots', { ...where, palette: [[30, 30, 200]] })]);
    [24, 1, 0.25, 0.06].forEach((scale, id) => {
      rack.crowd.set_instance_transform(
        id,
        place([id ? 0 : -2, id ? -id : 0, id ? 0 : -1], undefined, Array(3).fill(scale)),
      );
    });
    const { picture } = rack.render(`fringe ${kind}`);
    expect(picture.count((at) => picture.data[at + 2] - picture.data[at] > 100)).toBeGreaterThan(5000);
    expect(picture.count((at) => picture.data[at] - picture.data[at + 1] > 8)).toBe(0);
    rack.expectRow(1, [0.125], [rack.at(1, 1.125)]);
    expect(gap(rack.at(1, 0.125, 0.125), [30, 30, 200])).toBeLessThanOrEqual(3);
  });

  test('meshes, materials and masks must all agree, the later region wins, and a script overrules one instance', () => {
    const rack = new Rack(unshaded({ albedo_texture: drawTexture(godot, 16, () => RED) }));
    const mask = drawTexture(godot, 64, (u) => [0, 0, 0, u < 0.5 ? 255 : 0]);
    const hat = godot.create('GatAttachment', { name: 'Hat', joint: 'Root', position: vector3(3.5, -0.5, 0) });
    hat.mesh = godot.create('QuadMesh', { material: unshaded({ albedo_color: rgb(GREY) }) });
    godot.assignArray(rack.crowd, 'attachments', [hat]);
    rack.crowd.variation = variation(godot, [
      region(godot, 'cloth', { materials: ['cloth'], palette: [GREEN] }),
      region(godot, 'trim', { meshes: ['Cape'], mask, mask_channel: 3, palette: [BLUE] }),
      region(godot, 'team', { meshes: ['Badge', 'Hat'] }),
      region(godot, 'nowhere', { meshes: ['Shirt'], materials: ['metal'], palette: [WHITE] }),
    ]);
    rack.crowd.set_instance_region_color(1, 'team', rgb(RED));
    rack.crowd.set_instance_region_color(1, 'trim', rgb(WHITE, 0));
    const places = [0.25, 1.25, 1.75, 2.5, 3.5];
    rack.render('filters').expectRow(0, places, [GREEN, BLUE, GREEN, GREY, GREY]);
    rack.expectRow(1, places, [GREEN, RED, GREEN, RED, RED]);
  });

  test('vertex colours are painted at every level of detail, and the skin is left alone', () => {
    const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 3], [0, 1, 0]);
    const character = bake(godot, DEMO_MODEL);
    const crowd = stage.add(createCrowd(godot, character));
    crowd.set_surface_override_material(0, unshaded({ vertex_color_use_as_albedo: true }));
    const tunic = variation(godot, [region(godot, 'tunic', { sources: [[0x2c, 0x66, 0xb8]], palette: [GREEN] })]);
    const levels = new Set();
    for (const bias of [1000, 0.3, 0.1, 0.001]) {
      crowd.lod_bias = bias;
      const [plain, painted] = [null, tunic].map((rules) => {
        crowd.variation = rules;
        godot.frames(4);
        return stage.render().save(`paint soldier ${bias} ${Boolean(rules)}`);
      });
      levels.add(upTo(character.get_lod_count()).find((level) => crowd.get_render_info(0, level) > 0));
      const countBlue = ({ data }, at) => data[at + 2] > data[at + 1] * 1.5 && data[at + 2] > 100;
      // On the coarsest level, the tunic and the tabard before it are mostly one triangle, in a colour between theirs.
      expect(plain.count((at) => countBlue(plain, at))).toBeGreaterThan(bias > 0.01 ? 50 : 0);
      expect(painted.count((at) => countBlue(painted, at))).toBe(0);
      const changed = painted.differences(plain) / plain.coverage();
      expect(changed).toBeLessThan(bias > 1 ? 0.4 : 0.8);
    }
    expect(levels.size).toBeGreaterThanOrEqual(3);
  });
});

describe('texture variants', () => {
  /** Green with a hole in its left half, a compressed red, and a blue of another size and format. */
  function createSkins() {
    const compressed = drawImage(godot, 32, () => RED);
    compressed.compress(S3TC);
    const small = drawImage(godot, 6, () => BLUE);
    small.clear_mipmaps();
    small.convert(4);
    const holed = drawTexture(godot, 64, (u) => [...GREEN, u < 0.5 ? 0 : 255]);
    return textureVariants(godot, 'skin', [holed, textureOf(godot, compressed), textureOf(godot, small)], {
      material: 'cloth',
    });
  }

  function dealSkins(rack, regions = []) {
    rack.crowd.variation = variation(godot, regions, [createSkins()]);
    for (const id of upTo(3)) rack.crowd.set_instance_texture_variant(id, 'skin', id);
  }

  test('of any size and format cost no draw call, on a material with no texture too, and each has its regions', () => {
    const rack = new Rack(unshaded(), { count: 3 }).render('no variants');
    const calls = rack.countDrawCalls();
    dealSkins(rack, [region(godot, 'red', { sources: [RED], meshes: ['Cape'], palette: [[200, 200, 0]] })]);
    rack.render('variants');
    [GREEN, RED, BLUE].forEach((skin, id) => {
      rack.expectRow(id, [0.75, 1.75, 2.5], [skin, id === 1 ? [200, 200, 0] : skin, GREY]);
    });
    expect(rack.countDrawCalls()).toBe(calls);

    rack.crowd.set_surface_override_material(0, unshaded({ uv1_triplanar: true }));
    rack.render('variants triplanar').expectRow(1, [0.75, 1.75], [RED, [200, 200, 0]]);
    rack.expectRow(2, [0.75, 1.75], [BLUE, BLUE]);
  });

  test('cut their own holes into shadows', () => {
    const rack = new Rack(unshaded({ transparency: ALPHA_SCISSOR }), { count: 3, cast_shadow: 3 });
    dealSkins(rack);
    const wall = godot.create('QuadMesh', { size: vector2(12, 12) });
    rack.stage.add(godot.create('MeshInstance3D', { mesh: wall, position: vector3(2, -2, -1), cast_shadow: 0 }));
    rack.stage.addLight('DirectionalLight3D', [0, 0, 5], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_max_distance: 10,
    });
    rack.stage.camera.far = 10;
    rack.render('variant shadows');
    const isLit = (id) => [0.25, 0.75].map((u) => rack.at(id, u)[0] > 100);
    expect([isLit(0), isLit(1)]).toEqual([
      [true, false],
      [false, false],
    ]);
  });

  test('reach a user’s shader by themselves, with regions and the flash, or through its own calls', () => {
    const sampler = 'render_mode unshaded; uniform sampler2D base_color : source_color;';
    const rack = new Rack(
      shaderMaterial(
        godot,
        `${sampler} void fragment() { ALBEDO = texture(base_color, fract(UV * vec2(1.0, 1.0))).rgb * COLOR.rgb; }`,
      ),
      { count: 4 },
    );
    dealSkins(rack, [region(godot, 'red', { sources: [RED], meshes: ['Cape'], palette: [[200, 200, 0]] })]);
    rack.crowd.set_instance_color(1, rgb([255, 0, 255]));
    rack.crowd.flash_instance(3, rgb(WHITE), 1);
    rack.render('own shader').expectRow(0, [0.75, 1.75], [GREEN, GREEN]);
    rack.expectRow(
      1,
      [0.75, 1.75],
      [
        [215, 0, 40],
        [200, 0, 0],
      ],
    );
    rack.expectRow(3, [0.75, 2.5], [WHITE, WHITE]);

    const asking = `${sampler} varying float skin;
      void vertex() { gat_skin(); skin = float(gat_get_texture_variant(0)); }
      void fragment() {
        vec3 painted = gat_paint(texture(base_color, UV).rgb);
        vec3 told = vec3(float(skin > 1.5), gat_get_flash().a, 1.0 - gat_get_bar_value(0));
        ALBEDO = UV.x < 0.3 ? gat_get_region_color(0).rgb : (UV.x < 0.6 ? told : painted);
      }`;
    rack.crowd.set_surface_override_material(0, shaderMaterial(godot, asking));
    rack.crowd.set_instance_texture_variant(3, 'skin', 2);
    rack.render('own calls').expectRow(1, [0.1, 0.5, 0.8, 1.8], [[200, 200, 0], [0, 0, 0], RED, [200, 200, 0]]);
    rack.expectRow(3, [0.5, 0.8], [[255, 255, 0], BLUE]);

    rack.crowd.set_surface_override_material(0, shaderMaterial(godot, 'void fragment() { ALBEDO = vec3(0.5); }'));
    expect(godot.errorsOf(() => godot.frames(8))).toEqual([
      expect.stringContaining('"cloth" cannot show texture variants'),
    ]);
  });
});

test('a flash glows in the dark, over the tint, and dies away by the crowd’s clock', () => {
  const rack = new Rack(godot.create('StandardMaterial3D'));
  rack.crowd.set_instance_color(1, rgb(BLUE));
  const before = rack.render('before flash').picture;
  rack.crowd.flash_instance(1, rgb(RED), 1);
  rack.render('flash').expectRow(1, [0.5, 2.5], [RED, RED]);
  expect(rack.at(0, 0.5)).toEqual(pixelAt(before, 32, 32));
  rack.crowd.advance(0.5);
  const [half] = rack.render('half flash').at(1, 0.5);
  expect([half > 50, half < 200]).toEqual([true, true]);
  rack.crowd.advance(0.5);
  expect(rack.render('after flash').picture.differences(before, 0)).toBe(0);
});

test('a slot takes the node’s material before the character’s, and material_override before both', () => {
  const rack = new Rack(unshaded({ albedo_color: rgb(WHITE) }));
  const flat = (bytes) => unshaded({ albedo_color: rgb(bytes) });
  rack.character.set_material('metal', flat(GREEN));
  rack.render('character slot').expectRow(0, [0.5, 2.5], [WHITE, GREEN]);
  rack.crowd.set_surface_override_material(1, flat(RED));
  rack.crowd.set('surface_material_override/cloth', flat(BLUE));
  rack.render('node slots').expectRow(0, [0.5, 2.5], [BLUE, RED]);
  rack.crowd.material_override = flat(GREY);
  rack.render('override').expectRow(0, [0.5, 2.5], [GREY, GREY]);
  rack.crowd.material_override = null;
  rack.crowd.set_surface_override_material(1, null);
  rack.render('slot cleared').expectRow(0, [0.5, 2.5], [BLUE, GREEN]);
});

test.for(['standard', 'own'])(
  'a scene with a %s shader takes over with the very look of each instance in turn',
  (kind) => {
    const skins = [swatch, (u, v) => swatch(1 - u, v)].map((paint) => drawTexture(godot, 128, paint));
    const code =
      'render_mode unshaded; uniform sampler2D skin : source_color; void fragment() { ALBEDO = texture(skin, UV).rgb * COLOR.rgb; }';
    const cloth = kind === 'own' ? shaderMaterial(godot, code) : unshaded({ albedo_texture: skins[0] });
    if (kind === 'own') cloth.set_shader_parameter('skin', skins[0]);
    const rack = new Rack(cloth);
    const { crowd, stage } = rack;
    const hat = godot.create('GatAttachment', { name: 'Hat', joint: 'Root', position: vector3(3.5, -0.5, 0) });
    hat.mesh = godot.create('QuadMesh', { material: unshaded() });
    godot.assignArray(crowd, 'attachments', [hat]);
    const regions = [
      region(godot, 'shirt', { sources: [RED], meshes: ['Shirt'], palette: [BLUE] }),
      region(godot, 'team', { meshes: ['Badge', 'Hat'] }),
    ];
    crowd.variation = variation(godot, regions, [textureVariants(godot, 'skin', skins, { material: 'cloth' })]);
    crowd.set_instance_look(0, { colors: { team: rgb(GREEN) }, textures: { skin: 1 }, meshes: { Cape: false } });
    crowd.set_instance_look(1, { textures: { skin: 0 }, meshes: { Hat: false } });
    crowd.set_instance_color(0, rgb([255, 200, 160]));
    const drawn = rack.render(`hand-off ${kind} crowd`).picture;
    const model = stage.add(rack.scene.instantiate());
    for (const id of [0, 1]) {
      crowd.copy_pose_to(id, model);
      crowd.set_instance_visible(id, false);
      expect(stage.render().save(`paint hand-off ${kind} ${id}`).differences(drawn)).toBeLessThan(40);
      crowd.set_instance_visible(id, true);
    }
  },
);

test('a material that is given after the variation was taken away is drawn', () => {
  const rack = new Rack(unshaded({ albedo_color: rgb(RED) }));
  rack.crowd.variation = variation(godot, [region(godot, 'shirt', { meshes: ['Shirt'], palette: [BLUE] })]);
  rack.render('with a region').expectRow(0, [0.5], [BLUE]);
  rack.crowd.variation = null;
  rack.render('region taken away').expectRow(0, [0.5], [RED]);
  rack.crowd.set_surface_override_material(0, unshaded({ albedo_color: rgb(GREEN) }));
  rack.render('another material').expectRow(0, [0.5, 1.5], [GREEN, GREEN]);
});

test("a shader that asks for its texture variant gets the instance's after a hand-off", () => {
  const code = `render_mode unshaded;
#include "res://addons/gat/shaders/crowd.gdshaderinc"
void fragment() { ALBEDO = vec3(float(gat_get_texture_variant(0))); }`;
  const rack = new Rack(shaderMaterial(godot, code), { count: 1 });
  const skins = [RED, GREEN].map((skin) => drawTexture(godot, 4, () => skin));
  rack.crowd.variation = variation(godot, [], [textureVariants(godot, 'skin', skins, { material: 'metal' })]);
  rack.crowd.set_instance_texture_variant(0, 'skin', 1);
  rack.crowd.copy_pose_to(0, rack.stage.add(rack.scene.instantiate()));
  rack.crowd.set_instance_visible(0, false);
  rack.render('asked variant').expectRow(0, [0.5], [WHITE]);
});
