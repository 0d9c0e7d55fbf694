import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, inject, test } from 'vitest';
import { bake } from '../support/crowd.ts';
import { Engine } from '../support/engine.ts';
import { GpuState } from '../support/gpu.ts';
import { arm } from '../support/rigs.ts';
import { Yard } from '../support/yard.ts';

const godot = new Engine();
afterAll(() => godot.stop());

const HEADSET = `extends XRInterfaceExtension
var half_span := 0.0
func _get_name(): return &"Test"
func _is_initialized(): return true
func _get_view_count(): return 2
func _get_render_target_size(): return Vector2(256, 256)
func _get_camera_transform(): return Transform3D(Basis(), Vector3(0, 1.2, 6))
func _get_transform_for_view(view, _origin): return Transform3D(Basis(), Vector3((view * 2 - 1) * half_span, 1.2, 6))
func _get_projection_for_view(_view, aspect, near, far):
	var projection := Projection.create_perspective(90, aspect, near, far)
	var numbers := PackedFloat64Array()
	for column in 4:
		for row in 4:
			numbers.append(projection[column][row])
	return numbers`;

/** The tests' project, with the engine's shaders for two eyes. */
function createHeadsetProject() {
  const usual = inject('godot').project;
  const project = `${usual}-headset-${inject('renderer')}`;
  rmSync(project, { recursive: true, force: true });
  mkdirSync(project);
  for (const entry of readdirSync(usual)) symlinkSync(join(usual, entry), join(project, entry));
  writeFileSync(join(project, 'override.cfg'), '[xr]\nshaders/enabled=true\n');
  return project;
}

test('a headset draws what either eye sees', () => {
  // On Mobile, the engine's own tonemapping pass for two eyes fails validation.
  godot.start({ renders: true, validates: inject('renderer') !== 'Mobile', project: createHeadsetProject() });
  const headset = godot.script(HEADSET);
  const origins = [
    [0, 0, -3],
    [-3.3, 0, -6],
    [3.3, 0, -6],
  ];
  const yard = new Yard(
    godot,
    bake(godot, arm(godot)),
    origins,
    { occlusion_culling_enabled: true, autoplay: 'bend' },
    [64, 64],
  );
  const server = godot.singleton('XRServer');
  server.add_interface(headset);
  server.primary_interface = headset;
  yard.stage.viewport.use_xr = true;
  const drawn = [0.03, 5].map((half_span) => {
    headset.half_span = 0.03;
    godot.frames(3);
    headset.half_span = half_span;
    godot.frames(1);
    return new GpuState(godot, yard.crowd).drawn();
  });
  yard.stage.viewport.use_xr = false;
  server.primary_interface = null;
  server.remove_interface(headset);
  godot.freeNodes();
  expect(drawn).toEqual([[], [1, 2]]);
});
