// Rays against brute force: every box of every instance, placed by get_joint_transform().
import { vec3 } from 'gl-matrix';
import { beforeAll, describe, expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { setChains } from '../support/ik.ts';
import { apply, combine, distance, invert, originOf, place, seededRandom, turn, upTo } from '../support/math.ts';
import { slide, swing, X, Y } from '../support/rigs.ts';
import { vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
const NODE = place([5, 1, 0], turn(Y, 90), [2, 1.5, 2]);
const ANY = -1;
const NONE = new Int32Array();
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL, { mirroring_enabled: true });
  setChains(godot, soldier, [{ name: 'hand', joint: 'LeftHand' }]);
});

/** The share of the segment at which it enters a box of a centre and a half size, or Infinity. */
function enterBox(box, from, to) {
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1, 2]) {
    const shares = [-1, 1].map((side) => (box[axis] + side * box[axis + 3] - from[axis]) / (to[axis] - from[axis]));
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  }
  return box[3] >= 0 && enters <= leaves ? enters : Number.POSITIVE_INFINITY;
}

function listBoxes(crowd) {
  const character = crowd.get('character');
  const [boxes, joints, space] = [character.get('_bind_boxes'), character.get('_bind_joints'), crowd.get_transform()];
  return [...crowd.get_instance_ids()].flatMap((id) =>
    joints.map((joint, bind) => ({
      id,
      joint,
      box: boxes.slice(bind * 6, bind * 6 + 6),
      inward: invert(combine(space, crowd.get_joint_transform(id, joint))),
    })),
  );
}

function castByForce(boxes, from, to) {
  let nearest = { id: -1, share: 1 };
  for (const { id, box, inward } of boxes) {
    const share = enterBox(box, apply(inward, from), apply(inward, to));
    if (share < nearest.share) nearest = { id, share };
  }
  return { ...nearest, position: vec3.lerp([], from, to, nearest.share) };
}

/** Rays that start clear of the crowd, so that no two boxes tie at their start. */
function listRays(random, count, width) {
  const point = (away) => apply(NODE, [random() * width, 2 * random(), away]);
  return upTo(count).map(() => [point(-8), point(width + 4)]);
}

const castAll = (crowd, rays, ...rest) =>
  crowd.intersect_rays(...[0, 1].map((end) => vector3s(rays.flatMap((ray) => ray[end]))), ...rest);

function expectAsByForce(crowd, rays, boxes, ...options) {
  const names = crowd.get('character').get('rig').get_joint_names();
  const { ids, joints, positions } = castAll(crowd, rays, ...options);
  rays.forEach(([from, to], ray) => {
    const expected = castByForce(boxes, from, to);
    // Two boxes may share a face, and then either joint is right.
    const named = boxes.filter(({ id, joint }) => id === ids[ray] && joint === names[joints[ray]]);
    expect(ids[ray], `ray ${ray}`).toBe(expected.id);
    expect(castByForce(named, from, to).share, `ray ${ray}`).toBeCloseTo(expected.share, 5);
    expect(distance(positions.slice(ray * 3, ray * 3 + 3), expected.position)).toBeLessThan(0.001);
  });
  return ids;
}

function addMelee(random) {
  const crowd = godot.add(createCrowd(godot, soldier, { instance_count: 24, autoplay: 'run', transform: NODE }));
  for (const id of upTo(24)) {
    const scale = id === 7 ? [3, 1, 2] : [1, 1, id % 5 === 0 ? -1 : 1];
    const origin = [random() * 12, 0, random() * 12];
    crowd.set_instance_transform(id, place(origin, turn([0.1, 1, 0], 360 * random()), scale));
    crowd.set_instance_groups(id, id % 3);
    if (id % 2 === 0) crowd.play(id, ['attack', 'death', 'walk'][id % 3], 0.8);
    if (id % 3 === 0) crowd.play_override(id, 'wave');
    if (id % 4 === 0) crowd.set_instance_mirrored(id, true);
    if (id % 5 === 1) crowd.set_ik_target(id, 'hand', vector3(origin[0], 3, origin[2]));
  }
  crowd.advance(0.5);
  return crowd;
}

test('a batch hits what brute force does, in blends, mirrored, with IK and at any scale', () => {
  const random = seededRandom(1);
  const crowd = addMelee(random);
  const ids = expectAsByForce(crowd, listRays(random, 300, 12), listBoxes(crowd));
  expect(new Set(ids).size).toBeGreaterThan(18);
  expect(ids).toContain(-1);
});

