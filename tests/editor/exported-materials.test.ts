// A material with features that the stand-in shader lacks, baked headless and drawn by a release export.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { importProject, listComplaints, runGodot } from '../../tools/godot/run.ts';
import { Picture } from '../../tools/picture.ts';
import { exportRelease, LINUX_OPTIONS, lacksTemplate, play } from './exporting.ts';

const MODEL = `[gd_scene format=3]
[sub_resource type="Gradient" id="ramp"]
colors = PackedColorArray(1, 0.5, 0, 1, 0, 0.3, 1, 1)
[sub_resource type="GradientTexture2D" id="stripes"]
gradient = SubResource("ramp")
[sub_resource type="StandardMaterial3D" id="outline"]
cull_mode = 1
shading_mode = 0
albedo_color = Color(0, 1, 0, 1)
grow = true
grow_amount = 0.08
[sub_resource type="StandardMaterial3D" id="paint"]
next_pass = SubResource("outline")
diffuse_mode = 3
albedo_texture = SubResource("stripes")
rim_enabled = true
uv1_triplanar = true
[sub_resource type="SphereMesh" id="ball"]
material = SubResource("paint")
[node name="Model" type="Node3D"]
[node name="Ball" type="MeshInstance3D" parent="."]
mesh = SubResource("ball")
`;
const GAME = `[gd_scene format=3]
[ext_resource type="Script" path="res://game.gd" id="1"]
[node name="Game" type="Node"]
script = ExtResource("1")
[node name="Camera" type="Camera3D" parent="."]
position = Vector3(0, 0, 1.2)
[node name="Sun" type="DirectionalLight3D" parent="."]
rotation = Vector3(-0.6, 0.7, 0)
`;
const SCRIPT = `extends Node

func _ready() -> void:
	var crowd := GatMultiMeshInstance3D.new()
	crowd.character = load("res://model.crowd.res")
	crowd.instance_count = 1
	for node in [crowd, load("res://model.tscn").instantiate()]:
		add_child(node)
		for frame in 2:
			await RenderingServer.frame_post_draw
		get_viewport().get_texture().get_image().save_png(OS.get_cmdline_user_args()[int(node != crowd)])
		node.hide()
	get_tree().quit()
`;

test.skipIf(lacksTemplate())('a crowd in an exported game looks as its source scene does', async () => {
  const renderer = inject('renderer');
  const project = createProject(`exported materials on ${renderer}`);
  rmSync(join(project, 'demo'), { recursive: true });
  const settings = readFileSync(join(project, 'project.godot'), 'utf8')
    .replace('demo/menu.tscn', 'game.tscn')
    .replace(/=(1280|720)/g, '=128');
  const files = { 'project.godot': settings, 'model.tscn': MODEL, 'game.tscn': GAME, 'game.gd': SCRIPT };
  for (const [name, text] of Object.entries(files)) writeIfChanged(join(project, name), text);
  expect(listComplaints(await importProject(project))).toEqual([]);
  const baking = await runGodot(project, [
    '--headless',
    '--script',
    'res://addons/gat/cli/bake.gd',
    '--',
    'res://model.tscn',
  ]);
  expect(baking.exitCode, baking.lines.join('\n')).toBe(0);

  const game = await exportRelease(project, 'Linux', LINUX_OPTIONS, 'game/game.bin');
  const pictures = ['crowd', 'source'].map((name) => `${game}.${name}.png`);
  play(game, renderer, ['--', ...pictures]);
  const [crowd, source] = pictures.map((path) => Picture.read(path));
  crowd.save(`exported material on ${renderer}`);
  expect(
    crowd.count((at) => crowd.data[at + 1] > 240 && crowd.data[at] < 20),
    'the outline',
  ).toBeGreaterThan(500);
  expect(crowd.differences(source)).toBeLessThan(40);
});
