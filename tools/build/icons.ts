import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../files.ts';
import { ROOT } from '../paths.ts';

const ICONS = join(ROOT, 'icons');

export function buildIcons(): Map<string, string> {
  const files = listFiles(ICONS).filter((file) => file.endsWith('.svg'));
  return new Map(files.map((file) => [`icons/${file}`, readFileSync(join(ICONS, file), 'utf8')]));
}

/** A public class gets the icon that is named like its script. */
export function addIcon(path: string, code: string, icons: Map<string, string>): string {
  const icon = `icons/${path.replace(/^.*\/|\.gd$/g, '')}.svg`;
  return icons.has(icon) ? `@icon("res://addons/gat/${icon}")\n${code}` : code;
}
