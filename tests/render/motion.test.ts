// Motion vectors, read from the renderer's own buffer, against those of a Skeleton3D.
import { expect, test } from 'vitest';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Gallery } from '../support/far.ts';
import { GpuState } from '../support/gpu.ts';
import { place, turn } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';
import { arm, Y } from '../support/rigs.ts';
import { vector2i, vector3 } from '../support/variant.ts';
import { addNavigation } from '../support/walkers.ts';

// The engine's own TAA and FSR2 passes fail Vulkan's validation.
const godot = useEngine({ renders: true, validates: false });
const SIDE = 96;
const MODES = {
  off: { use_taa: false, scaling_3d_mode: 0 },
  TAA: { use_taa: true },
  FSR2: { scaling_3d_mode: 2 },
};

/** The velocity texture cannot be read back, so a compute shader copies it. */
const READER = `extends CompositorEffect
const CODE := """#version 450
layout(local_size_x = 1) in;
layout(binding = 0, rg16f) uniform readonly image2D velocity;
layout(binding = 1, std430) buffer Copy { vec2 copy[]; };
void main() { copy[gl_WorkGroupID.y * ${SIDE} + gl_WorkGroupID.x] = imageLoad(velocity, ivec2(gl_WorkGroupID.xy)).xy; }"""
var velocity: RID
func _render_callback(_type, data):
	velocity = data.get_render_scene_buffers().get_velocity_layer(0)
func read():
	var device := RenderingServer.get_rendering_device()
	var source := RDShaderSource.new()
	source.source_compute = CODE
	var shader := device.shader_create_from_spirv(device.shader_compile_spirv_from_source(source))
	var copy := device.storage_buffer_create(${SIDE * SIDE * 8})
	var uniforms: Array[RDUniform] = [RDUniform.new(), RDUniform.new()]
	for binding in 2:
		uniforms[binding].binding = binding
		uniforms[binding].uniform_type = [RenderingDevice.UNIFORM_TYPE_IMAGE, RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER][binding]
		uniforms[binding].add_id([velocity, copy][binding])
	var list := device.compute_list_begin()
	device.compute_list_bind_compute_pipeline(list, device.compute_pipeline_create(shader))
	device.compute_list_bind_uniform_set(list, device.uniform_set_create(uniforms, shader, 0), 0)
	device.compute_list_dispatch(list, ${SIDE}, ${SIDE}, 1)
	device.compute_list_end()
	var floats := device.buffer_get_data(copy).to_float32_array()
	device.free_rid(shader)
	device.free_rid(copy)
	return floats
`;

function film(mode) {
  const material = godot.create('StandardMaterial3D', { shading_mode: 0 });
  const comparison = new Comparison(godot, arm(godot, { material }));
  for (const stage of comparison.stages) {
    Object.assign(stage.look([0, 1, 4], [0, 1, 0]).viewport, {
      size: vector2i(SIDE, SIDE),
      transparent_bg: false,
      ...MODES[mode],
    });
  }
  return comparison;
}

/** Returns a function that draws a frame and gives each stage's vectors, in pixels. */
function attachReaders({ stages }) {
  const readers = stages.map(({ camera }) => {
    const [reader, compositor] = [godot.script(READER), godot.create('Compositor')];
    godot.assignArray(compositor, 'compositor_effects', [reader]);
    camera.compositor = compositor;
    return reader;
  });
  return () => {
    godot.frames(1);
    // Under FSR2, -1 marks a pixel that nothing moved in.
    return readers.map((reader) => reader.read().map((part) => (part === -1 ? 0 : part * SIDE)));
  };
}

const countMoving = (vectors) => vectors.filter((part) => Math.abs(part) > 0.05).length;

function expectSameMotion([actual, expected], label) {
  expect(countMoving(expected), label).toBeGreaterThan(200);
  const wrong = actual.filter((part, at) => Math.abs(part - expected[at]) > 0.05).length;
  expect(wrong / countMoving(expected), label).toBeLessThan(0.03);
}

