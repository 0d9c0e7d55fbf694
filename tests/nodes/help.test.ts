// The class reference that the engine makes of the add-on, the manual's copy of it, and the names that must stay.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { listFiles } from '../../tools/files.ts';
import { ADDON, REFERENCE } from '../../tools/paths.ts';
import { readHelpPages } from '../../tools/reference/help_pages.ts';
import { writeReference } from '../../tools/reference/markdown.ts';
import { listBroken, listPromises, readPromises } from '../../tools/reference/promises.ts';

const classes = listFiles(ADDON)
  .filter((file) => file.endsWith('.gd'))
  .map((file) => readFileSync(join(ADDON, file), 'utf8'))
  .flatMap((code) => [...code.matchAll(/^class_name (\w+)/gm)].map(([, name]) => ({ name, code })));

let pages;
beforeAll(async () => {
  pages = await readHelpPages(inject('godot').project);
});

const listMembers = (keeps) =>
  pages.flatMap(({ name, members }) => members.filter(keeps).map((member) => `${name}.${member.name}`));

test('each class and each public member has help', () => {
  expect(pages.filter(({ brief }) => brief !== '').map(({ name }) => name)).toEqual(
    classes.map(({ name }) => name).sort(),
  );
  expect(listMembers(({ description }) => description === '')).toEqual([]);
});

test('the only help on a private member is for a method that users override', () => {
  expect(listMembers(({ name }) => name[0] === '_')).toContain('GatPlacement._get_transforms');
  expect(listMembers(({ name, description }) => name[0] === '_' && !description.startsWith('Override'))).toEqual([]);
});

test('docs/reference is what the doc comments say: if not, run "npm run reference"', () => {
  const written = listFiles(REFERENCE).map((file) => [file, readFileSync(join(REFERENCE, file), 'utf8')]);
  expect(new Map(written)).toEqual(writeReference(pages));
});

test('every released name and signature is still there', () => {
  expect(listBroken(readPromises(), pages)).toEqual([]);
});

test('every public name is listed as one that must stay: if not, run "npm run reference"', () => {
  expect(readPromises()).toEqual(expect.arrayContaining(listPromises(pages)));
});

test.for([
  ['a new name', { name: 'start' }, 1],
  ['another result', { type: 'bool' }, 1],
  ['a new parameter', { parameters: ['id: int', 'seconds: float', 'update: bool'] }, 1],
  ['a new optional parameter', { parameters: ['id: int', 'seconds: float', 'update: bool = true'] }, 0],
])('giving a method %s is judged rightly', ([, change, brokenCount]) => {
  const changed = structuredClone(pages);
  const crowd = changed.find(({ name }) => name === 'GatMultiMeshInstance3D');
  Object.assign(
    crowd.members.find(({ name }) => name === 'seek'),
    change,
  );
  expect(listBroken(readPromises(), changed)).toHaveLength(brokenCount);
});

test('every public node and resource has an icon', () => {
  const shown = classes.filter(({ code }) => !/^extends RefCounted/m.test(code));
  const hasIcon = ({ code }) =>
    existsSync(join(ADDON, /^@icon\("res:\/\/addons\/gat\/(.+)"\)/m.exec(code)?.[1] ?? 'none'));
  expect(shown.filter((entry) => !hasIcon(entry)).map(({ name }) => name)).toEqual([]);
});
