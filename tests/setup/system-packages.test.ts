import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ensureInstalled } from '../../tools/setup/system-packages.ts';
import { captureProgress, describePosix, useFolderAs, writeProgram } from './fixtures.ts';

/** A system with only `programs`, each of which "installs" by recording how it was called. */
function createSystem(uid: number, programs: string[]) {
  const bin = useFolderAs('PATH');
  const record = join(bin, 'record');
  for (const program of programs) writeProgram(bin, program, `echo ${program} "$@" >"${record}"`);
  const spy = vi.spyOn(process, 'getuid').mockReturnValue(uid);
  onTestFinished(() => spy.mockRestore());
  captureProgress();
  const find = () => (existsSync(record) ? readFileSync(record, 'utf8').trim() : undefined);
  return { bin, ensure: () => ensureInstalled({ name: 'Tool', packages: { 'apt-get': ['a'], dnf: ['b'] }, find }) };
}

describePosix('ensureInstalled', () => {
  test.each([
    [0, [], "Cannot find Tool: not on PATH. Use your system's package manager"],
    [0, ['dnf'], 'Run "sudo dnf install b"'],
    [1000, ['apt-get'], 'sudo is missing. Run "sudo apt-get install a"'],
  ])('as user %i with %j, says how to install', async (uid, programs, message) => {
    await expect(createSystem(uid, programs).ensure()).rejects.toThrow(message);
  });

  test('names the command when apt fails', async () => {
    const { bin, ensure } = createSystem(0, []);
    writeProgram(bin, 'apt-get', 'exit 100');
    await expect(ensure()).rejects.toThrow('exit code 100. Run "sudo apt-get install a"');
  });

  test.each([
    [0, /^apt-get .* install a$/],
    [1000, /^sudo .*apt-get .* install a$/],
  ])('installs as user %i', async (uid, command) => {
    expect(await createSystem(uid, ['apt-get', 'sudo']).ensure()).toMatch(command);
  });
});
