// Unpacks packages of another Debian suite into a folder. It needs no root and installs nothing on the system.

import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { run } from './programs.ts';
import { report } from './report.ts';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const SOURCE_FORMAT = '$(REPO_URI) $(RELEASE) $(COMPONENT) $(LABEL)';

/** Unpacks `packages` and all that they depend on, down to libc, into `root`. */
export function unpackPackages(suite: string, packages: string[], root: string): Promise<void> {
  return unpack(suite, ['--yes', '--download-only', 'install', ...packages], root);
}

/** Unpacks `packages` alone, without what they depend on. */
export function unpackFiles(suite: string, packages: string[], root: string): Promise<void> {
  return unpack(suite, ['download', ...packages], root);
}

async function unpack(suite: string, download: string[], root: string): Promise<void> {
  const state = `${root}.apt`;
  const archives = join(state, 'archives');
  const apt = ['--quiet', '--config-file', createAptState(state, `${await findMirror()} ${suite} main`)];
  await run('apt-get', [...apt, '--error-on=any', 'update'], { showsOutput: true });
  await run('apt-get', [...apt, ...download], { showsOutput: true, cwd: archives });

  const files = readdirSync(archives).filter((name) => name.endsWith('.deb'));
  report(`Unpacking ${files.length} packages.`);
  for (const file of files) await run('dpkg-deb', ['--extract', join(archives, file), root]);
  rmSync(state, { recursive: true });
}

/** Picks Debian's own archive out of apt's sources, given as lines of `SOURCE_FORMAT`. */
export function pickMirror(listing: string): string | undefined {
  const sources = listing
    .split('\n')
    .map((line) => line.split(' '))
    .map(([uri, suite, component, ...label]) => ({ uri, suite, component, label: label.join(' ') }))
    .filter(({ suite, component }) => component === 'main' && !suite.endsWith('-security'));
  // Labels are only known after an "apt-get update". Until then, go by how Debian names its suites and mirrors.
  const mirror =
    sources.find(({ label }) => label === 'Debian') ??
    sources.find(({ suite }) => suite.endsWith('-updates')) ??
    sources.find(({ uri }) => uri.endsWith('/debian/'));
  return mirror?.uri;
}

async function findMirror(): Promise<string> {
  let listing = '';
  for (const flags of [[], ['--no-release-info']]) {
    listing += await run('apt-get', ['indextargets', ...flags, '--format', SOURCE_FORMAT]);
  }
  const mirror = pickMirror(listing);
  if (!mirror) throw new Error("apt's sources in /etc/apt name no Debian mirror");
  return mirror;
}

/** Returns a configuration file that keeps the system's proxy and credentials, but none of its packages. */
function createAptState(state: string, source: string): string {
  for (const folder of ['lists/partial', 'archives/partial', 'empty']) {
    mkdirSync(join(state, folder), { recursive: true });
  }
  const settings: Record<string, string> = {
    'Dir::Cache': state,
    'Dir::Cache::Archives': join(state, 'archives'),
    'Dir::State': state,
    'Dir::State::Lists': join(state, 'lists'),
    'Dir::State::Status': join(state, 'status'),
    'Dir::Etc::SourceList': join(state, 'sources.list'),
    'Dir::Etc::SourceParts': join(state, 'empty'),
    'Dir::Etc::Preferences': join(state, 'preferences'),
    'Dir::Etc::PreferencesParts': join(state, 'empty'),
    'Acquire::Languages': 'none',
    'Acquire::Retries': '3',
    'APT::Install-Recommends': 'false',
    // apt's own download user may not enter a home folder.
    'APT::Sandbox::User': userInfo().username,
  };
  // The hooks refresh the system's caches, and the default release is not among our sources.
  const cleared = ['APT::Update', 'APT::Default-Release', 'APT::Architectures'];
  const lines = [
    ...cleared.map((name) => `#clear ${name};`),
    ...Object.entries(settings).map(([name, value]) => `${name} "${value}";`),
  ];
  const file = join(state, 'apt.conf');
  writeFileSync(file, `${lines.join('\n')}\n`);
  writeFileSync(join(state, 'sources.list'), `deb [signed-by=${KEYRING}] ${source}\n`);
  writeFileSync(join(state, 'status'), '');
  return file;
}
