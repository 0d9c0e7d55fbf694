// The ground speeds that a bake measures, against walkers that were generated to have them.
import { describe, expect, test } from 'vitest';
import { RUN_GAIT, WALK_GAIT } from '../../tools/character/motion/loops.ts';
import { bakeStrider, RUN, WALK } from '../movement/gaits/striders.ts';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { bake, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';

const godot = useEngine();
const speedsOf = (rig, names) => names.map((name) => rig.get_clip(name).get('ground_speed'));
const near = (speed) => expect.toSatisfy((found) => Math.abs(found / speed - 1) < 0.02, `near ${speed}`);

test.for([
  ['two legs', {}],
  ['four legs', { legs: 4 }],
  ['a model that faces another way', { degrees: 90 }],
  ['a root that travels', { travels: true }],
  ['several cycles in a clip', { gaits: { walk: { ...WALK, cycles: 2 }, run: RUN } }],
])('gaits have their speeds, and other clips have none: %s', ([, shape]) => {
  const rig = bakeStrider(godot, shape).get('rig');
  expect(speedsOf(rig, ['walk', 'run', 'idle', 'dance', 'attack'])).toEqual([
    near(WALK.speed),
    near(RUN.speed),
    0,
    0,
    0,
  ]);
});

test("the demo's feet roll from heel to toe, and give the speeds that they were made for", () => {
  const rig = bake(godot, DEMO_MODEL, { max_lod_count: 1 }).get('rig');
  expect(speedsOf(rig, ['walk', 'run', 'idle'])).toEqual([near(WALK_GAIT.speed), near(RUN_GAIT.speed), 0]);
});

test("a clip's options change what is measured, or overrule it", () => {
  const clips = [
    { source: 'walk', speed: 2 },
    { source: 'walk', name: 'stroll', ground_speed: 0.7 },
    { source: 'run', root_motion: 1 },
  ].map((options) => godot.create('GatClipOptions', options));
  const rig = bakeStrider(godot, { travels: true }, { clips }).get('rig');
  expect(speedsOf(rig, ['walk', 'stroll', 'run'])).toEqual([near(2 * WALK.speed), 0.7, near(RUN.speed)]);
});

test('JSON keeps the speeds, and a bad one is refused', () => {
  const exchange = godot.create('GatExchange');
  const rig = bakeStrider(godot).get('rig');
  rig.get_clip('walk').ground_speed = 1.25;
  const text = exchange.rig_to_json(rig);
  expect(JSON.parse(text).version).toBe(2);
  expect(speedsOf(exchange.rig_from_json(text), ['walk', 'idle'])).toEqual([1.25, 0]);
  expect(exchange.rig_from_json(text.replace('"ground_speed":1.25', '"ground_speed":-1'))).toBe(null);
  expect(exchange.get_error_message()).toMatch(/ground_speed.*a speed of 0 or more/);
  expect(godot.errorsOf(() => rig.get_clip('walk').set('ground_speed', Number.NaN))).toHaveLength(1);
  expect(speedsOf(rig, ['walk'])).toEqual([1.25]);
});

describe.skipIf(!CHARACTERS)('real characters (needs GAT_TEST_ASSETS)', () => {
  test.for([
    ['mannequiny', ['idle', 'run']],
    ['Fox', ['Survey', 'Walk', 'Run']],
    ['Robot', ['Idle', 'Walking', 'Running']],
    ['kenney_platformer', ['idle', 'walk']],
  ])('the gaits of %s get faster from standing', ([model, names]) => {
    const character = bake(godot, assetPath(listModels().find((file) => file.includes(model))), { max_lod_count: 1 });
    const speeds = speedsOf(character.get('rig'), names);
    expect(speeds.map((speed, index) => (index === 0 ? speed === 0 : speed > speeds[index - 1]))).not.toContain(false);
  });
});
