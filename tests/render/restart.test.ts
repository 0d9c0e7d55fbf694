// A crowd that is made after the last one was freed, as when a level starts again, compiles nothing.
import { expect, test } from 'vitest';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { startArm } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';

const godot = useEngine({ renders: true });
const script = (path) => godot.load(`res://addons/gat/render/${path}.gd`);

// It holds no resource, so it keeps nothing alive. An id or a RID is never given out twice.
const WITNESS = `extends Node
var standard := RID()
func play(character_path):
	var crowd := GatMultiMeshInstance3D.new()
	crowd.character = load(character_path)
	crowd.instance_count = 1
	crowd.material_overlay = StandardMaterial3D.new()
	crowd.material_overlay.albedo_texture = GradientTexture2D.new()
	add_child(crowd)
	add_to_group("_native_shader_source_visualizer")
	crowd.material_overlay.inspect_native_shader_code()
	remove_from_group("_native_shader_source_visualizer")
func _inspect_shader(shader):
	standard = shader
func list_compiled():
	var renderer = get_child(0)._gat_renderer
	var found := [standard, renderer._meshes.meshes[0].surface_get_material(0).shader]
	if "gpu" in renderer:
		found.append_array(renderer.gpu.buffers.pipelines)
	else:
		for lines in [renderer.passes._locals, renderer.passes._joints, renderer.passes._roster, renderer.passes._lists]:
			found.append(lines.material.shader)
	return found.map(str)
func end():
	var held := [weakref(get_child(0).character), weakref(get_child(0).material_overlay.albedo_texture)]
	get_child(0).free()
	return held.filter(func(resource): return resource.get_ref() != null).size()`;

const countPipelines = () =>
  [6, 7, 8, 9].reduce((sum, figure) => sum + godot.singleton('RenderingServer').get_rendering_info(figure), 0);

test('the second crowd draws with the shaders and pipelines of the first, which keep no character or texture', () => {
  const scene = startArm(godot, { material: shaderMaterial(godot, 'render_mode unshaded;') }).pack();
  godot.singleton('ResourceSaver').save(bake(godot, scene, { mirroring_enabled: true }), 'user://level.res');
  const stage = new Stage(godot, { size: [64, 64] }).look([0, 1, 5], [0, 1, 0]);
  const level = stage.add(godot.script(WITNESS));
  const [first, second] = [0, 1].map(() => {
    level.play('user://level.res');
    godot.frames(3);
    expect(stage.picture().coverage()).toBeGreaterThan(100);
    const compiled = [...level.list_compiled(), countPipelines()];
    expect(level.end()).toBe(0);
    godot.frames(3);
    return compiled;
  });
  expect(first.length).toBeGreaterThan(6);
  expect(second).toEqual(first);
});

test('a shader that has a texture of its own is not kept', () => {
  const maker = godot.script(`extends RefCounted
var offered := []
func keep(kept):
	var plain := Shader.new()
	plain.code = "shader_type spatial; uniform sampler2D paint;"
	var painted := plain.duplicate()
	painted.set_default_texture_parameter("paint", GradientTexture2D.new())
	for shader in [plain, painted, VisualShader.new()]:
		kept.keep_own(shader)
		offered.append(weakref(shader))`);
  maker.keep(script('kept_shaders'));
  expect(maker.get('offered').map((shader) => shader.get_ref() !== null)).toEqual([true, false, false]);
});

test('only so many shaders are kept, and never at the cost of one that is in use', () => {
  const kept = script('kept_shaders');
  const most = kept.get_script_constant_map().MOST_KEPT;
  const maker = godot.script(`extends RefCounted
func count_alive(kept, count):
	var used = kept.find_or_create("shader_type spatial;")
	var made := range(count).map(func(index): return weakref(kept.find_or_create("shader_type spatial; // %d" % index)))
	var alive := made.filter(func(shader): return shader.get_ref() != null).size()
	return [alive, kept.find_or_create("shader_type spatial;") == used]`);
  expect(maker.count_alive(kept, most + 20)).toEqual([most, true]);
});
