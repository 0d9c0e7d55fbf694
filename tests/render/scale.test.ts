// What lets a crowd be large: the grid, animation levels of detail, shared poses, and buffers that follow demand.
import { beforeAll, describe, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { settle } from '../support/far.ts';
import { GpuState } from '../support/gpu.ts';
import { place, seededRandom, toRows, upTo } from '../support/math.ts';
import { arm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { vector3 } from '../support/variant.ts';

const LAYOUT = readLayout('frame_layout');
const INFO = { instances: 0, shadows: 1, poses: 2, uploaded: 3, memory: 4 };
const godot = useEngine({ renders: true });
let soldier;
let tiny;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
  tiny = bake(godot, arm(godot));
});

const rowsOf = (origins) => Float32Array.from(origins.flatMap((origin) => toRows(place(origin))));

/** The camera stands at the origin and looks along -Z, with the field of view that distances are given for. */
function show(character, origins, properties = {}) {
  const stage = new Stage(godot, { size: [64, 64] }).look([0, 1, 0], [0, 1, -1]);
  stage.camera.fov = 75;
  const crowd = stage.add(createCrowd(godot, character, { instance_count: origins.length, ...properties }));
  crowd.set_instance_transforms(rowsOf(origins));
  return { stage, crowd };
}

function step(crowd, seconds = 0) {
  crowd.advance(seconds);
  godot.frames(1);
  return new GpuState(godot, crowd);
}

describe('the grid', () => {
  // Ids say nothing of place, as after a scatter.
  const scattered = upTo(20_000).map((id) => [((id * 7919) % 1000) - 500, 0, ((id * 104_729) % 997) - 500]);
  const chunksVisited = (state) => state.words(LAYOUT.BINDING_GRID_DISPATCH)[0];

  test('visits few chunks, and loses no instance or shadow that a test of each would keep', () => {
    const { stage, crowd } = show(tiny, scattered);
    stage.camera.far = 80;
    stage.addLight('DirectionalLight3D', [9, 2, 3], [0, 0, 0], { shadow_enabled: true });
    const state = step(crowd);
    expect(chunksVisited(state)).toBeLessThan(20_000 / 64 / 3);
    const [drawn, shadows] = [state.drawn(), state.drawn({ shadows: true })];
    expect(shadows.length).toBeGreaterThan(drawn.length);

    // Too few for a grid.
    const few = upTo(20_000).filter((id) => Math.abs(scattered[id][0]) < 200 && Math.abs(scattered[id][2]) < 120);
    crowd.instance_count = few.length;
    crowd.set_instance_transforms(rowsOf(few.map((id) => scattered[id])));
    const plain = step(crowd);
    expect(plain.drawn().map((id) => few[id])).toEqual(drawn);
    expect(shadows).toEqual(expect.arrayContaining(plain.drawn({ shadows: true }).map((id) => few[id])));
  });

  test('finds at once an instance that moves, is added, or moves with all the others', () => {
    const { stage, crowd } = show(tiny, scattered, { position: vector3(0, 0, 2000) });
    stage.camera.far = 80;
    expect(step(crowd).drawn()).toEqual([]);
    crowd.set_instance_transform(12_345, place([0, 0, -2010]));
    expect(step(crowd).drawn()).toEqual([12_345]);
    for (const added of [20_000, 20_001]) {
      expect(crowd.add_instance(place([1, 0, -2010]))).toBe(added);
      expect(step(crowd).drawn().at(-1)).toBe(added);
    }
    crowd.set_instance_transforms(rowsOf(scattered.map((origin, id) => (id % 5000 === 7 ? [0, 0, -2020] : origin))));
    expect(step(crowd).drawn()).toEqual([7, 5007, 10_007, 15_007, 20_000, 20_001]);
  });
});

