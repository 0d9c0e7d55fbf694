// Installs Godot, its export template and Mesa from Debian testing, since stable has no recent engine.

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCached } from './cache.ts';
import { unpackPackages } from './debian-archive.ts';
import { createLauncher, UNPACKED } from './debian-launcher.ts';
import { run } from './programs.ts';
import { report } from './report.ts';

/** Testing by its code name, which keeps meaning the same packages and signing keys after a release. */
const SUITE = 'forky';
/** Raise it when the packages or the launcher change, so that caches filled before are not used. */
const REVISION = 1;
/** Each is a package, the program in it, and a launcher at the top of the cached folder. */
const PROGRAMS = ['godot', 'godot-template-release'];
const VULKAN = ['libvulkan1', 'mesa-vulkan-drivers', 'vulkan-validationlayers'];
const OPENGL = ['libgl1', 'libegl1', 'libglx-mesa0', 'libgl1-mesa-dri'];
/** These have a RUNPATH, which switches off the program's RPATH for whatever they load. */
const LIBRARIES_WITH_RUNPATH = /^lib(LLVM|pulse).*\.so/;

const ARCHITECTURES: Record<string, { libraries: string; loader: string }> = {
  x64: { libraries: 'usr/lib/x86_64-linux-gnu', loader: 'ld-linux-x86-64.so.2' },
  arm64: { libraries: 'usr/lib/aarch64-linux-gnu', loader: 'ld-linux-aarch64.so.1' },
};

/** Derivatives such as Ubuntu do not count: their mirrors and keys are not Debian's. */
export function canInstallFromDebian(): boolean {
  const release = '/etc/os-release';
  return process.arch in ARCHITECTURES && existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, 'utf8'));
}

/** Returns the engine's launcher. That of the release template is `godot-template-release` beside it. */
export async function installFromDebian(): Promise<string> {
  const folder = await ensureCached(`godot-${SUITE}-${process.arch}-r${REVISION}`, async (staging, destination) => {
    report(`Installing Godot from Debian ${SUITE} into ${destination}. This happens once.`);
    const root = join(destination, UNPACKED);
    await unpackPackages(SUITE, [...PROGRAMS, ...VULKAN, ...OPENGL, 'patchelf'], join(staging, UNPACKED));
    await relocate(join(staging, UNPACKED), root);
    for (const program of PROGRAMS) {
      const launcher = createLauncher(program, root, join(root, ARCHITECTURES[process.arch].libraries));
      writeFileSync(join(staging, program), launcher, { mode: 0o755 });
    }
  });
  return join(folder, 'godot');
}

/**
 * Makes the programs under `staged` use the libc and libraries that will be under `root`.
 * LD_LIBRARY_PATH would not do: it leaks into the system's programs that the engine starts.
 */
async function relocate(staged: string, root: string): Promise<void> {
  const { libraries, loader } = ARCHITECTURES[process.arch];
  const stagedLibraries = join(staged, libraries);
  const patch = (file: string, ...edits: string[]): Promise<string> =>
    run(join(stagedLibraries, loader), [
      '--library-path',
      stagedLibraries,
      `${staged}/usr/bin/patchelf`,
      ...edits,
      file,
    ]);

  const interpreter = join(root, libraries, loader);
  const searchPath = [join(root, libraries), join(root, libraries, 'pulseaudio')].join(':');
  for (const program of PROGRAMS) {
    const file = join(staged, 'usr/bin', program);
    await patch(file, '--set-interpreter', interpreter, '--force-rpath', '--set-rpath', searchPath);
  }
  for (const entry of readdirSync(stagedLibraries, { withFileTypes: true })) {
    if (entry.isFile() && LIBRARIES_WITH_RUNPATH.test(entry.name)) {
      await patch(join(stagedLibraries, entry.name), '--remove-rpath');
    }
  }
}
