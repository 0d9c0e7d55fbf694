// Calls of a core: those that demos make, and how core-host.c reads them and writes their results.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { rewrite } from '../../tools/build/rewrite.ts';
import { createProject } from '../../tools/godot/project.ts';
import { importProject, listComplaints, runGodot } from '../../tools/godot/run.ts';
import { Decoder, narrow } from '../support/variant.ts';
import { ARRAY_TYPES } from '../support/wasm-core.ts';

/** By name: its Variant.Type, and the array that holds its bytes. */
const TYPES = {
  void: [0, Uint8Array],
  boolean: [1, Uint8Array],
  int: [2, BigInt64Array],
  float: [3, Float64Array],
  Vector3: [9, Float32Array],
  Quaternion: [15, Float32Array],
  AABB: [16, Float32Array],
  Transform3D: [18, Float32Array],
  Color: [20, Float32Array],
  ...Object.fromEntries(Object.entries(ARRAY_TYPES).map(([name, Items], index) => [name, [29 + index, Items]])),
};

function encodeValue(type, value) {
  const [number, Items] = TYPES[type];
  const items = Items.from(typeof value === 'object' ? value : [value], Items === BigInt64Array ? BigInt : Number);
  return [Buffer.from(Int32Array.of(number, items.byteLength).buffer), Buffer.from(items.buffer)];
}

export function encodeCalls(calls) {
  return Buffer.concat(
    calls.flatMap(({ core, name, parameters, given }) => [
      ...encodeValue('int', core),
      ...encodeValue('PackedByteArray', Buffer.from(`${name}\0`)),
      ...encodeValue('int', given.length),
      ...parameters.flatMap((type, place) => encodeValue(type, given[place])),
    ]),
  );
}

/** Gives them as tests/support/wasm-core.ts does. */
export function decodeResults(bytes) {
  const results = [];
  for (let at = 0; at < bytes.length; at += 8 + bytes.readInt32LE(at + 4)) {
    const [type, [, Items]] = Object.entries(TYPES).find(([, [number]]) => number === bytes.readInt32LE(at));
    const items = new Items(new Uint8Array(bytes.subarray(at + 8, at + 8 + bytes.readInt32LE(at + 4))).buffer);
    const scalars = { void: () => null, boolean: Boolean, int: narrow, float: Number };
    results.push(scalars[type] ? scalars[type](items[0]) : ARRAY_TYPES[type] ? items : [...items]);
  }
  return results;
}

/** Stands in for a core, and writes down each call before it passes it on. Typed, so that arguments are converted. */
function writeRecorder(signatures) {
  const methods = signatures.map(({ name, parameters }) => {
    const names = parameters.map((_, place) => `given${place}`);
    const typed = parameters.map((type, place) => `${names[place]}: ${type.replace('boolean', 'bool')}`);
    return `func ${name}(${typed}):\n\t_write([_number, "${name}", [${names}]])\n\treturn _core.${name}(${names})\n`;
  });
  return `static var _file := FileAccess.open("res://calls.bin", FileAccess.WRITE)
static var _count := 0
var _number := _count
static var _lock := Mutex.new()
var _core
func _init(entry):
\t_core = load("res://addons/gat/core/%s.gd" % entry).new()
\t_count += 1
func _write(call):
\t_lock.lock()
\t_file.store_var(call)
\t_file.flush()
\t_lock.unlock()
${methods.join('')}`;
}

/** Runs each demo for some frames. Returns their calls, with the number of the core that each went to. */
export async function recordDemos(signatures, demos, frames) {
  const project = createProject('core-calls');
  const script = join(project, 'addons', 'gat', 'native', 'cores.gd');
  const record = (code, [maker, entry]) =>
    rewrite(
      code,
      new RegExp(`^static func ${maker}\\(.*\\n`, 'm'),
      `$&\tif true: return load("res://recorder.gd").new("${entry}")\n`,
    );
  const makers = Object.entries({ create: 'core', create_navigator: 'navigator' });
  writeFileSync(script, makers.reduce(record, readFileSync(script, 'utf8')));
  writeFileSync(join(project, 'recorder.gd'), writeRecorder(signatures));
  await importProject(project);
  const calls = [];
  for (const demo of demos) {
    const args = ['--headless', '--fixed-fps', '30', '--quit-after', `${frames}`, `res://demo/${demo}.tscn`];
    const { exitCode, lines } = await runGodot(project, [...args, '--', '--count=40']);
    expect([exitCode, listComplaints(lines)], demo).toEqual([0, []]);
    const first = calls.reduce((most, { core }) => Math.max(most, core + 1), 0);
    const decoder = new Decoder(readFileSync(join(project, 'calls.bin')));
    // Each starts with its size.
    while (decoder.at < decoder.bytes.length && decoder.count()) {
      const [core, name, given] = decoder.value();
      calls.push({ ...signatures.find((call) => call.name === name), core: first + core, given });
    }
  }
  return calls;
}
