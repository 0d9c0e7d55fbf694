import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { Comparison } from '../support/parity.ts';
import { arm } from '../support/rigs.ts';

const godot = useEngine({ renders: true });

/** Moves the instance and the twin alike in each physics tick, and compares their pictures after each frame. */
const MOVER = `extends Node
var crowd
var twin
var viewports
var way
var marker := Marker3D.new()
var tick := 0
var pictures := []
func _ready():
	RenderingServer.frame_post_draw.connect(capture)
	crowd.add_child(marker)
	if way == "following":
		crowd.placement = GatNodePlacement.new()
		crowd.placement.follow = true
func _physics_process(_delta):
	tick += 1
	if tick > 4:
		return
	var place := Transform3D(Basis(), Vector3(tick * 0.5 - 1.5, 0, 0))
	twin.transform = place
	if way == "following":
		marker.transform = place
	elif way == "bulk":
		crowd.set_instance_transforms([1, 0, 0, place.origin.x, 0, 1, 0, 0, 0, 0, 1, 0])
	else:
		crowd.set_instance_transform(0, place)
	if tick == 1 or tick == 4:
		twin.reset_physics_interpolation()
		if way == "following":
			marker.reset_physics_interpolation()
		else:
			crowd.reset_instance_physics_interpolation(0)
func capture():
	if tick > 0:
		pictures.append(viewports.map(func(viewport): return viewport.get_texture().get_image().get_used_rect().position.x))`;

test.for(['single', 'bulk', 'following'])(
  'at 10 ticks a second an instance glides, jumps and rests as a node does (%s)',
  (way) => {
    const tree = godot.root.get_tree();
    godot.singleton('Engine').physics_ticks_per_second = 10;
    tree.physics_interpolation = true;
    const { crowd, twin, stages } = new Comparison(godot, arm(godot));
    for (const stage of stages) {
      stage.camera.physics_interpolation_mode = 2;
      stage.look([0, 1, 6], [0, 1, 0]);
    }
    godot.frames(2);
    const viewports = stages.map((stage) => stage.viewport);
    const mover = godot.add(Object.assign(godot.script(MOVER), { crowd, twin: twin.model, viewports, way }));
    godot.frames(6);
    const lefts = mover.get('pictures');
    expect(new Set(lefts.map(([left]) => left)).size).toBeGreaterThan(10);
    expect(Math.max(...lefts.map(([actual, expected]) => Math.abs(actual - expected)))).toBeLessThanOrEqual(1);
  },
);

test('a state that is loaded between two ticks has no tick to glide from', () => {
  godot.singleton('Engine').physics_ticks_per_second = 10;
  godot.root.get_tree().physics_interpolation = true;
  const { crowd } = new Comparison(godot, arm(godot));
  const sword = godot.add(godot.create('GatJointAttachment3D', { joint: 'B0' }), crowd);
  const loader = godot.script(`extends Node
var crowd
var saved
func _physics_process(_delta):
	crowd.set_instance_transform(0, Transform3D(Basis(), Vector3(2, 0, 0)))
func _process(_delta):
	crowd.load_state(saved)`);
  godot.add(Object.assign(loader, { crowd, saved: crowd.save_state() }));
  godot.frames(2);
  expect(sword.get_position()[0]).toBeCloseTo(0);
});
