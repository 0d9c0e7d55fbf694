import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../paths.ts';
import { buildCharacter } from './build.ts';

await writeFile(join(ROOT, 'demo', 'character.glb'), await buildCharacter());
