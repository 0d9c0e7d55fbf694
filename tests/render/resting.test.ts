// A crowd that no camera or shadow needs does no work, and is whole in the first frame that needs it.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, seededRandom, turn, upTo } from '../support/math.ts';
import { arm, Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UPLOADED_BYTES = 3;
let character;
beforeAll(() => {
  character = bake(godot, arm(godot));
});

const isResting = (crowd) => !crowd.get('_gat_renderer').get('info').get('is_drawn');

/** Two stages that are given the same commands. The second's crowds are never culled, so they never rest. */
class Pair {
  stages = [0, 1].map(() => new Stage(godot, { size: [96, 96] }).look([0, 1, 5], [0, 1, 0]));

  addCrowd(properties = {}) {
    const crowds = this.stages.map((stage, index) =>
      stage.add(createCrowd(godot, character, { autoplay: 'bend', culling_enabled: index === 0, ...properties })),
    );
    return { crowd: crowds[0], both: (command) => crowds.forEach(command) };
  }

  look(from, to) {
    for (const stage of this.stages) stage.look(from, to);
  }

  addGround(side) {
    const mesh = godot.create('PlaneMesh', { size: vector2(side, side) });
    for (const stage of this.stages) stage.add(godot.create('MeshInstance3D', { mesh, cast_shadow: 0 }));
  }

  /** Draws one frame, and returns its picture. */
  expectSame(name) {
    godot.frames(1);
    const [picture, reference] = this.stages.map((stage) => stage.picture());
    if (name) picture.save(`resting ${name}`);
    expect(picture.differences(reference), name).toBe(0);
    return picture;
  }
}

function expectToRest(crowd) {
  godot.frames(2);
  expect(isResting(crowd)).toBe(true);
}

test('a crowd behind the camera uploads nothing, and shows all that it was told when the camera turns', () => {
  const pair = new Pair();
  for (const stage of pair.stages) stage.addLight('DirectionalLight3D', [1, 2, 3], [0, 0, 0]);
  const { crowd, both } = pair.addCrowd({ instance_count: 3 });
  const before = pair.expectSame();
  pair.look([0, 1, 9], [0, 1, 20]);
  expectToRest(crowd);
  both((each) => {
    each.set_instance_transform(1, place([1, 0, 0]));
    each.set_instance_color(1, color(1, 0, 0));
    each.remove_instance(2);
    each.add_instance(place([-1, 0, 0]));
    each.add_instance(place([0, 0, 1]));
    each.play(0, 'bend');
    each.advance(0.4);
  });
  godot.frames(2);
  expect([isResting(crowd), crowd.get_render_info(UPLOADED_BYTES)]).toEqual([true, 0]);
  pair.look([0, 1, 5], [0, 1, 0]);
  expect(pair.expectSame('turned to').coverage()).toBeGreaterThan(before.coverage() * 2);
});

test.for([
  ['an instance moves', (crowd) => crowd.set_instance_transform(0, place([-40, 0, 0]))],
  ['all move', (crowd) => crowd.set_instance_transforms(Float32Array.of(1, 0, 0, -40, 0, 1, 0, 0, 0, 0, 1, 0))],
  ['an instance is added', (crowd) => crowd.add_instance(place([-40, 0, 0]))],
  ['its node moves', (crowd) => crowd.set('position', vector3(0, 0, 0))],
  ['an instance grows', (crowd) => crowd.set_instance_transform(0, place([0, -9, 0], undefined, [400, 9, 9]))],
  ['its node grows', (crowd) => crowd.set('scale', vector3(400, 1, 1))],
])('a resting crowd is drawn in the very frame in which %s into view', ([, change]) => {
  const pair = new Pair();
  const { crowd, both } = pair.addCrowd({ position: vector3(40, 0, 0), upload_interval: 1 });
  expectToRest(crowd);
  both(change);
  expect(pair.expectSame().coverage()).toBeGreaterThan(100);
});

test('transforms that wait for the upload interval are sent when the crowd wakes', () => {
  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, character, { position: vector3(40, 0, 0), upload_interval: 50 }));
  expectToRest(crowd);
  crowd.set_instance_transform(0, place([-40, 0, 0]));
  expect(stage.render().coverage()).toBeGreaterThan(100);
});

