import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { listOrigins } from '../support/placement.ts';
import { overwrite } from '../support/rebake.ts';
import { arm } from '../support/rigs.ts';
import { nodePath, vector2 } from '../support/variant.ts';

const godot = useEngine();
const HINT = { suggestion: 3, typed: 23 };
const DUPLICATE_ALL = 2;
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const describeProperty = (object, name) => object.get_property_list().find((property) => property.name === name);
const warningsOf = (node) => [...node._get_configuration_warnings()];
const addCrowd = (properties, character = soldier) => godot.add(createCrowd(godot, character, properties));

test('whatever names a clip or a joint has a drop-down of the character’s', () => {
  const crowd = addCrowd({}, null);
  const [sequence, attachment] = [
    godot.create('GatSequence'),
    godot.create('GatAttachment', { joint: 'Head', mesh: godot.create('BoxMesh') }),
  ];
  godot.assignArray(crowd, 'sequences', [sequence]);
  godot.assignArray(crowd, 'attachments', [attachment]);
  const follower = godot.add(godot.create('GatJointAttachment3D', { joint: 'Head' }), crowd);
  const refreshes = godot.record(crowd, 'property_list_changed');
  crowd.character = soldier;
  expect(refreshes()).toHaveLength(1);
  const [clips, joints] = [soldier.get('rig').get_clip_names().join(), soldier.get('rig').get_joint_names().join()];
  for (const [object, name, hint, choices] of [
    [crowd, 'autoplay', HINT.suggestion, clips],
    [crowd, 'autoplay_clips', HINT.typed, `4/3:${clips}`],
    [sequence, 'clips', HINT.typed, `4/3:${clips}`],
    [crowd, 'root_motion_track', HINT.suggestion, joints],
    [attachment, 'joint', HINT.suggestion, joints],
    [follower, 'joint', HINT.suggestion, joints],
  ]) {
    expect(describeProperty(object, name)).toMatchObject({ hint, hint_string: choices });
  }
});

test.for([
  ['no character', () => ({ character: null }), 'Crowd dock at the bottom'],
  ['no instances', () => ({ instance_count: 0 }), 'Raise Instance Count'],
  ['no places', () => ({ instance_count: 5 }), 'choose New GatGridPlacement'],
  [
    'no spacing',
    () => ({ instance_count: 5, placement: godot.create('GatGridPlacement', { spacing: vector2(0, 0) }) }),
    'give them more space',
  ],
  [
    'no room',
    () => ({ instance_count: 5, placement: godot.create('GatScatterPlacement', { min_distance: 99 }) }),
    '4 instances found no room',
  ],
  ['no surface', () => ({ placement: godot.create('GatSurfacePlacement') }), "Set the placement's Surface"],
  ['no children', () => ({ placement: godot.create('GatNodePlacement') }), 'such as Marker3D'],
  ['an empty group', () => ({ placement: godot.create('GatNodePlacement', { group: 'foes' }) }), 'to the group "foes"'],
  ['an unknown clip', () => ({ autoplay: 'wlak' }), 'Did you mean "walk"? Choose one under Autoplay.'],
  ['an unknown listed clip', () => ({ autoplay_clips: ['run', 'fly'] }), 'Choose one under Autoplay Clips.'],
  ['an unknown root', () => ({ root_motion_track: nodePath('Tail') }), 'no joint "Tail"'],
  ['no root', () => ({ apply_root_motion: true }), 'Root Motion > Root Motion Track'],
  ['a multimesh', () => ({ multimesh: godot.create('MultiMesh') }), 'choose Clear'],
])('a crowd with %s has one warning', ([, listProperties, advice]) => {
  const crowd = addCrowd();
  expect(warningsOf(crowd)).toEqual([]);
  Object.assign(crowd, listProperties());
  expect(warningsOf(crowd)).toEqual([expect.stringContaining(advice)]);
});

test('warnings lead to the sequence or attachment that is wrong', () => {
  const crowd = addCrowd();
  godot.assignArray(crowd, 'sequences', [null, godot.create('GatSequence', { name: 'go', clips: ['walk', 'fly'] })]);
  godot.assignArray(crowd, 'attachments', [godot.create('GatAttachment', { joint: 'Tail' })]);
  expect(warningsOf(crowd)).toEqual(
    ['Playback > Sequences > 1 > Clips', 'it has no mesh', 'Drawing > Attachments > 0 > Joint'].map((text) =>
      expect.stringContaining(text),
    ),
  );
});

test('a joint attachment’s warnings lead step by step to one that works', () => {
  const [follower, crowd] = [godot.add(godot.create('GatJointAttachment3D', { instance_id: 1 })), addCrowd({}, null)];
  const steps = [
    ['set Crowd', follower, 'crowd', crowd],
    ['set Character', crowd, 'character', soldier],
    ['Choose one under Joint', follower, 'joint', 'Head'],
    ["raise the crowd's Instance Count", crowd, 'instance_count', 2],
  ];
  for (const [advice, target, property, value] of steps) {
    expect(warningsOf(follower)[0]).toContain(advice);
    target.set(property, value);
  }
  expect(warningsOf(follower)).toEqual([]);
});

test('a character that is baked again in place brings its new clips, and the instances stay', () => {
  const character = soldier.duplicate_deep(DUPLICATE_ALL);
  const crowd = addCrowd({ instance_count: 2, autoplay: 'walk' }, character);
  crowd.set_instance_transform(1, place([1, 2, 3]));
  crowd.play(0, 'run');
  character.emit_changed();
  expect(crowd.get_current_clip(0)).toBe('run');

  const fresh = bake(godot, arm(godot));
  fresh.get('rig').get_clip('bend').loop_mode = LOOP.linear;
  overwrite(godot, character, fresh);
  expect(warningsOf(crowd)).toEqual([expect.stringContaining('no clip "walk"')]);
  expect(describeProperty(crowd, 'autoplay').hint_string).toBe(fresh.get('rig').get_clip_names().join());
  crowd.autoplay = 'bend';
  godot.frames(1);
  expect([crowd.get_current_clip(0), listOrigins(crowd)[1], warningsOf(crowd)]).toEqual(['bend', [1, 2, 3], []]);
});

test.for([null, [4, 5, 6]])('what the inspector keeps for undo brings back instances at %j', (origin) => {
  const crowd = addCrowd({ instance_count: 3 });
  if (origin) crowd.set_instance_transform(2, place(origin));
  const history = godot.create('UndoRedo');
  const edit = (property, value) => {
    history.create_action(property);
    history.add_do_property(crowd, property, value);
    for (const name of [property, ...crowd._get_linked_undo_properties(property, value)])
      history.add_undo_property(crowd, name, crowd.get(name));
    history.commit_action();
  };
  edit('placement', godot.create('GatGridPlacement'));
  const grid = listOrigins(crowd);
  edit('instance_count', 1);
  history.undo();
  expect(listOrigins(crowd)).toEqual(grid);
  history.undo();
  expect(crowd.get_instance_transform(2)).toEqual(place(origin ?? [0, 0, 0]));
  history.redo();
  expect(listOrigins(crowd)).toEqual(grid);
  godot.script('func drop(object): object.free()').drop(history);
});

test('a new crowd stores nothing but its script', () => {
  const scene = godot.create('PackedScene');
  scene.pack(godot.add(godot.create('GatMultiMeshInstance3D')));
  expect(scene.get_state().get_node_property_count(0)).toBe(1);
});
