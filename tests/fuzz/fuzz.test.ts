import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { fuzz } from '../../tools/fuzz/fuzz.ts';
import { callKernel, compileCheckedKernel } from '../../tools/fuzz/kernel.ts';
import { countInputs, listTargets } from '../../tools/fuzz/target.ts';
import { decodeTexture, EXR_FOLDER } from '../../tools/fuzz/targets/textures.ts';
import { readHalfExr } from '../vat/half-exr.ts';
import { targets as faulty } from './faulty.ts';

let kernel;
beforeAll(async () => {
  kernel = await compileCheckedKernel();
});

test.for(await listTargets())('$name survives a short run', async (target) => {
  const { accepted, findings } = await fuzz(target, { kernel, seed: 7, count: countInputs(target, 400) });
  expect(findings).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
});

test.for([
  [0, /Invalid array length/],
  [1, /It hangs/],
])('the fuzzer finds known fault %i', async ([index, problem]) => {
  const module = import.meta.url.replace('fuzz.test', 'faulty');
  const { findings } = await fuzz(faulty[index], { kernel, module, seed: 1, count: 150, patience: 0.5 });
  expect(findings[0].problem).toMatch(problem);
});

test.for(['rle', 'zips', 'zip', 'piz'])('an EXR in %s compression has the texels of a plain one', (name) => {
  const plain = readHalfExr(join(EXR_FOLDER, 'none.exr'));
  const expected = Array.from({ length: plain.width * plain.height }, (_, at) =>
    plain.at(at % plain.width, Math.floor(at / plain.width)),
  );
  const file = readFileSync(join(EXR_FOLDER, `${name}.exr`));
  expect(file.length).toBeLessThan(expected.length * 6);
  expect([...decodeTexture(kernel, file)]).toEqual(expected.flat());
});

test('an index out of range in the kernel is a fault, and not a refusal', () => {
  expect(() => callKernel(kernel, { 0: new Uint8Array() })).toThrow(/Index out of range/);
  expect(callKernel(kernel, { 0: -1 })).toBe('the request names an unknown operation');
});
