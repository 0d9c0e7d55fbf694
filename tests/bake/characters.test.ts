import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { describeLevels } from '../support/levels.ts';
import { expectParity } from '../support/parity.ts';

const CLIPS_ONLY = /kenney_fbx\/(idle|jump|run)/;

describe.skipIf(!CHARACTERS)('real characters (needs GAT_TEST_ASSETS)', () => {
  const godot = useEngine({ renders: true });
  const named = (pattern) => assetPath(listModels().find((model) => model.includes(pattern)));

  test.for(listModels().filter((model) => !CLIPS_ONLY.test(model)))('%s plays as in Godot', (model) => {
    expectParity(godot, assetPath(model), model);
  });

  test.for(['quaternius_ual', 'Knight', 'mannequiny', 'Robot', 'Stegosaurus', 'characterMedium'])(
    '%s comes down to a few dozen rigid triangles',
    (model) => {
      const character = bake(godot, named(model));
      const { triangles, vertices, influences, error } = describeLevels(character).at(-1);
      expect(Math.max(triangles, vertices)).toBeLessThan(64);
      expect(influences).toBe(1);
      expect(error / Math.max(...character.get_lod_mesh(0).get_aabb().slice(3))).toBeLessThan(0.12);
    },
  );

  test.for(['quaternius_ual', 'Knight', 'mannequiny'])(
    'the clips of %s take under 4 bytes a joint a frame',
    (model) => {
      const rig = bake(godot, named(model)).get('rig');
      const total = (measure) => rig.get('_clips').reduce((sum, clip) => sum + measure(clip), 0);
      const jointFrames = rig.get_joint_names().length * 30 * total((clip) => clip.get('length'));
      expect(total((clip) => clip.get('_data').length) / jointFrames).toBeLessThan(4);
    },
  );

  test('a file of clips alone is refused by name', () => {
    const baker = godot.create('GatBaker');
    expect(baker.bake(godot.load(named('run.fbx')))).toBeNull();
    expect(baker.get_error_message()).toMatch(/^Cannot bake run\.fbx: it has clips but no mesh\./);
  });

  test("the knight's 15 meshes of one material become one surface, and its cycles loop", () => {
    const knight = bake(godot, named('Knight'));
    const loops = (clip) => knight.get('rig').get_clip(clip).get('loop_mode') === 1;
    expect(knight.get_lod_mesh(0).get_surface_count()).toBe(1);
    expect(['Idle', 'Walking_A', 'Running_A'].filter(loops)).toHaveLength(3);
    expect(['Death_A', 'Dodge_Left', '1H_Melee_Attack_Chop', 'Hit_A'].filter(loops)).toEqual([]);
  });
});
