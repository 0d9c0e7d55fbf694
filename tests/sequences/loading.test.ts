import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';
import { createFolder, numbered, pointsText, sequenceAdder, shownBy, until } from './files.ts';

const MONITOR = { objects: 7, resources: 8, orphans: 10 };
const MEBIBYTE = 2 ** 20;
/** Notes each frame that is read. While `is_gated`, a read ends only when it is let through. */
const SPY = `extends RefCounted
var read := []
var on_main := []
var is_gated := false
var gate := Semaphore.new()
var mutex := Mutex.new()
func attach(sequence): sequence.preprocessor = note
func note(_data, number):
	mutex.lock()
	(on_main if OS.get_thread_caller_id() == OS.get_main_thread_id() else read).append(number)
	mutex.unlock()
	if is_gated: gate.wait()
func list_read():
	mutex.lock()
	var sorted := read.duplicate()
	mutex.unlock()
	sorted.sort()
	return sorted
func open_gate():
	is_gated = false
	gate.post(100)`;

const godot = useEngine();
const add = sequenceAdder(godot);
const folder = createFolder(
  'loading',
  numbered(upTo(40), (x) => pointsText(x, 1000), 'ply'),
);

function addSpied(properties, isGated = false) {
  const sequence = add('', { wait_for_frames: false, ...properties });
  const spy = Object.assign(godot.script(SPY), { is_gated: isGated });
  spy.attach(sequence);
  sequence.path = folder;
  return { sequence, spy };
}

describe('worker threads', () => {
  test('read ahead, so that the next frames show at once, and turn round with the frames', () => {
    const { sequence, spy } = addSpied({ frame: 20, prefetch_frames: 3 });
    until(godot, () => shownBy(sequence) === 20);
    const frameBytes = sequence.get('_gat_view').get('shown').get('bytes');
    until(godot, () => sequence.get_cached_bytes() === 4 * frameBytes);
    expect(spy.list_read()).toEqual([20, 21, 22, 23]);
    sequence.frame = 19;
    until(godot, () => sequence.get_cached_bytes() === 8 * frameBytes);
    expect(spy.list_read()).toEqual([16, 17, 18, 19, 20, 21, 22, 23]);
    expect(shownBy(Object.assign(sequence, { frame: 16 }))).toBe(16);
    expect(spy.get('on_main')).toEqual([]);
  });

  test('that are slower than playback do not hold it up, and their late frames are shown', () => {
    const { sequence, spy } = addSpied(
      { playing: true, frame_rate: 60, prefetch_frames: 0, loop: false, auto_refresh: true },
      true,
    );
    godot.frames(10);
    const waiting = [sequence.get('frame'), shownBy(sequence)];
    sequence.playing = false;
    spy.get('gate').post();
    until(godot, () => shownBy(sequence) !== null);
    const late = shownBy(sequence);
    spy.open_gate();
    expect(waiting).toEqual([10, null]);
    expect(late).toBeLessThan(10);
    until(godot, () => shownBy(sequence) === 10);
  });

  test('that are slower than a tweened setting still show frames, and end on its last value', () => {
    const { sequence, spy } = addSpied({ particle_mesh: godot.create('BoxMesh') }, true);
    const takeChanges = godot.record(sequence, 'mesh_changed');
    const tweenUntil = (isMet) =>
      until(godot, () => Object.assign(sequence, { particle_scale: sequence.get('particle_scale') + 1 }) && isMet());
    tweenUntil(() => spy.list_read().length > 0);
    spy.get('gate').post();
    tweenUntil(() => takeChanges().length > 0);
    sequence.particle_scale = 0.5;
    spy.open_gate();
    until(godot, () => sequence.get('_gat_view').get('shown').get('particles')[0] === 0.5);
    takeChanges();
  });

  test('that fail late on a wrong setting take up its correction', () => {
    const options = godot.create('GatMeshOptions', { color_attribute: 'missing' });
    const settings = { options, playing: true, frame_rate: 60, prefetch_frames: 0 };
    const { sequence, spy } = addSpied(settings, true);
    until(godot, () => spy.list_read().length > 0);
    options.color_attribute = '';
    spy.get('gate').post();
    until(godot, () => !sequence.get('_gat_stream').get('is_stale'));
    spy.open_gate();
    until(godot, () => shownBy(sequence) !== null);
    expect(sequence.get_error_message()).toBe('');
  });

  test('read nothing again for a setting that is given the value it has', () => {
    const options = godot.create('GatMeshOptions');
    const { sequence, spy } = addSpied({ options, wait_for_frames: true, prefetch_frames: 0 });
    godot.frames(1);
    sequence.particle_scale = 1;
    options.transform = options.get('transform');
    godot.frames(2);
    expect(spy.get('on_main')).toEqual([0]);
  });

  test('never show a frame that was read for the path before', () => {
    const { sequence, spy } = addSpied({}, true);
    until(godot, () => spy.list_read().length > 0);
    const takeChanges = godot.record(sequence, 'mesh_changed');
    sequence.path = createFolder('other', numbered([77]));
    godot.frames(1);
    spy.open_gate();
    until(godot, () => shownBy(sequence) !== null);
    expect([shownBy(sequence), takeChanges().length]).toEqual([77, 1]);
  });
});

