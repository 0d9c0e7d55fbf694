// The probe as a native library, as GDScript and as wasm. Each NaN counts as the same, since processors differ in its bits.
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { buildCoreLibraries, listStale } from '../../tools/build/core/library.ts';
import { describeExtension } from '../../tools/build/native.ts';
import { findHostPlatforms } from '../../tools/build/platforms.ts';
import { writeIfChanged } from '../../tools/files.ts';
import { addScripts } from '../../tools/godot/project.ts';
import { SCRATCH } from '../../tools/paths.ts';
import { useEngine } from '../support/engine.ts';
import { aabb, color, float, quaternion, transform3d, vector3 } from '../support/variant.ts';
import { loadProbe, PROBE_CLASS } from './probe.ts';
import { listProbeCalls } from './probe-calls.ts';

const FOLDER = join(SCRATCH, 'probe');
const TAGS = {
  float,
  Transform3D: transform3d,
  Vector3: (floats) => vector3(...floats),
  Color: (floats) => color(...floats),
  AABB: (floats) => aabb(...floats),
  Quaternion: (floats) => quaternion(...floats),
};
const PLAYER = `func play(core, calls):
	var results = []
	for each in calls:
		results.append(core.callv(each[0], each[1]))
	return results`;

const probe = await loadProbe();
const subjects = listProbeCalls(probe);
const godot = useEngine();
const createNative = () => godot.create(PROBE_CLASS);
const createScript = () => godot.create('res://tests/core/probe/probe.generated.gd');

beforeAll(async () => {
  addScripts(inject('godot').project, 'tests/core/probe');
  const stale = listStale(probe.lowered, findHostPlatforms(), FOLDER);
  if (stale.length > 0) await buildCoreLibraries(probe.lowered, stale, FOLDER, PROBE_CLASS);
  const extension = join(FOLDER, 'probe.extension');
  writeIfChanged(extension, describeExtension('gat_core_init', findHostPlatforms()));
  expect(godot.singleton('GDExtensionManager').load_extension(extension)).toBe(0);
});

/** Without the tag of its engine type. */
const plain = (value) => (typeof value === 'object' && value !== null ? [...value] : value);

test('the calls below leave out none of the probe', () => {
  const made = new Set([...subjects.values()].flat().map(({ name }) => name));
  expect([...made].sort()).toEqual(probe.lowered.calls.map(({ name }) => name));
});

describe.for([
  ['natively', createNative],
  ['in GDScript', createScript],
])('%s', ([, create]) => {
  test.for([...subjects.keys()])('%s gives what the wasm does', (subject) => {
    const calls = subjects.get(subject);
    const sent = calls.map(({ name, parameters, given }) => [
      name,
      given.map((value, place) => TAGS[parameters[place]]?.(value) ?? value),
    ]);
    const results = godot.script(PLAYER).play(create(), sent);
    for (const [index, { name, given, expected }] of calls.entries())
      expect(plain(results[index]), `call ${index}, ${name}(${given.join('; ').slice(0, 200)})`).toEqual(
        plain(expected),
      );
  });

  test('an argument is converted as for a typed parameter', () => {
    const core = create();
    core.int32_append_array([4, 5]);
    expect([core.call_lerpf(1, 3, 2), core.call_absi(-2.75), [...core.int32_duplicate()]]).toEqual([5, 2, [4, 5]]);
  });

  test.for([[['text']], [[]], [[1, 2]]])('the arguments %j are refused, and the core goes on', ([given]) => {
    const core = create();
    expect(godot.errorsOf(() => core.call_absi(...given))).toHaveLength(1);
    expect(core.call_absi(-3)).toBe(3);
  });
});

describe('a native core', () => {
  test.for([
    ['int32_get', [2], 'out of range'],
    ['int32_set', [-1, 5], 'out of range'],
    ['int32_set', [2 ** 32, 5], 'out of range'],
    ['int32_insert', [3, 5], 'out of range'],
    ['int32_resize', [-1], 'out of range'],
    ['int32_resize', [2 ** 30], 'out of range'],
    ['byte_encode_double', [0, 1.5], 'out of range'],
    ['recurse', [-1], 'out of range'],
    ['divide', [1, 0], 'division'],
  ])('stops at %s(%j) with one error, and no other core does', ([name, given, cause]) => {
    const [core, other] = [createNative(), createNative()];
    for (const each of [core, other]) each.int32_resize(2);
    expect(core._has_stopped()).toBe(false);
    expect(godot.errorsOf(() => core[name](...given))).toEqual([expect.stringContaining(cause)]);
    const later = [core.int32_size(), core.int32_is_empty(), core.int32_duplicate(), core.halve(vector3(2, 2, 2))];
    expect(later.map(plain)).toEqual([0, false, [], [0, 0, 0]]);
    expect([core._has_stopped(), other._has_stopped(), other.int32_size()]).toEqual([true, false, 2]);
  });

  test('keeps its items as its memory grows, and zeroes what it reuses', () => {
    const core = createNative();
    core.int64_append(7);
    for (const size of [1e4, 1e5, 4e6]) {
      core.byte_resize(size);
      core.byte_fill(255);
      core.int64_resize(size);
      core.int64_sort();
      core.int64_reverse();
      expect([core.int64_get(0), core.int64_get(1), core.int64_get(size - 1)]).toEqual([7, 0, 0]);
    }
  });
});

test('a core starts in one page of memory, and uses what its arrays have outgrown again', () => {
  const core = probe.create();
  expect(core.memoryBytes()).toBe(65_536);
  const MEGABYTE = 2 ** 20;
  for (let size = 1000; size <= MEGABYTE; size += 1000)
    for (const field of ['int32', 'float32']) core[`${field}_resize`](size);
  // Two arrays of 4 MB, each with up to half as much to spare. The memory doubles as it grows.
  expect(core.memoryBytes()).toBeLessThanOrEqual(32 * MEGABYTE);
});
