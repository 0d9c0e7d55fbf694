// Impostors on Compatibility, which draws them by whole cells.
import { beforeAll, expect, test } from 'vitest';
import { bake, DEMO_MODEL } from '../support/crowd.ts';
import { LAYOUT } from '../support/drawn-state.ts';
import { useEngine } from '../support/engine.ts';
import { expectSameMass, Gallery, INFO } from '../support/far.ts';
import { place, toRows, turn, upTo } from '../support/math.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const WALKING = { autoplay: 'walk', rand_anim_offset: true };
// The last cell has one instance, and is padded with instance 0.
const COLUMNS = 17;
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const infoOf = (crowd, ...names) => names.map((name) => crowd.get_render_info(INFO[name]));

function hang(properties = {}) {
  const gallery = new Gallery(godot, soldier, { ...WALKING, ...properties }).hang(10, COLUMNS);
  gallery.crowd.instance_count = COLUMNS ** 2;
  return gallery;
}

/** The instances whose square of the picture has no pixel that passes. */
function listEmpty(picture, passes = (at) => picture.isCovered(at)) {
  const squareOf = (pixel) => Math.floor(((pixel + 0.5) * COLUMNS) / picture.width);
  const shown = new Set();
  picture.count((at) => {
    const [x, y] = [(at / 4) % picture.width, picture.height - 1 - Math.floor(at / 4 / picture.width)];
    if (passes(at)) shown.add(squareOf(y) * COLUMNS + squareOf(x));
  });
  return upTo(COLUMNS ** 2).filter((id) => !shown.has(id));
}

test('no instance is lost while sheets come, and a new clip or a held pose makes meshes of its cell alone', () => {
  const { crowd, stage } = hang();
  crowd.set_instance_visible(40, false);
  const drawUntilDone = () => {
    const cards = [];
    while (cards.length < 3 || infoOf(crowd, 'pending')[0] > 0) {
      expect(listEmpty(stage.render())).toEqual([40]);
      expect(cards.push(infoOf(crowd, 'cards')[0])).toBeLessThan(5000);
    }
    return [cards[0], cards.at(-1)];
  };
  expect(drawUntilDone()).toEqual([0, 289]);
  crowd.play(100, 'run', 0);
  expect(drawUntilDone()).toEqual([289 - LAYOUT.CELL_SIZE, 289]);

  const model = godot.add(godot.load(DEMO_MODEL).instantiate());
  crowd.copy_pose_to(5, model);
  crowd.copy_pose_from(5, model);
  expect(drawUntilDone()[1]).toBe(289 - LAYOUT.CELL_SIZE);
  crowd.play(5, 'run', 0);
  expect(drawUntilDone()[1]).toBe(289);

  // From here the cards that there are would be seen edge on.
  for (const id of upTo(289)) {
    const origin = crowd.get_instance_transform(id).slice(9);
    crowd.set_instance_transform(id, place([origin[0], origin[1] + 0.9, 0], turn([1, 0, 0], 90)));
  }
  godot.frames(1);
  expect(infoOf(crowd, 'cards', 'instances')).toEqual([0, 289]);
});

test('cards wear each instance’s tint and props, and rings stay meshes beside them', () => {
  const gallery = hang();
  const { crowd } = gallery;
  const paint = (...parts) => godot.create('StandardMaterial3D', { albedo_color: color(...parts) });
  const mesh = godot.create('BoxMesh', { size: vector3(1.2, 0.6, 1.2), material: paint(0, 1, 0) });
  const pebble = godot.create('BoxMesh', { size: vector3(0.1, 0.1, 0.1) });
  const hidden = { visible_by_default: false, position: vector3(0, 1, 0) };
  const ring = { ...hidden, color: color(1, 0, 1), width: 0.6, radius: 1 };
  // With these, the crate's switch is in the upper half of its word.
  const spares = upTo(11).map((number) =>
    godot.create('GatAttachment', { ...hidden, name: `spare${number}`, mesh: pebble }),
  );
  godot.assignArray(crowd, 'attachments', [
    godot.create('GatSelectionRing', ring),
    ...spares,
    godot.create('GatAttachment', { ...hidden, name: 'crate', mesh }),
  ]);
  gallery.hang(10, COLUMNS, { elevation: 22 });
  crowd.select([3, 288]).set_instance_mesh_visible('ring', true);
  crowd.select([0, 150]).set_instance_mesh_visible('crate', true);
  crowd.select([7, 200]).set_instance_color(color(0, 0, 0));
  const picture = gallery.draw().save('far cells looks');
  const listShowing = (passes) => {
    const empty = listEmpty(picture, (at) => picture.isCovered(at) && passes(picture.data.subarray(at, at + 3)));
    return upTo(289).filter((id) => !empty.includes(id));
  };
  expect(infoOf(crowd, 'cards')).toEqual(infoOf(crowd, 'instances'));
  expect(listShowing(([red, green, blue]) => Math.min(red, blue) > green + 150)).toEqual([3, 288]);
  expect(listShowing(([red, green, blue]) => green > Math.max(red, blue) + 100)).toEqual([0, 150]);
  expectSameMass(picture, gallery.drawMeshes().save('far cells looks meshes'), 'looks');

  // WebGL 2 promises 16 texture units, and the engine takes up to nine.
  for (const far of crowd.get('_gat_renderer').get('impostors').list_meshes()) {
    const code = godot.singleton('RenderingServer').shader_get_code(far.surface_get_material(0).get_shader().get_rid());
    expect(code.match(/uniform [\w ]*sampler/g)).toHaveLength(3);
    expect(code).not.toMatch(/varying\s+flat/);
  }
});

test('the cells that a lamp reaches cast as meshes, and the rest as cards', () => {
  const gallery = new Gallery(godot, soldier, WALKING).hang(10, 1, { elevation: 45 });
  const { crowd, stage, sun } = gallery;
  const stand = (id) => place([(id % 20) * 2 - 19, 0, Math.floor(id / 20) * 3 - 22], turn([0, 1, 0], id * 50));
  crowd.set_instance_transforms(Float32Array.from(upTo(300).flatMap((id) => toRows(stand(id)))));
  stage.camera.far = 60;
  Object.assign(stage.aim(sun, [-3, 3, 2], [0, 0, 0]), { shadow_enabled: true, directional_shadow_mode: 0 });
  sun.light_energy = 0.5;
  const plane = godot.create('PlaneMesh', { size: vector2(80, 80) });
  stage.add(godot.create('MeshInstance3D', { mesh: plane, cast_shadow: 0 }));
  stage.add(godot.create('OmniLight3D', { position: vector3(-12, 3, 9), omni_range: 6, shadow_enabled: true }));
  const picture = gallery.draw().save('far cells lamp');
  const meshes = upTo(soldier.get_lod_count()).reduce((sum, lod) => sum + crowd.get_render_info(INFO.shadows, lod), 0);
  expect(infoOf(crowd, 'cards', 'shadows')).toEqual([300, 300]);
  expect(meshes).toSatisfy((count) => count >= LAYOUT.CELL_SIZE && count < 150);
  expectSameMass(picture, gallery.drawMeshes().save('far cells lamp meshes'), 'lamp');
});
