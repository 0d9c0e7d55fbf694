import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { afterAll, expect, test } from 'vitest';
import { listComplaints } from '../../tools/godot/run.ts';
import { ROOT } from '../../tools/paths.ts';
import { Picture } from '../../tools/picture.ts';

const folder = mkdtempSync(join(tmpdir(), 'gat models '));
afterAll(() => rmSync(folder, { recursive: true }));

/** As npm runs it from the folder of models, with no display. */
function runScript(script, ...args) {
  const { DISPLAY, WAYLAND_DISPLAY, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd: ROOT,
    env: { ...env, INIT_CWD: folder, GALLIVM_PERF: 'nopt' },
    encoding: 'utf8',
  });
  return { status, stdout, stderr, complaints: listComplaints(`${stdout}\n${stderr}`.split('\n')) };
}

// Elsewhere there is always a display, and the demo would stay open.
test.runIf(process.platform === 'linux')(
  'start renders a picture of a model whose data is in a second file',
  async () => {
    const io = new NodeIO();
    await io.write(join(folder, 'my hero.gltf'), await io.read(join(ROOT, 'demo', 'character.glb')));
    const { status, stdout, complaints } = runScript('tools/start.ts', 'my hero.gltf', '--count', '9');
    expect([status, complaints]).toEqual([0, []]);
    expect(stdout).toMatch(/^9 characters on .*\n[\d.]+ ms a frame/m);
    const picture = Picture.read(/^Picture: (.+)$/m.exec(stdout)[1]);
    const isScarf = (at) => picture.data[at] > 180 && picture.data[at + 1] < 110;
    expect(picture.count(isScarf)).toBeGreaterThan(1000);
  },
);

test.runIf(process.platform === 'linux')(
  'start takes clips from further files, on the renderer that it is given',
  async () => {
    const io = new NodeIO();
    const [model, clips] = await Promise.all([0, 1].map(() => io.read(join(ROOT, 'demo', 'character.glb'))));
    for (const clip of model.getRoot().listAnimations()) clip.dispose();
    await Promise.all([io.write(join(folder, 'bare.glb'), model), io.write(join(folder, 'moves.glb'), clips)]);
    const { status, stdout } = runScript(
      'tools/start.ts',
      'bare.glb',
      'moves.glb',
      '--count',
      '4',
      '--renderer',
      'Compatibility',
    );
    expect([status, stdout.includes('no clips')]).toEqual([0, false]);
    expect(stdout).toMatch(/^4 characters on .*, gl_compatibility, native core$/m);
  },
);

test.for([
  [['--renderer', 'metal'], /^Cannot use the renderer "metal"\. Give --renderer one of forward\+, mobile/],
  [['missing.glb'], /^Cannot open .*missing\.glb: there is no such file/],
  [['notes.txt'], /^Cannot open notes\.txt: it is not a model/],
  [['broken.glb'], /^Cannot import broken\.glb\. Check that it is whole/m],
  [['--count', 'many'], /^Cannot draw "many" characters/],
  [['--count', '0'], /^Cannot draw "0" characters/],
])('start %j says what is wrong', ([args, message]) => {
  for (const file of ['notes.txt', 'broken.glb']) writeFileSync(join(folder, file), 'not a model');
  const { status, stderr } = runScript('tools/start.ts', ...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('    at ');
  expect(status).toBe(1);
});

test.for([
  [['--only', 'pose,speed'], /^Cannot measure "speed"\. Give --only some of field,/],
  [['--only', 'pose', '--update-docs'], /^Cannot update the docs from a part of the benchmark/],
  [['--small', '--update-docs'], /^Cannot update the docs from a small run/],
])('bench %j says what is wrong', ([args, message]) => {
  const { status, stderr } = runScript('bench/run.ts', ...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});
