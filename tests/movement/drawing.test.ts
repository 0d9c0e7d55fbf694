// Walking instances are drawn between a navigation's steps.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { place, upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { vector3 } from '../support/variant.ts';
import { addNavigation, addWalkers } from '../support/walkers.ts';

const godot = useEngine({ renders: true });
const [PHYSICS, IDLE] = [0, 1];
const [WIDTH, METRES, SPEED] = [512, 8, 6];
const PIXELS_IN_FRAME = ((SPEED / 60) * WIDTH) / METRES;

/** Lets each step end in time, and notes after each frame where the picture and a node on a joint have the walker. */
const WATCHER = `extends Node
var navigation
var viewport
var attachment
var film := []
func _ready():
	RenderingServer.frame_post_draw.connect(capture)
func capture():
	navigation._gat_stepper.finish()
	var covered: Rect2i = viewport.get_texture().get_image().get_used_rect()
	if covered.has_area() and covered.position.x > 0 and covered.end.x < ${WIDTH}:
		film.append([covered.position.x + covered.size.x / 2.0, viewport.get_camera_3d().unproject_position(attachment.global_position).x])`;

test.for([
  ['in each frame', { mode: IDLE }],
  ['in each frame, with physics interpolation', { mode: IDLE, ticks: 20 }],
  ['in physics ticks that are slower than frames', { mode: PHYSICS, ticks: 20 }],
  ['in the middle of a crowd that takes turns', { mode: IDLE, count: 8200, id: 5000 }],
])('an instance moves evenly, and its attachment with it, when time moves on %s', ([, options]) => {
  const { mode, ticks, count = 1, id = 0 } = options;
  godot.singleton('Engine').physics_ticks_per_second = ticks ?? 60;
  godot.root.get_tree().physics_interpolation = ticks !== undefined;
  const stage = new Stage(godot, { size: [WIDTH, 64] });
  Object.assign(stage.camera, { projection: 1, keep_aspect: 0, size: METRES, physics_interpolation_mode: 2 });
  stage.look([0, 1, 10], [0, 1, 0]);
  const navigation = addNavigation(godot, { step_rate: 10 }, stage.viewport);
  const locomotion = godot.create('GatLocomotion', { speed: SPEED, speed_variation: 0 });
  const crowd = addWalkers(godot, 0, { navigation, locomotion, instance_count: count }, stage.viewport);
  crowd.select_all().set_instance_visible(false);
  crowd.set_instance_visible(id, true);
  crowd.set_instance_transform(id, place([-10, 0, 0]));
  crowd.move_to(id, vector3(500, 0, 0));
  navigation.advance(1.5);
  navigation.callback_mode_process = mode;
  const attachment = godot.add(godot.create('GatJointAttachment3D', { joint: 'B0', instance_id: id }), crowd);
  const watcher = godot.add(Object.assign(godot.script(WATCHER), { navigation, attachment, viewport: stage.viewport }));
  godot.frames(40);
  // The first steps after the change of mode start the glide.
  const film = watcher.get('film').slice(-20);
  expect(film).toHaveLength(20);
  const paces = upTo(19).map((frame) => film[frame + 1][0] - film[frame][0]);
  expect(Math.max(...paces.map((pace) => Math.abs(pace - PIXELS_IN_FRAME))), String(paces)).toBeLessThanOrEqual(1);
  expect(Math.max(...film.map(([drawn, attached]) => Math.abs(drawn - attached)))).toBeLessThanOrEqual(1);
});

test('a crowd that takes turns is culled where it has walked to, and uploads nothing once it rests', () => {
  godot.root.get_tree().physics_interpolation = false;
  const stage = new Stage(godot, { size: [64, 64] }).look([40, 1, 10], [40, 1, 0]);
  const navigation = addNavigation(godot, { callback_mode_process: IDLE, step_rate: 30 }, stage.viewport);
  const locomotion = godot.create('GatLocomotion', { speed: 60, acceleration: 500, turn_rate: 100 });
  const crowd = addWalkers(godot, 0, { navigation, locomotion, instance_count: 8200 }, stage.viewport);
  crowd.select_all().set_instance_visible(false);
  const ids = upTo(20).map((index) => 8000 + index);
  for (const [index, id] of ids.entries()) {
    crowd.set_instance_visible(id, true);
    crowd.set_instance_transform(id, place([30, 0, -2 * index]));
    crowd.move_to(id, vector3(index === 0 ? 40 : 20, 0, -2 * index));
  }
  stage.camera.far = 11;
  expect(stage.render().coverage()).toBe(0);
  for (const _frame of upTo(30)) godot.frames(1) ?? navigation.get('_gat_stepper').finish();
  expect(stage.picture().coverage()).toBeGreaterThan(0);
  navigation.advance(10);
  godot.frames(6);
  const UPLOADED_BYTES = 3;
  const resting = crowd.get_render_info(UPLOADED_BYTES);
  crowd.navigation = null;
  godot.frames(3);
  expect(resting).toBe(crowd.get_render_info(UPLOADED_BYTES));
});
