// What a game does for hours. Each engine is also checked for leaked objects and RIDs when it stops.

import { expect, inject, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything } from '../support/everything.ts';
import { upTo } from '../support/math.ts';
import { arm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';

const godot = useEngine({ renders: true });
const [OBJECTS, RESOURCES, NODES, ORPHANS, TEXTURE_MEMORY, BUFFER_MEMORY] = [7, 8, 9, 10, 15, 16];
const DUPLICATE_ALL = 2;
/** OpenGL adds one to a pool of its own whenever the GPU is behind with more viewports than ever before. */
const CANVAS_BUFFER_BYTES = 2_130_192;
const CYCLES = inject('isThorough') ? 1000 : 120;

/** Each cycle has one frame. In the engine, since a call from here takes longer than most of these. */
const CYCLER = `extends RefCounted
var crowd: GatMultiMeshInstance3D
var characters: Array
var parents: Array
var extras: Array[Node] = []

func cycle(turn: int) -> void:
	for extra in extras:
		extra.free()
	var made := GatMultiMeshInstance3D.new()
	made.character = characters[(turn + 1) % characters.size()]
	made.instance_count = [1, 0, 40][turn % 3]
	crowd.instance_count = [0, 300, 1, 2000, 1][turn % 5]
	crowd.character = characters[turn % characters.size()]
	crowd.reparent(parents[turn % 2])
	extras = [made, crowd.duplicate()]
	for extra in extras:
		parents[0].add_child(extra)
`;

function listCounts() {
  godot.frames(6);
  const monitors = { OBJECTS, RESOURCES, NODES, ORPHANS, TEXTURE_MEMORY, BUFFER_MEMORY };
  return Object.entries(monitors).map(([name, monitor]) => [name, godot.singleton('Performance').get_monitor(monitor)]);
}

test(`${CYCLES} cycles of making, resizing, swapping, moving, duplicating and freeing leave every count flat`, {
  timeout: 900_000,
}, () => {
  const stages = [0, 1].map(() => new Stage(godot, { size: [16, 16] }).look([0, 1, -50], [0, 1, 0]));
  const baker = godot.create('GatBaker');
  const characters = [bake(godot, arm(godot)), bakeEverything(godot).character, baker.bake_vat(arm(godot)), null];
  // These keep the shaders, which would be compiled anew in each cycle. Their rigs and meshes are their own.
  for (const character of characters.slice(0, -1))
    stages[0].add(createCrowd(godot, character.duplicate_deep(DUPLICATE_ALL)));
  const crowd = stages[0].add(createCrowd(godot, null));
  const cycler = Object.assign(godot.script(CYCLER), {
    crowd,
    characters,
    parents: stages.map(({ viewport }) => viewport),
  });
  const run = (count) => {
    // Ending alike, whatever the count.
    for (const turn of [...Array(count).keys(), 3, 1]) {
      cycler.cycle(turn);
      godot.frames(1);
    }
    return listCounts();
  };
  const before = run(20);
  const after = run(CYCLES);
  const growth = after.pop()[1] - before.pop()[1];
  expect(after).toEqual(before);
  expect(upTo(godot.hasCompute ? 1 : 9).map((count) => count * CANVAS_BUFFER_BYTES)).toContain(growth);
  expect(crowd.get_render_info(0)).toBe(300);
});

test('twenty crowds hold one copy of their rig', () => {
  const stage = new Stage(godot, { size: [16, 16] }).look([0, 1, 5], [0, 1, 0]);
  const character = bake(godot, DEMO_MODEL, { max_lod_count: 1, tolerance: 0.00001 });
  const rig = character.get('rig');
  const rigBytes = rig.get_clip_names().reduce((sum, name) => sum + rig.get_clip(name).get('_data').length, 0);
  const measure = (choose) => {
    const crowds = Array.from({ length: 20 }, () => stage.add(createCrowd(godot, choose(), { autoplay: 'run' })));
    const memory = listCounts()
      .slice(-2)
      .reduce((sum, [, bytes]) => sum + bytes, 0);
    for (const crowd of crowds.slice(0, -1)) godot.free(crowd);
    expect(stage.render().coverage(), 'the last one still has it').toBeGreaterThan(10);
    godot.free(crowds.at(-1));
    return memory;
  };
  const shared = measure(() => character.duplicate());
  const apart = measure(() => Object.assign(character.duplicate(), { rig: rig.duplicate_deep(DUPLICATE_ALL) }));
  expect(apart - shared).toBeGreaterThanOrEqual(19 * rigBytes);
});

test('a crowd that the device cannot hold says so once, and draws again when it fits', () => {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot))));
  const first = stage.render();
  crowd.get('_gat_renderer').get('_surroundings').get('limits').texture_side = 2048;
  crowd.instance_count = 1_000_000;
  expect(godot.errorsOf(() => godot.frames(3))).toEqual([
    expect.stringMatching(/^Cannot draw .* need a texture of .* and this device allows 2048 a side/),
  ]);
  crowd.instance_count = 1;
  godot.frames(2);
  expect(stage.picture().overlap(first)).toBe(1);
});
