import { describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, toRows } from '../support/math.ts';
import { bakeRuler, readRuler } from '../support/ruler.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine();
const { NaN: NAN, POSITIVE_INFINITY: INFINITY } = Number;
const rowsOf = (...origins) => Float32Array.from(origins.flatMap((origin) => toRows(place(origin))));

const BAD_CALLS = [
  [
    'play',
    [1, 'lopo'],
    'Cannot play "lopo" on instance 1: the unsaved character has no such clip. Did you mean "loop"?',
  ],
  ['play', [1, 'xyz'], /has no such clip\. It has "long", "loop", "once", "pingpong"\.$/],
  ['play', [3, 'once'], /^Cannot play "once" on instance 3: the crowd has instances 0 to 2\. Use one of/],
  ['play', [-1, 'once'], /instances 0 to 2/],
  ['play', [1, 'once', NAN], /blend_time is nan\. Pass a number/],
  ['play', [1, 'once', 0, INFINITY], /speed is inf\. Pass a number/],
  ['seek', [1, NAN], /^Cannot seek instance 1: the time is nan/],
  ['seek', [9, 0], /instances 0 to 2/],
  ['advance', [NAN], /^Cannot advance by nan seconds/],
  ['advance', [-1], /^Cannot advance by -1\.0 seconds/],
  ['set_instance_transform', [3, place()], /^Cannot set the transform of instance 3/],
  ['set_instance_transform', [1, place([NAN, 0, 0])], /Pass finite numbers/],
  ['set_instance_transforms', [new Float32Array(13)], /there are 13 floats\. Pass 12 for each instance/],
  [
    'set_instance_transforms',
    [rowsOf([1, 1, 1], [2, 2, 2]), 2],
    /for instances 2 to 3, but the crowd has instances 0 to 2/,
  ],
  ['set_instance_transforms', [rowsOf([1, 1, 1]), -1], /for instances -1 to -1/],
  ['set_instance_transforms', [rowsOf([1, 1, 1], [0, NAN, 0]), 1], /the one for instance 2 holds nan/],
  ['set_instance_transforms', [rowsOf([1, 1, -INFINITY])], /the one for instance 0 holds -inf/],
  ['set_instance_visible', [3, false], /^Cannot show or hide instance 3/],
  ['get_instance_transform', [3], /instances 0 to 2/],
  ['get_current_clip', [3], /instances 0 to 2/],
  ['get_joint_transform', [1, 'b1'], /has no such joint\. Did you mean "B1"\?$/],
  ['set', ['instance_count', -1], /a crowd holds 0 to 1048576/],
  ['set', ['instance_count', 2 ** 31], /a crowd holds 0 to 1048576/],
  ['play_section', [1, 'once', 0.6, 0.2], /Make it end after it starts/],
  ['play_section', [1, 'once', 0.1, NAN], /a time is nan/],
  ['play_section_with_markers', [1, 'once', 'in', ''], /it has no marker "in"/],
  ['play_mix', [1, ['loop', 'once'], [1]], /there are 1 weights\. Pass one for each clip/],
  ['play_mix', [1, ['loop', 'once'], [0, 0]], /every weight is 0/],
  ['play_mix', [1, ['loop', 'once'], [1, -1]], /a weight is -1/],
  ['play_mix', [1, Array(5).fill('loop'), Array(5).fill(1)], /there are 5 clips\. Pass 1 to 4/],
  ['play_mix', [1, ['loop'], [1], [0, 0]], /there are 2 times/],
  ['queue', [1, 'nope'], /^Cannot queue "nope" on instance 1/],
  ['pause', [2 ** 32], /instances 0 to 2/],
  ['set_playing_speed', [1, NAN], /speed is nan/],
  ['set_loop_mode', [1, 5], /Use an Animation\.LOOP_ constant/],
  ['set_blend_position', [1, 0.5, -1], /glide_time is -1/],
  ['set_blend_time', ['loop', 'lnog', 1], /Did you mean "long"/],
  ['play_override', [1, 'nope'], /^Cannot play the override "nope" on instance 1/],
  ['stop_override', [1, 2], /the layer is 2\. Use 0 or 1/],
  ['set_instance_alpha', [1, 2], /alpha is 2\.0\. Pass a number from 0 to 1/],
  ['set_instance_color', [1, color(NAN, 0, 0)], /Pass finite numbers/],
  ['set_instance_mesh_visible', [1, 'arm', false], /no such mesh or attachment\. Did you mean "Arm"/],
  ['add_instance', [place([0, INFINITY, 0])], /^Cannot add an instance/],
  ['remove_instance', [3], /^Cannot remove instance 3/],
  ['get_root_motion_position', [1], /root motion is off/],
  ['copy_pose_to', [1, null], /the target is null/],
  ['copy_pose_from', [1, null], /the source is null/],
  ['intersect_ray', [vector3(NAN, 0, 0), vector3(0, 0, 0)], /^Cannot cast the ray/],
  ['get_instances_in_radius', [vector3(0, 0, 0), -1], /the radius is -1/],
  ['update_instance', [1, 0, 9, 1], /the character has tracks 0 to 3/],
  ['update_all_instances', [0, 1, 7], /alpha is 7/],
  ['set', ['speed_scale', INFINITY], /^Cannot set speed_scale/],
  ['set', ['skinning', 2], /Use SKINNING_DUAL_QUATERNION or SKINNING_LINEAR/],
  ['set', ['callback_mode_process', 3], /^Cannot set callback_mode_process to 3/],
];

