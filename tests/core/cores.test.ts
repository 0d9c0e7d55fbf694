// Which build of the core a crowd gets. A library is loaded once for a process, so each test has an engine of its own.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { CORE_EXTENSION_FILE } from '../../tools/build/core/library.ts';
import { findHostPlatforms } from '../../tools/build/platforms.ts';
import { rewrite } from '../../tools/build/rewrite.ts';
import { writeIfChanged } from '../../tools/files.ts';
import { ADDON, SCRATCH } from '../../tools/paths.ts';
import { Engine, USE_NATIVE } from '../support/engine.ts';

const CORES = 'native/cores.gd';
const THREADED = `const Cores = preload("res://addons/gat/${CORES}")
var loads_on_main := []
var thread := Thread.new()
func start():
	GDExtensionManager.extension_loaded.connect(note_load)
	thread.start(Cores.create)
func note_load(_extension):
	loads_on_main.append(Thread.is_main_thread())
func is_busy():
	return thread.is_alive()
func is_native():
	return Cores.is_native(thread.wait_to_finish())`;

let godot;

beforeEach(() => {
  godot = new Engine();
  godot.start();
});
afterEach(() => godot.stop());

/** The add-on's script, with one of its constants changed. */
function loadChanged(constant, value) {
  const source = readFileSync(join(ADDON, CORES), 'utf8');
  return godot.script(
    rewrite(source, new RegExp(`^(const ${constant}: String = ).*`, 'm'), `$1${JSON.stringify(value)}`),
  );
}

function describeCore(cores = godot.load(`res://addons/gat/${CORES}`)) {
  const core = cores.create();
  core.set_count(3);
  expect([core.get_count(), cores.has_stopped(core)]).toEqual([3, false]);
  return cores.is_native(core) ? 'native' : 'script';
}

test('the setting chooses the build of each new core', () => {
  const builds = [false, true, false].map((isOn) => {
    godot.singleton('ProjectSettings').set_setting(USE_NATIVE, isOn);
    return describeCore();
  });
  expect(builds).toEqual(['script', 'native', 'script']);
});

test('the setting is on once it is registered, and shows among the basic ones', () => {
  const USAGE_BASIC = 1 << 27;
  const settings = godot.singleton('ProjectSettings');
  godot.load(`res://addons/gat/${CORES}`).register_setting();
  const { usage } = settings.get_property_list().find(({ name }) => name === USE_NATIVE);
  expect([settings.get_setting(USE_NATIVE), usage & USAGE_BASIC]).toEqual([true, USAGE_BASIC]);
});

test('a double-precision build loads no library', () => {
  godot.singleton('ProjectSettings').set_setting('_custom_features', 'double');
  expect([describeCore(), godot.singleton('ClassDB').class_exists('GatCore')]).toEqual(['script', false]);
});

test('a library that was built from other source is not used', () => {
  expect(describeCore(loadChanged('STAMP', 'BUILT_FROM_0'))).toBe('script');
});

test.for([
  ['is missing', CORE_EXTENSION_FILE, undefined],
  ['is damaged', CORE_EXTENSION_FILE, 'not a library'],
  ['is listed for other platforms only', CORE_EXTENSION_FILE.replace(/^(linux|windows|macos)\b.*\n/gm, ''), undefined],
])('the script plays, and nothing is logged, when the library %s', ([, extension, library]) => {
  const folder = join(SCRATCH, 'unloadable');
  rmSync(folder, { recursive: true, force: true });
  writeIfChanged(join(folder, 'core.extension'), extension);
  if (library) writeIfChanged(join(folder, findHostPlatforms()[0].file), library);
  expect(describeCore(loadChanged('EXTENSION', join(folder, 'core.extension')))).toBe('script');
  expect(godot.singleton('Engine').is_printing_error_messages()).toBe(true);
});

test('the main thread loads the library when a crowd is first made on another, as in a threaded load', () => {
  const maker = godot.script(THREADED);
  maker.start();
  while (maker.is_busy()) godot.frames(5);
  expect([maker.is_native(), maker.get('loads_on_main')]).toEqual([true, [true]]);
});
