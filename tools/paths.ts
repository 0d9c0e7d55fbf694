import { join, resolve } from 'node:path';

export const ROOT: string = resolve(import.meta.dirname, '..');
export const ADDON: string = join(ROOT, 'addons', 'gat');
export const REFERENCE: string = join(ROOT, 'docs', 'reference');
/** Scratch files of this checkout. Godot skips folders that begin with a dot. */
export const SCRATCH: string = join(ROOT, '.cache');
