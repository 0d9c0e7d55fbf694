// Runs every GDScript example of the README and the manual. A failed assert() is an engine error like any other.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listFiles } from '../tools/files.ts';
import { ROOT } from '../tools/paths.ts';
import { bake, createCrowd, DEMO_MODEL } from './support/crowd.ts';
import { useEngine } from './support/engine.ts';

const IDLE = 0;
const DUPLICATE_ALL = 2;
/** Longer than any clip that an example waits for. */
const FRAMES = 150;
const THREAD_PATIENCE_MS = 3000;
const FUNCTION = /^func .*\n(?:\t.*\n|\n)*/gm;

const godot = useEngine();
let baked;
beforeAll(() => {
  baked = bake(godot, DEMO_MODEL);
});

function listExamples(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```gdscript\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
}

/** An example's functions become the script's own, and its other lines the body of `run_example`. */
function wrap(code) {
  const provided = Object.entries({ crowd: 'GatMultiMeshInstance3D', character: 'GatCharacter' })
    .filter(([name]) => !new RegExp(`^var ${name}\\b`, 'm').test(code))
    .map(([name, type]) => `var ${name}: ${type}`);
  const body = `${code.replace(FUNCTION, '')}has_finished = true`.replace(/^/gm, '\t');
  const functions = code.match(FUNCTION) ?? [];
  return ['extends Node', ...provided, 'var has_finished := false', 'func run_example():', body, ...functions].join(
    '\n',
  );
}

/** Returns whether the example got to its last line. */
function run(code) {
  const script = godot.create('GDScript', { source_code: wrap(code) });
  script.reload();
  // Examples edit clips, so each gets its own.
  const character = baked.duplicate_deep(DUPLICATE_ALL);
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 100, callback_mode_process: IDLE }));
  const node = godot.add(godot.create('Node', { script, crowd, character }));
  node.call_deferred('run_example');
  godot.frames(FRAMES);
  // Worker threads go by the wall's clock.
  const deadline = Date.now() + THREAD_PATIENCE_MS;
  while (!node.get('has_finished') && Date.now() < deadline) godot.frames(1);
  return node.get('has_finished');
}

const manual = listFiles(join(ROOT, 'docs')).filter((file) => file.endsWith('.md'));
const pages = ['README.md', 'CONTRIBUTING.md', ...manual.map((page) => `docs/${page}`)];
// The tutorial's examples are one script, which has a test of its own.
const examples = pages.filter((page) => page !== 'docs/strategy-game.md').flatMap(listExamples);

function isThere(page, link) {
  const [file, anchor] = link.split('#');
  const path = file === '' ? join(ROOT, page) : join(ROOT, page, '..', file);
  if (!existsSync(path) || anchor === undefined) return existsSync(path);
  const headings = readFileSync(path, 'utf8').match(/(?<=^#+ ).*/gm);
  const toAnchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  return headings.map(toAnchor).includes(anchor);
}

test('every link within the manual leads somewhere, and the README lists every page', () => {
  const listLinks = (page) => readFileSync(join(ROOT, page), 'utf8').match(/(?<=\]\()(?!https?:)[^) ]+(?=\))/g) ?? [];
  const lost = pages.flatMap((page) =>
    listLinks(page).flatMap((link) => (isThere(page, link) ? [] : `${page}: ${link}`)),
  );
  expect(lost).toEqual([]);
  const topics = pages.filter((page) => /^docs\/[^/]+$/.test(page));
  expect(listLinks('README.md')).toEqual(expect.arrayContaining(topics));
});

test.for(examples)('the example at $place runs', ({ code }) => {
  expect(run(code)).toBe(true);
});

test.for([
  'assert(crowd.instance_count == 0)\n',
  'crowd.play(0, "dance")\n',
  'func _process(_delta):\n\tassert(character == null)\n',
])('the wrong example %j is noticed', (code) => {
  expect(godot.errorsOf(() => run(code))).not.toEqual([]);
  godot.errorsOf(() => godot.freeNodes());
});

test('an example that waits for ever is noticed', () => {
  expect(run('await crowd.animation_finished\n')).toBe(false);
});