test('a ray finds skin that a clip slides or stretches far from where it rests', () => {
  const builder = new SceneBuilder(godot);
  builder.mesh('Arm', builder.chain(4), [tube({ weigh: alongChain(4) })]);
  const tracks = {
    bend: [swing('Skeleton:B1', X, [0, 80, 0])],
    slide: [slide('position', 'Skeleton:B3', [0, 0.7, 0], [3, 0, 0])],
    swell: [slide('scale', 'Skeleton:B2', [1, 1, 1], [4, 2, 4]), swing('Skeleton:B2', X, [0, 90])],
  };
  for (const [name, list] of Object.entries(tracks)) builder.clip(name, 1, list, { loop_mode: LOOP.linear });
  const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack()), { instance_count: 3, transform: NODE }));
  const random = seededRandom(2);
  for (const id of upTo(3)) crowd.set_instance_transform(id, place([1 + 2 * id, 0, 2 * id]));
  for (const clip of Object.keys(tracks)) {
    for (const id of upTo(3)) crowd.play(id, clip, id);
    crowd.advance(0.9);
    expect(new Set(expectAsByForce(crowd, listRays(random, 200, 8), listBoxes(crowd))).size).toBe(4);
  }
});

test('groups and excluded ids leave out just those instances', () => {
  const random = seededRandom(3);
  const crowd = addMelee(random);
  const [rays, boxes] = [listRays(random, 100, 12), listBoxes(crowd)];
  const excluded = [...new Set(castAll(crowd, rays).ids)].slice(0, 8);
  const without = (isLeftOut) => boxes.filter(({ id }) => !isLeftOut(id));
  expectAsByForce(
    crowd,
    rays,
    without((id) => id % 3 !== 2),
    2,
  );
  expectAsByForce(
    crowd,
    rays,
    without((id) => excluded.includes(id)),
    ANY,
    new Int32Array(excluded),
  );
  expectAsByForce(crowd, rays, [], 0);
});

test.for([0, 0.3])(
  'single rays agree with the batch, and each passes through its shooter, with a radius of %s',
  (radius) => {
    const random = seededRandom(4);
    const crowd = addMelee(random);
    const rays = listRays(random, 60, 12);
    const shooters = castAll(crowd, rays, ANY, NONE, radius).ids;
    const { ids, joints, positions } = castAll(crowd, rays, 3, NONE, radius, shooters);
    const names = soldier.get('rig').get_joint_names();
    rays.forEach(([from, to], ray) => {
      const position = [...positions.slice(ray * 3, ray * 3 + 3)];
      const expected = ids[ray] < 0 ? {} : { id: ids[ray], joint: names[joints[ray]] ?? '', position };
      expect(crowd.intersect_ray(from, to, 3, Int32Array.of(shooters[ray]), radius)).toEqual(expected);
    });
    expect(ids.filter((id) => id >= 0).length).toBeGreaterThan(3);
    expect(ids.filter((id, ray) => id >= 0 && id === shooters[ray])).toHaveLength(0);
  },
);

test('a capsule is upright in its instance, as tall as the character, and needs no clip', () => {
  const random = seededRandom(5);
  const crowd = addMelee(random);
  const [, low, , , height] = soldier.get('rig').get('_still_clip').get_bounds();
  const inwards = upTo(24).map((id) => invert(combine(NODE, crowd.get_instance_transform(id))));
  const depthIn = (id, point) => {
    const [x, y, z] = apply(inwards[id], point);
    return 0.3 - Math.hypot(x, y - Math.min(Math.max(y, low + 0.3), low + height - 0.3), z);
  };
  const rays = [...listRays(random, 40, 12), [0, 1].map((end) => apply(invert(inwards[3]), [0.1, 9 - 9 * end, 0]))];
  const { ids, positions } = castAll(crowd, rays, ANY, NONE, 0.3);
  rays.forEach(([from], ray) => {
    const end = positions.slice(ray * 3, ray * 3 + 3);
    if (ids[ray] >= 0) expect(depthIn(ids[ray], end)).toBeCloseTo(0, 4);
    const before = upTo(300).map((step) => vec3.lerp([], from, end, step / 300));
    expect(Math.max(...before.flatMap((point) => upTo(24).map((id) => depthIn(id, point))))).toBeLessThan(1e-4);
  });
  expect(ids.at(-1), 'from straight above').not.toBe(-1);
  expect(ids.filter((id) => id >= 0).length).toBeGreaterThan(10);
  expect(crowd.get('_gat_state').get('core').count_clip_bytes()).toBe(0);
});

