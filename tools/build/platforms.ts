// The platforms that the kernel is built for, and what it may take from each one's system.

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

const C_LIBRARY = ['calloc', 'free', 'memcpy', 'memmove', 'memset', 'memcmp', '_setjmp'];
/** Makes rounding an instruction. Godot's own x86_64 builds need SSE4.2. */
const X86_FLAGS = ['-msse4.1'];
const LINUX_FLAGS = ['-fPIC', '-s', '-Wl,-z,defs,-z,noexecstack,--as-needed'];
const MACOS_FILE = 'libgat_kernel.macos.universal.dylib';

function glibc(file: string, version: string, symbols = [...C_LIBRARY, 'bcmp', 'madvise', '_longjmp']): SystemLibrary {
  return { file, symbols, version: `GLIBC_${version}`, flags: [`-Wl,-soname,${file}`] };
}

function macos(triple: string, flags: string[]): Target {
  const symbols = [...C_LIBRARY, 'bzero', '__bzero', 'memset_pattern16', '_longjmp', '_tlv_bootstrap'];
  const system = {
    file: 'libSystem.B.dylib',
    symbols: [...symbols.map((name) => `_${name}`), 'dyld_stub_binder'],
    flags: ['-Wl,-install_name,/usr/lib/libSystem.B.dylib,-compatibility_version,1,-current_version,1'],
  };
  // Apple silicon loads nothing unsigned. The padding leaves an export room to rename and sign it again.
  const linking = `-Wl,-install_name,@rpath/${MACOS_FILE},-adhoc_codesign,-headerpad,0x400,-dead_strip`;
  return { triple, flags: [...flags, linking], imports: [system] };
}

export const PLATFORMS: Platform[] = [
  {
    tags: 'linux.x86_64',
    file: 'libgat_kernel.linux.x86_64.so',
    targets: [
      {
        triple: 'x86_64-linux-gnu',
        flags: [...X86_FLAGS, ...LINUX_FLAGS],
        imports: [glibc('libc.so.6', '2.2.5'), glibc('ld-linux-x86-64.so.2', '2.3', ['__tls_get_addr'])],
      },
    ],
  },
  {
    tags: 'linux.arm64',
    file: 'libgat_kernel.linux.arm64.so',
    targets: [{ triple: 'aarch64-linux-gnu', flags: LINUX_FLAGS, imports: [glibc('libc.so.6', '2.17')] }],
  },
  {
    tags: 'windows.x86_64',
    file: 'libgat_kernel.windows.x86_64.dll',
    targets: [
      {
        triple: 'x86_64-w64-windows-gnu',
        flags: [...X86_FLAGS, '-s', '-Wl,--no-insert-timestamp'],
        imports: [
          { file: 'msvcrt.dll', symbols: [...C_LIBRARY, 'longjmp'], flags: [] },
          { file: 'kernel32.dll', symbols: ['TlsAlloc', 'TlsFree', 'TlsGetValue', 'TlsSetValue'], flags: [] },
        ],
      },
    ],
  },
  {
    // No architecture, so that it fits an export for either, or a universal one.
    tags: 'macos',
    file: MACOS_FILE,
    targets: [macos('x86_64-apple-macos10.13', X86_FLAGS), macos('arm64-apple-macos11', [])],
  },
];