function snapshot(crowd) {
  const properties = ['instance_count', 'skinning', 'callback_mode_process'].map((name) => crowd.get(name));
  const instances = [0, 1, 2].map((id) => [
    crowd.get_instance_transform(id),
    crowd.is_instance_visible(id),
    readRuler(crowd, id),
  ]);
  return { properties, instances };
}

test.for(BAD_CALLS)('bad call %# of %s logs one error and changes nothing', ([method, args, message]) => {
  const [crowd, untouched] = [0, 1].map(() =>
    godot.add(createCrowd(godot, bakeRuler(godot), { instance_count: 3, autoplay: 'loop' })),
  );
  expect(godot.errorsOf(() => crowd[method](...args))).toEqual([
    typeof message === 'string' ? message : expect.stringMatching(message),
  ]);
  for (const either of [crowd, untouched]) either.advance(0.3);
  expect(snapshot(crowd)).toEqual(snapshot(untouched));
});

test.for([
  [{ mask: { b1: 1 } }, /no such joint\. Did you mean "B1"/],
  [{ mask: { B1: 'all' } }, /the mask's weight for "B1" is nan/],
  [{ weight: 1.5 }, /weight is 1\.5/],
])('an override with the options %j is refused', ([options, message]) => {
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot)));
  const errors = godot.errorsOf(() => crowd.play_override(0, 'once', godot.create('GatOverrideOptions', options)));
  expect([errors, crowd.get_override_clip(0)]).toEqual([[expect.stringMatching(message)], '']);
});

test.for([
  [{ clips: ['loop'] }, /needs two or more clips/],
  [{ clips: ['loop', 'lnog'] }, /the sequence names "lnog", but .* Did you mean "long"/],
  [{ clips: ['loop', 'long'], positions: [1, 1] }, /Make each larger than the one before/],
  [{ clips: ['loop', 'long'], speeds: [1] }, /Give as many positions and speeds, or none/],
])('the sequence %j is refused', ([properties, message]) => {
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot)));
  godot.assignArray(crowd, 'sequences', [godot.create('GatSequence', { name: 'row', ...properties })]);
  expect([godot.errorsOf(() => crowd.play(0, 'row')), crowd.get_current_clip(0)]).toEqual([
    [expect.stringMatching(message)],
    '',
  ]);
});

test('every public argument has a type, so that a wrong one is caught in the editor', () => {
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot)));
  const objects = [
    crowd,
    crowd.select_all(),
    crowd.get('character').get('rig').get_clip('loop'),
    godot.create('GatBaker'),
  ];
  const methods = objects
    .flatMap((object) => object.get_script().get_script_method_list())
    .filter(({ name }) => /^[a-z]/.test(name));
  expect(methods.length).toBeGreaterThan(80);
  // A graph's parameter has the type that its node gives it.
  const isUntyped = ({ name, args }) =>
    !/^set_(default_)?parameter(_array)?$/.test(name) && args.some(({ type }) => type === 0);
  expect(methods.filter(isUntyped).map(({ name }) => name)).toEqual([]);
});

test('a subclass may have its own state and callbacks', () => {
  const crowd = godot.script(`extends GatMultiMeshInstance3D
var _state := 0
func _process(_delta):
	_state += 1`);
  godot.add(Object.assign(crowd, { character: bakeRuler(godot), instance_count: 1, autoplay: 'loop' }));
  godot.frames(6);
  expect([crowd.get('_state'), readRuler(crowd).time]).toEqual([6, expect.closeTo(0.1, 2)]);
});

test('an unknown autoplay clip logs one error, and the instances carry on', () => {
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot), { autoplay: 'loop' }));
  const errors = godot.errorsOf(() => {
    crowd.autoplay = 'onec';
    godot.frames(3);
  });
  expect(errors).toEqual([expect.stringMatching(/^Cannot autoplay "onec": .* Did you mean "once"\?$/)]);
  expect(crowd.get_current_clip(0)).toBe('loop');
});

