// The platforms that the libraries are built for, and what they may take from each one's system.

/** A library that every machine of a platform has. */
export interface SystemLibrary {
  file: string;
  /** As the linker spells them. */
  symbols: string[];
  /** The glibc symbol version to ask for. */
  version?: string;
  /** Gives its stand-in the name that the loader knows it by. */
  flags: string[];
}

export interface Target {
  triple: string;
  flags: string[];
  imports: SystemLibrary[];
}

export interface Platform {
  /** Godot's feature tags, joined by dots. */
  tags: string;
  file: string;
  /** Several make a universal file. */
  targets: Target[];
}

const MEMORY = ['calloc', 'free', 'memcpy', 'memmove', 'memset', 'memcmp'];
const KERNEL_NEEDS = [...MEMORY, '_setjmp'];
const CORE_NEEDS = [...MEMORY, 'realloc'];
/** Makes rounding an instruction. Godot's own x86_64 builds need SSE4.2. */
const X86_FLAGS = ['-msse4.1'];
const ELF_FLAGS = ['-fPIC', '-s', '-Wl,-z,defs,-z,noexecstack,--as-needed'];
const WINDOWS_FLAGS = ['-s', '-Wl,--no-insert-timestamp'];

function glibc(file: string, version: string, symbols: string[]): SystemLibrary {
  return { file, symbols, version: `GLIBC_${version}`, flags: [`-Wl,-soname,${file}`] };
}

function dll(file: string, symbols: string[]): SystemLibrary {
  return { file, symbols, flags: [] };
}

function single(library: string, tags: string, suffix: string, target: Target): Platform {
  return { tags, file: `${library}.${tags}.${suffix}`, targets: [target] };
}

function linux(library: string, onIntel: SystemLibrary[], onArm: string[]): Platform[] {
  return [
    single(library, 'linux.x86_64', 'so', {
      triple: 'x86_64-linux-gnu',
      flags: [...X86_FLAGS, ...ELF_FLAGS],
      imports: onIntel,
    }),
    single(library, 'linux.arm64', 'so', {
      triple: 'aarch64-linux-gnu',
      flags: ELF_FLAGS,
      imports: [glibc('libc.so.6', '2.17', onArm)],
    }),
  ];
}

function windowsOnIntel(library: string, imports: SystemLibrary[]): Platform {
  const flags = [...X86_FLAGS, ...WINDOWS_FLAGS];
  return single(library, 'windows.x86_64', 'dll', { triple: 'x86_64-w64-windows-gnu', flags, imports });
}

/** It has no architecture among its tags, so that it fits an export for any of its own, or a universal one. */
function apple(tags: string, file: string, triples: string[], needs: string[], more: string[]): Platform {
  const symbols = [...needs, 'bzero', '__bzero', 'memset_pattern16', '_longjmp', ...more];
  const system = {
    file: 'libSystem.B.dylib',
    symbols: [...symbols.map((name) => `_${name}`), 'dyld_stub_binder'],
    flags: ['-Wl,-install_name,/usr/lib/libSystem.B.dylib,-compatibility_version,1,-current_version,1'],
  };
  // Apple silicon loads nothing unsigned. The padding leaves an export room to rename and sign it again.
  const linking = `-Wl,-install_name,@rpath/${file},-adhoc_codesign,-headerpad,0x400,-dead_strip`;
  const targets = triples.map((triple) => ({
    triple,
    flags: [...(triple.startsWith('x86_64') ? X86_FLAGS : []), linking],
    imports: [system],
  }));
  return { tags, file, targets };
}

const MACOS = ['x86_64-apple-macos10.13', 'arm64-apple-macos11'];
const KERNEL_ON_LINUX = [...KERNEL_NEEDS, 'bcmp', 'madvise', '_longjmp'];
const ANDROID_FILE = 'libgat_core.android.arm64.so';

export const KERNEL_PLATFORMS: Platform[] = [
  ...linux(
    'libgat_kernel',
    [glibc('libc.so.6', '2.2.5', KERNEL_ON_LINUX), glibc('ld-linux-x86-64.so.2', '2.3', ['__tls_get_addr'])],
    KERNEL_ON_LINUX,
  ),
  windowsOnIntel('libgat_kernel', [
    dll('msvcrt.dll', [...KERNEL_NEEDS, 'longjmp']),
    dll('kernel32.dll', ['TlsAlloc', 'TlsFree', 'TlsGetValue', 'TlsSetValue']),
  ]),
  apple('macos', 'libgat_kernel.macos.universal.dylib', MACOS, KERNEL_NEEDS, ['_tlv_bootstrap']),
];

export const CORE_PLATFORMS: Platform[] = [
  ...linux('libgat_core', [glibc('libc.so.6', '2.2.5', [...CORE_NEEDS, '_setjmp', '_longjmp'])], CORE_NEEDS),
  windowsOnIntel('libgat_core', [dll('msvcrt.dll', [...CORE_NEEDS, '_setjmp', 'longjmp'])]),
  single('libgat_core', 'windows.arm64', 'dll', {
    triple: 'aarch64-w64-windows-gnu',
    flags: WINDOWS_FLAGS,
    imports: [dll('msvcrt.dll', CORE_NEEDS)],
  }),
  apple('macos', 'libgat_core.macos.universal.dylib', MACOS, CORE_NEEDS, ['_setjmp']),
  single('libgat_core', 'android.arm64', 'so', {
    triple: 'aarch64-linux-android24',
    // Android 15 and later may have pages of 16 kB.
    flags: [...ELF_FLAGS, `-Wl,-soname,${ANDROID_FILE},-z,max-page-size=16384`],
    imports: [{ file: 'libc.so', symbols: CORE_NEEDS, flags: ['-Wl,-soname,libc.so'] }],
  }),
  apple('ios', 'libgat_core.ios.arm64.dylib', ['arm64-apple-ios14'], CORE_NEEDS, []),
];

/** The core's platform that this machine is, if it is one. */
export function findHostPlatforms(): Platform[] {
  const system = { win32: 'windows', darwin: 'macos' }[process.platform as string] ?? process.platform;
  const features = [system, process.arch === 'x64' ? 'x86_64' : process.arch];
  return CORE_PLATFORMS.filter(({ tags }) => tags.split('.').every((tag) => features.includes(tag)));
}
