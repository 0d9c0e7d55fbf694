import { expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { GpuState } from '../support/gpu.ts';
import { Stage } from '../support/stage.ts';

const godot = useEngine({ renders: true });
const DEBUG = { bounds: 1, lod: 2 };

/** The share of the covered pixels that have exactly these channels lit. */
function shareOf(picture, channels) {
  const matches = (at) => [...'rgb'].every((name, part) => picture.data[at + part] > 20 === channels.includes(name));
  return picture.count((at) => picture.isCovered(at) && matches(at)) / picture.coverage();
}

test('debug drawing shows each level in its colour and the bounds as lines, and leaves nothing behind', () => {
  const stage = new Stage(godot).look([2, 2, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, DEMO_MODEL), { autoplay: 'run' }));
  godot.frames(1);
  const [plain, children] = [stage.render(), crowd.get_child_count(true)];

  crowd.debug_draw = DEBUG.lod;
  const tints = new Map();
  for (let bias = 8; bias > 0.05; bias *= 0.7) {
    crowd.lod_bias = bias;
    const picture = stage.render();
    tints.set(
      new GpuState(godot, crowd).lists().findIndex((list) => list.includes(0)),
      picture,
    );
  }
  expect(['rgb', 'g', 'b'].map((channels, level) => shareOf(tints.get(level), channels))).toEqual([1, 1, 1]);
  expect(tints.get(0).overlap(plain)).toBeGreaterThan(0.95);

  Object.assign(crowd, { lod_bias: 1, debug_draw: DEBUG.bounds });
  godot.frames(1);
  const boxed = stage.render().save('debug bounds');
  const findExtent = (isCounted) => {
    const columns = [];
    boxed.count((at) => isCounted(at) && columns.push((at / 4) % boxed.width));
    return [Math.min(...columns), Math.max(...columns)];
  };
  const [body, box] = [(at) => plain.isCovered(at), (at) => boxed.data[at] < 20 && boxed.data[at + 2] > 240].map(
    findExtent,
  );
  expect([box[0] < body[0], box[1] > body[1], box[1] - box[0] < 160]).toEqual([true, true, true]);
  expect(boxed.count((at) => boxed.data[at] > 240 && boxed.data[at + 2] < 20)).toBeGreaterThan(100);

  expect(godot.errorsOf(() => crowd.set('debug_draw', 4))).toEqual([expect.stringContaining('DEBUG_DRAW_')]);
  crowd.debug_draw = 0;
  godot.frames(1);
  expect([stage.render().differences(plain), crowd.get_child_count(true)]).toEqual([0, children]);
});