test('a crowd with no character, or an empty one, says so', () => {
  const crowd = godot.add(createCrowd(godot, null));
  expect(godot.errorsOf(() => crowd.play(0, 'walk'))).toEqual([
    'Cannot play "walk" on instance 0: the crowd has no character. Set its character first.',
  ]);
  expect(godot.errorsOf(() => crowd.set('character', godot.create('GatCharacter')))).toEqual([
    expect.stringMatching(/is empty\. Make one with/),
  ]);
});

test('a rig and a clip refuse bad calls too', () => {
  const rig = bakeRuler(godot).get('rig');
  const clip = rig.get_clip('loop');
  const errors = godot.errorsOf(() => {
    expect(rig.get_clip('Loop')).toBeNull();
    Object.assign(clip, { loop_mode: 7, length: 3 });
  });
  expect(errors).toEqual(
    [/Did you mean "loop"/, /Use an Animation\.LOOP_/, /the bake fixes it/].map((text) => expect.stringMatching(text)),
  );
  expect([clip.get('loop_mode'), clip.get('length')]).toEqual([1, 1]);
});

describe('properties', () => {
  test('may be set in any order, in or out of the tree', () => {
    const properties = Object.entries({
      character: bakeRuler(godot),
      instance_count: 4,
      autoplay: 'loop',
      rand_anim_offset: true,
    });
    const times = [0, 1, 2, 3, 4].map((shift) => {
      const crowd = godot.create('GatMultiMeshInstance3D', { callback_mode_process: 2 });
      for (let step = 0; step < 4; step++) {
        if (step === shift) godot.add(crowd);
        crowd.set(...properties[(step * 3 + shift) % 4]);
      }
      if (shift === 4) godot.add(crowd);
      godot.frames(1);
      crowd.advance(0.1);
      return readRuler(crowd, 3).time;
    });
    expect(new Set(times).size).toBe(1);
  });

  test('a new character and its own autoplay clip can be set in either order', () => {
    const crowd = godot.add(createCrowd(godot, bakeRuler(godot), { autoplay: 'loop' }));
    Object.assign(crowd, { autoplay: 'walk', character: bake(godot, DEMO_MODEL) });
    godot.frames(2);
    Object.assign(crowd, { character: bakeRuler(godot), autoplay: 'once' });
    godot.frames(2);
    expect(crowd.get_current_clip(0)).toBe('once');
  });

  test('instances keep their state through a resize, and a reused id starts afresh', () => {
    const crowd = godot.add(createCrowd(godot, bakeRuler(godot), { instance_count: 3 }));
    crowd.set_instance_transforms(rowsOf([1, 0, 0], [2, 0, 0]), 1);
    for (const id of [1, 2]) crowd.play(id, 'once');
    crowd.set_instance_visible(2, false);
    crowd.instance_count = 2;
    crowd.instance_count = 900;
    const read = (id) => [crowd.get_instance_transform(id), crowd.get_current_clip(id), crowd.is_instance_visible(id)];
    expect([1, 2, 899].map(read)).toEqual([[place([1, 0, 0]), 'once', true], ...Array(2).fill([place(), '', true])]);
  });

  test.for([1, 40, 100])('a bulk write of %d of 100 transforms touches only its own', (count) => {
    const crowd = godot.add(createCrowd(godot, null, { instance_count: 100 }));
    const first = (100 - count) >> 1;
    crowd.set_instance_transforms(rowsOf(...Array.from({ length: count }, (_, id) => [first + id + 1, 0, 0])), first);
    const expected = Array.from({ length: 100 }, (_, id) => (id >= first && id < first + count ? id + 1 : 0));
    expect(expected.map((_, id) => crowd.get_instance_transform(id)[9])).toEqual(expected);
  });
});

test('a number that is not finite is found at any place in a bulk move, and a huge one is not mistaken for it', () => {
  const crowd = godot.add(godot.create('GatMultiMeshInstance3D', { instance_count: 7 }));
  const rows = new Float32Array(7 * 12);
  const refusals = [...rows.keys()].map((at) => {
    const bad = rows.with(at, [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY][at % 3]);
    return godot
      .errorsOf(() => crowd.set_instance_transforms(bad))
      .join()
      .match(/for instance (\d)/)?.[1];
  });
  expect(refusals).toEqual([...rows.keys()].map((at) => String(Math.floor(at / 12))));
  crowd.set_instance_transforms(rows.fill(3e38));
  expect(crowd.get_instance_transform(6)[0]).toBeGreaterThan(1e38);
});
