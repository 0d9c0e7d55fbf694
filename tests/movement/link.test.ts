// What scripts do to instances that walk, and what they can learn of them.
import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { apply, combine, distance, originOf, place, turn, upTo } from '../support/math.ts';
import { addMarker } from '../support/placement.ts';
import { X, Y } from '../support/rigs.ts';
import { addRulers } from '../support/ruler.ts';
import { nodePath, vector3, vector3s } from '../support/variant.ts';
import { addNavigation, addWalkers, positionOf, runUntil, STEP } from '../support/walkers.ts';

const godot = useEngine();
const IDLE = 1;
const FAR = vector3(0, 0, 200);
const near = (values, digits = 3) => [...values].map((value) => expect.closeTo(value, digits));
const speedOf = (crowd, id) => Math.hypot(...crowd.get_instance_velocity(id));

function addScene(count, properties = {}) {
  const navigation = addNavigation(godot);
  return { navigation, crowd: addWalkers(godot, count, { navigation, ...properties }) };
}

describe('transforms', () => {
  test.for([
    ['moved', place([3, 1, -2])],
    ['turned and scaled', place([3, 1, -2], turn(Y, 70), [2, 2, 2])],
    ['on its side', place([0, 1, 0], turn(X, 90))],
  ])('in a crowd that is %s, an instance walks upright to a global point, and keeps its scale', ([, transform]) => {
    const { navigation, crowd } = addScene(1, { transform });
    crowd.set_instance_transform(0, place([0, 0, 0], turn(Y, 20), [-0.5, 0.7, 0.9]));
    const start = [...originOf(transform)];
    crowd.move_to(0, vector3(start[0] + 50, 1, start[2]));
    navigation.advance(3);
    const global = combine(transform, crowd.get_instance_transform(0));
    const size = Math.hypot(transform[0], transform[3], transform[6]);
    const axes = upTo(3).flatMap((axis) => [0, 3, 6].map((row) => global[row + axis] / size));
    expect(axes).toEqual(near([0, 0, 0.5, 0, 0.7, 0, 0.9, 0, 0], 2));
    expect(originOf(global)[0]).toBeGreaterThan(start[0] + 1.5);
    expect([...originOf(global)].slice(1)).toEqual(near([1, start[2]], 1));
    expect([...crowd.get_instance_velocity(0)].map((part) => part / speedOf(crowd, 0))).toEqual(near([1, 0, 0], 2));
  });

  test("the model's front leads", () => {
    const locomotion = godot.create('GatLocomotion', { front: vector3(-1, 0, 0) });
    const { navigation, crowd } = addScene(1, { locomotion });
    crowd.move_to(0, FAR);
    navigation.advance(2);
    const ahead = apply(crowd.get_instance_transform(0), [-1, 0, 0]);
    expect(ahead[2] - positionOf(crowd, 0)[2]).toBeCloseTo(1, 2);
  });

  test("a script's move wins over the step under way, and the instance walks on from there", () => {
    const navigation = addNavigation(godot, { callback_mode_process: IDLE });
    const crowd = addWalkers(godot, 1, { navigation });
    crowd.move_to(0, FAR);
    runUntil(godot, () => positionOf(crowd, 0)[2] > 0.5);
    crowd.set_instance_transform(0, place([0, 0, 50]));
    runUntil(godot, () => expect(positionOf(crowd, 0)[2]).toBeGreaterThanOrEqual(50) && positionOf(crowd, 0)[2] > 50.5);
  });

  test('scaling an instance in every frame, or moving most of the others, does not hold it up', () => {
    const walk = (meddle) => {
      const { navigation, crowd } = addScene(100);
      crowd.move_to(99, FAR);
      for (const step of upTo(20)) {
        meddle(crowd, step);
        navigation.advance(STEP);
      }
      return crowd;
    };
    const plain = walk(() => {});
    const others = walk((crowd, step) =>
      crowd.select(new Int32Array(upTo(60))).set_positions(vector3s(upTo(60).flatMap((id) => [id, 0, -50 - step]))),
    );
    expect(positionOf(others, 99)).toEqual(positionOf(plain, 99));
    const scaled = walk((crowd, step) => crowd.select(new Int32Array([99])).set_scales(vector3s([1, 1 + step, 1])));
    expect(positionOf(scaled, 99)).toEqual(near(positionOf(plain, 99)));
    expect(scaled.get_instance_transform(99)[4]).toBeCloseTo(20);
  });

  test('instances go with the node, and keep their global goal', () => {
    const { navigation, crowd } = addScene(1);
    crowd.move_to(0, vector3(0, 0, 3));
    navigation.advance(1);
    crowd.position = vector3(2, 0, 0);
    navigation.advance(6);
    expect(distance(positionOf(crowd, 0), [-2, 0, 3])).toBeLessThan(0.3);
  });

  test('a crowd at rest is not written to', () => {
    const { navigation, crowd } = addScene(30);
    crowd.move_to(25, vector3(5, 0, 5));
    navigation.advance(8);
    const core = crowd.get('_gat_state').get('core');
    const moves = core.count_moves();
    navigation.advance(2);
    expect([core.count_moves(), speedOf(crowd, 25)]).toEqual([moves, 0]);
  });

  test('an instance beyond all reach is left alone', () => {
    const { navigation, crowd } = addScene(2);
    crowd.set_instance_transform(0, place([3e38, 0, 0], undefined, [1e30, 0, 1]));
    const before = crowd.get_instance_transform(0);
    crowd.select_all().move_to(FAR);
    navigation.advance(1);
    expect(crowd.get_instance_transform(0)).toEqual(before);
    expect(speedOf(crowd, 1)).toBeGreaterThan(1);
  });

  test('root motion moves only an instance that is out of the navigation', () => {
    const navigation = addNavigation(godot);
    const settings = {
      instance_count: 2,
      autoplay: 'loop',
      root_motion_track: nodePath('B0'),
      apply_root_motion: true,
    };
    const crowd = addRulers(godot, { navigation, ...settings });
    crowd.set_instance_navigating(1, false);
    navigation.advance(STEP);
    crowd.advance(0.5);
    expect(positionOf(crowd, 0)).toEqual([0, 0, 0]);
    expect(Math.hypot(...positionOf(crowd, 1))).toBeGreaterThan(0.1);
  });

  test('instances that follow nodes stay on them, and are walked round', () => {
    const { navigation, crowd } = addScene(1);
    const led = addWalkers(godot, 0, { navigation });
    addMarker(godot, led, [0.05, 0, 3]);
    led.placement = godot.create('GatNodePlacement', { follow: true });
    crowd.move_to(0, FAR);
    const distances = upTo(70).map(() => navigation.advance(STEP) ?? distance(positionOf(crowd, 0), [0.05, 0, 3]));
    expect(Math.min(...distances)).toBeGreaterThan(0.4);
    expect(positionOf(led, 0)).toEqual(near([0.05, 0, 3], 6));
    expect(led._get_configuration_warnings().join()).toContain('follow nodes');
  });
});

