// Far instances as cards and points, against the meshes that they stand for.
import { quat } from 'gl-matrix';
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { expectSameMass, Gallery, INFO, measure, settle } from '../support/far.ts';
import { mean, place, seededRandom, toRows, turn, upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { vector2, vector3 } from '../support/variant.ts';

const BUDGET = 'gat_crowds/impostors/memory_budget_mb';
const WALKING = { autoplay: 'walk', rand_anim_offset: true };
const godot = useEngine({ renders: true });
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const infoOf = (crowd, ...names) => names.map((name) => crowd.get_render_info(INFO[name]));

function expectLikeMeshes(gallery, label, leastOverlap) {
  const [far, meshes] = [gallery.draw().save(`impostors ${label}`), gallery.drawMeshes()];
  expectSameMass(far, meshes.save(`impostors ${label} meshes`), label);
  expect(far.overlap(meshes), label).toBeGreaterThan(leastOverlap);
}

test('a new crowd has impostors, from 24 pixels down', () => {
  const crowd = godot.add(godot.create('GatMultiMeshInstance3D'));
  expect([crowd.get('impostors_enabled'), crowd.get('impostor_size')]).toEqual([true, 24]);
});

test('a card shows its own clip, time and direction, and a point the same coverage and colour', () => {
  const gallery = new Gallery(godot, soldier, WALKING).hang(18, 10);
  const { crowd } = gallery;
  for (const id of upTo(30)) crowd.play(id * 3, 'run');
  crowd.advance(0.3);
  gallery.draw();
  const [instances, cards, poses] = infoOf(crowd, 'instances', 'cards', 'poses');
  expect([instances, poses]).toEqual([cards, 0]);
  expect(cards).toBeGreaterThanOrEqual(100);
  expect(crowd.get_impostor_problem()).toBe('');
  expectLikeMeshes(gallery, 'cards', 0.7);

  // The same measure tells a wrong time apart.
  const before = gallery.draw();
  crowd.advance(0.25);
  expect(before.overlap(gallery.drawMeshes())).toBeLessThan(0.65);
  expectLikeMeshes(gallery, 'later', 0.7);

  expectLikeMeshes(gallery.hang(18, 11, { elevation: 56 }), 'from above', 0.65);
  const leaning = (random) => [
    quat.multiply([], turn([0, 0, 1], random() * 360), turn([0, 1, 0], random() * 360)),
    [1.1, 1.1, 1.1],
  ];
  expectLikeMeshes(gallery.hang(10, 15, { pose: leaning }), 'tilted', 0.65);
  expectLikeMeshes(gallery.hang(4, 40), 'small', 0.6);

  gallery.hang(1.3, 100);
  const points = gallery.draw().save('impostors points');
  expect(infoOf(crowd, 'instances', 'cards', 'points')).toEqual([10_000, 0, 10_000]);
  crowd.lod_bias = 20;
  godot.frames(2);
  expectSameMass(points, gallery.stage.picture().save('impostors points meshes'), 'points');
});

test('points keep their coverage at the edge of a wide view', () => {
  const stage = new Stage(godot, { size: [512, 128] }).look([0, 0, 0], [0, 0, -1]);
  Object.assign(stage.camera, { fov: 110, keep_aspect: 0 });
  stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  const crowd = stage.add(createCrowd(godot, soldier, { ...WALKING, instance_count: 3000, impostors_enabled: true }));
  // On a sphere around the camera, from 40 to 54 degrees to each side.
  const onSphere = (id) => {
    const [aside, up] = [(id % 2 ? -1 : 1) * (0.7 + ((id >> 1) % 30) * 0.008), (Math.floor(id / 60) - 25) * 0.008];
    const origin = [Math.sin(aside) * Math.cos(up), Math.sin(up), -Math.cos(aside) * Math.cos(up)];
    return toRows(
      place(
        origin.map((part) => part * 250),
        turn([0, 1, 0], id * 137),
      ),
    );
  };
  crowd.set_instance_transforms(Float32Array.from(upTo(3000).flatMap(onSphere)));
  settle(godot, crowd);
  const points = stage.picture().save('impostors wide');
  expect(infoOf(crowd, 'points')[0]).toBeGreaterThan(godot.hasCompute ? 2990 : 0);
  crowd.lod_bias = 40;
  godot.frames(2);
  // Squares of four pixels overlap a little more than thin figures do.
  expect(points.coverage() / stage.picture().coverage()).toBeGreaterThan(0.85);
});

test('vertex animation has cards too', () => {
  const baker = godot.create('GatBaker');
  const gallery = new Gallery(godot, baker.bake_vat(godot.load(DEMO_MODEL)), WALKING).hang(18, 10);
  gallery.draw();
  expect(infoOf(gallery.crowd, 'cards')[0]).toBeGreaterThanOrEqual(100);
  expectLikeMeshes(gallery, 'vertex animation', 0.7);
});

test('a character that the first release saved has cards, with no new bake', () => {
  const character = godot.load('res://fixtures/v1/character.res');
  const [clip] = character.get('rig').get_clip_names();
  const size = Math.max(...character.get('rig')._find_bounds().slice(3));
  const gallery = new Gallery(godot, character, { autoplay: clip, rand_anim_offset: true });
  gallery.hang(16, 12, { pose: (random) => [turn([0, 1, 0], random() * 360), Array(3).fill(1.8 / size)] }).draw();
  expect(gallery.crowd.get_impostor_problem()).toBe('');
  expect(infoOf(gallery.crowd, 'cards')[0]).toBeGreaterThan(130);
  expectLikeMeshes(gallery, 'released', 0.7);
});

test('a bar stays over its card', () => {
  const gallery = new Gallery(godot, soldier, WALKING).hang(18, 8);
  const { crowd } = gallery;
  godot.assignArray(crowd, 'attachments', [godot.create('GatHealthBar', { name: 'bar', visible_by_default: false })]);
  const without = gallery.draw().coverage();
  for (const id of upTo(32)) crowd.set_instance_mesh_visible(id * 2, 'bar', true);
  expect(gallery.draw().coverage()).toBeGreaterThan(without + 32 * 4);
  expect(infoOf(crowd, 'cards')).toEqual(godot.hasCompute ? [64] : infoOf(crowd, 'instances'));
  expectLikeMeshes(gallery, 'bars', 0.7);
});

test('cards cast the shadows of their meshes, and are shaded by others', () => {
  const gallery = new Gallery(godot, soldier, WALKING).hang(18, 1, { elevation: 34 });
  const { crowd, stage, sun } = gallery;
  // Steps that are no whole number of pixels, or all would be sampled alike.
  const stand = (id) =>
    place([(id % 8) * 3.037 - 10, 0, Math.floor(id / 8) * 5 + (id % 8) * 0.023 - 15], turn([0, 1, 0], id * 50));
  crowd.set_instance_transforms(Float32Array.from(upTo(56).flatMap((id) => toRows(stand(id)))));
  stage.camera.far = 60;
  Object.assign(stage.aim(sun, [-3, 3, 2], [0, 0, 0]), { shadow_enabled: true, directional_shadow_mode: 0 });
  expectLikeMeshes(gallery, 'shading themselves', 0.65);

  const ground = stage.add(
    godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(80, 80) }), cast_shadow: 0 }),
  );
  crowd.cast_shadow = 3;
  const darkOf = (picture) => picture.count((at) => picture.data[at] < 110);
  const meshes = gallery.drawMeshes();
  crowd.cast_shadow = 1;
  const [far, near] = [gallery.draw().save('impostors shadows'), gallery.drawMeshes().save('impostors shadows meshes')];
  expect(darkOf(meshes)).toBeGreaterThan(1000);
  expect(Math.abs(darkOf(far) - darkOf(near)) / darkOf(meshes)).toBeLessThan(0.1);
  gallery.draw();
  expect([infoOf(crowd, 'shadows')[0] >= 56, crowd.get_render_info(INFO.shadows, soldier.get_lod_count() - 1)]).toEqual(
    [true, 0],
  );

  const lit = measure(far);
  Object.assign(ground, { position: vector3(0, 14, 0), cast_shadow: 3, rotation: vector3(0, 0, 0.2) });
  expect(mean(measure(gallery.draw()).color)).toBeLessThan(mean(lit.color) / 4);
});

