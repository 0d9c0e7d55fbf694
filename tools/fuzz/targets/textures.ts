// The decoders of vertex animation textures.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { readLayout } from '../../build/layouts.ts';
import { callKernel } from '../kernel.ts';
import type { Target } from '../target.ts';

const P = { ...readLayout('protocol'), ...readLayout('vat_protocol') };
/** One generated picture in each lossless compression. */
export const EXR_FOLDER: string = join(import.meta.dirname, '..', 'exr');

/** RGB floats, or why the file was refused. */
export function decodeTexture(kernel: WebAssembly.Module, file: Buffer): Float32Array | string {
  const request = {
    [P.OPERATION]: P.VERTEX_ANIMATION,
    [P.VAT_TASK]: P.VAT_DECODE,
    [P.VAT_FILE]: file,
  };
  const answer = callKernel(kernel, request);
  if (typeof answer === 'string') return answer;
  const texels = answer[P.VAT_IMAGE_TEXELS];
  if (texels.length !== answer[P.VAT_IMAGE_WIDTH][0] * answer[P.VAT_IMAGE_HEIGHT][0] * 3)
    throw new Error('The texels do not fill the picture.');
  return new Float32Array(texels.slice().buffer);
}

function listPngs(): Buffer[] {
  const data = Buffer.from(Array.from({ length: 6 * 5 * 8 }, (_, at) => (at * at) >> 4));
  return [0, 1, 2, 3, 4].map((filterType) => {
    const settings = { filterType, bitDepth: filterType % 2 ? 16 : 8, colorType: filterType < 2 ? 2 : 6 } as const;
    return PNG.sync.write({ width: 6, height: 5, data } as PNG, { ...settings, deflateLevel: filterType * 2 });
  });
}

const listExrs = (): Buffer[] =>
  readdirSync(EXR_FOLDER)
    .sort()
    .map((name) => readFileSync(join(EXR_FOLDER, name)));

export const targets: Target[] = Object.entries({ exr: listExrs, png: listPngs }).map(([name, listSeeds]) => ({
  name,
  listSeeds,
  start: (kernel) => (input) => typeof decodeTexture(kernel, input) !== 'string',
}));
