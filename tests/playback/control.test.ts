import { describe, expect, test } from 'vitest';
import { bake, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { addRulers, readRuler } from '../support/ruler.ts';
import { color, vector2, vector2i } from '../support/variant.ts';

const godot = useEngine();

/** The ruler's time after each step. */
const timesAfter = (crowd, steps, id = 0) =>
  steps.map((step) => crowd.advance(step) ?? Math.round(readRuler(crowd, id).time * 100) / 100 + 0);

describe('with the same commands as an AnimationPlayer, times and joints agree', () => {
  test.for([
    ['a section that loops', (duet) => duet.both('play_section', 'idle', 1, 1.7).run(2)],
    ['a section that ends', (duet) => duet.both('play_section', 'death', 0.3, 0.9).run(1)],
    ['backwards', (duet) => duet.both('play_backwards', 'walk').run(1.3)],
    ['a queue', (duet) => duet.play('attack').both('queue', 'death').both('queue', 'walk').run(3.3)],
    ['a stop and a fresh start', (duet) => duet.play('walk').run(0.4).both('stop').play('walk').run(0.3)],
    ['a pause and a resume', (duet) => duet.play('walk').run(0.4).both('pause').both('play').run(0.3)],
    [
      'a speed scale, through a fade',
      (duet) => duet.play('walk').set('speed_scale', 2).run(0.2).play('run', 1).run(0.3),
    ],
    ['a negative speed scale', (duet) => duet.play('walk').run(0.3).play('run', 1).set('speed_scale', -0.5).run(1)],
    [
      'a default blend time',
      (duet) => duet.set('playback_default_blend_time', 0.6).play('idle').run(0.2).play('run').run(0.3),
    ],
  ])('%s', ([, script]) => {
    const duet = script(new Duet(godot, DEMO_MODEL, bake(godot, DEMO_MODEL, { max_lod_count: 1 })));
    expect(duet.worst).toBeLessThan(0.003);
    expect(duet.crowd.get_current_animation_position(0)).toBeCloseTo(duet.player.get_current_animation_position(), 3);
    expect(duet.crowd.get_playing_speed(0)).toBe(duet.player.get_playing_speed());
  });
});

test('a pause freezes fades and overrides too, and resume keeps the speed', () => {
  const crowd = addRulers(godot, { autoplay: 'loop' });
  crowd.play(0, 'long', 1, 2);
  crowd.play_override(0, 'pingpong');
  crowd.advance(0.1);
  const frozen = readRuler(crowd);
  crowd.pause(0);
  crowd.advance(30);
  expect([readRuler(crowd), crowd.is_playing(0), crowd.get_playing_speed(0)]).toEqual([frozen, false, 0]);
  crowd.resume(0);
  crowd.advance(0.4);
  expect([
    crowd.get_current_animation_position(0),
    crowd.get_clip_weights(0).long,
    crowd.get_override_weight(0),
  ]).toEqual([1, 0.5, 1].map((value) => expect.closeTo(value, 4)));
});

test('stop shows the start, or keeps the pose, and either way the next play starts over', () => {
  const crowd = addRulers(godot, { autoplay: 'long', instance_count: 2 });
  crowd.advance(0.7);
  crowd.stop(0);
  crowd.stop(1, true);
  expect([0, 1].map((id) => timesAfter(crowd, [1], id)[0])).toEqual([0, 0.7]);
  crowd.play(1);
  expect(timesAfter(crowd, [0.2], 1)).toEqual([0.2]);
});

test('a change of speed or direction makes no jump', () => {
  const crowd = addRulers(godot, { autoplay: 'long' });
  crowd.advance(1);
  crowd.set_playing_speed(0, 3);
  expect(timesAfter(crowd, [0, 0.2])).toEqual([1, 1.6]);
  crowd.set_playing_speed(0, -1);
  expect(timesAfter(crowd, [0, 0.5, 1.2])).toEqual([1.6, 1.1, 2.4]);
});

test('one instance can ping-pong a section between markers', () => {
  const mark = (animation) => ['in', 'out'].map((name, index) => animation.add_marker(name, 0.2 + index * 0.5));
  const crowd = addRulers(godot, {}, mark);
  crowd.play_section_with_markers(0, 'once', 'in', 'out');
  crowd.set_loop_mode(0, LOOP.pingpong);
  expect(timesAfter(crowd, [0, 0.4, 0.3, 0.4])).toEqual([0.2, 0.6, 0.5, 0.3]);
});

test('a queue loses no time between clips, and play empties it', () => {
  const crowd = addRulers(godot);
  for (const clip of ['once', 'once', 'long', 'loop']) crowd.queue(0, clip);
  expect(crowd.get_queue(0)).toEqual(['once', 'long', 'loop']);
  expect([timesAfter(crowd, [2.3]), crowd.get_current_clip(0), crowd.get_queue(0)]).toEqual([[0.3], 'long', ['loop']]);
  crowd.play(0, 'once');
  expect(crowd.get_queue(0)).toEqual([]);
});

test('an inactive crowd stands still, and Engine.time_scale counts', () => {
  const crowd = addRulers(godot, { autoplay: 'long', callback_mode_process: 1, active: false });
  godot.frames(6);
  expect(timesAfter(crowd, [1])).toEqual([0]);
  crowd.active = true;
  godot.singleton('Engine').time_scale = 3;
  godot.frames(1);
  const start = readRuler(crowd).time;
  godot.frames(6);
  godot.singleton('Engine').time_scale = 1;
  expect(readRuler(crowd).time - start).toBeCloseTo(0.3, 2);
});

test('autoplay deals out clips and speeds from its seed', () => {
  const deal = (seed) => {
    const crowd = addRulers(godot, {
      instance_count: 300,
      autoplay_clips: ['loop', 'long'],
      autoplay_speed_range: vector2(0.5, 2),
      autoplay_seed: seed,
    });
    crowd.advance(0.4);
    return Array.from({ length: 300 }, (_, id) => [
      crowd.get_current_clip(id),
      crowd.get_current_animation_position(id) / 0.4,
    ]);
  };
  const hands = deal(5);
  const speeds = hands.map(([, speed]) => speed);
  expect(hands.filter(([clip]) => clip === 'loop').length).toSatisfy((count) => count > 120 && count < 180);
  expect([Math.min(...speeds), Math.max(...speeds)]).toEqual([expect.closeTo(0.5, 4), expect.closeTo(2, 4)]);
  expect(deal(5)).toEqual(hands);
  expect(deal(6)).not.toEqual(hands);
});

test('an instance follows autoplay until it is commanded, whatever else happens to it', () => {
  const crowd = addRulers(godot, { autoplay: 'once' });
  crowd.advance(5);
  crowd.speed_scale = -1;
  expect(timesAfter(crowd, [0.25])).toEqual([0.75]);
  crowd.instance_count = 3;
  crowd.pause(2);
  crowd.autoplay = 'long';
  expect([0, 1, 2].map((id) => crowd.get_current_clip(id))).toEqual(['long', 'long', 'once']);
});

test('removing an instance leaves the others their ids, and its id comes back fresh', () => {
  const crowd = addRulers(godot, { instance_count: 0, autoplay: 'loop' });
  expect([1, 2, 3].map((x) => crowd.add_instance(place([0, x, 0])))).toEqual([0, 1, 2]);
  crowd.select_all().play('once');
  crowd.set_instance_color(1, color(1, 0, 0));
  const finished = godot.record(crowd, 'animation_finished');
  crowd.advance(0.1);
  crowd.remove_instance(1);
  expect([[...crowd.get_instance_ids()], crowd.has_instance(1), crowd.get_instance_transform(2)]).toEqual([
    [0, 2],
    false,
    place([0, 3, 0]),
  ]);
  expect(godot.errorsOf(() => crowd.play(1, 'loop'))).toEqual([expect.stringMatching(/instance 1 was removed/)]);
  expect(crowd.add_instance()).toBe(1);
  expect([crowd.get_current_clip(1), crowd.get_instance_color(1), crowd.get_instance_transform(1)]).toEqual([
    'loop',
    color(1, 1, 1),
    place(),
  ]);
  crowd.advance(2);
  expect(finished().map(([id]) => id)).toEqual([0, 2]);
});

test('a selection commands its ids alone, and none if one is bad', () => {
  const crowd = addRulers(godot, { instance_count: 4, autoplay: 'loop' });
  const clips = () => [0, 1, 2, 3].map((id) => crowd.get_current_clip(id));
  crowd.select([1, 3]).play('long');
  expect(godot.errorsOf(() => crowd.select([0, 9, 12]).play('once'))).toEqual([
    expect.stringMatching(/^Cannot play "once" on 3 instances: one of them is 9/),
  ]);
  expect(clips()).toEqual(['loop', 'long', 'loop', 'long']);
});

test('a selection has each command of the crowd, with the same arguments after the id', () => {
  const listMethods = (object) =>
    Object.fromEntries(
      object
        .get_script()
        .get_script_method_list()
        .map(({ name, args }) => [name, args.map((arg) => arg.name)]),
    );
  const crowd = addRulers(godot);
  const own = listMethods(crowd);
  // The others take or give a value for each instance, or have no instance in their name.
  const isOwn =
    /^[_@]|^(get|find)_|remove_instances|^play_(varied|choices)$|^set_(\w+s|custom_data|parameter_array)$|^move_(to_points|in_formation)$|^apply_impulses$/;
  const shared = Object.entries(listMethods(crowd.select_all())).filter(([name]) => !isOwn.test(name));
  expect(shared.length).toBeGreaterThan(20);
  expect(shared.map(([name]) => [name, own[name]])).toEqual(shared.map(([name, args]) => [name, ['id', ...args]]));
});

test('every player of a large crowd keeps its own layers', () => {
  const crowd = addRulers(godot, { instance_count: 5000, autoplay: 'loop' });
  crowd.advance(0.2);
  crowd.select_all().play('long', 1);
  crowd.select_all().play_override('pingpong');
  crowd.advance(0.3);
  const readings = [0, 4095, 4096, 4999].map((id) => readRuler(crowd, id));
  expect(readings).toEqual(Array(4).fill({ time: expect.closeTo(0.3, 2), clip: expect.closeTo(1, 2) }));
});

describe('the methods of VATMultiMeshInstance3D', () => {
  test('take a track number for a clip index', () => {
    const crowd = addRulers(godot, { instance_count: 2 });
    expect(['long', 'once', 'nope'].map((name) => crowd.get_track_number_from_name(name))).toEqual([0, 2, -1]);
    crowd.update_all_instances(0, 3, 1);
    crowd.update_instance_track(1, 2);
    crowd.play_next_track_instance(0);
    expect([0, 1].map((id) => crowd.get_track_number_from_instance(id))).toEqual([0, 2]);

    const frames = [0, 1, 2, 3].map((track) => crowd.get_start_end_frames_from_track_number(track));
    expect(frames.map(([start]) => start)).toEqual([0, ...frames.slice(0, -1).map(([, end]) => end + 1)]);
    expect(crowd.get_start_end_frames_from_instance(1)).toEqual(frames[2]);
    expect([frames[3], vector2i(5, 99)].map((vector) => crowd.get_track_number_from_track_vector(vector))).toEqual([
      3, -1,
    ]);
  });

  test.for([
    [true, [1, 2]],
    [false, [0, 0]],
  ])('with rand_anim_offset %s put offsets of 0.4 and 0.8 at %j', ([isOn, times]) => {
    const crowd = addRulers(godot, { instance_count: 2, rand_anim_offset: isOn });
    for (const id of [0, 1]) crowd.update_instance(id, 0.4, 0, 1);
    crowd.update_instance_animation_offset(1, 0.8);
    expect([0, 1].map((id) => timesAfter(crowd, [0], id)[0])).toEqual(times);
  });

  test('fade from the present alpha, after a delay', () => {
    const crowd = addRulers(godot);
    crowd.update_instance_alpha(0, 0.8);
    crowd.fade_out_instance(0, 2, 1);
    const alphas = [0.9, 1.1].map((step) => crowd.advance(step) ?? crowd.get_instance_alpha(0));
    crowd.fade_in_instance(0);
    crowd.advance(0.5);
    expect([...alphas, crowd.get_instance_alpha(0)]).toEqual([0.8, 0.4, 0.7].map((alpha) => expect.closeTo(alpha, 4)));
  });
});
