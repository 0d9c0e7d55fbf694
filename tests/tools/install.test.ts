// What the installer keeps, replaces and refuses.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isNewer } from '../../tools/install/addon.mjs';
import { applyChanges, planChange } from '../../tools/install/changes.mjs';
import { install } from '../../tools/install/install.mjs';
import { ROOT } from '../../tools/paths.ts';
import {
  ENABLED_SETTINGS,
  inAddon,
  makeFolder,
  makeProject,
  PLUGIN,
  snapshot,
  snapshotWithFolders,
} from './install-fixtures.ts';

function release(version, files, name = 'Gat Crowds') {
  const all = { ...files, 'plugin.cfg': `[plugin]\nname="${name}"\nversion="${version}"\n` };
  return { ...all, 'files.txt': [...Object.keys(all), 'files.txt'].join('\n') };
}

const OLD = release('1.9.0', { 'a.gd': 'old', 'gone/b.svg': 'old', 'shared/c.gd': 'old' });
const NEW = release('1.10.0', { 'a.gd': 'new', 'added/d.gd': 'new' });
const INSTALLED = { ...inAddon(NEW), 'project.godot': ENABLED_SETTINGS };
const installNew = (project, force = false) => install(makeFolder(NEW), project, force).join('\n');

function expectRefusal(folder, message, action = () => installNew(folder)) {
  const before = snapshotWithFolders(folder);
  expect(action).toThrow(message);
  expect(snapshotWithFolders(folder)).toEqual(before);
}

// What the installer must add is between < and >. "@" is the plug-in.
test.for([
  '<[editor_plugins]\n\nenabled=PackedStringArray(@)\n>',
  '\xEF\xBB\xBFconfig_version=5\r\n; \xE9\xFF<\r\n\r\n[editor_plugins]\r\n\r\nenabled=PackedStringArray(@)\r\n>',
  '\xEF\xBB\xBF[editor_plugins]\r\nenabled = PackedStringArray("res://a (1)/plugin.cfg"<, @>)\r\n',
  '[editor_plugins]\nenabled=PackedStringArray(<@>) ; @\n',
  '[editor_plugins]\nenabled=PackedStringArray(\n"a", ; @\n"b"<, @>\n)\n',
  '[editor_plugins]\nenabled=["a",<@>]\n',
  '[editor_plugins] ; none<\n\nenabled=PackedStringArray(@)>\n[xr]\nenabled=true\n',
  '[a]\nb="\\"\n[editor_plugins]\nenabled=[]\n"\n<\n[editor_plugins]\n\nenabled=PackedStringArray(@)\n>',
  '[editor_plugins]\nenabled=PackedStringArray(@, "a")',
])('enabling keeps every other byte of %j', (marked) => {
  const text = marked.replaceAll('@', PLUGIN);
  const project = makeProject({ 'project.godot': text.replace(/<.*>/s, '') });
  installNew(project);
  expect(snapshot(project)['project.godot']).toBe(text.replace(/[<>]/g, ''));
  expect(installNew(join(project, 'project.godot'))).toMatch(/already installed/);
});

test("an upgrade deletes the old version's files and keeps the user's", () => {
  const theirs = { 'addons/gat/shared/mine.gd': 'mine', 'addons/other/a.gd': 'mine', 'main.gd': 'mine' };
  const list = `${OLD['files.txt']}\n../../main.gd\nshared\n`.replaceAll('\n', '\r\n');
  const project = makeProject({ ...inAddon({ ...OLD, 'files.txt': list, 'gone/b.svg.import': '' }), ...theirs });
  expect(installNew(project)).toMatch(/1\.10\.0 .* in place of 1\.9\.0/);
  expect(snapshot(project)).toEqual({ ...INSTALLED, ...theirs });
  expect(existsSync(join(project, 'addons/gat/gone'))).toBe(false);
});

test('a second run finishes an upgrade that was killed', () => {
  const project = makeProject(inAddon({ ...OLD, 'added/d.gd': 'new', '.a.gd.gat-new': 'ne' }));
  installNew(project);
  expect(snapshot(project)).toEqual(INSTALLED);
});

