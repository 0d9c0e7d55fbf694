// What the passes deal each instance, read from the picture, against what the crowd says on the CPU.
import { beforeAll, expect, test } from 'vitest';
import { addDolls, bakeDoll, createVariation, GREEN, OWN_COLOR, PARTS, RED, RULES } from '../support/dolls.ts';
import { useEngine } from '../support/engine.ts';
import { place, toRows, upTo } from '../support/math.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';
import { color, colors, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
// More than one line of dresses on either back end.
const COUNT = 300;
const IDS = upTo(COUNT);
const [WIDTH, HEIGHT, PIXELS_A_METRE] = [320, 240, 4];
const SHADOWS_ONLY = 3;
const RENDER_INFO_UPLOADED_BYTES = 3;
const RENDER_INFO_VIDEO_MEMORY = 4;
const cornerOf = (id) => [(id % 10) * 8, Math.floor(id / 10) * 2, 0];

let reader;
beforeAll(() => {
  reader = godot.script(`func list_worn(crowd, parts):
	return Array(crowd.get_instance_ids()).map(func(id): return ",".join(parts.filter(func(part): return crowd.is_instance_mesh_visible(id, part))))
func list(crowd, method, name):
	return Array(crowd.get_instance_ids()).map(func(id): return crowd.call(method, id, name))
`);
});

function stand(character, properties) {
  const stage = new Stage(godot, { size: [WIDTH, HEIGHT] }).look([40, 30, 10], [40, 30, 0]);
  stage.camera.set_orthogonal(HEIGHT / PIXELS_A_METRE, 1, 20);
  const crowd = addDolls(godot, character, { instance_count: COUNT, ...properties }, stage);
  crowd.set_instance_transforms(Float32Array.from(IDS.flatMap((id) => toRows(place(cornerOf(id))))));
  godot.frames(2);
  return { stage, crowd };
}

function pixelOf(picture, id, part = 0) {
  const [x, y] = cornerOf(id);
  const at = (HEIGHT - (y + 0.5) * PIXELS_A_METRE) * WIDTH + (x + part + 0.5) * PIXELS_A_METRE;
  return [...picture.data.slice(at * 4, at * 4 + 4)];
}

test('each instance is drawn and casts shadows with the meshes that the crowd says it wears', () => {
  const { stage, crowd } = stand(bakeDoll(godot));
  const expectWorn = (label, isWorn = (pixel) => pixel[3] > 0) => {
    const picture = stage.render().save(`loadouts ${label}`);
    const seen = IDS.map((id) => PARTS.filter((_, part) => isWorn(pixelOf(picture, id, part))).join());
    expect(seen, label).toEqual(reader.list_worn(crowd, PARTS));
    return new Set(seen).size;
  };
  crowd.set_instance_mesh_visible(7, 'Club', true);
  expect(expectWorn('with no rules')).toBe(1);
  crowd.variation = createVariation(godot, { groups: RULES.groups, prop_chances: { ...RULES.prop_chances, Bow: 0.9 } });
  expect(expectWorn('by the rules')).toBeGreaterThanOrEqual(16);
  crowd.select(IDS.filter((id) => id % 3 === 0)).set_instance_variant('weapon', 'lamp');
  crowd.variation_seed = 12345678;
  expectWorn('overruled, with another seed');
  // Far apart, so that they are sent one by one.
  crowd.set_instance_variant(1, 'weapon', '');
  crowd.set_instance_mesh_visible(140, 'hat', true);
  crowd.set_instance_mesh_visible(142, 'hat', false);
  crowd.set_instance_variant(299, 'weapon', 'Club');
  expectWorn('a few more');
  const saved = crowd.save_state();
  crowd.variation = null;
  expectWorn('with the rules taken away');
  crowd.variation = createVariation(godot, { groups: RULES.groups, prop_chances: RULES.prop_chances });
  crowd.select_all().reset_instance_look();
  crowd.flash_instance(0, color(1, 1, 1), 0);
  expectWorn('reset');
  crowd.load_state(saved);
  expectWorn('loaded');

  const wall = godot.create('QuadMesh', { size: vector2(100, 100) });
  stage.add(godot.create('MeshInstance3D', { mesh: wall, position: vector3(40, 30, -4), cast_shadow: 0 }));
  const sun = { shadow_enabled: true, directional_shadow_mode: 0, directional_shadow_max_distance: 30 };
  stage.addLight('DirectionalLight3D', [0, 0, 1], [0, 0, 0], sun);
  crowd.cast_shadow = SHADOWS_ONLY;
  godot.frames(2);
  expectWorn('shadows', (pixel) => pixel[0] < 100);
});

const TEXTURE_STEP = 0.025;
// Of 255. Compatibility converts to and from linear colour only roughly, and worst near black, so numbers are lifted off that.
const MOST_STEPS = 3;
const lift = (number) => 0.25 + 0.75 * number;
// Shows one of the instance's values at a time, as a colour.
const PROBE = `render_mode unshaded; uniform int probe; varying vec4 found;
  vec3 to_albedo(vec3 shown) {
    return CURRENT_RENDERER != RENDERER_COMPATIBILITY ? mix(pow((shown + 0.055) / 1.055, vec3(2.4)), shown / 12.92, lessThan(shown, vec3(0.04045))) : shown;
  }
  void vertex() {
    gat_skin();
    vec4 flash = gat_get_flash();
    vec3 numbers = vec3(float(gat_get_texture_variant(3)) * ${TEXTURE_STEP}, gat_get_bar_value(1), flash.a);
    found = probe < 8 ? gat_get_region_color(probe) : vec4(probe == 8 ? to_albedo(0.25 + 0.75 * numbers) : flash.rgb, 1.0);
  }
  void fragment() { ALBEDO = found.rgb * found.a; }`;
const [NUMBERS, FLASH_COLOR] = [8, 9];

test('a shader reads each instance’s colours, texture, bar and flash as the crowd has them', () => {
  const material = shaderMaterial(godot, PROBE);
  const regions = upTo(8).map((index) => ({ name: `region ${index}`, meshes: ['Cape'], palette: [GREEN] }));
  regions[0].palette = [RED, [0.2, 0.4, 0.6, 1], OWN_COLOR];
  Object.assign(regions[7], {
    palette: [],
    color_range: godot.create('Gradient', { colors: colors([1, 0.3, 0.3, 1, 0.3, 1, 1, 1]) }),
  });
  const sets = [1, 1, 1, 40].map((textures, index) => ({ name: `set ${index}`, textures }));
  const { stage, crowd } = stand(bakeDoll(godot, material));
  const bars = ['health', 'mana'].map((name) => godot.create('GatHealthBar', { name, visible_by_default: false }));
  godot.assignArray(crowd, 'attachments', bars);
  const expectShown = (label, probe, values) => {
    material.set_shader_parameter('probe', probe);
    godot.frames(2);
    const picture = stage.picture().save(`dress ${label}`);
    const isWrong = (id) =>
      values[id].some((value, channel) => Math.abs(pixelOf(picture, id)[channel] - value * 255) > MOST_STEPS);
    expect(
      IDS.filter(isWrong).map((id) => [id, pixelOf(picture, id), values[id]]),
      label,
    ).toEqual([]);
  };
  const expectRegion = (label, probe, name) => {
    const read = reader.list(crowd, 'get_instance_region_color', name);
    expectShown(
      label,
      probe,
      read.map(([red, green, blue, alpha]) => [red * alpha, green * alpha, blue * alpha]),
    );
  };
  const expectNumbers = (label, flashOf) => {
    const textures = reader.list(crowd, 'get_instance_texture_variant', 'set 3');
    const mana = crowd.select_all().get_bar_values('mana');
    expectShown(
      label,
      NUMBERS,
      IDS.map((id) => [textures[id] * TEXTURE_STEP, mana[id], flashOf(id)].map(lift)),
    );
  };
  expectShown(
    'before any',
    NUMBERS,
    IDS.map(() => [0, 1, 0].map(lift)),
  );
  const plainMemory = crowd.get_render_info(RENDER_INFO_VIDEO_MEMORY);

  crowd.variation = createVariation(godot, { color_regions: regions, texture_variants: sets });
  expectRegion('palette', 0, 'region 0');
  expectRegion('range', 7, 'region 7');
  expectNumbers('dealt', () => 0);
  expect(crowd.get_render_info(RENDER_INFO_VIDEO_MEMORY)).toBeGreaterThan(plainMemory);

  crowd.advance(1000.7);
  crowd.select_all().set_bar_values(
    'mana',
    Float32Array.from(IDS, (id) => (id % 5) / 4),
  );
  crowd.select(IDS.filter((id) => id % 2 === 0)).flash_instance(color(1, 0.6, 0.2, 0.8), 2);
  crowd.advance(0.5);
  expectNumbers('a quarter through the flash', (id) => (id % 2 === 0 ? 0.6 : 0));
  expectShown(
    'flash',
    FLASH_COLOR,
    IDS.map((id) => (id % 2 === 0 ? [1, 0.6, 0.2] : [0, 0, 0])),
  );
  const restingUpload = crowd.get_render_info(RENDER_INFO_UPLOADED_BYTES);
  crowd.advance(0.5);
  godot.frames(1);
  expect(crowd.get_render_info(RENDER_INFO_UPLOADED_BYTES)).toBe(restingUpload);

  crowd.set_instance_look(5, { colors: { 'region 7': color(0.2, 0.8, 0.4) }, textures: { 'set 3': 39 } });
  crowd.set_instance_region_color(290, 'region 7', color(0, 0, 0, 0));
  crowd.flash_instance(2, color(1, 1, 1), 0);
  crowd.variation = createVariation(godot, { color_regions: [regions[7]], texture_variants: sets, random_seed: 3 });
  expectRegion('overruled, and moved to the front', 0, 'region 7');
  expectShown(
    'a region that is gone',
    1,
    IDS.map(() => [0, 0, 0]),
  );
  crowd.instance_count = 2000;
  crowd.select(upTo(2000).slice(COUNT)).remove_instances();
  expectNumbers('overruled, in a larger crowd', (id) => (id % 2 === 0 && id !== 2 ? 0.4 : 0));
});
