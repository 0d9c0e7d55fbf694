// Takes SwiftShader and ANGLE out of Debian's Chromium, which is the only package that has them.

import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { listFiles } from '../files.ts';
import { ensureCached } from '../setup/cache.ts';
import { unpackFiles } from '../setup/debian-archive.ts';
import { run } from '../setup/programs.ts';
import { explain, report } from '../setup/report.ts';

/** The suite with the oldest C library, so that the drivers load anywhere. Its security updates have no ANGLE. */
const SUITE = 'bookworm';
const PACKAGE = 'chromium-common';
const SWIFTSHADER = ['libvk_swiftshader.so', 'vk_swiftshader_icd.json'];
/** ANGLE looks for a Vulkan loader beside itself, and links a library of NVIDIA's that it never calls here. */
const ANGLE = ['libEGL.so', 'libGLESv2.so', 'libvulkan.so.1', 'libXNVCtrl.so.0'];
/** An extension that any real ANGLE names, and that the stubs of later versions do not. */
const MARK_OF_ANGLE = 'GL_ANGLE_webgl_compatibility';

/** Returns the folder of the libraries, which is filled on first use. */
export function ensureChromiumDrivers(): Promise<string> {
  return ensureCached(`chromium-drivers-${process.arch}-r1`, async (staging, destination) => {
    report(`Installing SwiftShader and ANGLE from Debian ${SUITE} into ${destination}. This happens once.`);
    const root = join(staging, 'root');
    const own = process.env.GAT_CHROMIUM_DEB;
    await unpackFiles(SUITE, ['libxnvctrl0', ...(own ? [] : [PACKAGE])], root);
    if (own) await run('dpkg-deb', ['--extract', resolve(process.env.INIT_CWD ?? '.', own), root]);
    takeDrivers(root, staging);
    rmSync(root, { recursive: true });
  }).catch((error: unknown) => {
    const wayOut = `Download version 150 of ${PACKAGE} from Debian's snapshot archive, and set GAT_CHROMIUM_DEB to the file.`;
    throw explain('install SwiftShader and ANGLE', error, wayOut);
  });
}

/** Copies the drivers from unpacked packages into one folder. */
export function takeDrivers(root: string, folder: string): void {
  const files = listFiles(root);
  for (const name of [...SWIFTSHADER, ...ANGLE]) {
    // A library's file may have more version numbers than the name that it is loaded by.
    const file = files.find((path) => basename(path).replace(/(\.so\.\d+)[.\d]*$/, '$1') === name);
    if (file) copyFileSync(join(root, file), join(folder, name));
  }
  const gles = join(folder, 'libGLESv2.so');
  if (!existsSync(gles) || !readFileSync(gles).includes(MARK_OF_ANGLE)) {
    throw new Error(`this version of ${PACKAGE} has no real ANGLE`);
  }
  const missing = [...SWIFTSHADER, ...ANGLE].filter((name) => !existsSync(join(folder, name)));
  if (missing.length > 0) throw new Error(`the packages have no ${missing.join(' or ')}`);
}
