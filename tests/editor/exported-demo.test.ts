// The demo as players get it: exported headless from a project that was never opened, and run on each renderer.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { listComplaints } from '../../tools/godot/run.ts';
import { Picture } from '../../tools/picture.ts';
import { RENDERERS } from '../support/engine.ts';
import { exportRelease, LINUX_OPTIONS, TEMPLATE } from './exporting.ts';

describe.skipIf(!existsSync(TEMPLATE))('the exported demo', () => {
  let game;
  let env;

  beforeAll(async () => {
    const project = createProject('exported-demo');
    const settings = join(project, 'project.godot');
    const small = readFileSync(settings, 'utf8').replace('=1280', '=320').replace('=720', '=180');
    writeIfChanged(settings, `${small}\n[rendering]\n\nlights_and_shadows/directional_shadow/size=512\n`);
    game = await exportRelease(project, 'Linux', LINUX_OPTIONS, 'demo/game.bin');
    // The template needs the drivers that came with it, which its launcher names.
    const launcher = readFileSync(join(TEMPLATE, '..', '..', '..', '..', 'godot-template-release'), 'utf8');
    writeIfChanged(`${game}.sh`, launcher.replace(/^exec "[^"]+"/m, `exec "${game}"`));
    env = { ...inject('godot').displayEnv, XDG_DATA_HOME: join(project, '.data') };
  });

  test.for(Object.keys(RENDERERS))('animates in its own colours on %s, and logs no error', (name) => {
    const { flags, noise } = RENDERERS[name];
    const folder = join(dirname(game), name);
    mkdirSync(folder);
    const filming = ['--write-movie', join(folder, 'frame.png'), '--fixed-fps', '5', '--quit-after', '4'];
    const args = [`${game}.sh`, ...flags, ...filming, '--', '--count=9', '--figures=off'];
    const { status, stdout, stderr } = spawnSync('sh', args, { env, encoding: 'utf8', timeout: 120_000 });
    const complaints = listComplaints(`${stdout}\n${stderr}`.split('\n'));
    expect([status, complaints.filter((line) => !new RegExp(noise).test(line))]).toEqual([0, []]);

    const frames = readdirSync(folder).filter((file) => file.endsWith('.png'));
    const [before, after] = frames.slice(-2).map((file) => Picture.read(join(folder, file)));
    after.save(`exported on ${name}`);
    const isScarf = (at) => after.data[at] > 90 && after.data[at] > 2 * after.data[at + 1];
    expect(after.count(isScarf)).toBeGreaterThan(40);
    expect(after.differences(before, 30)).toBeGreaterThan(200);
  });
});