test('a second camera, and a longer draw distance, each wake a crowd', () => {
  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 9], [0, 1, 20]);
  const crowd = stage.add(createCrowd(godot, character));
  expectToRest(crowd);
  const second = new Stage(godot, { size: [96, 96], sharing: stage }).look([0, 1, 12], [0, 1, 0]);
  const seen = second.render().coverage();
  expect(seen).toBeGreaterThan(30);
  crowd.draw_distance = 4;
  expectToRest(crowd);
  crowd.draw_distance = 20;
  expect(second.render().coverage()).toBe(seen);
});

test.for([
  ['DirectionalLight3D', {}],
  ['OmniLight3D', { omni_range: 30, light_energy: 8 }],
])('a crowd out of view wakes for the shadow of a %s', ([type, properties]) => {
  const pair = new Pair();
  // Compatibility draws no lamp's shadow on a plane much larger than this, whatever casts it.
  pair.addGround(30);
  pair.look([0, 3, -3.5], [0, 0, -4.5]);
  const settings = { ...properties, shadow_enabled: true, visible: false };
  const lights = pair.stages.map((stage) => stage.addLight(type, [0, 3, 7], [0, 0, -3], settings));
  const { crowd, both } = pair.addCrowd();
  expectToRest(crowd);
  for (const light of lights) light.show();
  pair.expectSame();
  // Mobile draws no shadow of a sun in the engine's first frame with one, whatever casts it.
  godot.frames(4);
  const shaded = pair.expectSame(`shadow of a ${type}`);
  both((each) => each.set('cast_shadow', 0));
  expectToRest(crowd);
  expect(pair.expectSame().differences(shaded)).toBeGreaterThan(300);
});

test('a material that is set or edited while the crowd rests is worn in its first frame back', () => {
  const pair = new Pair();
  const { crowd, both } = pair.addCrowd();
  const material = godot.create('StandardMaterial3D', { shading_mode: 0, albedo_color: color(1, 0, 0) });
  const pictures = [
    () => both((each) => each.set('material_override', material)),
    () => material.set('albedo_color', color(0, 1, 0)),
  ].map((change) => {
    pair.look([0, 1, 9], [0, 1, 20]);
    expectToRest(crowd);
    change();
    godot.frames(8);
    pair.look([0, 1, 5], [0, 1, 0]);
    return pair.expectSame();
  });
  expect(pictures[0].differences(pictures[1])).toBeGreaterThan(0);
});

test('no instance or shadow is missing from any frame while a camera jumps about among small crowds', () => {
  const random = seededRandom(3);
  const spread = (metres) => (random() - 0.5) * metres;
  const pair = new Pair();
  pair.addGround(80);
  for (const stage of pair.stages)
    stage.addLight('DirectionalLight3D', [3, 2, 1], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_max_distance: 30,
    });
  const crowds = upTo(12).map(() => {
    const transform = place([spread(50), 0, spread(50)], turn(Y, random() * 360));
    const { crowd, both } = pair.addCrowd({ instance_count: 4, transform, animation_lod_enabled: false });
    for (const id of upTo(4)) {
      const size = 0.5 + random() * 2;
      const own = place([spread(4), 0, spread(4)], turn(Y, random() * 360), [size, size, size]);
      both((each) => each.set_instance_transform(id, own));
    }
    return { crowd, both };
  });
  let rests = 0;
  for (let frame = 0; frame < 30; frame++) {
    // Mostly small turns, so that crowds fall asleep and then come in at the edge.
    const angle = frame * 0.25 + (frame % 10 === 9 ? 3 : 0);
    pair.look([0, 3, 0], [Math.sin(angle), 2.9, Math.cos(angle)]);
    for (const { both } of crowds) both((each) => each.advance(0.07));
    pair.expectSame(frame === 12 ? 'among small crowds' : undefined);
    rests += crowds.filter(({ crowd }) => isResting(crowd)).length;
  }
  expect(rests).toBeGreaterThan(30 * 12 * 0.4);
});

test('the last crowd may leave the tree just before a frame is drawn', () => {
  const remover = godot.script(`var crowd
func watch():
	RenderingServer.frame_pre_draw.connect(func(): crowd.get_parent().remove_child(crowd), CONNECT_ONE_SHOT)`);
  remover.watch();
  const crowd = godot.add(createCrowd(godot, character));
  remover.crowd = crowd;
  godot.frames(2);
  expect(crowd.is_inside_tree()).toBe(false);
});
