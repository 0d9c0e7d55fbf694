// Which clips of other people's models loop.
import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { bake, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';

const CYCLE = /(idle|walk(ing)?|run(ning)?|jog|sprint|swim)(_(fwd|[abc]|backwards|strafe_\w+|formal))?$/i;
const ACTION = /attack|death|hit|punch|kick|roll|dodge|reload|land/i;

describe.skipIf(!CHARACTERS)('real characters (needs GAT_TEST_ASSETS)', () => {
  const godot = useEngine();

  test.for(['quaternius_ual', 'Knight', 'mannequiny', 'Robot', 'Stegosaurus', 'Fox', 'kenney_platformer'])(
    'the idles and gaits of %s loop, and its actions end',
    (model) => {
      const rig = bake(godot, assetPath(listModels().find((file) => file.includes(model))), { max_lod_count: 1 }).get(
        'rig',
      );
      const moving = rig.get_clip_names().filter((clip) => rig.get_clip(clip).get('mask').includes(1));
      const loops = (clip) => rig.get_clip(clip).get('loop_mode') === LOOP.linear;
      const cycles = moving.filter((clip) => CYCLE.test(clip));
      expect(cycles.length).toBeGreaterThan(1);
      expect([
        cycles.filter((clip) => !loops(clip)),
        moving.filter((clip) => ACTION.test(clip) && loops(clip)),
      ]).toEqual([[], []]);
    },
  );
});
