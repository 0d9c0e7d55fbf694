import { beforeAll, expect, test } from 'vitest';
import { fuzz } from '../../tools/fuzz/fuzz.ts';
import { callKernel, compileCheckedKernel } from '../../tools/fuzz/kernel.ts';
import { listTargets } from '../../tools/fuzz/target.ts';
import { targets as faulty } from './faulty.ts';

let kernel;
beforeAll(async () => {
  kernel = await compileCheckedKernel();
});

test.for(await listTargets())('$name survives a short run', async (target) => {
  const { accepted, findings } = await fuzz(target, { kernel, seed: 7, count: 400 });
  expect(findings).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
});

test.for([
  [0, /Invalid array length/],
  [1, /It hangs/],
])('the fuzzer finds known fault %i', async ([index, problem]) => {
  const module = import.meta.url.replace('fuzz.test', 'faulty');
  const { findings } = await fuzz(faulty[index], { kernel, module, seed: 1, count: 60, patience: 0.5 });
  expect(findings[0].problem).toMatch(problem);
});

test('an index out of range in the kernel is a fault, and not a refusal', () => {
  expect(() => callKernel(kernel, { 0: new Uint8Array() })).toThrow(/Index out of range/);
  expect(callKernel(kernel, { 0: -1 })).toBe('the request names an unknown operation');
});
