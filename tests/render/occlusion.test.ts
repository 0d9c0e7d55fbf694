import { beforeAll, describe, expect, inject, test } from 'vitest';
import { bake, DEMO_MODEL } from '../support/crowd.ts';
import { LAYOUT } from '../support/drawn-state.ts';
import { useEngine } from '../support/engine.ts';
import { settle } from '../support/far.ts';
import { GpuState } from '../support/gpu.ts';
import { place, upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { color, vector2, vector2i, vector3 } from '../support/variant.ts';
import { AHEAD, EYE, INFO, isBehindWall, listRanks, TwinYards, Yard } from '../support/yard.ts';

const IS_MOBILE = inject('renderer') === 'Mobile';
const RANKS = listRanks(14, 6);
const HIDDEN = upTo(RANKS.length).filter((id) => isBehindWall(RANKS[id], 2));
const [MSAA_4X, ORTHOGONAL, OVERDRAW, UNSHADED] = [2, 1, 3, 0];

const COUNTING_EFFECT = `extends CompositorEffect
var calls := 0
func _render_callback(_type, _data): calls += 1`;

describe('occlusion culling', () => {
  const godot = useEngine({ renders: true });
  let soldier;
  beforeAll(() => {
    soldier = bake(godot, DEMO_MODEL);
  });
  const twins = (properties = {}, origins = RANKS) => new TwinYards(godot, soldier, origins, properties);
  const read = (yard) => new GpuState(godot, yard.crowd);
  const listDrawnHidden = (yard, options) =>
    read(yard)
      .drawn(options)
      .filter((id) => HIDDEN.includes(id));
  const countCameras = () =>
    Object.keys(godot.load('res://addons/gat/render/occlusion/depth_tests.gd').get('_cameras')).length;

  test('those behind a wall are neither drawn nor posed, and the figures say so', () => {
    const origins = listRanks(36, 36, 1);
    const settings = { occlusion_culling_enabled: true, animation_lod_enabled: false, lod_bias: 0.05 };
    const yard = new Yard(godot, soldier, origins, settings, [640, 360]);
    const { crowd } = yard;
    const [first, second] = upTo(2).map(() => {
      crowd.advance(0.05);
      godot.frames(1);
      const state = read(yard);
      return { drawn: state.drawn(), poses: state.poseCount + state.counters[LAYOUT.COUNTER_LATE_POSES] };
    });
    const countHidden = ({ drawn }) => drawn.filter((id) => isBehindWall(origins[id], 1)).length;
    expect(countHidden(first)).toBeGreaterThan(700);
    expect(countHidden(second)).toBeLessThan(countHidden(first) * 0.05);
    expect(second.poses).toBe(second.drawn.length);
    godot.frames(6);
    expect(crowd.get_render_info(INFO.occluded)).toBeGreaterThan(countHidden(first) * 0.95);
    expect(crowd.get_render_info(INFO.occluded) + crowd.get_render_info(INFO.instances)).toBe(first.drawn.length);
    expect(godot.singleton('Performance').get_custom_monitor('Gat Crowds/Instances Occluded')).toBe(
      crowd.get_render_info(INFO.occluded),
    );
  });

  test('nobody is missing on a cut, in a fast turn, past a corner, or when the wall goes', () => {
    const yards = twins();
    yards.expectLateDraw('the wall goes');
    yards.run('still', 3);
    expect(listDrawnHidden(yards.on)).toEqual([]);
    yards.on.stage.picture().save('occlusion-wall');
    yards.run('a cut', 2, ({ stage }) => stage.look([0, 9, -2], [0, 0, -8]));
    yards.run('a cut back', 3, ({ stage }) => stage.look(EYE, AHEAD));
    yards.run('a fast turn', 8, ({ stage }, frame) =>
      stage.look(EYE, [Math.sin(frame) * 9, 1.2, 6 - Math.cos(frame) * 9]),
    );
    yards.run('past the corner', 5, ({ stage }, frame) => stage.look([frame * 2, 1.2, 6], [0, 1.2, -6]));
    yards.run('through the wall', 5, ({ stage }, frame) => stage.look([0, 1.2, 6 - frame * 3], [0, 1.2, -20]));
    yards.run('back', 3, ({ stage }) => stage.look(EYE, AHEAD));
    yards.run('one steps out', 2, ({ crowd }) => crowd.set_instance_transform(HIDDEN[0], place([0, 0, 2])));
  });

  test('it holds in a scaled, an orthogonal and a multisampled view, and through a crack', () => {
    const yards = twins();
    yards.change(({ stage }) => Object.assign(stage.camera, { projection: ORTHOGONAL, size: 9 }));
    yards.expectLateDraw('orthogonal', 2);
    yards.change(({ stage }) => {
      stage.camera.projection = 0;
      Object.assign(stage.viewport, { scaling_3d_scale: 0.7, size: vector2i(173, 251) });
    });
    yards.expectLateDraw('scaled');
    yards.change(({ stage }) =>
      Object.assign(stage.viewport, { scaling_3d_scale: 1, size: vector2i(200, 120), msaa_3d: MSAA_4X }),
    );
    yards.expectLateDraw('MSAA');
    // A quarter of a pixel wide, so it holds one of each pixel's four samples in turn.
    const pixel = (2 * EYE[2] * Math.tan(Math.PI / 6)) / 120;
    yards.change((yard) => {
      yard.wall.get('mesh').size = vector3(6, 8, 0.001);
      yard.other = yard.stage.add(yard.wall.duplicate());
      yard.crowd.set_instance_transform(HIDDEN[0], place([0, 0, -3]));
    });
    for (const quarter of upTo(4)) {
      yards.run('a crack', 3, ({ wall, other }) => {
        wall.position = vector3(-3 + (quarter * pixel) / 4, 0, 0);
        other.position = vector3(3 + ((quarter + 1) * pixel) / 4, 0, 0);
      });
      expect(read(yards.on).drawn()).toContain(HIDDEN[0]);
      expect(yards.countWithheld()).toBeGreaterThan(20);
    }
  });

  test('hidden means hidden from every camera, and a view with no depth hides nobody', () => {
    const yards = twins().change((yard) => {
      yard.views.push(new Stage(godot, { size: [120, 90], sharing: yard.stage }).look([0.5, 1, 5], [0.5, 1, 0]));
    });
    yards.expectLateDraw('both behind the wall');
    yards.run('both behind the wall', 3);
    yards.run('the second passes it', 4, ({ views }, frame) => views[1].look([0.5 + frame * 3, 1, 5], [0, 1, -6]));
    expect(listDrawnHidden(yards.on).length).toBeGreaterThan(HIDDEN.length / 2);
    const drawn = read(yards.on).drawn();
    expect(new Set(drawn).size).toBe(drawn.length);
    yards.run('the first passes it', 4, ({ views }, frame) => {
      views[0].look([-frame * 3, 1, 5], [0, 1, -6]);
      views[1].look([0.5, 1, 5], [0.5, 1, 0]);
    });
    yards.run('back', 3, ({ stage }) => stage.look(EYE, AHEAD));
    expect(yards.countWithheld()).toBeGreaterThan(20);
    // As the camera of a held weapon, which draws neither the wall nor the crowd.
    yards.on.views[1].camera.cull_mask = 2;
    godot.frames(3);
    expect(yards.countWithheld()).toBeGreaterThan(20);
    yards.on.views[1].viewport.debug_draw = OVERDRAW;
    godot.frames(1);
    expect(yards.countWithheld()).toBe(0);
  });

  test('shadows of the hidden stay', () => {
    const yards = twins({ shadow_distance: 12 }).change((yard) => {
      const mesh = godot.create('PlaneMesh', { size: vector2(60, 60) });
      yard.stage.add(godot.create('MeshInstance3D', { mesh }));
      yard.wall.cast_shadow = 0;
      yard.stage.aim(yard.sun, [0, 1, -4], [0, 0, 0]).shadow_enabled = true;
    });
    yards.run('shadows', 3);
    const casters = listDrawnHidden(yards.on, { shadows: true });
    expect(listDrawnHidden(yards.on)).toEqual([]);
    expect(casters.length).toSatisfy((count) => count > 2 && count < HIDDEN.length);
    const shaded = yards.on.stage.picture().save('occlusion-shadows');
    for (const id of casters) yards.on.crowd.set_instance_visible(id, false);
    expect(yards.on.stage.render().differences(shaded)).toBeGreaterThan(50);
  });

  test('only those who cast are posed, and on Forward+ a shadow that falls out of sight is left out', () => {
    const yards = twins().change((yard) => {
      yard.stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(60, 60) }) }));
      yard.wall.cast_shadow = 0;
      yard.stage.aim(yard.sun, [0, 4, 1], [0, 0, 0]).shadow_enabled = true;
    });
    yards.run('a high sun', 3);
    const casters = listDrawnHidden(yards.on, { shadows: true });
    if (IS_MOBILE) expect(casters).toEqual(HIDDEN);
    else expect(casters.length).toBeLessThan(HIDDEN.length / 2);
    expect(read(yards.on).counters[LAYOUT.COUNTER_WANTED_ROWS]).toBe(
      new Set([false, true].flatMap((shadows) => read(yards.on).drawn({ shadows }))).size,
    );
    yards.run('the sun goes round', 6, ({ stage, sun }, frame) =>
      stage.aim(sun, [Math.sin(frame), 0.3, Math.cos(frame)], [0, 0, 0]),
    );
    yards.change(({ stage, sun }) => stage.aim(sun, [0, 4, 1], [0, 0, 0])).expectLateDraw('a high sun');
  });

  test('cut-out, blended and overlaid materials are drawn late just once, and follow their edits', () => {
    // One rank, so that no order of blending can differ.
    const origins = listRanks(3, 1, 1.5);
    const material = godot.create('StandardMaterial3D', { shading_mode: UNSHADED, albedo_color: color(1, 0, 0, 0.6) });
    const yards = twins({ material_override: material }, [...origins, [7, 0, -3]]);
    for (const [label, transparency] of Object.entries({ opaque: 0, blended: 1, scissor: 2 })) {
      material.transparency = transparency;
      godot.frames(14);
      yards.expectLateDraw(label, 3);
    }
    const overlay = godot.create('StandardMaterial3D', {
      shading_mode: UNSHADED,
      transparency: 1,
      albedo_color: color(0, 0, 1, 0.5),
    });
    yards.change(({ crowd }) => crowd.set_material_overlay(overlay));
    godot.frames(2);
    yards.expectLateDraw('overlay', 3);
    yards.change(({ crowd }) => crowd.set_material_overlay(null));
    Object.assign(material, { transparency: 4, albedo_color: color(1, 0, 0, 1) });
    godot.frames(14);
    yards.expectLateDraw('depth prepass', 3);
  });

  test('what shows through walls is still drawn', () => {
    const onTop = godot.create('StandardMaterial3D', { shading_mode: UNSHADED, no_depth_test: true });
    const mesh = godot.create('BoxMesh', { size: vector3(0.2, 0.2, 0.2), material: onTop });
    const badge = godot.create('GatAttachment', {
      name: 'badge',
      mesh,
      position: vector3(0, 1, 0),
      visible_by_default: false,
    });
    const yards = twins().change(({ crowd }) => {
      godot.assignArray(crowd, 'attachments', [badge, godot.create('GatHealthBar', { hide_when_full: false })]);
      crowd.set_instance_mesh_visible(HIDDEN[3], 'badge', true);
    });
    godot.frames(2);
    yards.run('a badge', 3);
    expect([0, 1, 2].map((body) => listDrawnHidden(yards.on, { body }))).toEqual([[], [HIDDEN[3]], []]);
    yards.expectLateDraw('a badge and bars');
    const ways = { material_overlay: onTop, ignore_occlusion_culling: true, transparency: 0.5, culling_enabled: false };
    for (const [name, value] of Object.entries({ ...ways, extra_cull_margin: 20 })) {
      const { crowd } = yards.on;
      const before = crowd.get(name);
      crowd.set(name, value);
      godot.frames(3);
      expect(listDrawnHidden(yards.on), name).toEqual(HIDDEN);
      crowd.set(name, before);
      godot.frames(3);
      expect(listDrawnHidden(yards.on), name).toEqual([]);
    }
  });

  test('cards and points are culled, and drawn late', () => {
    // Enough for the grid to be used.
    const origins = listRanks(70, 60, 4);
    const yards = twins({ impostors_enabled: true }, origins).change(({ wall }) => wall.hide());
    yards.change(({ crowd }) => settle(godot, crowd)).change(({ wall }) => wall.show());
    godot.frames(8);
    for (const figure of [INFO.cards, INFO.points]) {
      const [on, off] = [yards.on, yards.off].map(({ crowd }) => crowd.get_render_info(figure));
      expect(off - on).toBeGreaterThan(100);
      expect(on).toBeGreaterThan(0);
    }
    yards.expectLateDraw('impostors', 300);
  });

  test("the user's compositor runs beside it, is never changed, and is left alone afterwards", () => {
    const { stage, crowd } = new Yard(godot, soldier, RANKS, { occlusion_culling_enabled: true });
    const effects = upTo(3).map(() => godot.script(COUNTING_EFFECT));
    const [worlds, cameras] = [0, 1].map((index) => {
      const compositor = godot.create('Compositor');
      godot.assignArray(compositor, 'compositor_effects', [effects[index]]);
      return compositor;
    });
    const expectCalls = (calls, isHiding = true) => {
      for (const effect of effects) effect.calls = 0;
      godot.frames(3);
      expect(effects.map((effect) => effect.get('calls'))).toEqual(calls);
      expect(countCameras()).toBe(Number(isHiding));
      if (isHiding) expect(listDrawnHidden({ crowd })).toEqual([]);
    };
    stage.add(godot.create('WorldEnvironment', { compositor: worlds }));
    expectCalls([3, 0, 0]);
    expect(stage.camera.get('compositor')).toBe(null);
    stage.camera.compositor = cameras;
    expectCalls([0, 3, 0]);
    godot.assignArray(cameras, 'compositor_effects', [effects[1], null, effects[2]]);
    stage.camera.compositor = cameras;
    expectCalls([0, 3, 3]);
    expect([worlds, cameras].map((compositor) => compositor.get('compositor_effects').length)).toEqual([1, 3]);

    const memory = crowd.get_render_info(INFO.memory);
    crowd.occlusion_culling_enabled = false;
    expectCalls([0, 3, 3], false);
    expect(memory - crowd.get_render_info(INFO.memory)).toSatisfy(
      (bytes) => bytes > 0 && bytes < RANKS.length * 4 + 256,
    );
    expect(crowd.get('_gat_renderer').get('_meshes').get('meshes')[0].surface_get_material(0).get_next_pass()).toBe(
      null,
    );
    stage.camera.compositor = null;
    crowd.occlusion_culling_enabled = true;
    expectCalls([3, 0, 0]);
    godot.free(stage.camera);
    stage.camera = stage.add(godot.create('Camera3D', { fov: 60 }));
    stage.look(EYE, AHEAD);
    expectCalls([3, 0, 0]);
    godot.free(crowd);
    expectCalls([3, 0, 0], false);
  });
});

