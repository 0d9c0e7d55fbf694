// Writes the Asset Library zip, and prints its path.
import { join } from 'node:path';
import { runCommand } from '../command.ts';
import { writeIfChanged } from '../files.ts';
import { ADDON_PATH, type FileData, readPlugin, readShippedFiles } from '../install/addon.mjs';
import { ADDON, SCRATCH } from '../paths.ts';
import { writeZip } from './zip.ts';

const FOLDER: FileData = { contents: Buffer.alloc(0), mode: 0o755 };
/**
 * The editor strips a lone top folder from an asset that it downloads, but not from one that it imports. With a second
 * top folder it strips nothing, so both land in the right place. This one is empty, and every project has it.
 */
const SECOND_TOP_FOLDER = '.godot/';

await runCommand(async () => {
  const entries = new Map([[SECOND_TOP_FOLDER, FOLDER]]);
  for (const [path, file] of readShippedFiles(ADDON)) {
    const name = `${ADDON_PATH}/${path}`;
    // Some unpackers make only the folders that have an entry.
    for (const slash of name.matchAll(/\//g)) entries.set(name.slice(0, slash.index + 1), FOLDER);
    entries.set(name, file);
  }
  const zip = join(SCRATCH, `gat-crowds-${readPlugin(ADDON).version}.zip`);
  writeIfChanged(zip, writeZip(entries));
  console.log(zip);
});
