// The native core and the fallback give the same bytes, which lockstep games and replays need.
// tests/fuzz compares them on random commands too.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { TRACES, writeScript } from './traces/script.ts';
import { TraceStage } from './traces/stage.ts';

const godot = useEngine();
const SETTING = 'gat_crowds/core/use_native';

function createStage(trace, isNative) {
  const settings = godot.singleton('ProjectSettings');
  const before = settings.get_setting(SETTING);
  settings.set_setting(SETTING, isNative);
  const stage = new TraceStage(godot, trace);
  settings.set_setting(SETTING, before);
  expect(stage.crowd.is_core_native()).toBe(isNative);
  return stage;
}

test.for(Object.entries(TRACES))('the trace %s gives the same poses, signals and states on both', ([, trace]) => {
  const stages = [true, false].map((isNative) => createStage(trace, isNative));
  writeScript(trace).forEach((commands, number) => {
    const [native, fallback] = stages.map((stage) => [stage.step(commands, number), stage.crowd.save_state()]);
    expect(native, `step ${number}`).toEqual(fallback);
  });
});
