// The shipped Windows and arm64 libraries, each in a small host under an emulator, against the wasm.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { compileKernel } from '../../tools/build/library.ts';
import { createProject } from '../../tools/godot/project.ts';
import { importProject, runGodot } from '../../tools/godot/run.ts';
import { ADDON, SCRATCH } from '../../tools/paths.ts';
import { BAD_REQUESTS, clipRequest, meshRequest, runWasm } from '../bake/kernel-requests.ts';
import { EMULATORS, runHost } from './emulators.ts';

const { BUILD_MESH, PACK_CLIP } = readLayout('protocol');
const RECORD = `\tvar file := FileAccess.open("res://requests/%d" % hash(request), FileAccess.WRITE)
\tfor section in request:
\t\tfile.store_32(section.size())
\t\tfile.store_buffer(section)
`;

/** In a file, each section is its size and then its bytes. */
const joinSections = (sections) =>
  Buffer.concat(sections.flatMap((bytes) => [Buffer.from(Int32Array.of(bytes.length).buffer), bytes]));

function splitSections(bytes) {
  const sections = [];
  for (let at = 0; at < bytes.length; at += 4 + bytes.readInt32LE(at))
    sections.push(bytes.subarray(at + 4, at + 4 + bytes.readInt32LE(at)));
  return sections;
}

/** By their names, which are also those of their files. */
const requests = new Map([
  ['mesh', meshRequest()],
  ['clip', clipRequest()],
  ['empty', []],
  ...BAD_REQUESTS.map(([message, create]) => [message, create()]),
]);
let module;
let recorded;

/** What the engine sends as it bakes the demo's character, from a copy of the add-on that writes each request down. */
async function recordBake() {
  const project = createProject('platforms');
  const script = join(project, 'addons', 'gat', 'native', 'kernel_library.gd');
  writeFileSync(script, readFileSync(script, 'utf8').replace(/^static func run\(.*\n/m, `$&${RECORD}`));
  const folder = join(project, 'requests');
  mkdirSync(folder);
  await importProject(project);
  const bake = ['--headless', '--script', 'res://addons/gat/cli/bake.gd', '--', 'demo/character.glb'];
  const { exitCode, lines } = await runGodot(project, bake);
  expect(exitCode, lines.join('\n')).toBe(0);
  return new Map(readdirSync(folder).map((name) => [name, splitSections(readFileSync(join(folder, name)))]));
}

beforeAll(async () => {
  module = await WebAssembly.compile(await compileKernel());
  recorded = await recordBake();
  for (const entry of recorded) requests.set(...entry);
});

describe.for(EMULATORS)('$library under $name', (emulator) => {
  const folder = join(SCRATCH, 'platforms', emulator.name);
  let printed;

  beforeAll(async () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    copyFileSync(join(ADDON, 'bin', emulator.library), join(folder, emulator.library));
    for (const [name, request] of requests) writeFileSync(join(folder, name), joinSections(request));
    printed = await runHost(emulator, 'host.c', folder, [`./${emulator.library}`, ...requests.keys()]);
  });

  function expectSameBytes(name) {
    const expected = runWasm(module, requests.get(name));
    expect(expected).toBeInstanceOf(Array);
    expect(readFileSync(join(folder, `${name}.bytes`)).equals(joinSections(expected)), name).toBe(true);
  }

  test('registers its method', () => {
    expect(printed.trim()).toBe('GatKernel.run');
  });

  test.for(['mesh', 'clip'])('gives the same bytes as the wasm for a generated %s', (name) => expectSameBytes(name));

  test("gives the same bytes as the wasm for the mesh and every clip of the demo's character", () => {
    const operations = [...recorded.values()].map(([operation]) => operation.readInt32LE());
    expect(new Set(operations)).toEqual(new Set([BUILD_MESH, PACK_CLIP]));
    for (const name of recorded.keys()) expectSameBytes(name);
  });

  test.for(BAD_REQUESTS)('says "%s", as the wasm does', ([message]) => {
    expect(runWasm(module, requests.get(message))).toBe(message);
    expect(readFileSync(join(folder, `${message}.utf16le`), 'utf16le')).toBe(message);
  });

  test('refuses an empty request', () => {
    expect(readFileSync(join(folder, 'empty.latin1'), 'latin1')).toBe('the request is empty');
  });
});