describe('instances', () => {
  test.for([
    ['hidden', (crowd, isOn) => crowd.set_instance_visible(0, isOn)],
    ['taken out', (crowd, isOn) => crowd.set_instance_navigating(0, isOn)],
  ])('one that is %s stands, blocks nobody, and keeps its order', ([, turnOn]) => {
    const { navigation, crowd } = addScene(2);
    crowd.move_to(0, FAR);
    navigation.advance(2);
    turnOn(crowd, false);
    const stopped = positionOf(crowd, 0);
    expect(speedOf(crowd, 0)).toBe(0);
    crowd.set_instance_transform(1, place([0, 0, 0]));
    crowd.move_to(1, FAR);
    const distances = upTo(60).map(() => navigation.advance(STEP) ?? distance(positionOf(crowd, 1), stopped));
    expect([Math.min(...distances) < 0.1, positionOf(crowd, 0)]).toEqual([true, stopped]);
    turnOn(crowd, true);
    navigation.advance(1);
    expect(positionOf(crowd, 0)[2]).toBeGreaterThan(stopped[2] + 0.5);
  });

  test.for([
    ['removed and added', (crowd) => crowd.remove_instance(0) ?? crowd.add_instance(place([5, 0, 0]))],
    ['cut off and added', (crowd) => crowd.set('instance_count', 0) ?? crowd.add_instance(place([5, 0, 0]))],
  ])('an id that is %s in mid-step has nothing of the one before', ([, renew]) => {
    const navigation = addNavigation(godot, { callback_mode_process: IDLE });
    const crowd = addWalkers(godot, 1, { navigation });
    crowd.set_instance_speed(0, 3);
    crowd.move_to(0, FAR);
    runUntil(godot, () => speedOf(crowd, 0) > 2);
    expect(renew(crowd)).toBe(0);
    navigation.advance(1);
    expect([positionOf(crowd, 0), speedOf(crowd, 0), crowd.get_instance_speed(0)]).toEqual([[5, 0, 0], 0, 1.34]);
  });

  test('own values are set before there is a navigation, read back, and given back', () => {
    const crowd = addWalkers(godot, 3, { locomotion: godot.create('GatLocomotion', { speed_variation: 0 }) });
    const [some, all] = [crowd.select(new Int32Array([0, 2])), crowd.select_all()];
    some.set_instance_speed(3);
    some.set_instance_mass(4);
    crowd.set_instance_radius(2, 0.375);
    crowd.set_instance_speed(2, -1);
    expect([all.get_speeds(), all.get_masses(), all.get_radii()].map((values) => [...values])).toEqual(
      [
        [3, 1.34, 1.34],
        [4, 1, 4],
        [0.25, 0.25, 0.375],
      ].map((values) => near(values)),
    );
    const navigation = addNavigation(godot);
    crowd.navigation = navigation;
    for (const id of upTo(3)) crowd.move_to(id, vector3((id - 1) * 200, 0, 200));
    navigation.advance(3);
    expect(upTo(3).map((id) => speedOf(crowd, id))).toEqual(near([3, 1.34, 1.34], 1));
    expect([...all.get_velocities()]).toEqual(upTo(3).flatMap((id) => [...crowd.get_instance_velocity(id)]));
    crowd.set_instance_speed(0, -1);
    crowd.get('locomotion').speed = 2;
    navigation.advance(2);
    expect(upTo(3).map((id) => speedOf(crowd, id))).toEqual(near([2, 2, 2], 1));
  });

  test.for([
    ['set_instance_radius', 0, 0],
    ['set_instance_mass', 0, Number.POSITIVE_INFINITY],
    ['set_instance_speed', 0, Number.NaN],
    ['set_instance_speed', 1, 1],
    ['set_instance_navigating', -1, false],
    ['get_instance_velocity', 1],
    ['get_instance_mass', 2 ** 32],
  ])('%s(%s, %s) is refused with one error', ([method, ...args]) => {
    const { crowd } = addScene(1);
    const before = crowd.save_state();
    expect(godot.errorsOf(() => crowd[method](...args))).toHaveLength(1);
    expect(crowd.save_state()).toEqual(before);
  });
});

