// event_weight_threshold lets the lighter clips of a sequence or a blend space be heard.
import { describe, expect, test } from 'vitest';
import { bake, createCrowd, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Nodes } from '../support/graph.ts';
import { startArm, swing, Z } from '../support/rigs.ts';
import { float } from '../support/variant.ts';

const godot = useEngine();
const MARKERS = { idle: { breath: 0.5 }, walk: { left: 0.2, right: 0.7 }, run: { left: 0.25, right: 0.75, pant: 0.6 } };
const GAITS = Object.keys(MARKERS);

function addWalker(kind, properties) {
  const builder = startArm(godot);
  for (const clip of GAITS) {
    const animation = builder.clip(clip, 1, [swing('Skeleton:B1', Z, [0, 20, 0])], { loop_mode: LOOP.linear });
    for (const [name, time] of Object.entries(MARKERS[clip])) animation.add_marker(name, time);
  }
  const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack(), { max_lod_count: 1 }), properties));
  const nodes = new Nodes(godot);
  const points = GAITS.map((clip, index) => [index, clip]);
  godot.assignArray(crowd, 'sequences', [
    godot.create('GatSequence', { name: 'move', clips: GAITS, positions: [0, 1, 2] }),
  ]);
  if (kind === 'a sequence') crowd.play(0, 'move');
  else crowd.graph = nodes.graph(nodes.space(points, { sync: true }));
  const take = godot.record(crowd, 'animation_event');
  const hearCycleAt = (position) => {
    if (kind === 'a sequence') crowd.set_blend_position(0, position);
    else crowd.set_parameter(0, 'parameters/blend_position', float(position));
    crowd.advance(1);
    return take().map(([, clip, event]) => (event ? `${clip} ${event}` : `${clip} looped`));
  };
  return { crowd, hearCycleAt, take };
}

describe.for(['a sequence', 'a blend space'])('in %s', (kind) => {
  test('only the heaviest clip is heard by default', () => {
    expect(addWalker(kind).hearCycleAt(0.3)).toEqual(['idle breath']);
  });

  test('a slow walker has footsteps, and none comes twice', () => {
    const { hearCycleAt } = addWalker(kind, { event_weight_threshold: 0.1 });
    expect([0.05, 0.3, 0.8, 1.3, 1.7, 2].map(hearCycleAt)).toEqual([
      ['idle breath'],
      ['walk left', 'idle breath', 'walk right'],
      ['walk left', 'idle breath', 'walk right'],
      ['walk left', 'run pant', 'walk right'],
      ['run left', 'run pant', 'run right'],
      ['run left', 'run pant', 'run right'],
    ]);
  });

  test('a change takes effect at once, and a loop is still reported once', () => {
    const { crowd, hearCycleAt } = addWalker(kind);
    crowd.advance(0.1);
    hearCycleAt(0.3);
    crowd.event_weight_threshold = float(0);
    godot.record(crowd, 'animation_looped');
    expect(hearCycleAt(0.3)).toEqual(['walk left', 'idle breath', 'walk right', expect.stringMatching(/looped/)]);
  });

  test('a loaded state is heard by the threshold of the crowd that loads it', () => {
    const saver = addWalker(kind);
    saver.crowd.advance(0.1);
    saver.hearCycleAt(0.3);
    const { crowd, take } = addWalker(kind, { event_weight_threshold: 0.1 });
    crowd.load_state(saver.crowd.save_state());
    crowd.advance(1);
    expect(take().map(([, , event]) => event)).toEqual(['left', 'breath', 'right']);
  });
});

test('a threshold that is no weight is refused', () => {
  const { crowd } = addWalker('a sequence');
  expect(godot.errorsOf(() => crowd.set('event_weight_threshold', 1.5))).toEqual([
    expect.stringContaining('Cannot set event_weight_threshold'),
  ]);
  expect(crowd.get('event_weight_threshold')).toBe(1);
});
