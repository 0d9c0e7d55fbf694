import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../tools/paths.ts';
import { findReasonToInstall } from '../../tools/setup/packages.mjs';
import { createFolder, describePosix, startNode, useFolderAs, writeFile, writeProgram } from './fixtures.ts';

const LOCKED = {
  '': { version: '0.1.0' },
  'node_modules/node': { version: '24.0.0' },
  'node_modules/other-platform': { version: '1.0.0', optional: true },
  'node_modules/unused': { version: '1.0.0', extraneous: true },
};

/** A fresh clone, and an npm that installs by copying a prepared folder. */
function createClone() {
  const root = createFolder();
  for (const file of ['tools/bootstrap.mjs', 'tools/usage.mjs', 'tools/setup/packages.mjs'])
    cpSync(join(ROOT, file), join(root, file));
  writeFile(join(root, 'package-lock.json'), JSON.stringify({ packages: LOCKED }));
  writeFile(join(root, 'prepared/.package-lock.json'));
  writeFile(join(root, 'prepared/node/package.json'), '{ "version": "24.0.0" }');
  mkdirSync(join(root, 'prepared/node/bin'));
  symlinkSync(process.execPath, join(root, 'prepared/node/bin/node'));
  const bin = useFolderAs('PATH');
  writeProgram(bin, 'npm', 'echo "npm $1"; /bin/rm -rf node_modules; /bin/cp -RP prepared node_modules');
  const bootstrap = join(root, 'tools/bootstrap.mjs');
  const run = (...args: string[]) => spawnSync(process.execPath, [bootstrap, ...args], { encoding: 'utf8' });
  return { root, bin, bootstrap, run };
}

describePosix('bootstrap', () => {
  test('asks for a script', () => {
    expect(createClone().run()).toMatchObject({ status: 1, stderr: expect.stringContaining('Usage') });
  });

  // npm passes no argument to a "pre" script.
  const { prebuild, build, ...scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
  test.for(Object.keys(scripts))('%s prints its usage for --help and -h, and installs nothing', (name) => {
    const { root, run } = createClone();
    for (const flag of ['--help', '-h']) {
      const { status, stdout, stderr } = run(...scripts[name].split(' ').slice(2), 'hero.glb', flag);
      expect([status, stderr]).toEqual([0, '']);
      expect(stdout).toMatch(new RegExp(`^Usage: .*npm (run )?${name}\\b`, 's'));
    }
    expect(existsSync(join(root, 'node_modules'))).toBe(false);
  });

  test('installs once, off stdout, and hides node_modules from Godot', () => {
    const { root, run } = createClone();
    expect(run('-p', '1')).toMatchObject({ stdout: '1\n', stderr: expect.stringContaining('npm ci') });
    expect(existsSync(join(root, 'node_modules/.gdignore'))).toBe(true);
    expect(run('-p', '1')).toMatchObject({ stdout: '1\n', stderr: '' });
  });

  test('notices a changed version and an interrupted install', () => {
    const { root, run } = createClone();
    run('--version');
    writeFile(join(root, 'node_modules/node/package.json'), '{ "version": "22.0.0" }');
    expect(findReasonToInstall(root)).toMatch(/node is 22.0.0.*24.0.0/);
    rmSync(join(root, 'node_modules/.package-lock.json'));
    expect(findReasonToInstall(root)).toMatch(/did not finish/);
  });

  test.each([
    ['exit 1', '"npm ci" failed'],
    ['exit 0', '--ignore-scripts=false'],
  ])('stops when npm does only "%s"', (npm, message) => {
    const { bin, run } = createClone();
    writeProgram(bin, 'npm', npm);
    expect(run('-p', '1')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  });

  test("forwards arguments and the exit code, with the project's Node first on PATH", () => {
    const { root, bin, run } = createClone();
    const code = 'console.log(JSON.stringify([process.env.PATH, ...process.argv.slice(2)])); process.exitCode = 7;';
    const { stdout, status } = run(writeFile(join(root, 'script.ts'), code), 'a b', '--count');
    expect(JSON.parse(stdout)).toEqual([`${root}/node_modules/node/bin:${bin}`, 'a b', '--count']);
    expect(status).toBe(7);
  });

  test.each([
    ['handles', 'process.on("SIGTERM", () => process.exit(9));', [9, null]],
    ['dies of', '', [null, 'SIGTERM']],
  ])('ends like a script that %s a signal', async (_, handler, ending) => {
    const { bootstrap, run } = createClone();
    run('--version');
    const { child, exit } = await startNode([bootstrap, '-e', `${handler} console.log(); setTimeout(() => {}, 9000)`]);
    child.kill('SIGTERM');
    expect(await exit).toEqual(ending);
  });
});