describe('occlusion culling with a separate render thread', () => {
  // With or without a crowd, the engine fails to finalize its device in this mode, which validation would report.
  const godot = useEngine({
    renders: true,
    args: ['--render-thread', 'separate'],
    validates: false,
    tolerated: /finalize|experimental|ObjectDB/,
  });

  let soldier;
  beforeAll(() => {
    soldier = bake(godot, DEMO_MODEL);
  });

  // It is here since the engine's own TAA fails validation too.
  test.skipIf(IS_MOBILE)('with TAA, the jitter hides nobody and the picture stays the same', () => {
    const yards = new TwinYards(godot, soldier, RANKS).change(({ stage }) => stage.viewport.set_use_taa(true));
    for (const round of upTo(3)) {
      yards.run('TAA', 3, ({ stage }, frame) => stage.look([(round * 3 + frame) * 0.05, 1.2, 6], AHEAD));
      // The engine warns if pictures are read in every frame.
      godot.frames(3);
    }
    expect(yards.on.crowd.get_render_info(INFO.occluded)).toBeGreaterThan(20);
    yards.change(({ wall }) => wall.hide());
    godot.frames(1);
    const [on, off] = [yards.on, yards.off].map(({ stage }) => stage.picture());
    expect(on.overlap(off)).toBeGreaterThan(0.99);
  });

  test('it hides, draws late, and is freed', () => {
    const yards = new TwinYards(godot, soldier, RANKS);
    godot.frames(10);
    expect(yards.on.crowd.get_render_info(INFO.occluded)).toBeGreaterThanOrEqual(HIDDEN.length);
    yards.change(({ wall }) => wall.hide()).run('the wall goes', 2);
    yards.change(({ crowd }) => godot.free(crowd));
    expect(yards.on.stage.render().coverage()).toBe(0);
  });
});
