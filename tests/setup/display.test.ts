import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasDisplay, openDisplay } from '../../tools/setup/display.ts';
import { setEnv, startWithModule, useFolderAs, writeProgram } from './fixtures.ts';

const isServed = (display = '') => existsSync(`/tmp/.X11-unix/X${display.slice(1)}`);
const expectToStop = (display?: string) => expect.poll(() => isServed(display), { timeout: 10_000 }).toBe(false);

describe.runIf(process.platform === 'linux')('openDisplay', () => {
  test('reports why Xvfb did not start', async () => {
    writeProgram(useFolderAs('PATH'), 'Xvfb', 'echo no fonts >&2; exit 1');
    await expect(openDisplay({ virtual: true })).rejects.toThrow(/Cannot start .*Xvfb: .*no fonts/);
  });

  test("uses the user's display", async () => {
    setEnv({ DISPLAY: undefined, WAYLAND_DISPLAY: 'wayland-0' });
    expect(await openDisplay()).toMatchObject({ isVirtual: false, env: { WAYLAND_DISPLAY: 'wayland-0' } });
  });

  test('starts a separate Xvfb when there is no display or when asked', async () => {
    setEnv({ DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
    expect(hasDisplay()).toBe(false);
    const first = await openDisplay();
    setEnv({ WAYLAND_DISPLAY: 'wayland-0' });
    const second = await openDisplay({ virtual: true });
    for (const { env, isVirtual, close } of [first, second]) {
      expect([isVirtual, isServed(env.DISPLAY), env.WAYLAND_DISPLAY]).toEqual([true, true, undefined]);
      close();
      await expectToStop(env.DISPLAY);
    }
  });

  test.each([
    ['runs out of work', '', [0, null]],
    ['is killed', 'process.kill(process.pid, "SIGKILL")', [null, 'SIGKILL']],
  ])('stops Xvfb when its owner %s', async (_, last, ending) => {
    const open = 'console.log((await setup.openDisplay({ virtual: true })).env.DISPLAY);';
    const { output, exit } = await startWithModule('display.ts', open + last);
    expect(output).toMatch(/^:\d+$/);
    expect(await exit).toEqual(ending);
    await expectToStop(output);
  });
});