test('through random moves and commands, just those in view are drawn, and the near ones in their true poses', () => {
  const parked = (id) => [id % 70, 0, 500 + id / 70];
  const { stage, crowd } = show(soldier, upTo(5000).map(parked), { autoplay: 'walk', rand_anim_offset: true });
  stage.addLight('DirectionalLight3D', [1, 9, 0], [0, 0, 0], { shadow_enabled: true });
  const random = seededRandom(5);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const cast = upTo(12).map(() => Math.floor(random() * 5000));
  const distances = new Map();
  for (let round = 0; round < 25; round++) {
    for (const id of [pick(cast), pick(cast)]) {
      distances.set(id, pick([0, 6, 6, 30, 60, 200]));
      crowd.set_instance_transform(id, place(distances.get(id) ? [0, 0, -distances.get(id)] : parked(id)));
    }
    crowd.play(pick(cast), pick(['run', 'idle', 'death']), pick([0, 0.5]));
    crowd.play_override(pick(cast), 'wave');
    const state = step(crowd, 0.05);
    const inView = [...distances.keys()].filter((id) => distances.get(id) > 0).sort((a, b) => a - b);
    expect(state.drawn()).toEqual(inView);
    const near = inView.filter((id) => distances.get(id) === 6);
    if (near.length > 0) expect(state.disagreement(pick(near))).toBeLessThan(0.001);
  }
});

describe('animation far away', () => {
  test('is posed less often, in turns, and has the phase of a full-rate twin as soon as it is close', () => {
    const origins = [[0, 0, -5], ...upTo(40).map(() => [0, 0, -150])];
    const { crowd } = show(soldier, origins, { autoplay: 'run', rand_anim_offset: true });
    step(crowd);
    const turns = upTo(4).map(() => step(crowd, 1 / 60).posed());
    expect(turns.map((posed) => [posed.includes(0), posed.length])).toEqual(Array(4).fill([true, 11]));
    expect(new Set(turns.flat()).size).toBe(41);

    const stale = upTo(41).find((id) => id > 0 && turns[2].includes(id));
    crowd.set_instance_transform(stale, place([0, 0, -5]));
    expect(step(crowd, 1 / 60).disagreement(stale)).toBeLessThan(0.001);
    expect(step(crowd, 0.4).posed().length, 'after a jump in time').toBe(41);
    crowd.animation_lod_enabled = false;
    expect(step(crowd, 1 / 60).posed().length).toBe(41);
  });

  test('counts as near through a zoom lens', () => {
    const { stage, crowd } = show(
      soldier,
      upTo(8).map(() => [0, 0, -150]),
      { autoplay: 'run' },
    );
    stage.camera.fov = 5;
    step(crowd);
    expect(step(crowd, 1 / 60).posed().length).toBe(8);
  });

  test('leaves out overrides', () => {
    const { stage, crowd } = show(
      soldier,
      [
        [0, 0, -60],
        [0, 0, -150],
        [0, 0, -150],
      ],
      { autoplay: 'idle' },
    );
    // As on a large screen, where an arm is no small joint.
    stage.viewport.mesh_lod_threshold = 0.01;
    crowd.select(Int32Array.of(0, 1)).play_override('wave');
    const state = step(crowd, 0.8);
    expect(state.skinTransforms(1)).toEqual(state.skinTransforms(2));
    expect(state.skinTransforms(0)).not.toEqual(state.skinTransforms(2));
  });

  test('shares one pose for each moment of a clip, which is evaluated once and stays within half a frame', () => {
    const origins = upTo(3000).map((id) => [(id % 50) - 25, 0, -60 - id / 100]);
    const { crowd } = show(soldier, origins, { autoplay_clips: ['walk', 'run'], rand_anim_offset: true });
    const first = step(crowd);
    expect([first.drawn().length, first.poseCount]).toEqual([3000, 61 + 41]);
    const later = step(crowd, 0.123);
    expect(later.poseCount).toBe(0);
    // The sword's tip covers this in a 120th of a second.
    expect(Math.max(...upTo(12).map((id) => later.disagreement(id)))).toSatisfy((gap) => gap > 0 && gap < 0.25);

    crowd.play(5, 'attack', 1);
    expect(step(crowd, 0.5).posed(), 'a fade needs its own pose').toEqual([5]);
    crowd.set_instance_transform(5, place([0, 0, -150]));
    const farRow = step(crowd, 0.2).rowOf(5);
    crowd.play(6, 'attack', 0);
    crowd.seek(6, 0.7);
    expect(step(crowd).rowOf(6), 'far enough, the heavier clip stands in').toBe(farRow);
    crowd.pose_sharing_distance = 0;
    expect(step(crowd, 0.5).posed().length).toBe(3000);
  });

  test('shared poses follow a change of root motion', () => {
    const { crowd } = show(
      soldier,
      upTo(300).map(() => [0, 0, -60]),
      { autoplay: 'death' },
    );
    expect(step(crowd, 1).disagreement(0)).toBeLessThan(0.001);
    crowd.root_motion_track = 'Hips';
    expect(step(crowd).disagreement(0)).toBeLessThan(0.001);
  });
});

