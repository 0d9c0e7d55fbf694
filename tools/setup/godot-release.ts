// Installs the official build of Godot.

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCached } from './cache.ts';
import { report } from './report.ts';
import { extractZip } from './zip.ts';

export interface ReleaseOptions {
  /** The folder that holds the archives and their checksums. */
  url: string;
  /** Node's names for the system and the processor, such as "linux-x64". */
  target: string;
}

const TAG = '4.6.3-stable';
const STEM = `Godot_v${TAG}`;
const CHECKSUMS = 'SHA512-SUMS.txt';

const DEFAULTS: ReleaseOptions = {
  url: `https://github.com/godotengine/godot/releases/download/${TAG}`,
  target: `${process.platform}-${process.arch}`,
};

const MACOS = { archive: `${STEM}_macos.universal.zip`, program: 'Godot.app/Contents/MacOS/Godot' };
/** On Windows only the console wrapper passes on the engine's output. */
const BUILDS: Record<string, { archive: string; program: string } | undefined> = {
  'linux-x64': { archive: `${STEM}_linux.x86_64.zip`, program: `${STEM}_linux.x86_64` },
  'linux-arm64': { archive: `${STEM}_linux.arm64.zip`, program: `${STEM}_linux.arm64` },
  'darwin-x64': MACOS,
  'darwin-arm64': MACOS,
  'win32-x64': { archive: `${STEM}_win64.exe.zip`, program: `${STEM}_win64_console.exe` },
  'win32-arm64': { archive: `${STEM}_windows_arm64.exe.zip`, program: `${STEM}_windows_arm64_console.exe` },
};

/** Returns the engine's executable. */
export async function installRelease(options: Partial<ReleaseOptions> = {}): Promise<string> {
  const { url, target } = { ...DEFAULTS, ...options };
  const build = BUILDS[target];
  if (!build) throw new Error(`no official build is known for ${target}`);

  const folder = await ensureCached(`godot-${TAG}-${target}`, async (staging, destination) => {
    report(`Installing Godot ${TAG} into ${destination}. This happens once.`);
    extractZip(await downloadVerified(url, build.archive), staging);
    if (!existsSync(join(staging, build.program))) throw new Error(`${build.archive} holds no ${build.program}`);
  });
  return join(folder, build.program);
}

async function downloadVerified(url: string, name: string): Promise<Buffer> {
  const lines = (await (await request(`${url}/${CHECKSUMS}`)).text()).split('\n');
  const expected = lines.map((line) => line.trim().split(/\s+\*?/)).find(([, file]) => file === name)?.[0];
  if (!expected) throw new Error(`${CHECKSUMS} has no checksum for ${name}`);

  const bytes = await readWithProgress(await request(`${url}/${name}`), name);
  if (createHash('sha512').update(bytes).digest('hex') !== expected.toLowerCase()) {
    throw new Error(`${name} does not match its SHA-512 checksum, so the download is damaged or was altered`);
  }
  return bytes;
}

async function request(url: string): Promise<Response> {
  const response = await fetch(url).catch((error: Error) => {
    throw new Error(`${url} is out of reach`, { cause: error.cause ?? error });
  });
  if (!response.ok) throw new Error(`${url} answered with HTTP ${response.status}`);
  return response;
}

async function readWithProgress(response: Response, name: string): Promise<Buffer> {
  const total = Number(response.headers.get('content-length') ?? Number.POSITIVE_INFINITY);
  const chunks: Uint8Array[] = [];
  let received = 0;
  let shown = -1;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    received += chunk.length;
    const percent = 10 * Math.floor((10 * received) / total);
    if (percent > shown) report(`Downloading ${name}: ${percent}%`);
    shown = percent;
  }
  return Buffer.concat(chunks);
}
