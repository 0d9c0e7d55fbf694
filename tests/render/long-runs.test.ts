// What crowds hold of the device. The engine is also checked for leaked objects and RIDs when it stops.
import { describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { buildHumanoid } from '../support/humanoid.ts';
import { morphingArm } from '../support/morphs.ts';
import { arm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';

const MONITOR = { objects: 7, resources: 8, nodes: 9, orphans: 10, textures: 15, buffers: 16 };
const VIDEO_MEMORY = 4;
const STEPPED = 0;
const CYCLES = import.meta.env.MODE === 'renderers' ? 1000 : 100;

const godot = useEngine({ renders: true });
const monitor = (name) => godot.singleton('Performance').get_monitor(MONITOR[name]);
const createStage = () => new Stage(godot, { size: [64, 64] }).look([0, 1, 5], [0, 1, 0]);

function measureVideoMemory() {
  godot.frames(4);
  return monitor('textures') + monitor('buffers');
}

describe('crowds on one rig', () => {
  const rigOf = (crowd) => crowd.get('_gat_renderer').get('info').get('rig');

  test('hold its clips once, however many they are and whatever their characters', () => {
    const stage = createStage();
    const soldier = bake(godot, DEMO_MODEL, { max_lod_count: 1 });
    const fitted = bake(godot, buildHumanoid(godot), { max_lod_count: 1, rig: soldier.get('rig') });
    const measure = (characters) => {
      const before = measureVideoMemory();
      const crowds = characters.map((character) => stage.add(createCrowd(godot, character, { autoplay: 'walk' })));
      const used = measureVideoMemory() - before;
      const reported = crowds.reduce((sum, crowd) => sum + crowd.get_render_info(VIDEO_MEMORY), 0);
      const rig = rigOf(crowds[0]).get('video_memory');
      for (const crowd of crowds) godot.free(crowd);
      return { used, reported, rig };
    };
    const characters = Array.from({ length: 20 }, (_, index) => [soldier, fitted][index % 2]);
    const copies = characters.map((character) =>
      Object.assign(character.duplicate(), { rig: soldier.get('rig').duplicate(true) }),
    );
    measure(characters.slice(0, 2));
    const [shared, apart] = [characters, copies].map(measure);
    const clips = soldier.get('rig').get('_clips');
    console.log(shared, apart);
    expect(shared.rig).toBeGreaterThan(clips.reduce((sum, clip) => sum + clip.get('_data').length, 0));
    expect(apart.used - shared.used).toBe(19 * shared.rig);
    expect(Math.abs(apart.reported - shared.reported - 19 * shared.rig)).toBeLessThan(20);
  });

  test("draw on when the first is freed, and all follow a change to a clip's interpolation", () => {
    const character = bake(godot, arm(godot));
    const stages = [createStage(), createStage(), createStage()];
    const crowds = stages.map((stage) => stage.add(createCrowd(godot, character, { autoplay: 'bend' })));
    const clip = character.get('rig').get_clip('bend');
    const start = stages[0].render();
    for (const crowd of crowds) crowd.advance(0.99 / clip.get('frame_rate'));
    const moved = stages[0].render();
    expect(moved.overlap(start)).toBeLessThan(1);
    godot.free(crowds[0]);
    expect(stages[1].render().overlap(moved)).toBe(1);
    clip.interpolation = STEPPED;
    for (const stage of stages.slice(1)) expect(stage.render().overlap(start)).toBe(1);
  });
});

test(`${CYCLES} cycles of creating, resizing, swapping, reparenting, duplicating and freeing leave all counts flat`, () => {
  const stages = [createStage(), createStage()];
  const characters = [
    bake(godot, arm(godot), { max_lod_count: 1 }),
    bake(godot, morphingArm(godot), { max_lod_count: 1 }),
  ];
  // These keep the shaders compiled. Their rigs are copies, so that the others' come and go.
  const keepers = characters.map((character) => {
    const copy = Object.assign(character.duplicate(), { rig: character.get('rig').duplicate(true) });
    return stages[0].add(createCrowd(godot, copy));
  });
  const first = stages[0].render();
  // In the engine, since the test's bridge keeps every object that it has seen.
  const churn = godot.script(`extends Node
var crowds := []
var drawn := 0
func cycle(round, characters, parents):
	for crowd in crowds:
		drawn += int(crowd.get_render_info(${VIDEO_MEMORY}) > 0)
	if not crowds.is_empty():
		var old = crowds[0]
		old.instance_count = [0, 1, 300][round / 3 % 3]
		old.character = [characters[0], characters[1], null, old.character][round % 4]
		old.reparent(parents[round / 2 % 2])
		crowds.append(old.duplicate())
		parents[round % 2].add_child(crowds[-1])
	var crowd := GatMultiMeshInstance3D.new()
	crowd.character = characters[round % 2]
	crowd.instance_count = [1, 0, 300][round % 3]
	crowd.lod_bias = 0.01
	crowd.position.x = 50.0 * float(round % 25 != 0)
	parents[0].add_child(crowd)
	crowds.push_front(crowd)
	drop(3, round % 2 == 0)
func drop(kept, at_once):
	while crowds.size() > kept:
		if at_once: crowds.pop_back().free()
		else: crowds.pop_back().queue_free()`);
  godot.add(churn);
  const run = (cycles) => {
    const parents = stages.map((stage) => stage.viewport);
    for (let round = 0; round < cycles; round++) {
      churn.cycle(round, characters, parents);
      godot.frames(1);
    }
    churn.drop(0, true);
    godot.frames(4);
    return Object.fromEntries(Object.keys(MONITOR).map((name) => [name, monitor(name)]));
  };
  const settled = run(12);
  expect(run(CYCLES)).toEqual(settled);
  expect(churn.get('drawn')).toBeGreaterThan(CYCLES);
  expect([keepers.length, stages[0].picture().overlap(first)]).toEqual([2, 1]);
}, 900_000);

describe('a crowd that is too much for the device', () => {
  function show(properties = {}) {
    const stage = createStage();
    const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot), { max_lod_count: 1 }), properties));
    const first = stage.render();
    return { stage, crowd, first, limits: crowd.get('_gat_renderer').get('_surroundings').get('limits') };
  }

  test('is refused once, before anything is allocated, and is drawn again when it fits', () => {
    const { stage, crowd, first, limits } = show({ name: 'Army' });
    expect(limits.get('texture_side')).toBeGreaterThanOrEqual(4096);
    limits.texture_side = 2048;
    const before = measureVideoMemory();
    crowd.instance_count = 300_000;
    expect(godot.errorsOf(() => godot.frames(3))).toEqual([
      expect.stringMatching(
        /^Cannot draw "Army": .* need a texture of \d+ by \d+, and this device allows 2048 a side\. Lower instance_count/,
      ),
    ]);
    expect([measureVideoMemory(), stage.picture().coverage()]).toEqual([before, 0]);
    crowd.instance_count = 1;
    expect(stage.render().overlap(first)).toBe(1);
  });

  test('is refused for the clips of its rig', () => {
    const { stage, crowd, limits } = show();
    limits.buffer_bytes = 100;
    const other = stage.add(createCrowd(godot, bake(godot, arm(godot))));
    crowd.visible = false;
    expect(godot.errorsOf(() => godot.frames(3))).toEqual([
      expect.stringMatching(/its rig's clips need a buffer of .*, and the limit is 100 B\. Bake it with fewer clips/),
    ]);
    expect(other.get_render_info(VIDEO_MEMORY)).toBe(0);
  });
});
