// Godot's own exporters choose among the libraries. No real template is at hand, so the games cannot be started.
import { appendFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listFiles, writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { writeZip } from '../../tools/package/zip.ts';
import { ADDON } from '../../tools/paths.ts';
import { exportRelease } from '../editor/exporting.ts';

const MACOS = 'libgat_kernel.macos.universal.dylib';
const INFO = `<plist version="1.0"><dict>
<key>CFBundleExecutable</key><string>$binary</string>
<key>CFBundleIdentifier</key><string>$bundle_identifier</string>
</dict></plist>
`;
const BUILT_IN_SIGNING = 1;
const readLibrary = (file) => readFileSync(join(ADDON, 'bin', file));
let project;

beforeAll(() => {
  project = createProject('platform-exports');
  // Exports for arm64 refuse a project without it.
  appendFileSync(join(project, 'project.godot'), '\n[rendering]\ntextures/vram_compression/import_etc2_astc=true\n');
});

/** An exporter reads little more of a template than its architecture, so a library passes for one. */
async function exportWith(template, platform, options, file) {
  const path = join(project, '.godot', 'template');
  writeIfChanged(path, template);
  const templates = { 'custom_template/release': path, 'custom_template/debug': path };
  const folder = dirname(await exportRelease(project, platform, { ...templates, ...options }, file));
  const files = listFiles(folder);
  const [pack] = files.filter((name) => name.endsWith('.pck')).map((name) => readFileSync(join(folder, name)));
  const libraries = files.filter((name) => name.includes('libgat'));
  return {
    folder,
    libraries,
    extensions: ['core', 'kernel'].filter((name) => pack.includes(`entry_symbol = "gat_${name}_init"`)),
  };
}

test.for([
  ['Linux', 'arm64', ['core', 'kernel'], 'linux.arm64.so', 'game.arm64'],
  ['Windows Desktop', 'x86_64', ['core', 'kernel'], 'windows.x86_64.dll', 'game.exe'],
  ['Windows Desktop', 'arm64', ['core'], 'windows.arm64.dll', 'game.exe'],
])('an export for %s %s has the libraries %j beside it', async ([platform, architecture, extensions, ending, file]) => {
  const libraries = extensions.map((name) => `libgat_${name}.${ending}`);
  const options = { 'binary_format/architecture': architecture, 'application/modify_resources': false };
  const game = await exportWith(readLibrary(libraries[0]), platform, options, `${ending}/${file}`);
  expect(game).toMatchObject({ libraries, extensions });
  for (const library of libraries)
    expect(readFileSync(join(game.folder, library)).equals(readLibrary(library))).toBe(true);
});

test('an export for Linux on RISC-V has no library', async () => {
  const template = readLibrary('libgat_kernel.linux.arm64.so');
  const [MACHINE_OFFSET, RISC_V] = [18, 243];
  template.writeUInt16LE(RISC_V, MACHINE_OFFSET);
  const game = await exportWith(template, 'Linux', { 'binary_format/architecture': 'rv64' }, 'rv64/game.rv64');
  expect(game).toMatchObject({ libraries: [], extensions: [] });
});

test.for(['universal', 'arm64', 'x86_64'])(
  'an export for macOS %s has the universal libraries',
  async (architecture) => {
    const contents = {
      'Info.plist': Buffer.from(INFO),
      [`MacOS/godot_macos_release.${architecture}`]: readLibrary(MACOS),
    };
    const entries = Object.entries(contents).map(([path, bytes]) => [
      `macos_template.app/Contents/${path}`,
      { contents: bytes, mode: 0o755 },
    ]);
    const options = {
      'binary_format/architecture': architecture,
      'application/bundle_identifier': 'org.example.game',
      'codesign/codesign': BUILT_IN_SIGNING,
    };
    const game = await exportWith(writeZip(new Map(entries)), 'macOS', options, `macos-${architecture}/game.app`);
    const libraries = [MACOS.replace('kernel', 'core'), MACOS].map((file) => `game.app/Contents/Frameworks/${file}`);
    expect(game).toMatchObject({ libraries, extensions: ['core', 'kernel'] });
  },
);
