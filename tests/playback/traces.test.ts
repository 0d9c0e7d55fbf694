// Recorded commands give the recorded poses and signals, in order, and each recorded state plays on in the same way.
// After a deliberate change of behaviour, record them again with GAT_RECORD_TRACES=1, and read the difference.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { recordTraces } from './traces/record.ts';
import { TRACES } from './traces/script.ts';
import { FOLDER, TraceStage } from './traces/stage.ts';

const godot = useEngine();
beforeAll(() => {
  if (process.env.GAT_RECORD_TRACES) recordTraces(godot);
});

const readTrace = (name) =>
  readFileSync(join(FOLDER, `${name}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function near(value) {
  if (Array.isArray(value)) return value.map(near);
  return typeof value === 'number' ? expect.closeTo(value, 3) : value;
}

function expectReplay(stage, steps, first, end) {
  for (let number = first; number < end; number++)
    expect(stage.step(steps[number].commands, number), `step ${number}`).toEqual(near(steps[number].seen));
}

describe.for(Object.entries(TRACES))('the trace %s', ([name, trace]) => {
  test('replays', () => {
    const steps = readTrace(name);
    expect(steps.flatMap(({ seen }) => seen[1]).length, 'signals').toBeGreaterThan(100);
    expectReplay(new TraceStage(godot, trace), steps, 0, steps.length);
  });

  test('goes on from each of its saved states', () => {
    const steps = readTrace(name);
    const saved = [...steps.keys()].filter((number) => steps[number].state);
    expect(saved).toHaveLength(2);
    for (const number of saved) {
      const stage = new TraceStage(godot, trace);
      expect(stage.crowd.load_state(new Uint8Array(Buffer.from(steps[number].state, 'base64')))).toBe(true);
      expectReplay(stage, steps, number + 1, number + 30);
    }
  });
});
