// Has the engine make its class reference of the add-on, which is what F1 shows, and reads it.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser, type Element } from '@xmldom/xmldom';
import { listComplaints, runGodot } from '../godot/run.ts';
import { SCRATCH } from '../paths.ts';

const KINDS = ['member', 'method', 'signal', 'constant'] as const;

export interface Member {
  kind: (typeof KINDS)[number];
  name: string;
  isStatic: boolean;
  /** A property's type, or what a method returns. */
  type: string;
  /** Each as GDScript declares it. */
  parameters: string[];
  /** A property's default, or a constant's value. */
  value: string | null;
  /** In Godot's BBCode, like the others below. */
  description: string;
}

export interface HelpPage {
  name: string;
  base: string;
  brief: string;
  description: string;
  members: Member[];
}

export async function readHelpPages(project: string): Promise<HelpPage[]> {
  const folder = join(SCRATCH, 'help');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const args = ['--headless', '--doctool', folder, '--gdscript-docs', 'res://addons/gat'];
  const { exitCode, lines } = await runGodot(project, args);
  if (exitCode !== 0 || listComplaints(lines).length > 0) throw new Error(`Cannot make the help:\n${lines.join('\n')}`);
  const files = readdirSync(folder).filter((file) => /^Gat\w+\.xml$/.test(file));
  return files.sort().map((file) => parsePage(readFileSync(join(folder, file), 'utf8')));
}

function parsePage(xml: string): HelpPage {
  const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement as Element;
  const members = KINDS.flatMap((kind) => findAll(root, kind).map((element) => parseMember(kind, element)));
  return {
    name: root.getAttribute('name') as string,
    base: root.getAttribute('inherits') as string,
    brief: textOf(findAll(root, 'brief_description')[0]),
    description: textOf(findAll(root, 'description')[0]),
    // A private member has help only if it is for users to override.
    members: members.filter(({ name, description }) => /^[a-z]/i.test(name) || description !== ''),
  };
}

function parseMember(kind: Member['kind'], element: Element): Member {
  const parameters = findAll(element, 'param').map((parameter) => {
    const given = parameter.getAttribute('default');
    return `${parameter.getAttribute('name')}: ${typeOf(parameter)}${given === null ? '' : ` = ${given}`}`;
  });
  return {
    kind,
    name: element.getAttribute('name') as string,
    isStatic: element.getAttribute('qualifiers')?.includes('static') ?? false,
    type: typeOf(findAll(element, 'return')[0] ?? element),
    parameters,
    value: element.getAttribute(kind === 'constant' ? 'value' : 'default'),
    description: textOf(element),
  };
}

function typeOf(element: Element): string {
  return (element.getAttribute('enum') ?? element.getAttribute('type') ?? '').replace(/^(.+)\[\]$/, 'Array[$1]');
}

function findAll(parent: Element, tag: string): Element[] {
  return Array.from(parent.getElementsByTagName(tag));
}

function textOf(element: Element): string {
  const text = element.textContent ?? '';
  const indent = /^\t*(?=\S)/m.exec(text)?.[0] ?? '';
  return text.replaceAll(`\n${indent}`, '\n').trim();
}