describe('meshes that are switched off', () => {
  const shoot = (crowd, x, y) => crowd.intersect_ray(vector3(x, y, 5), vector3(x, y, -5)).id;

  test('are passed through for that instance alone, also where they share a joint with one that is shown', () => {
    const builder = new SceneBuilder(godot);
    const skeleton = builder.chain(3);
    builder.mesh('Body', skeleton, [tube({ weigh: alongChain(3) })]);
    builder.mesh('Hat', skeleton, [tube({ height: 0.5, radius: 1, centre: [0, 2, 0], weigh: () => [[2, 1]] })]);
    const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack()), { instance_count: 2 }));
    crowd.set_instance_transform(1, place([0, 0, -3]));
    const look = () => [shoot(crowd, 0.8, 2.2), shoot(crowd, 0, 1.9), shoot(crowd, 0, 0.5)];
    expect(look()).toEqual([0, 0, 0]);
    crowd.set_instance_mesh_visible(0, 'Hat', false);
    expect(look()).toEqual([1, 0, 0]);
    crowd.set_instance_mesh_visible(0, 'Body', false);
    expect(look()).toEqual([1, 1, 1]);
    crowd.set_instance_mesh_visible(0, 'Hat', true);
    expect(look()).toEqual([0, 1, 1]);
  });

  test('leave nothing to hit of a character with one mesh', () => {
    const builder = new SceneBuilder(godot);
    builder.mesh('Body', builder.chain(3), [tube({ weigh: alongChain(3) })]);
    const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack())));
    expect(shoot(crowd, 0, 1)).toBe(0);
    crowd.set_instance_mesh_visible(0, 'Body', false);
    expect(shoot(crowd, 0, 1)).toBeUndefined();
  });
});

test('a ray that starts inside, has no length or is vast still hits, and no rays give no hits', () => {
  const crowd = godot.add(createCrowd(godot, soldier, { instance_count: 3, autoplay: 'idle' }));
  crowd.set_instance_transform(0, place([0, 0, 0], undefined, [0, 0, 0]));
  const head = vector3(...vec3.add([], originOf(crowd.get_joint_transform(1, 'Head')), [0, 0.05, 0]));
  for (const radius of [0, 0.3]) {
    for (const to of [head, vector3(0, 1e30, 0)])
      expect(crowd.intersect_ray(head, to, ANY, NONE, radius)).toMatchObject({
        id: 1,
        position: [...head].map(Math.fround),
      });
    expect(crowd.intersect_ray(vector3(0, 1, 1e6), vector3(0, 1, -1e6), ANY, NONE, radius).id).toBe(1);
  }
  expect(Object.values(castAll(crowd, [])).map((column) => column.length)).toEqual([0, 0, 0]);
});

const POINT = vector3s([0, 0, 0]);
test.for([
  [[POINT, vector3s([])], /there are 1 starts and 0 ends/],
  [[POINT, vector3s([0, Number.NaN, 0])], /Pass finite numbers/],
  [[POINT, POINT, ANY, Int32Array.of(0, 9)], /exclude holds 9, but the crowd has 1 instances/],
  [[POINT, POINT, ANY, NONE, -1], /capsule_radius is -1/],
  [[POINT, POINT, ANY, NONE, Number.NaN], /capsule_radius is nan/],
  [[POINT, POINT, ANY, NONE, 0, Int32Array.of(0, 0)], /there are 2 shooters for 1 rays/],
  [[POINT, POINT, ANY, NONE, 0, Int32Array.of(-2)], /shooters holds -2/],
])('bad batch %# gets one error and no hits', ([args, message]) => {
  const crowd = godot.add(createCrowd(godot, soldier));
  const errors = godot.errorsOf(() => expect(crowd.intersect_rays(...args).ids).toHaveLength(0));
  expect(errors).toEqual([expect.stringMatching(/^Cannot cast the rays: /)]);
  expect(errors[0]).toMatch(message);
});
