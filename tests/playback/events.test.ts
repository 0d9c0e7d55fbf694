import { describe, expect, test } from 'vitest';
import { LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { seededRandom } from '../support/math.ts';
import { addRulers } from '../support/ruler.ts';
import { nodePath } from '../support/variant.ts';

const godot = useEngine();
const MARKERS = { start: 0, a: 0.25, b: 0.5, end: 1 };

/** Writes every signal into one list, and then runs `reaction`. */
function listen(crowd, reaction = 'pass') {
  const listener = godot.script(`var heard := []
var crowd
func attach(target):
	crowd = target
	crowd.animation_started.connect(func(id, clip): note(id, "started"))
	crowd.animation_finished.connect(func(id, clip): note(id, "finished"))
	crowd.animation_looped.connect(func(id, clip): note(id, "looped"))
	crowd.animation_event.connect(func(id, clip, event, args): note(id, event))
func note(id, what):
	heard.append(what if crowd.instance_count == 1 else "%d:%s" % [id, what])
	${reaction}
func take():
	var taken := " ".join(heard)
	heard = []
	return taken`);
  listener.attach(crowd);
  return (...steps) => {
    for (const step of steps) crowd.advance(step);
    return listener.take();
  };
}

/** Markers are at the same shares of every clip. */
function addMarked(properties = {}) {
  return addRulers(godot, properties, (animation) => {
    for (const [name, share] of Object.entries(MARKERS)) animation.add_marker(name, share * animation.get_length());
  });
}

const CYCLE = 'a b end looped start';
const CASES = [
  ['a one-shot', (crowd) => crowd.play(0, 'once'), 3, 'started start a b end finished'],
  ['a one-shot, backwards', (crowd) => crowd.play_backwards(0, 'once'), 3, 'started end b a start finished'],
  ['three loops', (crowd) => crowd.play(0, 'loop'), 3.3, `started start ${CYCLE} ${CYCLE} ${CYCLE} a`],
  ['a loop, backwards', (crowd) => crowd.play(0, 'loop', -1, -2), 0.8, 'started end b a start looped end b'],
  ['a ping-pong', (crowd) => crowd.play(0, 'pingpong'), 2.3, 'started start a b end looped b a start looped a'],
  [
    'a section',
    (crowd) => crowd.play_section_with_markers(0, 'long', 'a', 'b'),
    1.3,
    'started a b looped a b looped a',
  ],
  [
    'a queue',
    (crowd) => [crowd.play(0, 'once'), crowd.queue(0, 'loop')],
    1.3,
    'started start a b end finished started start a',
  ],
  ['an override', (crowd) => crowd.play_override(0, 'long'), 5, 'start a b end'],
  [
    'a sequence in a glide',
    (crowd) => [crowd.play(0, 'row'), crowd.set_blend_position(0, 1, 2)],
    2.7,
    `started start ${CYCLE} ${CYCLE}`,
  ],
];

describe.for(CASES)('%s', ([, start, seconds, expected]) => {
  const random = seededRandom(3);
  const cuts = [0, ...Array.from({ length: 30 }, () => random() * seconds).sort(), seconds];

  test.for([
    ['one step', [seconds]],
    ['steps that land on the events', Array(Math.round(seconds * 20)).fill(0.05)],
    ['uneven steps', cuts.slice(1).map((cut, index) => cut - cuts[index])],
  ])('reports each crossing once and in order, in %s', ([, steps]) => {
    const crowd = addMarked();
    const hear = listen(crowd);
    start(crowd);
    expect(hear(...steps)).toBe(expected);
  });
});

test('events come from markers, method keys and add_event, with their arguments', () => {
  const crowd = addRulers(godot, { autoplay: 'once' }, (animation) => {
    animation.add_marker('step', 0.6);
    const track = animation.add_track(5);
    animation.track_set_path(track, nodePath('Sounds'));
    animation.track_insert_key(track, 0.3, { method: 'play_sound', args: ['clang', 2] });
  });
  const clip = crowd.get('character').get('rig').get_clip('once');
  clip.add_event('hit', 0.4, [7]);
  clip.add_event('gone', 0.5);
  clip.remove_event('gone');
  const events = godot.record(crowd, 'animation_event');
  crowd.advance(1);
  expect(events()).toEqual([
    [0, 'once', 'play_sound', ['clang', 2]],
    [0, 'once', 'hit', [7]],
    [0, 'once', 'step', []],
  ]);
  expect([clip.get_event_names(), clip.get_event_time('hit')]).toEqual([['play_sound', 'hit', 'step'], 0.4]);
});

test('instances are heard in order of time, not of id', () => {
  const crowd = addMarked({ instance_count: 2 });
  crowd.play(0, 'loop');
  crowd.play(1, 'loop', -1, 1.5);
  expect(listen(crowd)(0.55)).toBe('0:start 1:start 1:a 0:a 1:b 0:b');
});

test('a seek, a pause and a late listener hear nothing of what was skipped', () => {
  const crowd = addMarked({ autoplay: 'loop' });
  crowd.advance(5.3);
  const hear = listen(crowd);
  expect(hear(0.1)).toBe('');
  crowd.seek(0, 0.9);
  crowd.pause(0);
  expect(hear(3)).toBe('');
  crowd.resume(0);
  expect(hear(0.2)).toBe('end looped start');
});

test('changing speed or calling play every step neither repeats nor drops an event', () => {
  const crowd = addMarked({ autoplay: 'loop' });
  const hear = listen(crowd);
  for (let step = 0; step < 40; step++) {
    crowd.play(0, 'loop', -1, step % 2 ? 2 : 0.5);
    crowd.advance(step % 2 ? 0.025 : 0.1);
  }
  expect(hear()).toBe(`start ${CYCLE} ${CYCLE}`);
});

test('a clip that is fading out is silent', () => {
  const crowd = addMarked({ autoplay: 'once' });
  crowd.advance(0.2);
  crowd.play(0, 'long', 2);
  expect(listen(crowd)(0.6)).toBe('start');
});

describe('a handler', () => {
  test('finds the instance at the very moment of the event', () => {
    const crowd = addMarked({ autoplay: 'long' });
    const hear = listen(crowd, 'heard.append(snappedf(crowd.get_current_animation_position(id), 0.001))');
    expect(hear(1.5)).toBe('start 0.0 a 0.625 b 1.25');
  });

  test('can turn the clip round without hearing the same event again', () => {
    const crowd = addMarked({ autoplay: 'once' });
    expect(listen(crowd, 'if what == "b": crowd.set_playing_speed(id, -1.0)')(2)).toBe('start a b a start finished');
  });

  test('can start the next clip, which catches up with the step', () => {
    const crowd = addMarked({ autoplay: 'once' });
    expect(listen(crowd, 'if what == "finished": crowd.play(id, "long")')(1.7)).toBe(
      'start a b end finished started start a',
    );
    expect(crowd.get_current_animation_position(0)).toBeCloseTo(0.7, 4);
  });

  test.for(['crowd.remove_instance(id)', 'crowd.instance_count = 0', 'crowd.character = null', 'crowd.pause(id)'])(
    'can end it all with %s',
    (action) => {
      const crowd = addMarked({ autoplay: 'loop' });
      expect(listen(crowd, `if what == "a": ${action}`)(3)).toBe('start a');
    },
  );

  test('that awaits one signal after another misses none, even in one step', () => {
    const crowd = addMarked({ autoplay: 'once' });
    const story = godot.script(`var told := []
func tell(crowd):
	await crowd.animation_finished
	crowd.play(0, "long")
	told.append((await crowd.animation_event)[2])
	told.append((await crowd.animation_looped)[1])
func begin(crowd):
	tell(crowd)`);
    story.begin(crowd);
    crowd.advance(4);
    expect(story.get('told')).toEqual(['start', 'long']);
  });

  test('that removes its instance hears nothing more of that moment', () => {
    const crowd = addMarked({ autoplay: 'loop' });
    expect(listen(crowd, 'if what == "end": crowd.remove_instance(id)')(3)).toBe('start a b end');
  });

  test('that sets autoplay again takes nothing from the other instances', () => {
    const crowd = addMarked({ autoplay: 'loop', instance_count: 2 });
    expect(listen(crowd, 'crowd.autoplay = "loop"')(0.3)).toBe('0:start 1:start 0:a 1:a');
  });

  test('that restarts a clip for ever at one moment gets an error, not a hang', () => {
    const crowd = addMarked({ autoplay: 'loop' });
    const hear = listen(
      crowd,
      'if what == "start": crowd.play(id, "long" if crowd.get_current_clip(id) == "loop" else "loop")',
    );
    expect(godot.errorsOf(() => hear(1))).toEqual([expect.stringMatching(/^Cannot finish advancing/)]);
  });
});

test.for([1, -1])('instances at random offsets each report one cycle, at a speed_scale of %d', (scale) => {
  const crowd = addMarked({ autoplay: 'loop', instance_count: 20, rand_anim_offset: true, speed_scale: scale });
  const heard = listen(crowd)(0.4, 0.6).split(' ');
  expect([heard.length, new Set(heard).size]).toEqual([100, 100]);
});

test('a crowd that nobody listens to keeps no players and schedules nothing', () => {
  const crowd = addMarked({ instance_count: 1000, autoplay_clips: ['loop', 'once'] });
  crowd.play(3, 'once');
  crowd.get('character').get('rig').get_clip('pingpong').loop_mode = LOOP.linear;
  crowd.advance(0.1);
  const core = crowd.get('_gat_state').get('core');
  expect([core.count_players(), core.find_next_wake()]).toEqual([1, Number.POSITIVE_INFINITY]);
});