test.for(['TAA', 'FSR2'])(
  'under %s, limbs, instances and the node move as a Skeleton3D does, and a paused crowd is still',
  (mode) => {
    const comparison = film(mode);
    const { crowd, twin } = comparison;
    const draw = attachReaders(comparison);
    comparison.pose('bend', 0.1);
    godot.frames(3);
    // A Skeleton3D has no vectors in the first frame that it moves in.
    comparison.pose('bend', 0.12);
    draw();
    for (const time of [0.15, 0.22]) {
      comparison.pose('bend', time);
      expectSameMotion(draw(), `limb at ${time}`);
    }
    for (const x of [0.1, 0.25]) {
      crowd.set_instance_transform(0, place([x, 0, 0], turn(Y, x * 100)));
      twin.model.transform = place([x, 0, 0], turn(Y, x * 100));
      expectSameMotion(draw(), `instance at ${x}`);
    }
    crowd.position = vector3(0, 0.1, 0);
    twin.model.position = vector3(0.25, 0.1, 0);
    expectSameMotion(draw(), 'node');
    expect([draw(), draw()].map(([actual]) => countMoving(actual))).toEqual([0, 0]);

    crowd.set_instance_visible(0, false);
    draw();
    crowd.set_instance_visible(0, true);
    crowd.set_instance_transform(0, place([-0.5, 0, 0]));
    expect(countMoving(draw()[0]), 'one that appears').toBe(0);
    crowd.hide();
    draw();
    crowd.set_instance_transform(0, place([0.4, 0, 0]));
    crowd.show();
    expect(countMoving(draw()[0]), 'a crowd that appears').toBe(0);
    for (const count of [500, 1, 2000]) {
      crowd.instance_count = count;
      for (let id = 1; id < count; id++) crowd.set_instance_visible(id, false);
      expect(countMoving(draw()[0]), `lists for ${count}`).toBe(0);
    }
  },
);

test('switching them on and off while instances come and go spoils nothing, and they cost nothing while off', () => {
  const comparison = film('off');
  const { crowd, stages } = comparison;
  comparison.pose('bend', 0.4);
  const renderer = () => crowd.get('_gat_renderer');
  const describeCost = () => [
    renderer().get('gpu').get('buffers').get('_last_joints').rid !== 0n,
    renderer().get('_meshes').get('meshes')[0].surface_get_material(0).get_shader().get_code().includes('GAT_MOTION'),
  ];
  const [before] = comparison.render();
  expect(describeCost()).toEqual([false, false]);
  for (const [round, mode] of ['TAA', 'off', 'FSR2', 'TAA', 'FSR2', 'off'].entries()) {
    Object.assign(stages[0].viewport, MODES.off, MODES[mode]);
    crowd.instance_count = [300, 2, 40, 1, 5, 1][round];
    for (const id of crowd.get_instance_ids().slice(1)) crowd.set_instance_transform(id, place([id, 0, 50]));
    crowd.remove_instance(crowd.add_instance(place([0, 0, 50])));
    godot.frames(2);
    expect(stages[0].picture().differences(before, 100), mode).toBeLessThan(60);
    expect(new GpuState(godot, crowd).disagreement()).toBeLessThan(0.001);
    expect(describeCost()).toEqual([mode !== 'off', mode !== 'off']);
  }
  expect(stages[0].picture().differences(before)).toBe(0);
});

test("an instance that walks has the same vectors in each frame between a navigation's steps as a node on its way", () => {
  const comparison = film('TAA');
  const { crowd, twin } = comparison;
  const draw = attachReaders(comparison);
  const navigation = addNavigation(godot);
  crowd.navigation = navigation;
  crowd.set_instance_transform(0, place([-1.5, 0, 0]));
  crowd.move_to(0, vector3(50, 0, 0));
  navigation.advance(1);
  const walk = () => {
    navigation.advance(1 / 60);
    twin.model.transform = crowd.get('_gat_state').get_drawn_transform(0);
    return draw();
  };
  for (let frame = 0; frame < 4; frame++) walk();
  for (let frame = 0; frame < 5; frame++) expectSameMotion(walk(), `frame ${frame}`);
});

test('a card has the vectors of its instance, and none while that stands still', () => {
  const gallery = new Gallery(godot, bake(godot, arm(godot)), {}, SIDE).hang(12, 1);
  const { crowd, stage } = gallery;
  Object.assign(stage.viewport, { transparent_bg: false, use_taa: true });
  const draw = attachReaders({ stages: [stage] });
  crowd.set_instance_transform(0, place([0, -1, 0]));
  gallery.draw();
  expect(crowd.get_render_info(5)).toBe(1);
  expect(countMoving(draw()[0])).toBe(0);
  crowd.set_instance_transform(0, place([0.3, -1, 0]));
  const moving = draw()[0].filter((part) => Math.abs(part) > 0.05);
  expect(moving.length).toBeGreaterThan(10);
  // 0.3 m is two pixels.
  for (const part of moving) expect(part).toBeCloseTo(-2, 1);
});