test('it says when the old copy has no list, or the project is from an older Godot', () => {
  const { 'files.txt': _, ...unlisted } = OLD;
  const settings = '[application]\nconfig/features=PackedStringArray("4.3", "Mobile")\n';
  const project = makeProject({ ...inAddon(unlisted), 'project.godot': settings });
  expect(installNew(project)).toMatch(/had no files\.txt.*saved by Godot 4\.3/s);
  expect(snapshot(project)).toMatchObject(inAddon({ ...unlisted, ...NEW }));
});

test.for([
  ['a newer version', release('1.11.0', {}), /is newer, at 1\.11\.0.*--force/],
  ['another plug-in', release('1.0.0', {}, 'Gatling'), /another plug-in, Gatling.*--force/],
  ["the user's file", { ...OLD, 'added/d.gd': 'mine' }, /your .*d\.gd.*--force/],
])('only --force overwrites %s', ([, files, message]) => {
  const project = makeProject(inAddon(files));
  expectRefusal(project, message);
  installNew(project, true);
  expect(snapshot(project)).toEqual(INSTALLED);
});

test('versions are in order', () => {
  const versions = ['0.9.0', '0.10.0-beta.2', '0.10.0-beta.10', '0.10.0', '0.10.1+7', 'v1.0.0'];
  for (const [index, version] of versions.entries()) {
    expect(versions.filter((other) => isNewer(version, other))).toEqual(versions.slice(0, index));
  }
});

test('it does not write through a link', () => {
  const [project, shared] = [makeProject(), makeFolder(OLD)];
  mkdirSync(join(project, 'addons'));
  symlinkSync(shared, join(project, 'addons', 'gat'), 'junction');
  expectRefusal(shared, /is a link to/, () => installNew(project));
});

test.for([
  [{ 'notes.txt': '' }, /it has no project\.godot\. Give the folder of a Godot 4 project/],
  [{ 'project.godot': '\xEF\xBB\xBFconfig_version=4\n' }, /Godot 3 project\. Convert it/],
  [{ 'project.godot': '[editor_plugins]\nenabled=PackedStringArray("a"\n' }, /Correct "enabled"/],
  [{ 'project.godot': '', ...inAddon({ ...OLD, added: 'mine' }) }, /Nothing was changed\. Move the file/],
])('it leaves alone a folder that it cannot install into (%#)', ([files, message]) => {
  expectRefusal(makeFolder(files), message);
});

test('it leaves alone a read-only project', () => {
  const project = makeProject();
  chmodSync(join(project, 'project.godot'), 0o444);
  expectRefusal(project, /project\.godot: it is read-only\. Make it writable/);
});

test('a failure after some files were replaced puts them back', () => {
  const folder = makeFolder({ 'deleted/a': 'old', replaced: 'old', 'blocked/mine': 'mine' });
  const file = { contents: Buffer.from('new'), mode: 0o644 };
  const writes = ['replaced', 'added/b', 'blocked', 'later/c'].flatMap((path) => planChange(join(folder, path), file));
  const changes = [...planChange(join(folder, 'deleted/a')), ...writes];
  expectRefusal(folder, /blocked.*Nothing was changed/, () => applyChanges(changes));
});

test.for([
  [[], /^Give a command\. Usage/],
  [['add', '.'], /^Unknown command "add"\. Usage/],
  [['install'], /^Give the folder of a Godot project\. Usage/],
  [['install', 'my', 'game'], /^Give one project/],
  [['install', '.', '--froce'], /^Unknown option --froce\. Usage/],
  [['install', '.', '--force=no'], /^--force takes no value/],
  [['install', 'missing'], /^Cannot install into .*missing: there is no such folder/],
])('gat-crowds %j says what is wrong, in one line', ([args, message]) => {
  const command = [join(ROOT, 'tools', 'install', 'main.mjs'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: makeProject(), encoding: 'utf8' });
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
});
