import { expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything, createEverything } from '../support/everything.ts';
import { changeAtRandom } from '../support/graph.ts';
import { place, seededRandom } from '../support/math.ts';
import { arm, slide, startArm } from '../support/rigs.ts';
import { addRulers, RULER_CLIPS, readRuler } from '../support/ruler.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
const mark = (animation) => animation.add_marker('middle', 0.5);

/** One instance in each kind of state. */
function addBusyCrowd() {
  const autoplay = {
    autoplay_clips: ['loop', 'long'],
    autoplay_speed_range: vector2(1, 2),
    rand_anim_offset: true,
    autoplay_seed: 4,
  };
  const crowd = addRulers(godot, { instance_count: 7, speed_scale: 1.5, ...autoplay }, mark);
  crowd.advance(100.3);
  crowd.play(1, 'once', 2);
  crowd.queue(1, 'row');
  crowd.play(2, 'row');
  crowd.set_blend_position(2, 1, 3);
  crowd.play_override(3, 'long', godot.create('GatOverrideOptions', { mask: { B0: 0.5 } }));
  crowd.play_mix(4, ['loop', 'pingpong'], [1, 2]);
  crowd.remove_instance(5);
  crowd.set_instance_transform(6, place([0, 4, 0]));
  crowd.set_instance_color(6, color(0.5, 0.25, 1));
  crowd.set_instance_custom_data(6, color(1, 2, 3, 4));
  crowd.set_instance_mesh_visible(6, 'Arm', false);
  crowd.fade_out_instance(6, 4);
  crowd.advance(0.2);
  crowd.pause(4);
  return crowd;
}

function describeCrowd(crowd) {
  const getters = [
    'get_current_clip',
    'get_queue',
    'get_clip_weights',
    'is_playing',
    'get_instance_transform',
    'get_instance_color',
    'get_instance_custom_data',
    'get_instance_alpha',
  ];
  return [...crowd.get_instance_ids()].map((id) => [
    id,
    readRuler(crowd, id),
    crowd.is_instance_mesh_visible(id, 'Arm'),
    ...getters.map((getter) => crowd[getter](id)),
  ]);
}

function watch(crowd) {
  const take = ['animation_event', 'animation_finished', 'override_finished'].map((signal) =>
    godot.record(crowd, signal),
  )[0];
  return [0, 0.3, 0.5, 2].map((step) => crowd.advance(step) ?? [describeCrowd(crowd), take()]);
}

test('another crowd carries on from the bytes exactly as the first does, signals included', () => {
  const first = addBusyCrowd();
  const second = godot.add(createCrowd(godot, first.get('character'), { instance_count: 30, autoplay: 'once' }));
  second.play(0, 'pingpong');
  expect(second.load_state(first.save_state())).toBe(true);
  const future = watch(first);
  expect(future.flatMap(([, signals]) => signals).length).toBeGreaterThan(8);
  expect(watch(second)).toEqual(future);
  expect(second.add_instance()).toBe(5);
});

test('a crowd can go back to its own earlier state', () => {
  const crowd = addBusyCrowd();
  const [bytes, before] = [crowd.save_state(), describeCrowd(crowd)];
  crowd.select_all().play('once');
  crowd.advance(9);
  crowd.load_state(bytes);
  expect(describeCrowd(crowd)).toEqual(before);
});

test('clips are matched by name, so a rebake that adds one loads older state', () => {
  const first = addBusyCrowd();
  const builder = startArm(godot);
  for (const [name, { length }] of [['added', { length: 1 }], ...Object.entries(RULER_CLIPS)]) {
    builder.clip(name, length, [slide('position', 'Skeleton:B0', [0, 0, 0], [1, 0, 0])]);
  }
  const second = godot.add(createCrowd(godot, bake(godot, builder.pack())));
  second.load_state(first.save_state());
  const read = (crowd) =>
    [1, 2, 3, 4].map((id) => [crowd.get_clip_weights(id), crowd.get_queue(id), crowd.get_override_clip(id)]);
  expect(read(second)).toEqual(read(first));
});

