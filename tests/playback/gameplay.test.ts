import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { apply, combine, distance, originOf, place, separation, turn } from '../support/math.ts';
import { RIGS, Y } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine();
const NODE = place([5, 1, 0], turn(Y, 90), [2, 2, 2]);
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const globalJoint = (crowd, id, joint) => combine(crowd.get_global_transform(), crowd.get_joint_transform(id, joint));

describe('copy_pose_to', () => {
  function expectHandOff(scene, character, start, choose = (twin) => twin.model) {
    const crowd = godot.add(createCrowd(godot, character, { transform: NODE }));
    crowd.set_instance_transform(0, place([1, 0, 3], turn(Y, 40)));
    start(crowd);
    crowd.advance(0.4);
    const twin = new Twin(godot, scene, character);
    crowd.copy_pose_to(0, choose(twin));
    const gaps = twin.jointTransforms().map(([name, actual]) => separation(actual, globalJoint(crowd, 0, name), 0.2));
    expect(Math.max(...gaps)).toBeLessThan(1e-4);
  }

  test.for(['the scene', 'its skeleton alone'])('puts %s in a blended pose, on the same spot', (target) => {
    const start = (crowd) => [crowd.play(0, 'run'), crowd.play(0, 'attack', 1), crowd.play_override(0, 'wave')];
    expectHandOff(DEMO_MODEL, soldier, start, (twin) =>
      target === 'the scene' ? twin.model : twin.find('Skeleton3D')[0],
    );
  });

  test.for([
    'a moved, turned and scaled armature',
    'two skeletons with the same bone names',
    'nodes alone, with stepped, cubic and eased keys',
  ])('poses %s', (name) => {
    const scene = RIGS[name](godot);
    const character = bake(godot, scene);
    expectHandOff(scene, character, (crowd) => crowd.play(0, character.get('rig').get_clip_names()[0]));
  });
});

describe('picking', () => {
  function addRank() {
    const crowd = godot.add(createCrowd(godot, soldier, { instance_count: 4, autoplay: 'idle', transform: NODE }));
    for (const id of [0, 1, 2, 3]) crowd.set_instance_transform(id, place([0, 0, [6, 0, 3, 30][id]]));
    return crowd;
  }
  const cast = (crowd, from, to) => crowd.intersect_ray(apply(NODE, from), apply(NODE, to));

  test('a ray hits the nearest instance that is there, at the joint and the global point', () => {
    const crowd = addRank();
    const shoot = () => cast(crowd, [0, 1.6, -10], [0, 1.6, 20]);
    const hit = shoot();
    expect([hit.id, hit.joint]).toEqual([1, 'Head']);
    expect(distance(hit.position, apply(NODE, [0, 1.6, 0]))).toBeLessThan(0.7);
    crowd.set_instance_visible(1, false);
    expect(shoot().id).toBe(2);
    crowd.remove_instance(2);
    expect(shoot().id).toBe(0);
    crowd.set_instance_alpha(0, 0);
    expect(shoot()).toEqual({});
  });

  test('a ray follows the pose: it passes over the fallen, and hits them where they lie', () => {
    const crowd = addRank();
    crowd.play(1, 'death');
    crowd.advance(3);
    expect(cast(crowd, [0, 1.6, -10], [0, 1.6, 20]).id).toBe(2);
    const [x, , z] = originOf(crowd.get_joint_transform(1, 'Head'));
    expect(Math.abs(z)).toBeGreaterThan(0.6);
    expect(cast(crowd, [x, 5, z], [x, -1, z]).id).toBe(1);
  });

  test('a radius is global, and gives the nearest first', () => {
    const crowd = addRank();
    const find = (radius) => [...crowd.get_instances_in_radius(apply(NODE, [0, 0, 4]), radius)];
    expect([1, 4.5, 8.5].map(find)).toEqual([[], [2, 0], [2, 0, 1]]);
    crowd.remove_instance(0);
    expect(find(Number.POSITIVE_INFINITY)).toEqual([2, 1, 3]);
  });
});

describe('GatJointAttachment3D', () => {
  test('is on its joint at the end of the same frame, in a fade, wherever it is in the tree', () => {
    const early = godot.add(
      godot.create('GatJointAttachment3D', { joint: 'LeftHand', instance_id: 1, position: vector3(9, 9, 9) }),
    );
    const crowd = godot.add(
      createCrowd(godot, soldier, { instance_count: 2, autoplay: 'run', callback_mode_process: 1, transform: NODE }),
    );
    const child = godot.add(godot.create('GatJointAttachment3D', { joint: 'LeftHand', instance_id: 1 }), crowd);
    early.crowd = crowd;
    crowd.play(1, 'wave', 1);
    for (let frame = 0; frame < 5; frame++) {
      crowd.set_instance_transform(1, place([frame, 0, 0]));
      godot.frames(1);
      for (const node of [early, child])
        expect(separation(node.get_global_transform(), globalJoint(crowd, 1, 'LeftHand'), 1)).toBeLessThan(1e-4);
    }
    const last = child.get_global_transform();
    crowd.remove_instance(1);
    godot.frames(2);
    expect(child.get_global_transform()).toEqual(last);
  });

  test('names a wrong joint once', () => {
    godot.add(
      godot.create('GatJointAttachment3D', { name: 'Torch', joint: 'LeftHnad' }),
      godot.add(createCrowd(godot, soldier)),
    );
    expect(godot.errorsOf(() => godot.frames(3))).toEqual([
      expect.stringMatching(/^Cannot have "Torch" follow "LeftHnad": .* Did you mean "LeftHand"\?$/),
    ]);
  });
});
