// An instance that a variation gives a size behaves as one whose transform has that scale.
import { beforeAll, expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { combine, distance, originOf, place, separation, turn, upTo } from '../support/math.ts';
import { slide, swing, Y } from '../support/rigs.ts';
import { nodePath, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
const IDS = upTo(6);
const placeOf = (id) => place([id * 12, 0, 0], turn(Y, id * 40));
let [scene, character] = [];

beforeAll(() => {
  const builder = new SceneBuilder(godot);
  builder.mesh('Arm', builder.chain(3), [tube({ weigh: alongChain(3) })]);
  const stride = slide('position', 'Skeleton:B0', [0, 0, 0], [0, 0, 1.5]);
  builder.clip('straight', 1, [stride]);
  builder.clip('curve', 1, [stride, swing('Skeleton:B0', Y, [0, 60])]);
  scene = builder.pack();
  character = bake(godot, scene, { max_lod_count: 1 });
});

const vary = (least, most) => godot.create('GatVariation', { size_range: vector2(least, most) });
const grow = (transform, size) => combine(transform, place([0, 0, 0], undefined, [size, size, size]));

/** A crowd with sizes, and one that is scaled by hand. */
function addPair(properties = {}) {
  const [sized, scaled] = [{ variation: vary(0.5, 4) }, {}].map((own) =>
    godot.add(createCrowd(godot, character, { instance_count: IDS.length, ...own, ...properties })),
  );
  for (const id of IDS) {
    sized.set_instance_transform(id, placeOf(id));
    scaled.set_instance_transform(id, grow(placeOf(id), sized.get_instance_size(id)));
  }
  return [sized, scaled];
}

test('sizes fill their range, follow from id and seed, and leave transforms as they were set', () => {
  const variation = vary(0.8, 1.2);
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 200, variation }));
  const read = () => upTo(200).map((id) => crowd.get_instance_size(id));
  const sizes = read();
  const quarters = upTo(4).map((part) => sizes.filter((size) => Math.floor((size - 0.8) * 10) === part).length);
  expect(quarters.reduce((sum, count) => sum + count)).toBe(200);
  expect(Math.min(...quarters)).toBeGreaterThan(30);
  expect([...crowd.select_all().get_sizes()]).toEqual(sizes.map(Math.fround));
  expect([...crowd.get_instance_transform(7)]).toEqual([...place()]);
  crowd.instance_count = 300;
  crowd.load_state(crowd.save_state());
  expect(read()).toEqual(sizes);
  variation.random_seed = 5;
  expect(read()).not.toEqual(sizes);
  crowd.variation = null;
  expect(new Set(read())).toEqual(new Set([1]));
  expect(godot.errorsOf(() => crowd.get_instance_size(300))).toEqual([expect.stringContaining('get the size of')]);
});

test('joints, followers and the hand-off have the size', () => {
  const [sized, scaled] = addPair({ autoplay: 'curve' });
  for (const crowd of [sized, scaled]) crowd.advance(0.4);
  for (const id of IDS) {
    const joint = scaled.get_joint_transform(id, 'B2');
    expect(separation(sized.get_joint_transform(id, 'B2'), joint, 1)).toBeLessThan(1e-4);
    const follower = godot.add(godot.create('GatJointAttachment3D', { instance_id: id, joint: 'B2' }), sized);
    follower.update_transform();
    expect(separation(follower.get_transform(), joint, 1)).toBeLessThan(1e-4);
    const copy = godot.add(scene.instantiate());
    sized.copy_pose_to(id, copy);
    expect(separation(copy.get_transform(), scaled.get_instance_transform(id), 1)).toBeLessThan(1e-4);
  }
});

test('a ray hits the head of the tall, and passes over the short', () => {
  const [sized] = addPair();
  for (const id of IDS) {
    const top = 2 * sized.get_instance_size(id);
    const cast = (height) => sized.intersect_ray(vector3(id * 12, height, 30), vector3(id * 12, height, -30));
    expect([cast(top * 0.95).id, cast(top * 1.1).id]).toEqual([id, undefined]);
  }
});

test.for(['straight', 'curve'])('root motion takes strides of the size: %s', (clip) => {
  const [sized, scaled] = addPair({ root_motion_track: nodePath('B0'), apply_root_motion: true });
  for (const crowd of [sized, scaled]) {
    crowd.select_all().play(clip);
    for (const _step of upTo(4)) crowd.advance(0.2);
  }
  for (const id of IDS) {
    const [size, moved] = [sized.get_instance_size(id), sized.get_instance_transform(id)];
    expect(distance(originOf(moved), originOf(placeOf(id)))).toBeCloseTo(1.2 * size, 2);
    expect(separation(grow(moved, size), scaled.get_instance_transform(id), 1)).toBeLessThan(1e-3);
    const step = [...scaled.get_root_motion_position(id)].map((value) => value * size);
    expect(distance(sized.get_root_motion_position(id), step)).toBeLessThan(1e-4);
  }
});