describe('distances', () => {
  const levelOf = (state) => state.lists().findIndex((list) => list.includes(0));

  test('an instance that sways across the border of two levels changes level once', () => {
    const { stage, crowd } = show(soldier, [[0, 0, -1]], { lod_hysteresis: 0, lod_bias: 8 });
    const levelAt = (distance) => {
      stage.look([0, 1, distance], [0, 1, -1]);
      return levelOf(step(crowd));
    };
    let border = 6;
    const first = levelAt(border);
    while (levelAt(border * 1.04) === first) border *= 1.04;
    const sway = () => new Set([1, 1.04, 1, 1.04].map((share) => levelAt(border * share))).size;
    expect(sway()).toBe(2);
    crowd.lod_hysteresis = 0.1;
    expect(sway()).toBe(1);
    expect(levelAt(border * 1.3)).toBeGreaterThan(first);
  });

  test('bodies and shadows end where they are told to, shadows are coarser, and culling can be turned off', () => {
    const { stage, crowd } = show(
      soldier,
      [-4, -30, -60, 70].map((z) => [0, 0, z]),
      { lod_bias: 4 },
    );
    stage.addLight('DirectionalLight3D', [1, 9, 0], [0, 0, 0], { shadow_enabled: true });
    const lists = () => [step(crowd)].flatMap((state) => [state.drawn(), state.drawn({ shadows: true })]);
    expect(lists()).toEqual([
      [0, 1, 2],
      [0, 1, 2],
    ]);
    const state = step(crowd);
    expect(state.lists({ shadows: true }).findIndex((list) => list.includes(0))).toBeGreaterThan(levelOf(state));
    Object.assign(crowd, { draw_distance: 50, shadow_distance: 10 });
    expect(lists()).toEqual([[0, 1], [0]]);
    Object.assign(crowd, { draw_distance: 0, shadow_distance: 0, culling_enabled: false });
    expect(lists()).toEqual([
      [0, 1, 2, 3],
      [0, 1, 2, 3],
    ]);
    expect(godot.errorsOf(() => crowd.set('draw_distance', Number.NaN))).toEqual([
      expect.stringMatching(/Cannot set draw_distance/),
    ]);
  });

  test('a headset sees what either eye does', () => {
    const headset = godot.script(`extends XRInterfaceExtension
func _get_name(): return &"Test"
func _is_initialized(): return true
func _get_view_count(): return 2
func _get_render_target_size(): return Vector2(64, 64)
func _pre_draw_viewport(_target): return false
func _get_transform_for_view(view, _origin): return Transform3D(Basis(), Vector3(view * 100.0, 1, 0))
func _get_projection_for_view(_view, aspect, near, far):
	var projection := Projection.create_perspective(60, aspect, near, far)
	var numbers := PackedFloat64Array()
	for column in 4:
		for row in 4:
			numbers.append(projection[column][row])
	return numbers`);
    const { stage, crowd } = show(
      tiny,
      [0, 50, 100].map((x) => [x, 0, -5]),
    );
    const server = godot.singleton('XRServer');
    server.add_interface(headset);
    server.primary_interface = headset;
    stage.viewport.use_xr = true;
    const drawn = step(crowd).drawn();
    stage.viewport.use_xr = false;
    server.primary_interface = null;
    server.remove_interface(headset);
    expect(drawn).toEqual([0, 2]);
  });
});

