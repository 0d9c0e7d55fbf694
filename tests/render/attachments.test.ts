// Sizes, attachments in metres, rings and bars, as they are drawn.
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { combine, place, turn, upTo } from '../support/math.ts';
import { arm, RIGS, Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const grow = (size) => place([0, 0, 0], undefined, [size, size, size]);
let character;
beforeAll(() => {
  character = bake(godot, arm(godot), { max_lod_count: 1 });
});

describe('sizes', () => {
  const vary = (least, most) => godot.create('GatVariation', { size_range: vector2(least, most) });

  test('are drawn as that scale is, with what the instances carry', () => {
    const stages = upTo(2).map(() => new Stage(godot).look([5, 3, 20], [5, 2, 0]));
    const ball = godot.create('GatAttachment', {
      joint: 'B2',
      mesh: godot.create('BoxMesh'),
      scale: vector3(0.4, 0.4, 0.4),
    });
    const [sized, scaled] = stages.map((stage) =>
      stage.add(createCrowd(godot, character, { instance_count: 6, autoplay: 'bend' })),
    );
    sized.variation = vary(0.5, 2.5);
    for (const id of upTo(6)) {
      const stand = place([id * 2, 0, 0], turn(Y, id * 50));
      sized.set_instance_transform(id, stand);
      scaled.set_instance_transform(id, combine(stand, grow(sized.get_instance_size(id))));
    }
    for (const crowd of [sized, scaled]) {
      godot.assignArray(crowd, 'attachments', [ball]);
      crowd.advance(0.3);
    }
    godot.frames(2);
    const [drawn, expected] = stages.map((stage) => stage.picture());
    expect(drawn.save('sizes').coverage()).toBeGreaterThan(2000);
    expect(drawn.overlap(expected)).toBeGreaterThan(0.995);
  });

  test('wake a crowd that grows into view, and no bounds cut it off', () => {
    const stage = new Stage(godot, { size: [64, 64] }).look([0, 50, 20], [0, 50, 0]);
    const crowd = stage.add(createCrowd(godot, character, { instance_count: 5000, variation: vary(1, 1) }));
    crowd.select_all().set_instance_visible(false);
    crowd.set_instance_visible(4321, true);
    godot.frames(6);
    expect(stage.picture().coverage()).toBe(0);
    crowd.get('variation').size_range = vector2(29, 30);
    godot.frames(2);
    expect(stage.picture().coverage()).toBeGreaterThan(2000);
  });
});

test('an attachment in metres has its size on a scaled armature, and one with no joint stays as its instance bends', () => {
  const stages = upTo(2).map(() => new Stage(godot, { size: [96, 96] }).look([1, 1, 9], [1, 1, 0]));
  const small = bake(godot, RIGS['a moved, turned and scaled armature'](godot), { max_lod_count: 1 });
  const crowd = stages[0].add(createCrowd(godot, small, { autoplay: 'bend' }));
  const mesh = godot.create('BoxMesh');
  const [position, rotation, scale] = [vector3(0.2, 0.6, 0), vector3(0.3, 0.5, 0), vector3(1, 0.5, 0.5)];
  const worn = ['B2', ''].map((joint) => godot.create('GatAttachment', { joint, mesh, position, rotation, scale }));
  godot.assignArray(crowd, 'attachments', worn);
  crowd.set_instance_transform(0, place([-0.5, -0.5, 0], turn(Y, 20)));
  crowd.set_instance_mesh_visible(0, 'Arm', false);
  crowd.advance(0.5);
  for (const transform of [combine(crowd.get_joint_transform(0, 'B2'), grow(100)), crowd.get_instance_transform(0)]) {
    const parent = stages[1].add(godot.create('Node3D', { transform }));
    godot.add(godot.create('MeshInstance3D', { mesh, position, rotation, scale }), parent);
  }
  godot.frames(2);
  const [drawn, expected] = stages.map((stage) => stage.picture());
  expect(drawn.coverage()).toBeGreaterThan(150);
  expect(drawn.overlap(expected)).toBeGreaterThan(0.98);
});

describe('rings and bars', () => {
  const [RED, GREEN, BLUE, YELLOW] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 0],
  ];
  /** The pixels of a colour in each quarter of a picture, from the left. */
  const countByQuarter = (picture, wanted) =>
    upTo(4).map((quarter) =>
      picture.count(
        (at) =>
          picture.isCovered(at) &&
          Math.floor((((at / 4) % picture.width) * 4) / picture.width) === quarter &&
          wanted.every((value, channel) => Math.abs(picture.data[at + channel] - value * 255) < 4),
      ),
    );

  /** Four instances that face four ways, each in its quarter of the picture, at 32 pixels a metre. */
  function addRow(attachments, properties = {}) {
    const stage = new Stage(godot, { size: [256, 128] }).look([0, 11, 10], [0, 1, 0]);
    Object.assign(stage.camera, { projection: 1, size: 4 });
    const crowd = stage.add(createCrowd(godot, character, { instance_count: 4, autoplay: 'bend', ...properties }));
    for (const id of upTo(4)) crowd.set_instance_transform(id, place([id * 2 - 3, 0, 0], turn(Y, id * 90)));
    godot.assignArray(crowd, 'attachments', attachments);
    return { stage, crowd };
  }

  const createBar = (fill, properties = {}) =>
    godot.create('GatHealthBar', {
      size: vector2(1.5, 0.125),
      full_color: color(...fill),
      low_color: color(...fill),
      ...properties,
    });

  test('each bar faces the camera, and is filled to its instance’s value', () => {
    const mana = createBar(BLUE, { name: 'mana', position: vector3(0, 0.5, 0), hide_when_full: true });
    const { stage, crowd } = addRow([createBar(GREEN), mana]);
    crowd.select([0, 1, 2]).set_bar_values('health', new Float32Array([0, 0.25, 0.5]));
    crowd.set_instance_bar_value(1, 'mana', 0.75);
    godot.frames(2);
    const picture = stage.picture().save('bars');
    const shares = (counts) => counts.map((count) => count / (48 * 4));
    expect(shares(countByQuarter(picture, GREEN))).toEqual([0, 0.25, 0.5, 1].map((share) => expect.closeTo(share, 1)));
    expect(shares(countByQuarter(picture, BLUE))).toEqual([0, expect.closeTo(0.75, 1), 0, 0]);
    mana.hide_when_full = false;
    expect(countByQuarter(stage.render(), BLUE)[0]).toBe(48 * 4);
  });

  test('rings are on those who are chosen, in the colour of a region, whatever else colours the crowd', () => {
    const ring = godot.create('GatSelectionRing', { visible_by_default: false, color: color(...YELLOW), width: 0.2 });
    const { stage, crowd } = addRow([ring, createBar(GREEN)], { variation: godot.create('GatVariation') });
    const team = godot.create('GatColorRegion', { name: 'team' });
    godot.assignArray(crowd.get('variation'), 'color_regions', [
      godot.create('GatColorRegion', { name: 'hair' }),
      team,
    ]);
    crowd.select([1, 2, 3]).set_instance_mesh_visible('ring', true);
    crowd.set_instance_region_color(1, 'team', color(...RED));
    crowd.set_instance_region_color(2, 'team', color(...BLUE));
    ring.color_region = 'team';
    crowd.select_all().set_instance_color(color(0.2, 0.2, 0.2));
    crowd.select_all().flash_instance(color(0.5, 0.5, 0.5), 1);
    crowd.material_override = godot.create('StandardMaterial3D');
    godot.frames(2);
    const picture = stage.picture().save('rings');
    const seen = (wanted) => countByQuarter(picture, wanted).map((count) => count > 250);
    expect([RED, BLUE, YELLOW].map(seen)).toEqual([1, 2, 3].map((id) => upTo(4).map((quarter) => quarter === id)));
    expect(countByQuarter(picture, GREEN)).toEqual(Array(4).fill(48 * 4));
    crowd.set_instance_visible(1, false);
    expect(countByQuarter(stage.render(), RED)).toEqual([0, 0, 0, 0]);
  });

  test('they cast no shadow, and a bar is drawn while only it is in view', () => {
    const ring = godot.create('GatSelectionRing', { position: vector3(0, 1, 0), width: 0.5 });
    const { stage, crowd } = addRow([ring, createBar(GREEN, { position: vector3(0, 6, 0) })], { cast_shadow: 3 });
    crowd.select_all().set_instance_mesh_visible('Arm', false);
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(40, 40) }) }));
    stage.addLight('DirectionalLight3D', [0.1, 5, 0], [0, 0, 0], { shadow_enabled: true });
    godot.frames(2);
    const ground = stage.picture();
    crowd.hide();
    expect(stage.render().differences(ground)).toBe(0);
    Object.assign(crowd, { visible: true, cast_shadow: 1 });
    stage.look([0, 9.5, 10], [0, 9.5, 0]);
    godot.frames(2);
    expect(countByQuarter(stage.picture(), GREEN)).toEqual(Array(4).fill(48 * 4));
  });
});
