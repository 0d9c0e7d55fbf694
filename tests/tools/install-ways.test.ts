// Each way to install, offline, into an empty project.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { copyFolder } from '../../tools/godot/project.ts';
import { importProject, listComplaints, runGodot } from '../../tools/godot/run.ts';
import { ADDON, ROOT } from '../../tools/paths.ts';
import { Picture } from '../../tools/picture.ts';
import { extractZip } from '../../tools/setup/zip.ts';
import { EMPTY_SETTINGS, ENABLED_SETTINGS, inAddon, makeFolder, makeProject, snapshot } from './install-fixtures.ts';

const addon = inAddon(snapshot(ADDON));

/** With an empty cache and no network, npm fails if it wants any other package. */
function shell(command, cwd) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm|git)_/i.test(name));
  const npm = { npm_config_cache: makeFolder(), npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  const env = { ...Object.fromEntries(inherited), ...npm };
  return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

function installFrom(spec) {
  const project = makeProject();
  expect(shell(`npx --yes --package "${spec}" gat-crowds install .`, project)).toMatch(/^Installed and enabled/);
  expect(snapshot(project)).toEqual({ ...addon, 'project.godot': ENABLED_SETTINGS });
  return project;
}

/** What npm reads of the working tree. A clone would miss what is not committed yet. */
function copyCheckout() {
  const copy = makeFolder();
  for (const path of ['addons', 'tools', 'package.json', 'package-lock.json', '.gitattributes', '.gitignore']) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  return copy;
}

function makeZip(root) {
  const script = join(root, 'tools', 'package', 'main.ts');
  return readFileSync(execFileSync(process.execPath, [script], { encoding: 'utf8' }).trim());
}

test('the zip holds just the add-on, and is the same from any checkout', () => {
  const zip = makeZip(ROOT);
  const project = makeProject();
  extractZip(zip, project);
  expect(snapshot(project)).toEqual({ ...addon, 'project.godot': EMPTY_SETTINGS });
  expect(Object.keys(addon)).toEqual(expect.arrayContaining(['addons/gat/README.md', 'addons/gat/LICENSE']));
  expect(makeZip(copyCheckout()).equals(zip)).toBe(true);
});

test('a copied folder is all that the command would install', () => {
  const project = makeProject();
  copyFolder(ADDON, join(project, 'addons', 'gat'));
  execFileSync(process.execPath, [join(ROOT, 'tools', 'install', 'main.mjs'), 'install', project]);
  expect(snapshot(project)).toEqual({ ...addon, 'project.godot': ENABLED_SETTINGS });
});

function commitCheckout() {
  const repository = copyCheckout();
  const commit = 'git -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm test';
  shell(`git init -q && git add . && ${commit}`, repository);
  return repository;
}

test('npx installs from a git URL, with no dev dependency', () => {
  installFrom(`git+${pathToFileURL(commitCheckout())}`);
});

// For a repository on GitHub, npm takes this archive instead of a clone. So export-ignore must leave the command in it.
test('npx installs from the archive of a commit', () => {
  const repository = commitCheckout();
  shell('git archive --prefix=commit/ --output=commit.tgz HEAD', repository);
  installFrom(join(repository, 'commit.tgz'));
});

// Every way gives the same files, so one run of the engine speaks for all.
test('npx installs from a tarball, and the project imports silently, bakes and renders', async () => {
  const folder = makeFolder();
  const project = installFrom(join(folder, shell(`npm pack --silent "${ROOT}"`, folder)));
  copyFolder(join(ROOT, 'demo'), join(project, 'demo'));
  expect(listComplaints(await importProject(project))).toEqual([]);
  expect(snapshot(join(project, 'addons', 'gat'))).toEqual(snapshot(ADDON));

  const path = join(folder, 'crowd.png');
  const demo = ['res://demo/crowd.tscn', '--', '--count=9', `--picture=${path}`];
  const { exitCode, lines } = await runGodot(project, ['--resolution', '320x180', '--fixed-fps', '60', ...demo], {
    env: inject('godot').displayEnv,
  });
  expect([exitCode, listComplaints(lines)]).toEqual([0, []]);
  const picture = Picture.read(path).save('installed');
  expect(picture.count((at) => picture.data[at] > 180 && picture.data[at + 1] < 110)).toBeGreaterThan(40);
});