describe('uploads and memory', () => {
  test('only what changed is sent, no more often than the interval, and the monitors say so', () => {
    const { crowd } = show(
      tiny,
      upTo(3000).map((id) => [id * 10, 0, -5]),
    );
    const performance = godot.singleton('Performance');
    const monitor = (name) => performance.get_custom_monitor(`Gat Crowds/${name}`);
    const readCounts = () => ['Instances Drawn', 'Poses Evaluated'].map(monitor);
    crowd.autoplay = tiny.get('rig').get_clip_names()[0];
    for (const _frame of upTo(8)) step(crowd, 0.02);
    expect(readCounts()).toEqual([1, 1]);
    godot.frames(8);
    expect(readCounts()).toEqual([1, 0]);
    expect(upTo(tiny.get_lod_count()).map((level) => monitor(`Instances at LOD ${level}`))).toEqual(
      new GpuState(godot, crowd).lists().map((list) => list.length),
    );
    expect(monitor('Video Memory')).toBeGreaterThan(3000 * 48);
    const idle = monitor('Bytes Uploaded');
    expect(idle).toBeLessThan(1000);

    crowd.upload_interval = 3;
    const sent = upTo(6).map((frame) => {
      crowd.set_instance_transform(700, place([frame, 0, -50]));
      godot.frames(1);
      return crowd.get_render_info(INFO.uploaded) - idle;
    });
    expect(sent).toEqual([48, 0, 0, 48, 0, 0]);
    crowd.set_instance_transform(700, place([0, 0, -51]));
    godot.frames(1);
    crowd.remove_instance(5);
    crowd.add_instance(place([0, 0, -9]));
    godot.frames(1);
    const rows = new Float32Array(new GpuState(godot, crowd).words(LAYOUT.BINDING_TRANSFORMS).buffer);
    expect(rows[5 * 12 + 11], 'a new instance does not wait').toBe(-9);
    godot.free(crowd);
    expect(performance.get_custom_monitor_names()).toEqual([]);
  });

  test('lists and poses grow to what is near, and every instance is drawn meanwhile', () => {
    const { stage, crowd } = show(
      soldier,
      upTo(20_000).map(() => [0, 0, -300]),
      { autoplay: 'walk', rand_anim_offset: true },
    );
    // Culled and posed as ever, but the camera draws none of it.
    stage.camera.cull_mask = 2;
    godot.frames(4);
    const far = crowd.get_render_info(INFO.memory);
    crowd.position = vector3(0, 0, 298);
    const crowded = step(crowd);
    expect([crowded.drawn().length, crowded.lists()[0].length]).toEqual([20_000, 8192]);
    expect(crowded.posed().length).toBeLessThan(20_000);
    godot.frames(6);
    const grown = step(crowd, 0.1);
    expect([grown.lists()[0].length, grown.posed().length]).toEqual([20_000, 20_000]);
    expect(grown.disagreement(19_999)).toBeLessThan(0.001);
    expect(crowd.get_render_info(INFO.memory)).toBeGreaterThan(far);
  });

  test('room that stays unused is given back', () => {
    const demand = godot.create('res://addons/gat/render/demand.gd', {}, 100);
    const follow = (count) => demand.follow(Int32Array.of(count), Int32Array.of(100));
    expect([follow(50), follow(1000), follow(1100), demand.room_of(0)]).toEqual([false, true, false, 1600]);
    expect(upTo(200).filter(() => follow(10)).length).toBe(1);
    expect(demand.room_of(0)).toBe(0);
  });

  test('the flock demo moves its crowd on the GPU, and clearing the writer brings the script’s places back', () => {
    const demo = godot.add(Object.assign(godot.load('res://demo/flock.tscn').instantiate(), { count: 5000 }));
    const crowd = demo.get('crowd');
    demo.get('camera').cull_mask = 2;
    crowd.impostors_enabled = false;
    const places = () => {
      const state = new GpuState(godot, crowd);
      const rows = new Float32Array(state.words(LAYOUT.BINDING_TRANSFORMS).buffer);
      return { drawn: state.drawn(), at: (id) => [rows[id * 12 + 3], rows[id * 12 + 11]] };
    };
    godot.frames(2);
    const before = places();
    godot.frames(6);
    const after = places();
    expect(Math.hypot(...after.at(4000).map((part, axis) => part - before.at(4000)[axis]))).toBeCloseTo(0.33, 1);
    expect(after.drawn.length).toSatisfy((count) => count > 200 && count < 2500);
    expect(
      after.drawn.filter((id) => after.at(id)[1] > 20),
      'behind the camera',
    ).toEqual([]);
    expect(crowd.get_render_info(INFO.uploaded)).toBeLessThan(1000);
    godot.script('extends RefCounted\nfunc clear(crowd): crowd.transform_writer = Callable()').clear(crowd);
    godot.frames(1);
    expect(places().at(4000)).toEqual([0, 0]);
  });
});

