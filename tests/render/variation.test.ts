// What the passes deal each instance, read from the picture, against what the crowd says on the CPU.
import { beforeAll, expect, test } from 'vitest';
import { addDolls, bakeDoll, createVariation, PARTS, RULES } from '../support/dolls.ts';
import { useEngine } from '../support/engine.ts';
import { place, toRows, upTo } from '../support/math.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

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
  expectWorn('shadows', (pixel) => pixel[0] < 160);
});
