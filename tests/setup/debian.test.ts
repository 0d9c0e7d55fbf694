import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pickMirror } from '../../tools/setup/debian-archive.ts';
import { createLauncher } from '../../tools/setup/debian-launcher.ts';
import { run } from '../../tools/setup/programs.ts';
import { createFolder, describePosix, setEnv, writeFile, writeProgram } from './fixtures.ts';

const OTHERS = [
  'http://vendor.test/debian/ bookworm stable Vendor',
  'http://browser.test/deb/ stable main $(LABEL)',
  'http://security.test/debian/ bookworm-security main Debian-Security',
].join('\n');

test('finds no mirror among other archives', () => {
  expect(pickMirror('')).toBeUndefined();
  expect(pickMirror(OTHERS)).toBeUndefined();
});

test.each([
  'http://mirror.test/pub/ bookworm main Debian',
  'mirror+file:/etc/apt/mirrors/debian.list/ trixie-updates main $(LABEL)',
  'http://mirror.test/debian/ sid main $(LABEL)',
])('takes the mirror from "%s"', (source) => {
  expect(pickMirror(`${OTHERS}\n${source}\n`)).toBe(source.split(' ')[0]);
});

describePosix('the launcher', () => {
  test.each([
    ['the unpacked drivers', undefined, "it's $here/usr/share/vulkan/icd.d"],
    ["the user's choice of driver", '/chosen.json', '/chosen.json'],
  ])('passes on its arguments and %s', async (_, chosen, expected) => {
    setEnv({ VK_DRIVER_FILES: chosen });
    const root = join(createFolder(), "it's $here");
    writeProgram(join(root, 'usr/bin'), 'godot', 'printf "%s|" "$VK_DRIVER_FILES" "$@"');
    const launcher = writeFile(join(root, 'launcher'), createLauncher('godot', root, join(root, 'lib')));
    const [drivers, ...args] = (await run(launcher, ['a b'])).split('|');
    expect(drivers).toContain(expected);
    expect(args).toEqual(['--audio-driver', 'Dummy', 'a b', '']);
  });
});