test('draw calls do not grow with the count, under a sun and six shadowed lamps', () => {
  // With a visibility range, the crowd's bounds are measured at once.
  const { stage, crowd } = show(tiny, [[0, 0, -9]], { visibility_range_end: 10_000 });
  stage.addLight('DirectionalLight3D', [1, 5, 0], [0, 0, 0], { shadow_enabled: true });
  for (const x of upTo(6)) stage.addLight('OmniLight3D', [x - 3, 3, -8], [0, 0, 0], { shadow_enabled: true });
  const calls = [100, 2000, 20_000].map((count) => {
    crowd.instance_count = count;
    // The last stands among the lamps, and the others where the software driver has little to draw.
    crowd.set_instance_transforms(rowsOf(upTo(count).map((id) => [0, 0, id === count - 1 ? -9 : 500])));
    godot.frames(3);
    return godot.singleton('RenderingServer').get_rendering_info(2);
  });
  expect(calls[0]).toBeGreaterThan(12);
  expect(calls).toEqual([calls[0], calls[0], calls[0]]);
});

test('when more impostors turn into meshes than there is room for, the rest are cards meanwhile', () => {
  const far = upTo(70_000).map((id) => [(id % 280) - 140, Math.floor(id / 280) - 125, -900]);
  const { crowd } = show(tiny, far.slice(0, 300), { cast_shadow: 0, impostors_enabled: true });
  settle(godot, crowd);
  crowd.instance_count = far.length;
  crowd.set_instance_transforms(rowsOf(far));
  settle(godot, crowd);
  const countsOf = (state) => {
    const first = LAYOUT.COUNTER_LISTS + state.plan[LAYOUT.PLAN_FIRST_FAR_LIST];
    return [state.lists().flat().length, ...state.counters.slice(first, first + 2)];
  };
  expect(countsOf(step(crowd))).toEqual([0, 0, 70_000]);
  // A clip that has no sheet yet.
  crowd.select_all().play(tiny.get('rig').get_clip_names()[0]);
  expect(countsOf(step(crowd))).toEqual([65_536, 70_000 - 65_536, 0]);
  settle(godot, crowd);
  expect(countsOf(step(crowd))).toEqual([0, 0, 70_000]);
});
