// The native library is loaded once for a process, so each test has an engine of its own.
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { SCRATCH } from '../../tools/paths.ts';
import { objText } from '../sequences/files.ts';
import { Engine } from '../support/engine.ts';

const FILE = join(SCRATCH, 'native', 'triangle.obj');
const READERS = `var loads_on_main := []
var threads: Array[Thread] = []
func _init():
	GDExtensionManager.extension_loaded.connect(note_load)
func note_load(_extension):
	loads_on_main.append(Thread.is_main_thread())
func read(path):
	return GatMeshReader.new().read_data(path).positions.size()
func start(path):
	for index in 3:
		threads.append(Thread.new())
		threads[-1].start(read.bind(path))
func is_busy():
	return threads.any(func(thread): return thread.is_alive())
func join():
	return threads.map(func(thread): return thread.wait_to_finish())
func start_and_join(path):
	start(path)
	return join()`;

let godot;

beforeEach(() => {
  writeIfChanged(FILE, objText(0, 'f 1 2 3\nf 2 4 3'));
  godot = new Engine();
  godot.start();
});
afterEach(() => godot.stop());

test('the main thread loads it when other threads are the first to need it', () => {
  const readers = godot.script(READERS);
  readers.start(FILE);
  while (readers.is_busy()) godot.frames(5);
  expect([readers.join(), readers.get('loads_on_main')]).toEqual([[4, 4, 4], [true]]);
});

test('it is loaded once, with no deadlock, while the main thread waits for those threads', () => {
  const readers = godot.script(READERS);
  expect(readers.start_and_join(FILE)).toEqual([4, 4, 4]);
  godot.frames(2);
  expect(readers.get('loads_on_main')).toHaveLength(1);
});

test('a double-precision build is refused before the library is loaded', () => {
  // Such a build differs from this one by that feature tag, as far as a script can ask.
  godot.singleton('ProjectSettings').set_setting('_custom_features', 'double');
  const [reader, baker] = [godot.create('GatMeshReader'), godot.create('GatBaker')];
  expect([reader.read_data(FILE), baker.bake(godot.load('res://demo/character.glb'))]).toEqual([null, null]);
  for (const user of [reader, baker])
    expect(user.get_error_message()).toContain('this is a double-precision build of Godot. Use a standard build.');
  expect(godot.singleton('ClassDB').class_exists('GatKernel')).toBe(false);
});

test('a saved character is refused there too', () => {
  godot.singleton('ProjectSettings').set_setting('_custom_features', 'double');
  const crowd = godot.create('GatMultiMeshInstance3D');
  const errors = godot.errorsOf(() => crowd.set('character', godot.load('res://fixtures/v1/character.res')));
  expect(errors).toEqual([expect.stringContaining('character.res cannot be used in a double-precision build')]);
  godot.free(crowd);
});

test('a reader that is made on the main thread loads it there, for any thread that it is handed to', () => {
  const readers = godot.script(READERS);
  godot.create('GatMeshReader');
  expect([readers.start_and_join(FILE), readers.get('loads_on_main')]).toEqual([[4, 4, 4], [true]]);
});
