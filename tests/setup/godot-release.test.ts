import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { accessSync, constants, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { crc32, deflateRawSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { installRelease } from '../../tools/setup/godot-release.ts';
import { captureProgress, useFolderAs } from './fixtures.ts';

const PROGRAM = 'Godot.app/Contents/MacOS/Godot';
const ARCHIVE = 'Godot_v4.6.3-stable_macos.universal.zip';
const SUMS = 'SHA512-SUMS.txt';
const CONTENT = 'engine '.repeat(100);

const u16 = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
const u32 = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);

/** An archive of one deflated, executable file. */
function createZip(path: string) {
  const name = Buffer.from(path);
  const packed = deflateRawSync(CONTENT);
  const fields = [u16(20, 0, 8, 0, 0), u32(crc32(CONTENT), packed.length, CONTENT.length), u16(name.length, 0)];
  const file = Buffer.concat([u32(0x04034b50), ...fields, name, packed]);
  const entry = Buffer.concat([u32(0x02014b50), u16(0x31e), ...fields, u16(0, 0, 0, 0, 0o100755), u32(0), name]);
  return Buffer.concat([file, entry, u32(0x06054b50), u16(0, 0, 1, 1), u32(entry.length, file.length), u16(0)]);
}

function createRelease(zip = createZip(PROGRAM)) {
  return { [ARCHIVE]: zip, [SUMS]: `00  other.zip\n${createHash('sha512').update(zip).digest('hex')}  ${ARCHIVE}\n` };
}

async function serve(files: Record<string, Buffer | string | undefined>) {
  const server = createServer((request, response) => {
    const body = files[request.url?.slice(1) ?? ''];
    response.statusCode = body === undefined ? 404 : 200;
    response.end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const options = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, target: 'darwin-arm64' };
  return { server, options, cache: useFolderAs('GAT_CACHE'), progress: captureProgress() };
}

test.each([
  ['a wrong checksum', { ...createRelease(), [ARCHIVE]: createZip('other') }, 'does not match its SHA-512'],
  ['no checksum', { ...createRelease(), [SUMS]: '00  other.zip' }, 'has no checksum'],
  ['a missing archive', { ...createRelease(), [ARCHIVE]: undefined }, 'HTTP 404'],
  ['something other than a ZIP', createRelease(Buffer.from('<html>')), 'not a ZIP'],
  ['an archive with no engine', createRelease(createZip('README')), 'holds no'],
  ['a file outside the folder', createRelease(createZip('../stray')), 'outside its folder'],
])('refuses %s and caches nothing', async (_, files, message) => {
  const { options, cache } = await serve(files);
  await expect(installRelease(options)).rejects.toThrow(message);
  expect(readdirSync(cache)).toEqual([]);
});

test('names a platform that has no build', async () => {
  const { options } = await serve({});
  await expect(installRelease({ ...options, target: 'aix-ppc64' })).rejects.toThrow('aix-ppc64');
});

test('installs an executable with progress, then needs no server', async () => {
  const { server, options, progress } = await serve(createRelease());
  const path = await installRelease(options);
  expect(readFileSync(path, 'utf8')).toBe(CONTENT);
  expect(() => accessSync(path, constants.X_OK)).not.toThrow();
  expect(progress()).toContain('100%');
  server.close();
  expect(await installRelease(options)).toBe(path);
});