describe('a slow camera', () => {
  /** How far each 3 by 3 pixels are from the frame before, summed. That is about what an eye makes out. */
  function change(picture, before) {
    let sum = 0;
    for (let y = 0; y < picture.height - 2; y++)
      for (let x = 0; x < picture.width - 2; x++)
        for (const part of [0, 1, 2, 3]) {
          let gap = 0;
          for (let cell = 0; cell < 9; cell++) {
            const at = ((y + Math.floor(cell / 3)) * picture.width + x + (cell % 3)) * 4 + part;
            gap += picture.data[at] - before.data[at];
          }
          sum += Math.abs(gap);
        }
    return sum;
  }

  /** One character in view, which stands still in mid-stride. */
  function film(eyes) {
    const stage = new Stage(godot, { size: [48, 48] });
    stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
    const crowd = stage.add(
      createCrowd(godot, soldier, { instance_count: 300, autoplay: 'walk', impostors_enabled: true }),
    );
    for (const id of upTo(299)) crowd.set_instance_visible(id + 1, false);
    crowd.advance(0.2);
    for (const eye of [eyes[0], eyes.at(-1)]) {
      stage.look(eye, [0, 0.9, 0]);
      settle(godot, crowd);
    }
    const shoot = (eye, shift = 0) => {
      stage.look(eye, [0, 0.9, 0]).camera.h_offset = shift;
      return stage.render();
    };
    shoot(eyes[0]);
    const kinds = new Set();
    const frames = eyes.map((eye) => {
      const picture = shoot(eye);
      kinds.add(infoOf(crowd, 'cards')[0] > 0);
      return picture;
    });
    // What the mesh's picture changes by when it moves aside by one pixel, as it does in most frames of a game.
    crowd.impostors_enabled = false;
    const onePixel = (eye) => change(shoot(eye), shoot(eye, (Math.hypot(...eye) * 2 * Math.tan(Math.PI / 9)) / 48));
    const steps = frames.slice(1).map((picture, at) => change(picture, frames[at]) / onePixel(eyes[at]));
    return { kinds, steps };
  }

  test('sees no pop as it draws back past the switch', () => {
    const { kinds, steps } = film(upTo(30).map((at) => [0.4, 0.18, 0.9].map((part) => part * (5 + at * 0.12))));
    expect(kinds).toEqual(new Set([false, true]));
    expect(Math.max(...steps)).toBeLessThan(0.8);
  });

  test('sees no step in a mass as all of it turns from cards into points', () => {
    const gallery = new Gallery(godot, soldier, WALKING).hang(2, 100);
    const { camera } = gallery.stage;
    // At random, since a grid would pass through spacings of whole pixels, at which all are sampled alike.
    const random = seededRandom(8);
    const scatter = () => place([random() * 220 - 110, random() * 220 - 110, 0], turn([0, 1, 0], random() * 360));
    gallery.crowd.set_instance_transforms(Float32Array.from(upTo(10_000).flatMap(() => toRows(scatter()))));
    let before = measure(gallery.draw());
    expect(infoOf(gallery.crowd, 'points')).toEqual([0]);
    for (const frame of upTo(25)) {
      camera.size = camera.get('size') * 1.016;
      const now = measure(gallery.stage.render());
      // Apart from what the zoom itself takes.
      expect(Math.abs((now.covered * 1.016 ** 2) / before.covered - 1), `frame ${frame}`).toBeLessThan(0.05);
      expect(Math.abs(mean(now.color) / mean(before.color) - 1), `frame ${frame}`).toBeLessThan(0.03);
      before = now;
    }
    expect(infoOf(gallery.crowd, 'cards')).toEqual([0]);
  });

  test('sees no pop as it circles a card, and rises', () => {
    const { kinds, steps } = film(upTo(40).map((at) => [8 * Math.sin(at / 40), 1 + at / 24, 8 * Math.cos(at / 40)]));
    expect(kinds).toEqual(new Set([true]));
    expect(Math.max(...steps)).toBeLessThan(0.8);
  });
});

