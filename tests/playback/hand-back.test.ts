// copy_pose_from, held against the scene that it reads.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Nodes } from '../support/graph.ts';
import { combine, distance, originOf, place, separation, turn, upTo } from '../support/math.ts';
import { RIGS, Y } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { nodePath, quaternion, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const globalJoint = (crowd, id, joint) => combine(crowd.get_global_transform(), crowd.get_joint_transform(id, joint));
const gapTo = (joints, crowd, id = 0) =>
  Math.max(...joints.map(([name, expected]) => separation(expected, globalJoint(crowd, id, name), 0.2)));
const readJoints = (crowd, id = 0) =>
  ['Hips', 'Head', 'LeftHand', 'RightFoot'].map((name) => [name, globalJoint(crowd, id, name)]);
const addCrowd = (properties) => godot.add(createCrowd(godot, soldier, properties));

/** On its back, with its hips at a point. */
function addFallen(hips = [4, 0.2, 0]) {
  const twin = new Twin(godot, DEMO_MODEL, soldier);
  const [skeleton] = twin.find('Skeleton3D');
  twin.pose('idle', 0.2);
  skeleton.set_bone_pose_position(skeleton.find_bone('Hips'), vector3(...hips));
  skeleton.set_bone_pose_rotation(skeleton.find_bone('Hips'), quaternion(...turn([1, 0, 0], -90)));
  return Object.assign(twin, { skeleton });
}

test.for([
  'the soldier',
  'a moved, turned and scaled armature',
  'two skeletons with the same bone names',
  'nodes alone, with stepped, cubic and eased keys',
])('%s comes back in the pose and on the spot that it was handed off in', (name) => {
  const scene = name in RIGS ? RIGS[name](godot) : DEMO_MODEL;
  const character = name in RIGS ? bake(godot, scene) : soldier;
  const variation = godot.create('GatVariation', { size_range: vector2(0.5, 0.8) });
  const transform = place([5, 1, 0], turn(Y, 90), [2, 2, 2]);
  const crowd = godot.add(createCrowd(godot, character, { transform, variation }));
  const spot = place([1, 0, 3], turn(Y, 40));
  crowd.set_instance_transform(0, spot);
  crowd.play(0, character.get('rig').get_clip_names()[0]);
  crowd.advance(0.4);
  const twin = new Twin(godot, scene, character);
  crowd.copy_pose_to(0, twin.model);
  crowd.advance(0.3);
  crowd.set_instance_transform(0, place());
  crowd.copy_pose_from(0, twin.model);
  crowd.advance(0.3);
  expect(gapTo(twin.jointTransforms(), crowd)).toBeLessThan(1e-4);
  if (character === soldier) expect(separation(crowd.get_instance_transform(0), spot, 1)).toBeLessThan(1e-4);
  expect([crowd.is_playing(0), crowd.get_current_clip(0)]).toEqual([false, '']);
});

test('a ragdoll that has lost a limb far away is refused, since all instances would be culled by its size', () => {
  const [crowd, twin] = [addCrowd(), addFallen()];
  twin.skeleton.set_bone_pose_position(twin.skeleton.find_bone('LeftHand'), vector3(0, -300, 0));
  expect(godot.errorsOf(() => crowd.copy_pose_from(0, twin.model))).toEqual([
    expect.stringContaining('lies far from the rest'),
  ]);
});

test('the origin goes under a body that has left it, upright, and down to a body that has fallen off a ledge', () => {
  const crowd = addCrowd();
  for (const [hips, height] of [
    [[4, 0.2, 0], 0],
    [[0, -4.8, 0], -5],
  ]) {
    const twin = addFallen(hips);
    crowd.copy_pose_from(0, twin.skeleton);
    expect(gapTo(twin.jointTransforms(), crowd)).toBeLessThan(1e-4);
    const transform = crowd.get_instance_transform(0);
    expect(distance(originOf(transform), [hips[0], height, 0])).toBeLessThan(0.2);
    expect(separation(transform, place(originOf(transform)), 1)).toBeLessThan(1e-5);
  }
  crowd.copy_pose_from(0, addFallen().model);
  expect(originOf(crowd.get_instance_transform(0))[1]).toBe(0);
});

test('it takes the pose that modifiers leave, at any moment, and leaves the skeleton as it was', () => {
  const { skeleton, model } = addFallen();
  const modifier = godot.script(`extends SkeletonModifier3D
func _process_modification_with_delta(_delta: float) -> void:
	get_skeleton().set_bone_pose_position(get_skeleton().find_bone("Hips"), Vector3(7, 0.2, 1))
`);
  skeleton.add_child(modifier);
  const crowd = addCrowd();
  for (const frames of [0, 2]) {
    if (frames > 0) godot.frames(frames);
    crowd.copy_pose_from(0, model);
    expect(distance(originOf(globalJoint(crowd, 0, 'Hips')), [7, 0.2, 1])).toBeLessThan(1e-4);
    expect(distance(skeleton.get_bone_pose_position(skeleton.find_bone('Hips')), [4, 0.2, 0])).toBeLessThan(1e-5);
  }
});

test.for(['', 'Hips'])('a later clip fades out of it with no jump, with root motion on "%s"', (root) => {
  const crowd = addCrowd({ instance_count: 2, root_motion_track: nodePath(root) });
  const twin = addFallen();
  crowd.play(0, 'run');
  crowd.queue(0, 'walk');
  crowd.play_override(0, 'wave');
  crowd.copy_pose_from(0, twin.model);
  crowd.advance(1);
  expect(gapTo(twin.jointTransforms(), crowd)).toBeLessThan(1e-4);
  expect([crowd.get_override_clip(0), [...crowd.get_queue(0)]]).toEqual(['', []]);
  crowd.set_instance_transform(1, crowd.get_instance_transform(0));
  let before = readJoints(crowd);
  crowd.play(0, 'idle', 1);
  crowd.play(1, 'idle');
  for (const _ of upTo(22)) {
    crowd.advance(0.05);
    expect(gapTo(before, crowd)).toBeLessThan(0.15);
    before = readJoints(crowd);
  }
  expect(gapTo(readJoints(crowd, 1), crowd)).toBeLessThan(1e-4);
});

test('it takes an instance off its graph, which later fades out of it too', () => {
  const nodes = new Nodes(godot);
  const crowd = addCrowd({ instance_count: 2, graph: nodes.graph(nodes.node('mix', 'Blend2', ['idle', 'walk'])) });
  const twin = addFallen();
  crowd.advance(0.2);
  crowd.copy_pose_from(0, twin.model);
  crowd.advance(1);
  crowd.play_graph(0, 1);
  crowd.advance(0.02);
  expect(gapTo(twin.jointTransforms(), crowd)).toSatisfy((gap) => gap > 0.001 && gap < 0.1);
  crowd.advance(1);
  expect(originOf(globalJoint(crowd, 0, 'Head'))[1]).toBeGreaterThan(1.3);
});

test('rays hit it where it lies, even far from where any clip goes', () => {
  const crowd = addCrowd();
  const twin = addFallen();
  const shootDown = ([x, , z]) => crowd.intersect_ray(vector3(x, 9, z), vector3(x, -9, z));
  expect(shootDown([0, 0, 0]).id).toBe(0);
  twin.skeleton.set_bone_pose_position(twin.skeleton.find_bone('Head'), vector3(12, 0, 0));
  crowd.copy_pose_from(0, twin.model);
  expect(shootDown(originOf(globalJoint(crowd, 0, 'Head'))).joint).toBe('Head');
  expect([shootDown([4, 0, 0]).id, shootDown([0, 0, 0])]).toEqual([0, {}]);
});

test('it is saved, also in the middle of a fade, and leaves no trace once nobody shows it', () => {
  const [crowd, loaded] = upTo(2).map(() => addCrowd({ instance_count: 3, autoplay: 'walk' }));
  for (const id of [0, 2]) crowd.copy_pose_from(id, addFallen([id, 0.2, 3]).model);
  crowd.play(2, 'run', 1);
  crowd.advance(0.3);
  const bytes = crowd.save_state();
  expect(loaded.load_state(bytes)).toBe(true);
  for (const played of [crowd, loaded]) played.advance(0.2);
  for (const id of upTo(3)) expect(readJoints(loaded, id)).toEqual(readJoints(crowd, id));
  crowd.remove_instance(0);
  crowd.advance(1);
  expect([...crowd.get('_gat_state').get('core').list_held_ids()]).toEqual([]);
  expect(crowd.get_current_clip(crowd.add_instance(place()))).toBe('walk');
});

test('the room of poses that nobody shows is used again', () => {
  const crowd = addCrowd({ instance_count: 60 });
  const [first, other] = [addFallen([9, 0.2, 9]), addFallen()];
  crowd.copy_pose_from(0, first.model);
  for (const id of upTo(60).slice(1)) {
    crowd.copy_pose_from(id, other.model);
    crowd.play(id, 'idle', 0.1);
    crowd.advance(0.05);
  }
  expect(crowd.get('_gat_state').get('core').count_held_places()).toBe(16);
  expect(gapTo(first.jointTransforms(), crowd)).toBeLessThan(1e-4);
});

test('a source that cannot be used gets one error, and changes nothing', () => {
  const crowd = addCrowd({ autoplay: 'walk' });
  const [exploded, before] = [addFallen([1e9, 0, 0]), crowd.save_state()];
  for (const [source, message] of [
    [godot.add(godot.create('Node3D')), /has none of the character's joints/],
    [exploded.model, /is not finite, or is vast/],
  ])
    expect(godot.errorsOf(() => crowd.copy_pose_from(0, source))).toEqual([expect.stringMatching(message)]);
  expect(crowd.save_state()).toEqual(before);
});