test('a clip that is gone matters only if an instance plays it, or is to', () => {
  const without = (source) =>
    bake(godot, DEMO_MODEL, { max_lod_count: 1, clips: [godot.create('GatClipOptions', { source, enabled: false })] });
  const saved = godot.add(createCrowd(godot, bake(godot, DEMO_MODEL, { max_lod_count: 1 })));
  godot.assignArray(saved, 'sequences', [godot.create('GatSequence', { name: 'fight', clips: ['idle', 'attack'] })]);
  saved.play(0, 'fight');
  saved.play(0, 'attack', 0);
  saved.play(0, 'walk', 0.2);
  saved.queue(0, 'wave');
  saved.advance(0.3);
  const [loses, needs] = ['attack', 'wave'].map((clip) => godot.add(createCrowd(godot, without(clip))));
  expect([loses.load_state(saved.save_state()), loses.get_current_clip(0), loses.get_queue(0)]).toEqual([
    true,
    'walk',
    ['wave'],
  ]);
  expect(loses.load_state(loses.save_state())).toBe(true);
  expect(godot.errorsOf(() => needs.load_state(saved.save_state()))).toEqual([
    expect.stringContaining('plays a clip "wave"'),
  ]);
});

test.for([
  [/are not from save_state/, () => new Uint8Array()],
  [/are not from save_state/, (bytes) => bytes.toReversed()],
  [/cut short or damaged/, (bytes) => bytes.slice(0, -5)],
  [/cut short or damaged/, (bytes) => bytes.with(60, bytes[60] ^ 1)],
  [/has format 9, which is newer/, (bytes) => bytes.with(4, 9)],
  [
    /a clip "bend" that this character lacks/,
    () => godot.add(createCrowd(godot, bake(godot, arm(godot)), { autoplay: 'bend' })).save_state(),
  ],
])('bad bytes get the error %s, and change nothing', ([message, spoil]) => {
  const crowd = addBusyCrowd();
  const [bytes, before] = [spoil(crowd.save_state()), describeCrowd(crowd)];
  expect(godot.errorsOf(() => expect(crowd.load_state(bytes)).toBe(false))).toEqual([expect.stringMatching(message)]);
  expect(describeCrowd(crowd)).toEqual(before);
});

test.for([1, 2, 3, 4])('whatever commands from seed %i leave, the state loads and is the same', (seed) => {
  const parts = bakeEverything(godot);
  const [crowd, other] = [0, 1].map(() => godot.add(createEverything(godot, parts)));
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const clip = () => pick(['gulp', 'sway', 'puff', 'mirrored/gulp']);
  const time = () => pick([0, -1, random()]);
  const speed = () => pick([1, -1, 0, 1000, random() * 3]);
  const override = () => ({ layer: pick([0, 1]), loop: random() < 0.5, additive: random() < 0.5, weight: random() });
  const graph = (id) => ({
    set: (name, value) => crowd.set_parameter(id, `parameters/${name}`, value),
    travel: (state) => crowd.travel(id, state),
  });
  const commands = [
    (id) => crowd.play(id, pick([clip(), 'both']), time(), speed()),
    (id) => crowd.play_section(id, clip(), random() / 2, pick([-1, 0.5 + random()]), time(), speed()),
    (id) => crowd.play_mix(id, ['sway', 'gulp'], [random(), 0.1], [], time()),
    (id) => crowd.play_override(id, clip(), godot.create('GatOverrideOptions', override())),
    (id) => crowd.queue(id, pick([clip(), 'both'])),
    (id) =>
      crowd[pick(['pause', 'resume', 'stop', 'stop_override', 'play_graph', 'play_graph', 'fade_out_instance'])](id),
    (id) => crowd.set_playing_speed(id, pick([-1, 0, 2])),
    (id) => crowd.set_instance_mirrored(id, random() < 0.5),
    (id) => crowd.set_ik_target(id, 'tip', vector3(1, 2, 3), random()),
    (id) => crowd.set_blend_shape_value(id, 'Nose', random() * 4 - 2),
    (id) => [crowd.remove_instance(id), crowd.add_instance()],
    () => crowd.set('speed_scale', pick([1, -1, 0, 2])),
    () =>
      crowd.get('sequences')[0].set(
        'clips',
        pick([
          ['sway', 'puff'],
          ['sway', 'gulp', 'puff'],
        ]),
      ),
    ...Array(4).fill((id) => changeAtRandom(graph(id), random)),
  ];
  for (let step = 0; step < 150; step++) {
    pick(commands)(pick([0, 1, 2]));
    crowd.advance(pick([0, 0.01, random() / 2]));
    expect(other.load_state(crowd.save_state())).toBe(true);
    const joints = [crowd, other].map((each) => [0, 1, 2].flatMap((id) => each.get_joint_transform(id, 'B2')));
    expect(joints[1]).toEqual(joints[0].map((value) => expect.closeTo(value, 4)));
  }
});
