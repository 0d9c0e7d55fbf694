// Graphics drivers other than Mesa's. Each is a set of environment variables, so any engine or exported game can use it.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCached } from '../setup/cache.ts';
import { canInstallFromDebian } from '../setup/godot-debian.ts';
import { findProgram, run } from '../setup/programs.ts';
import { ensureInstalled } from '../setup/system-packages.ts';
import { ensureChromiumDrivers } from './chromium.ts';

export type Driver = 'SwiftShader' | 'ANGLE';

const HEADERS = ['stdio.h', 'EGL/egl.h', 'GLES3/gl32.h', 'vulkan/vulkan.h', 'X11/Xlib-xcb.h'];
const BUILD_PACKAGES = ['gcc', 'libc6-dev', 'libegl-dev', 'libgles-dev', 'libvulkan-dev', 'libx11-xcb-dev'];
/** The version is the most that the driver may offer. SwiftShader reports its own. */
const MANIFEST = { file_format_version: '1.0.0', ICD: { library_path: './shim.so', api_version: '1.3.0' } };
/** With no crowd at all, Godot's own shaders ask SwiftShader for larger work groups than it has, and 16-bit integers. */
const ENGINE_BREACHES = ['VUID-RuntimeSpirv-x-06432', 'VUID-VkShaderModuleCreateInfo-pCode-08740'];

/** Installs the driver if it is missing. Returns the variables that make Godot draw with it. */
export async function ensureDriver(driver: Driver): Promise<NodeJS.ProcessEnv> {
  if (!canInstallFromDebian()) {
    throw new Error(`Cannot install ${driver}: it needs Debian. Choose the other renderers with --project.`);
  }
  const libraries = await ensureChromiumDrivers();
  if (driver === 'SwiftShader') {
    const folder = await ensureShim('swiftshader', libraries, ['-l:libvk_swiftshader.so', '-lX11-xcb']);
    return {
      VK_DRIVER_FILES: join(folder, 'icd.json'),
      VK_KHRONOS_VALIDATION_MESSAGE_ID_FILTER: ENGINE_BREACHES.join(),
      LD_LIBRARY_PATH: libraries,
    };
  }
  // A preloaded library answers to its soname, even where the engine's own search path has another EGL.
  const folder = await ensureShim('angle', libraries, ['-l:libEGL.so', '-Wl,-soname,libEGL.so.1']);
  return {
    // By name, since a path in this variable cannot have a space.
    LD_PRELOAD: 'shim.so',
    LD_LIBRARY_PATH: `${folder}:${libraries}`,
    VK_DRIVER_FILES: join(libraries, 'vk_swiftshader_icd.json'),
  };
}

/** Builds a C file of this folder. Returns the folder of the library. */
function ensureShim(name: string, libraries: string, linking: string[]): Promise<string> {
  const source = join(import.meta.dirname, `${name}.c`);
  const hash = createHash('sha256').update(readFileSync(source)).update(linking.join()).digest('hex');
  return ensureCached(`${name}-shim-${process.arch}-${hash.slice(0, 12)}`, async (staging) => {
    const compiler = await ensureInstalled({
      name: 'a C compiler with the headers of EGL and Vulkan',
      packages: { 'apt-get': BUILD_PACKAGES },
      find: () => (HEADERS.every((file) => existsSync(join('/usr/include', file))) ? findProgram('gcc') : undefined),
    });
    const flags = ['-shared', '-fPIC', '-Wall', `-L${libraries}`, '-Wl,--no-as-needed,-Bsymbolic', ...linking];
    await run(compiler, [source, '-o', join(staging, 'shim.so'), ...flags], { showsOutput: true });
    if (name === 'swiftshader') writeFileSync(join(staging, 'icd.json'), JSON.stringify(MANIFEST));
  });
}