test.for([0, 0.05, 0.2])('a cache of %d MiB stays within it, and reads each frame once', (size) => {
  const { sequence, spy } = addSpied({ cache_size_mb: size, wait_for_frames: true, loop: false });
  godot.frames(1);
  const frameBytes = sequence.get('_gat_view').get('shown').get('bytes');
  expect(frameBytes).toBeGreaterThan(1000 * 12);
  for (const frame of upTo(40)) {
    expect(shownBy(Object.assign(sequence, { frame }))).toBe(frame);
    expect(sequence.get_cached_bytes()).toBeLessThanOrEqual(Math.max(size * MEBIBYTE, frameBytes));
  }
  expect([...spy.list_read(), ...spy.get('on_main')].sort((a, b) => a - b)).toEqual(upTo(40));
});

describe('freeing', () => {
  test.for(['mesh_changed', 'finished', 'files_changed'])('is safe from a handler of %s', (signal) => {
    const source = `extends RefCounted
func attach(sequence, signal_name): sequence.connect(signal_name, drop.bind(sequence), CONNECT_ONE_SHOT)
func drop(sequence):
	sequence.frame = 3
	sequence.refresh()
	sequence.get_parent().remove_child(sequence)
	sequence.queue_free()`;
    const parent = godot.add(godot.create('Node'));
    const sequence = godot.create('GatMeshSequence3D', { path: folder, playing: true, loop: false, frame_rate: 600 });
    godot.script(source).attach(sequence, signal);
    parent.add_child(sequence);
    until(godot, () => parent.get_child_count() === 0);
    godot.frames(2);
    expect(godot.singleton('Performance').get_monitor(MONITOR.orphans)).toBe(0);
  });

  test('1,000 nodes with loads pending leaves no object behind', () => {
    const churner = godot.script(`extends RefCounted
func churn(root, path, rounds):
	for round in rounds:
		var sequence := GatMeshSequence3D.new()
		sequence.path = path
		sequence.options = GatMeshOptions.new()
		sequence.particle_mesh = BoxMesh.new() if round % 2 else null
		sequence.wait_for_frames = round % 3 == 0
		root.add_child(sequence)
		sequence.frame = 1
		sequence.duplicate().free()
		sequence.free()`);
    const small = createFolder('churn', numbered(upTo(4)));
    const countAfter = (rounds) => {
      churner.churn(godot.root, small, rounds);
      godot.frames(2);
      return Object.values(MONITOR).map((monitor) => godot.singleton('Performance').get_monitor(monitor));
    };
    const before = countAfter(6);
    expect(countAfter(1000)).toEqual(before);
  });
});