test('a low bias shows no card larger than its tile, and an overlay’s flash costs no sheets', () => {
  const gallery = new Gallery(godot, soldier, WALKING, 64).hang(40, 1);
  const { crowd } = gallery;
  crowd.lod_bias = 0.25;
  gallery.draw();
  expect(infoOf(crowd, 'cards')).toEqual([0]);
  gallery.hang(12, 4).draw();
  const [bytes] = infoOf(crowd, 'atlas');
  crowd.material_overlay = godot.create('StandardMaterial3D');
  gallery.draw();
  expect(infoOf(crowd, 'cards', 'atlas')).toEqual([0, bytes]);
  expect(bytes).toBeGreaterThan(0);
});

describe('meshes are drawn', () => {
  test('where the settings ask for exact poses, and for a held pose', () => {
    const gallery = new Gallery(godot, soldier, WALKING).hang(8, 18);
    const { crowd } = gallery;
    for (const [property, off, on] of [
      ['impostors_enabled', false, true],
      ['animation_lod_enabled', false, true],
      ['pose_sharing_distance', 0, 40],
    ]) {
      crowd[property] = off;
      gallery.draw();
      expect(infoOf(crowd, 'instances', 'cards', 'atlas')).toEqual([324, 0, 0]);
      expect(crowd.get_impostor_problem()).toContain(property);
      crowd[property] = on;
    }
    const model = gallery.stage.add(godot.load(DEMO_MODEL).instantiate());
    crowd.copy_pose_to(5, model);
    crowd.copy_pose_from(5, model);
    godot.free(model);
    gallery.draw();
    const [instances, cards] = infoOf(crowd, 'instances', 'cards');
    expect(instances).toBe(324);
    expect(cards).toBeLessThan(324);
    expect(cards).toBeGreaterThan(godot.hasCompute ? 322 : 0);
  });

  test('past the budget, until a clip that is out of use gives way', () => {
    const settings = godot.singleton('ProjectSettings');
    const gallery = new Gallery(godot, soldier, { ...WALKING, impostor_size: 10 }, 64).hang(2.5, 18);
    const { crowd } = gallery;
    gallery.draw();
    const [oneClip] = infoOf(crowd, 'atlas');
    const budget = crowd.get('_gat_renderer').get('impostors').get('_supply').get('atlas').get('pages').count_bytes();
    settings.set_setting(BUDGET, budget / 2 ** 20);
    try {
      const names = ['run', 'death', 'attack', 'idle'];
      for (const id of upTo(200)) crowd.play(id, names[id % 4]);
      gallery.draw();
      const [instances, cards, bytes] = infoOf(crowd, 'instances', 'cards', 'atlas');
      expect([instances, bytes]).toEqual([324, oneClip]);
      expect(cards).toBeLessThan(324);
      expect(crowd.get_impostor_problem()).toContain(BUDGET);

      for (const id of upTo(324)) crowd.play(id, 'run');
      godot.frames(160);
      gallery.draw();
      expect([...infoOf(crowd, 'cards', 'atlas'), crowd.get_impostor_problem()]).toEqual([324, oneClip, '']);
    } finally {
      settings.set_setting(BUDGET, null);
    }
  });
});

