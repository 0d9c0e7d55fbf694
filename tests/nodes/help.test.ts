// Reads the class reference that the engine itself makes of the add-on, which is what F1 shows.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { listFiles } from '../../tools/files.ts';
import { listComplaints, runGodot } from '../../tools/godot/run.ts';
import { ADDON, SCRATCH } from '../../tools/paths.ts';

const FOLDER = join(SCRATCH, 'help');
const MEMBER = /<(method|member|signal|constant) name="(\w+)"[^>]*?(?:\/>|>(.*?)<\/\1>)/gs;
const PUBLIC = /^(?:@.* )?(?:static )?(?:func|var|const|signal) ([a-zA-Z]\w*)/gm;

const classes = listFiles(ADDON)
  .filter((file) => file.endsWith('.gd'))
  .map((file) => readFileSync(join(ADDON, file), 'utf8'))
  .flatMap((code) => [...code.matchAll(/^class_name (\w+)/gm)].map(([, name]) => ({ name, code })));

const readPage = (name) => readFileSync(join(FOLDER, `${name}.xml`), 'utf8');
const textOf = (xml = '') => xml.replace(/<[^>]*>/g, '').trim();
const readMembers = (name) =>
  new Map([...readPage(name).matchAll(MEMBER)].map(([, , member, xml]) => [member, textOf(xml)]));

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const args = ['--headless', '--doctool', FOLDER, '--gdscript-docs', 'res://addons/gat'];
  const { exitCode, lines } = await runGodot(inject('godot').project, args);
  expect([exitCode, listComplaints(lines)], lines.join('\n')).toEqual([0, []]);
});

test.for(classes)('$name and each of its public members has help', ({ name, code }) => {
  expect(textOf(/<brief_description>.*?<\/brief_description>/s.exec(readPage(name))[0])).not.toBe('');
  const members = readMembers(name);
  const declared = [...code.matchAll(PUBLIC)].map(([, member]) => member);
  if (!['GatSkinNode', 'GatMeshFormat'].includes(name)) expect(declared.length).toBeGreaterThan(0);
  expect(declared.filter((member) => !members.get(member))).toEqual([]);
});

test('the only help on a private member is for a method that users override', () => {
  const described = classes.flatMap(({ name }) =>
    [...readMembers(name)].filter(([member, text]) => member[0] === '_' && text),
  );
  expect(described.map(([member]) => member)).toContain('_get_transforms');
  expect(described.filter(([, text]) => !text.startsWith('Override'))).toEqual([]);
});

test('links between the add-on’s pages lead somewhere', () => {
  const links = classes.flatMap(({ name }) => [
    ...readPage(name).matchAll(/\[(?:method|member|signal|constant) (Gat\w+)\.(\w+)\]/g),
  ]);
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(([, name, member]) => !readMembers(name).has(member)).map(([link]) => link)).toEqual([]);
});

test('every public node and resource has an icon', () => {
  const shown = classes.filter(({ code }) => !/^extends RefCounted/m.test(code));
  const hasIcon = ({ code }) =>
    existsSync(join(ADDON, /^@icon\("res:\/\/addons\/gat\/(.+)"\)/m.exec(code)?.[1] ?? 'none'));
  expect(shown.filter((entry) => !hasIcon(entry)).map(({ name }) => name)).toEqual([]);
});
