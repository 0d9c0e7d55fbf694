// The side files that Godot would otherwise write with random ids. An id follows from the path, so it never changes.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';

/** The digits of Godot's ResourceUID, which leave out z and 9. */
const UID_DIGITS = 'abcdefghijklmnopqrstuvwxy012345678';

function uidOf(resourcePath: string): string {
  const base = BigInt(UID_DIGITS.length);
  let text = '';
  for (let id = createHash('sha256').update(resourcePath).digest().readBigUInt64BE() >> 1n; id > 0n; id /= base) {
    text = UID_DIGITS[Number(id % base)] + text;
  }
  return `uid://${text}`;
}

/** Returns the side file's path and text. */
export function sideFileOf(addonFile: string): [string, string] {
  const path = `res://addons/gat/${addonFile}`;
  if (!path.endsWith('.glsl')) return [`${addonFile}.uid`, `${uidOf(path)}\n`];
  const imported = `res://.godot/imported/${basename(path)}-${createHash('md5').update(path).digest('hex')}.res`;
  const text = `[remap]

importer="glsl"
type="RDShaderFile"
uid="${uidOf(path)}"
path="${imported}"

[deps]

source_file="${path}"
dest_files=["${imported}"]

[params]

`;
  return [`${addonFile}.import`, text];
}