test('crowds of one character share their pictures, and two cameras each see their own side', () => {
  const gallery = new Gallery(godot, soldier, WALKING).hang(18, 10);
  gallery.draw();
  const [alone] = infoOf(gallery.crowd, 'atlas');
  const other = new Gallery(godot, soldier, WALKING, 64).hang(10, 4);
  other.draw();
  expect(infoOf(gallery.crowd, 'atlas')[0]).toBeLessThan(alone);
  godot.free(other.crowd);

  const behind = new Stage(godot, { sharing: gallery.stage }).look([0, 0, -20], [0, 0, 0]);
  Object.assign(behind.camera, { projection: 1, size: gallery.stage.camera.get('size') });
  gallery.draw();
  const far = behind.picture();
  expectLikeMeshes(gallery, 'from the front', 0.7);
  expect(far.overlap(behind.picture())).toBeGreaterThan(0.7);
});

test('crowds that are freed at any stage of making their pictures leave nothing behind', () => {
  const [OBJECTS, TEXTURE_MEMORY] = [7, 15];
  const keeper = new Gallery(godot, soldier, { ...WALKING, impostor_size: 10 }, 32).hang(4, 3);
  const cycle = () => {
    for (const frames of [1, 3, 4, 5, 6, 8, 11]) {
      const crowd = keeper.stage.add(
        createCrowd(godot, soldier, { ...WALKING, instance_count: 300, impostors_enabled: true }),
      );
      godot.frames(frames);
      godot.free(crowd);
    }
    settle(godot, keeper.crowd);
    return [OBJECTS, TEXTURE_MEMORY].map((monitor) => godot.singleton('Performance').get_monitor(monitor));
  };
  const before = cycle();
  expect(cycle()).toEqual(before);
});