describe('between two steps', () => {
  test('rays, joints and attachments are where the instance is drawn, and move evenly', () => {
    const navigation = addNavigation(godot, { step_rate: 10 });
    const crowd = addWalkers(godot, 1, { navigation });
    const attachment = godot.add(godot.create('GatJointAttachment3D', { joint: 'B0' }), crowd);
    crowd.set_instance_speed(0, 20);
    crowd.move_to(0, vector3(0, 0, 1000));
    navigation.advance(6);
    const places = upTo(12).map(() => {
      navigation.advance(1 / 60);
      attachment.update_transform();
      const z = attachment.get_global_position()[2];
      expect(originOf(crowd.get_joint_transform(0, 'B0'))[2]).toBeCloseTo(z, 4);
      const hits = [0, 1].map((off) => crowd.intersect_ray(vector3(-5, 1, z + off), vector3(5, 1, z + off)));
      expect(hits.map((hit) => hit.id)).toEqual([0, undefined]);
      return z;
    });
    const pace = speedOf(crowd, 0) / 60;
    expect(places.slice(1).map((z, frame) => z - places[frame])).toEqual(near(upTo(11).fill(pace)));
    expect([...crowd.get_instances_in_radius(vector3(...positionOf(crowd, 0)), 0.01)]).toEqual([0]);
  });
});

describe('reports', () => {
  test('an arrival is a signal, and waits in the batch once, however often it happens', () => {
    const { navigation, crowd } = addScene(3, { position: vector3(0, 0, 10) });
    const signals = godot.record(crowd, 'instance_arrived');
    for (const z of [12, 14]) {
      for (const id of upTo(3)) crowd.move_to(id, vector3(id, 0, z));
      navigation.advance(4);
    }
    expect(signals().flat().sort()).toEqual([0, 0, 1, 1, 2, 2]);
    crowd.remove_instance(1);
    crowd.add_instance();
    const batch = crowd.take_arrivals();
    expect([...batch.get('ids')].sort()).toEqual([0, 2]);
    expect(distance([...batch.get('positions')].slice(0, 3), [batch.get('ids')[0], 0, 14])).toBeLessThan(0.3);
    expect([batch.get_other_crowd(0), [...batch.get('other_ids')]]).toEqual([null, [-1, -1]]);
    expect(godot.errorsOf(() => batch.get_other_crowd(2))).toHaveLength(1);
    expect(crowd.take_arrivals().size()).toBe(0);
  });

  test('an arrival in the step under way is dropped when the instance gets another goal', () => {
    const navigation = addNavigation(godot, { callback_mode_process: IDLE });
    const crowd = addWalkers(godot, 2, { navigation });
    for (const id of upTo(2)) crowd.move_to(id, vector3(id, 0, 0));
    godot.frames(1);
    crowd.move_to(0, FAR);
    navigation.advance(1);
    expect([...crowd.take_arrivals().get('ids')]).toEqual([1]);
  });

  test('one that comes in reach names the other crowd and instance, by the groups that they have now', () => {
    const { navigation, crowd } = addScene(1);
    const prey = addWalkers(godot, 3, { navigation, position: vector3(0, 0, 3) });
    const signals = godot.record(crowd, 'instance_in_reach');
    navigation.advance(1);
    prey.set_instance_groups(2, 0x80000000);
    crowd.chase(0, 0x80000000);
    navigation.advance(5);
    expect(signals().map(([id, other, otherId]) => [id, other.objectId, otherId])).toEqual([[0, prey.objectId, 2]]);
    const batch = crowd.take_in_reach();
    expect([batch.get_other_crowd(0).objectId, [...batch.get('other_ids')]]).toEqual([prey.objectId, [2]]);
  });
});
