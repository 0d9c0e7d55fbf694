// The demo as players get it: exported headless from a project that was never opened, and run on each renderer.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { Picture } from '../../tools/picture.ts';
import { RENDERERS } from '../support/engine.ts';
import { exportRelease, LINUX_OPTIONS, lacksTemplate, play } from './exporting.ts';

describe.skipIf(lacksTemplate())('the exported demo', () => {
  let game;

  beforeAll(async () => {
    const project = createProject('exported-demo');
    const settings = join(project, 'project.godot');
    const small = readFileSync(settings, 'utf8')
      .replace('=1280', '=320')
      .replace('=720', '=180')
      .replace('menu.tscn', 'crowd.tscn');
    writeIfChanged(settings, `${small}\n[rendering]\n\nlights_and_shadows/directional_shadow/size=512\n`);
    game = await exportRelease(project, 'Linux', LINUX_OPTIONS, 'demo/game.bin');
  });

  test.for(Object.keys(RENDERERS))('animates in its own colours on %s, and logs no error', (name) => {
    const folder = join(dirname(game), name);
    mkdirSync(folder);
    const filming = ['--write-movie', join(folder, 'frame.png'), '--fixed-fps', '5', '--quit-after', '4'];
    play(game, name, [...filming, '--', '--count=9', '--figures=off']);

    const frames = readdirSync(folder).filter((file) => file.endsWith('.png'));
    const [before, after] = frames.slice(-2).map((file) => Picture.read(join(folder, file)));
    after.save(`exported on ${name}`);
    const isScarf = (at) => after.data[at] > 90 && after.data[at] > 2 * after.data[at + 1];
    expect(after.count(isScarf)).toBeGreaterThan(40);
    expect(after.differences(before, 30)).toBeGreaterThan(200);
  });
});
